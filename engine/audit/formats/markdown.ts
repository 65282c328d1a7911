import { markdownTable } from "../../../query/output/markdown.js";
import { escapeControls } from "../../../src/base/unicode.js";
import { type ReportFormat, summaryText } from "../report.js";
import { sectionsOf } from "./sections.js";

export const markdown: ReportFormat = (report) => [
  `${summaryText(report)}\n`,
  ...sectionsOf(report).map((section) => `\n### ${section.title}\n\n${escapeControls(markdownTable(section))}`),
];
