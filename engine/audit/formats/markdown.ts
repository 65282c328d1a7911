import { markdownTable } from "../../../query/output/markdown.js";
import { utf8Length } from "../../../src/base/bytes.js";
import { escapeControls } from "../../../src/base/unicode.js";
import { counted } from "../../../src/diagnostics/diagnostic.js";
import type { ReportFormat } from "../report.js";
import { type Section, sectionsOf } from "./sections.js";
import { summaryText } from "./wording.js";

/** GitHub drops a step's summary of more than 1 MiB. This leaves room for the headings, and for what the step adds. */
const MAX_BYTES = 1_000_000;
/** What each later section keeps, however long the earlier ones are. */
const RESERVED_BYTES = 50_000;

/** A section with as many rows as fit. */
function sectionText(section: Section, room: number): string {
  const [header = "", rule = "", ...rows] = escapeControls(markdownTable(section)).split(/(?<=\n)/);
  let text = `\n### ${section.title}\n\n${header}${rule}`;
  let bytes = 0;
  for (const [index, row] of rows.entries()) {
    bytes += utf8Length(row);
    if (bytes > room) {
      const leftOut = counted(rows.length - index, "more row");
      return `${text}\nLeft out to stay under 1 MiB: ${leftOut}. \`-o json\` has them all.\n`;
    }
    text += row;
  }
  return text;
}

export const markdown: ReportFormat = function* (report) {
  yield `${summaryText(report)}\n`;
  const sections = sectionsOf(report);
  let room = MAX_BYTES;
  for (const [index, section] of sections.entries()) {
    const text = sectionText(section, room - RESERVED_BYTES * (sections.length - 1 - index));
    room -= utf8Length(text);
    yield text;
  }
};
