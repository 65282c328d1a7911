// CSV and TSV.
import type { Format } from "./format.js";
import { type CellText, gridFormat, type Row } from "./rows.js";

/** Text that a spreadsheet would run as a formula gets a leading quote. */
const inert = (cell: CellText): string =>
  typeof cell === "string" ? cell.replace(/^(?=\s*[=+\-@]|[\t\r])/, "'") : cell.number;

const separated = (separator: string, field: (text: string) => string): Format<Row> =>
  gridFormat(({ columns, rows }) =>
    [columns, ...rows].map((cells) => `${cells.map((cell) => field(inert(cell))).join(separator)}\n`).join(""),
  );

export const csv: Format<Row> = separated(",", (text) =>
  /[",\r\n]|^\s|\s$/.test(text) ? `"${text.replaceAll('"', '""')}"` : text,
);

const TSV_ESCAPES = new Map(Object.entries({ "\\": "\\\\", "\t": "\\t", "\n": "\\n", "\r": "\\r" }));

export const tsv: Format<Row> = separated("\t", (text) =>
  text.replace(/[\\\t\n\r]/g, (character) => TSV_ESCAPES.get(character) as string),
);
