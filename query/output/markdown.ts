import type { Format } from "./format.js";
import { type CellText, type Grid, gridFormat, plainCell, type Row } from "./rows.js";

const ENTITIES = new Map(Object.entries({ "<": "&lt;", ">": "&gt;", "&": "&amp;" }));

/** Text that Markdown shows as it is, on one line. An underscore inside a word means nothing, and stays. */
export const markdownText = (text: string): string =>
  text
    .replace(/[\\|`*~[\]$<>&]|(?<![A-Za-z\d])_|_(?![A-Za-z\d])/g, (sign) => ENTITIES.get(sign) ?? `\\${sign}`)
    .replace(/\r\n|[\r\n]/g, "<br>");

export function markdownTable({ columns, rows }: Grid): string {
  const line = (cells: readonly CellText[]): string =>
    `| ${cells.map((cell) => markdownText(plainCell(cell))).join(" | ")} |\n`;
  return [columns, columns.map(() => "---"), ...rows].map(line).join("");
}

export const markdown: Format<Row> = gridFormat(markdownTable);
