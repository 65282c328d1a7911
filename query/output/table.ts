import { lazyModule } from "../../src/lazy.js";
import { cellWidth, escapeControls, graphemes } from "../../src/unicode.js";
import type { Format, Style } from "./format.js";
import { type CellText, type Grid, gridFormat, plainCell, type Row } from "./rows.js";

const library = lazyModule<typeof import("cli-table3")>("cli-table3");

/** A column's border and the spaces on both its sides. */
const FRAME = 3;
const LEAST_WIDTH = 4;
/** Without a terminal, one huge value would pad every row to its length. */
const WIDEST = 200;
/** cli-table3 takes quadratic time, so it lays out this many rows at once. */
const BATCH = 20;

const linesOf = (cell: CellText): string[] => escapeControls(plainCell(cell)).replaceAll("\t", "  ").split(/\r?\n/);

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
    if (used + cellWidth(character) > width) {
      const cut = soft > current.length / 2 ? soft : current.length;
      lines.push(current.slice(0, cut));
      [current, soft] = [current.slice(cut), 0];
      used = cellWidth(current);
    }
    current += character;
    used += cellWidth(character);
    if (" ,./".includes(character)) soft = current.length;
  }
  return [...lines, current];
}

/** Where not even the narrowest columns fit, each row is a record of its own. */
const asRecords = ({ columns, rows }: Grid, style: Style): string =>
  rows
    .map((row) =>
      boxed(
        columns.map((column, index) => [column, row[index] as CellText]),
        style,
        false,
      ),
    )
    .join("");

function boxed(rows: Grid["rows"], { width, paint }: Style, headed: boolean): string {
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
  const texts = cells.map((row, index) =>
    row.map((lines, column) => {
      const parts = lines.flatMap((line) => wrapped(line, widths[column] as number));
      return parts.map((part) => (headed && index === 0 ? paint("bold", part) : part)).join("\n");
    }),
  );
  const tall = texts.some((row, index) => index > 0 && row.some((text) => text.includes("\n")));
  const draw = (batch: string[][], compact: boolean): string[] => {
    const table = new (library())({
      colWidths: widths.map((each) => each + 2),
      style: { head: [], border: [], compact },
    });
    table.push(...batch);
    return table.toString().split("\n");
  };
  const [top, , rule, , bottom] = draw([widths.map(() => ""), widths.map(() => "")], false) as [
    string,
    string,
    string,
    string,
    string,
  ];
  const lines = [top];
  for (let start = 0; start < texts.length; ) {
    const size = headed && start === 0 ? 1 : BATCH;
    if (start > 0 && (tall || (headed && start === 1))) lines.push(rule);
    lines.push(
      draw(texts.slice(start, start + size), !tall)
        .slice(1, -1)
        .join("\n"),
    );
    start += size;
  }
  return `${[...lines, bottom].join("\n")}\n`;
}

/** A grid with borders, as wide as the terminal at most. Nothing is cut off: long cells wrap. */
export function tableText(grid: Grid, style: Style): string {
  const tooMany =
    style.width !== undefined &&
    grid.columns.length > 2 &&
    grid.columns.length * (LEAST_WIDTH * 2 + FRAME) >= style.width + 10;
  return tooMany ? asRecords(grid, style) : boxed([grid.columns, ...grid.rows], style, true);
}

export const table: Format<Row> = gridFormat(tableText);
