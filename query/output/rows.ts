// What the tabular formats share: a row a result, and the columns of all rows together.
import { entryOf } from "../../src/base/lazy.js";
import { placeholder } from "../../src/values/json.js";
import { isNumeric, Mapping, Null, Unknown, type Value } from "../../src/values/value.js";
import { addressOf } from "../tree/address.js";
import { placeOfNode } from "../tree/facts.js";
import type { Node } from "../tree/node.js";
import type { Format, Style } from "./format.js";
import { shownValue } from "./located.js";
import { rawText } from "./raw.js";

/** The text of a cell. A number is marked, as it is no formula even when it starts with `-`. */
export type CellText = string | { readonly number: string };

export type Row = readonly (readonly [column: string, cell: CellText])[];

export interface Grid {
  readonly columns: readonly string[];
  readonly rows: readonly (readonly CellText[])[];
}

export const plainCell = (cell: CellText): string => (typeof cell === "string" ? cell : cell.number);

function cellOf(value: Value): CellText {
  if (isNumeric(value)) return { number: rawText(value) };
  return value instanceof Null ? "" : value instanceof Unknown ? placeholder(value) : rawText(value);
}

function rowOf(node: Node, style: Style): Row {
  const value = node.kind === "block" && !style.locate ? node.value : shownValue(node, style);
  if (value instanceof Mapping && (node.kind !== "block" || style.locate))
    return Array.from(value.entries, ([key, item]) => [key, cellOf(item)]);
  const place = placeOfNode(node);
  const where: Row = place
    ? [
        ["file", place.file],
        ["line", cellOf(place.line)],
        ["address", addressOf(node)],
      ]
    : [];
  return [...where, ["value", cellOf(value)]];
}

/** A format that prints once it has all rows, as any of them may add a column. With none it prints nothing. */
export const gridFormat = (render: (grid: Grid, style: Style) => string): Format<Row> => ({
  // A copy holds on to none of the file's text, as a slice of it would.
  piece: (node, style) => structuredClone(rowOf(node, style)),
  printer(write, style) {
    const positions = new Map<string, number>();
    const rows: CellText[][] = [];
    return {
      add(row) {
        const cells: CellText[] = [];
        for (const [column, cell] of row) cells[entryOf(positions, column, () => positions.size)] = cell;
        rows.push(cells);
      },
      end() {
        const columns = [...positions.keys()];
        for (const cells of rows) for (const index of columns.keys()) cells[index] ??= "";
        if (columns.length > 0) write(render({ columns, rows }, style));
      },
    };
  },
});
