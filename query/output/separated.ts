// CSV and TSV.
import type { Format } from "./format.js";
import { type CellText, gridFormat, type Row } from "./rows.js";

/** Text that a spreadsheet would run as a formula gets a leading quote. `lead` is what it skips before the sign. */
const inert = (cell: CellText, lead: RegExp): string => {
  if (typeof cell !== "string") return cell.number;
  return /^[\t\r]/.test(cell) || /^[=+\-@\uff1d\uff0b\uff0d\uff20]/.test(cell.replace(lead, "")) ? `'${cell}` : cell;
};

const separated = (line: (cells: readonly CellText[]) => string): Format<Row> =>
  gridFormat(({ columns, rows }) => [columns, ...rows].map((cells) => `${line(cells)}\n`).join(""));

const csvField = (text: string): string => (/[",\r\n]|^\s|\s$/.test(text) ? `"${text.replaceAll('"', '""')}"` : text);

/** Readers skip a blank line, so a row of one empty field has quotes. */
export const csv: Format<Row> = separated(
  (cells) => cells.map((cell) => csvField(inert(cell, /^\s+/))).join(",") || '""',
);

const TSV_ESCAPES = new Map(Object.entries({ "\\": "\\\\", "\t": "\\t", "\n": "\\n", "\r": "\\r" }));

const tsvField = (text: string): string => text.replace(/[\\\t\n\r]/g, (sign) => TSV_ESCAPES.get(sign) as string);

/** TSV has no quoting, but a spreadsheet drops the quotes of `"=1+1"` all the same. */
export const tsv: Format<Row> = separated((cells) => cells.map((cell) => tsvField(inert(cell, /^["\s]+/))).join("\t"));
