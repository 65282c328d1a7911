// Lays out a grid for a terminal: the width of each column, and where long cells wrap.

import { cellWidth, escapeControls, graphemes } from "../../src/base/unicode.js";
import { type BoxLine, boxText } from "./box.js";
import type { Format, Style } from "./format.js";
import { type CellText, type Grid, gridFormat, plainCell, type Row } from "./rows.js";

/** A column's border and the spaces on both its sides. */
const FRAME = 3;
const LEAST_WIDTH = 4;
/** Without a terminal, one huge value would pad every row to its length. */
const WIDEST = 200;

const linesOf = (cell: CellText): string[] =>
  escapeControls(plainCell(cell).replace(/\r?\n$/, ""))
    .replaceAll("\t", "  ")
    .split(/\r?\n/);

/** Narrow columns keep their width, and the wide ones share what is left. */
function fitted(natural: readonly number[], room: number): number[] {
  const widths = [...natural];
  const narrowFirst = [...natural.entries()].sort(([, a], [, b]) => a - b);
  let left = room;
  for (const [done, [column, wanted]] of narrowFirst.entries()) {
    const share = Math.floor(left / (natural.length - done));
    widths[column] = Math.min(wanted, Math.max(LEAST_WIDTH, share));
    left -= widths[column];
  }
  return widths;
}

/** A row, as the lines of each of its cells. */
type RowLines = readonly (readonly string[])[];

function columnWidths(rows: readonly RowLines[], terminalWidth: number | undefined): number[] {
  const natural: number[] = [];
  for (const row of rows) {
    for (const [column, lines] of row.entries()) {
      for (const line of lines) natural[column] = Math.max(natural[column] ?? 1, cellWidth(line));
    }
  }
  if (terminalWidth === undefined) return natural.map((width) => Math.min(width, WIDEST));
  return fitted(natural, terminalWidth - 1 - FRAME * natural.length);
}

/** Breaks a line after a space or a sign where one is near the edge, and else anywhere. */
function wrapped(line: string, width: number): string[] {
  if (cellWidth(line) <= width) return [line];
  const lines: string[] = [];
  let current = "";
  let used = 0;
  let lastBreak = 0;
  for (const character of graphemes(line)) {
    const size = cellWidth(character);
    while (current !== "" && used + size > width) {
      const cut = lastBreak > current.length / 2 ? lastBreak : current.length;
      lines.push(current.slice(0, cut));
      current = current.slice(cut);
      lastBreak = 0;
      used = cellWidth(current);
    }
    current += character;
    used += size;
    if (" ,./".includes(character)) lastBreak = current.length;
  }
  return [...lines, current];
}

const heightOf = (row: RowLines): number => row.reduce((most, lines) => Math.max(most, lines.length), 0);

/** The first row is the heading. With `recordLength`, the first column is, and that many rows make a record. */
function boxed(grid: Grid["rows"], style: Style, recordLength?: number): string {
  const cells = grid.map((row) => row.map(linesOf));
  const widths = columnWidths(cells, style.width);
  const rows = cells.map((row) =>
    row.map((lines, column) => lines.flatMap((line) => wrapped(line, widths[column] as number))),
  );
  const hasTallRows = rows.slice(1).some((row) => heightOf(row) > 1);
  const startsSection = (index: number): boolean =>
    recordLength === undefined ? hasTallRows || index <= 1 : index % recordLength === 0;
  const isHeading = (index: number, column: number): boolean => (recordLength === undefined ? index : column) === 0;

  const sections: BoxLine[][] = [];
  for (const [index, row] of rows.entries()) {
    if (startsSection(index)) sections.push([]);
    const height = heightOf(row);
    for (let line = 0; line < height; line++) {
      const texts = row.map((lines, column) => ({ text: lines[line] ?? "", bold: isHeading(index, column) }));
      sections.at(-1)?.push(texts);
    }
  }
  return boxText(sections, widths, style.paint);
}

/** A grid with borders, as wide as the terminal at most. Long cells wrap, and too many columns become records. */
export function tableText(grid: Grid, style: Style): string {
  const tooMany =
    style.width !== undefined &&
    grid.columns.length > 2 &&
    grid.columns.length * (LEAST_WIDTH * 2 + FRAME) >= style.width + 10;
  if (!tooMany || grid.rows.length === 0) return boxed([grid.columns, ...grid.rows], style);
  const pairs = grid.rows.flatMap((row) => grid.columns.map((column, index) => [column, row[index] as CellText]));
  return boxed(pairs, style, grid.columns.length);
}

export const table: Format<Row> = gridFormat(tableText);
