// Draws a table with cli-table3. Its time grows with the square of the number of rows, so it is given a page at a
// time, with fixed column widths. The pages join without a seam.
import type { TableConstructorOptions } from "cli-table3";
import packages from "../../src/base/packages.cjs";
import { cellWidth } from "../../src/base/unicode.js";
import type { Paint } from "../../src/diagnostics/paint.js";

interface BoxCell {
  /** One line, without control characters. */
  readonly text: string;
  readonly bold: boolean;
}

/** A line of the table, with a cell for each column. */
export type BoxLine = readonly BoxCell[];

/** Characters of the border, in place of cli-table3's own. A line of empty ones is left out. */
type Border = NonNullable<TableConstructorOptions["chars"]>;

const RULE_ABOVE: Border = { "top-left": "├", "top-mid": "┼", "top-right": "┤" };
const OPEN_ABOVE: Border = { top: "", "top-left": "", "top-mid": "", "top-right": "" };
const OPEN_BELOW: Border = { bottom: "", "bottom-left": "", "bottom-mid": "", "bottom-right": "" };

const CELLS_PER_PAGE = 200;

/**
 * cli-table3 gives some characters another width than a terminal does, and cuts off what it thinks too wide. So a cell
 * that is not plain ASCII is drawn as this mark, which has no width, and as many spaces as the cell needs.
 */
const MARK = "\u0001";
const PLAIN = /^[ -~]*$/;

function pageText(lines: readonly BoxLine[], widths: readonly number[], border: Border, paint: Paint): string {
  const Table = packages.table();
  const colWidths = widths.map((width) => width + 2);
  const table = new Table({ colWidths, chars: border, style: { head: [], border: [], compact: true } });
  const marked: BoxCell[] = [];
  function contentOf(cell: BoxCell): string {
    if (cell.text === "" || (!cell.bold && PLAIN.test(cell.text))) return cell.text;
    marked.push(cell);
    return MARK + " ".repeat(cellWidth(cell.text));
  }
  for (const line of lines) table.push(line.map(contentOf));

  const [beforeMarks, ...afterMarks] = table.toString().split(MARK);
  const filledIn = marked.map(({ text, bold }, index) => {
    const rest = afterMarks[index]?.slice(cellWidth(text));
    return `${bold ? paint("bold", text) : text}${rest}`;
  });
  return `${beforeMarks}${filledIn.join("")}\n`;
}

/** A table with a rule between its sections. Each cell must fit the width of its column. */
export function boxText(sections: readonly (readonly BoxLine[])[], widths: readonly number[], paint: Paint): string {
  const pageLength = Math.ceil(CELLS_PER_PAGE / widths.length);
  const pages: { lines: readonly BoxLine[]; above: Border }[] = [];
  for (const section of sections) {
    for (let start = 0; start < section.length; start += pageLength) {
      pages.push({ lines: section.slice(start, start + pageLength), above: start === 0 ? RULE_ABOVE : OPEN_ABOVE });
    }
  }
  const texts = pages.map(({ lines, above }, index) => {
    const border = { ...(index > 0 && above), ...(index < pages.length - 1 && OPEN_BELOW) };
    return pageText(lines, widths, border, paint);
  });
  return texts.join("");
}
