import { escapeControls } from "../../../src/unicode.js";
import { markdownTable } from "../../output/markdown.js";
import { type ReportFormat, summaryText } from "../report.js";
import { sectionsOf } from "./sections.js";

export const markdown: ReportFormat = (report) => [
  `${summaryText(report)}\n`,
  ...sectionsOf(report).map((section) => `\n### ${section.title}\n\n${escapeControls(markdownTable(section))}`),
];
