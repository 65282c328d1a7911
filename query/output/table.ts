import packages from "../../src/base/packages.cjs";
import { cellWidth, escapeControls, graphemes } from "../../src/base/unicode.js";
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
  let left = room;
  const widths = [...natural];
  const order = natural.map((_, index) => index).sort((a, b) => (natural[a] as number) - (natural[b] as number));
  for (const [done, index] of order.entries()) {
    widths[index] = Math.min(natural[index] as number, Math.max(LEAST_WIDTH, Math.floor(left / (order.length - done))));
    left -= widths[index];
  }
  return widths;
}

/** Breaks a line after a space or a sign where one is near the edge, and else anywhere. */
function wrapped(line: string, width: number): string[] {
  if (cellWidth(line) <= width) return [line];
  const lines: string[] = [];
  let [current, used, soft] = ["", 0, 0];
  for (const character of graphemes(line)) {
    const size = cellWidth(character);
    while (current !== "" && used + size > width) {
      const cut = soft > current.length / 2 ? soft : current.length;
      lines.push(current.slice(0, cut));
      [current, soft] = [current.slice(cut), 0];
      used = cellWidth(current);
    }
    current += character;
    used += size;
    if (" ,./".includes(character)) soft = current.length;
  }
  return [...lines, current];
}

/**
 * The borders for columns of some widths. The cells are not left to cli-table3: it takes minutes over a thousand
 * long rows, and it cuts off text that it measures wider than a terminal does.
 */
function frameOf(widths: readonly number[]): Record<"top" | "rule" | "bottom" | "bar", string> {
  const table = new (packages.table())({ colWidths: widths.map((each) => each + 2), style: { head: [], border: [] } });
  const blank = widths.map(() => "");
  table.push(blank, blank);
  const [top = "", row = "", rule = "", , bottom = ""] = table.toString().split("\n");
  return { top, rule, bottom, bar: row.charAt(0) };
}

/** The first row is the heading. With `span`, the first column is, and that many rows make a record. */
function boxed(rows: Grid["rows"], { width, paint }: Style, span?: number): string {
  const headed = span === undefined;
  const cells = rows.map((row) => row.map(linesOf));
  const natural = (cells[0] ?? []).map((_, column) =>
    cells.reduce(
      (widest, row) => (row[column] as string[]).reduce((most, line) => Math.max(most, cellWidth(line)), widest),
      1,
    ),
  );
  const widths =
    width === undefined
      ? natural.map((each) => Math.min(each, WIDEST))
      : fitted(natural, width - 1 - FRAME * natural.length);
  const parts = cells.map((row) =>
    row.map((lines, column) => lines.flatMap((line) => wrapped(line, widths[column] as number))),
  );
  const tall = parts.some((row, index) => index > 0 && row.some((lines) => lines.length > 1));
  const { top, rule, bottom, bar } = frameOf(widths);
  const lines = [top];
  for (const [index, row] of parts.entries()) {
    if (index > 0 && (headed ? tall || index === 1 : index % span === 0)) lines.push(rule);
    const height = row.reduce((most, { length }) => Math.max(most, length), 0);
    for (let line = 0; line < height; line++) {
      const padded = row.map(({ [line]: text = "" }, column) => {
        const isHeading = (headed ? index : column) === 0 && text !== "";
        return (
          (isHeading ? paint("bold", text) : text) +
          " ".repeat(Math.max(0, (widths[column] as number) - cellWidth(text)))
        );
      });
      lines.push(`${bar} ${padded.join(` ${bar} `)} ${bar}`);
    }
  }
  return `${lines.join("\n")}\n${bottom}\n`;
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
