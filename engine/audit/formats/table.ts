import { tableText } from "../../../query/output/table.js";
import type { ReportFormat } from "../report.js";
import { sectionsOf } from "./sections.js";
import { summaryText } from "./wording.js";

export const table: ReportFormat = (report, { style }) => [
  ...sectionsOf(report).map((section) => `${style.paint("bold", `${section.title}:`)}\n${tableText(section, style)}\n`),
  `${summaryText(report)}\n`,
];
