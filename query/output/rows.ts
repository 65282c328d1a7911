// What the tabular formats share: a row a result, and the columns of all rows together.

import { entryOf } from "../../src/base/lazy.js";
import { placeholder } from "../../src/values/json.js";
import { isNumeric, Mapping, NULL, Null, Unknown, type Value } from "../../src/values/value.js";
import { addressOf } from "../tree/address.js";
import { placeOfNode } from "../tree/facts.js";
import type { Node } from "../tree/node.js";
import { documentOf } from "../tree/node.js";
import { resultValue } from "../tree/result-value.js";
import type { Format, Style } from "./format.js";
import { locatedValue, originEntries } from "./located.js";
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
  if (value instanceof Null) return "";
  return rawText(value instanceof Unknown ? (value.facts.shownAs ?? placeholder(value)) : value);
}

const cellsOf = ({ entries }: Mapping): Row => Array.from(entries, ([key, item]) => [key, cellOf(item)]);

/** Under `-E` every row has all three columns of the origin, so that their order does not depend on the first row. */
function locatedRow(node: Node, { deployments }: Style): Row {
  const origin = deployments === undefined ? [] : originEntries(node);
  return cellsOf(
    locatedValue(
      node,
      origin.map(([name, text]) => [name, text ?? NULL]),
    ),
  );
}

/** Puts the deployment and the module path first. A key of the value that has one of their names makes way. */
function withOrigin(row: Row, node: Node): Row {
  const document = documentOf(node);
  if (document?.deployment === undefined) return row;
  const origin = new Map([
    ["deployment", document.deployment],
    ["module", document.modulePath ?? ""],
  ]);
  return [...origin, ...row.map(([column, cell]) => [origin.has(column) ? `value.${column}` : column, cell] as const)];
}

function rowOf(node: Node, style: Style): Row {
  if (style.locate) return locatedRow(node, style);
  const value = node.kind === "block" ? node.value : resultValue(node);
  if (value instanceof Mapping && node.kind !== "block") {
    // The columns of an object that the query builds are the user's choice.
    return node.kind === "value" && !node.attribute ? cellsOf(value) : withOrigin(cellsOf(value), node);
  }
  const place = placeOfNode(node);
  const where: Row = place
    ? [
        ["file", place.file],
        ["line", cellOf(place.line)],
        ["address", addressOf(node)],
      ]
    : [];
  return withOrigin([...where, ["value", cellOf(value)]], node);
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
