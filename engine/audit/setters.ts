// Where a value was set: the variables, locals and outputs at the far end of its references.

import { identity } from "../../query/stages/keys/order.js";
import { isBodyNode } from "../../query/tree/node.js";
import type { ValueNode } from "../../query/tree/value-node.js";
import { repetitionsUsed } from "../../query/tree/why.js";
import { placeOf, type Span } from "../../src/diagnostics/source.js";
import { attributeCell } from "../../src/eval/attribute.js";
import type { Cell, Label } from "../../src/eval/cell.js";
import { isKnown, Mapping, Sequence, type Value } from "../../src/values/value.js";
import { lineageOf } from "./evidence.js";
import type { Setter } from "./report.js";

const MAX_SETTERS = 2;
/** How many cells are looked at for one value, and how many parts of each. */
const MAX_VISITS = 100;

type AnyCell = Cell<unknown>;

/** The nearest cells with a name that some cells have read. */
function namedInputs(cells: readonly AnyCell[]): AnyCell[] {
  const reached = new Set(cells.flatMap(({ inputs }) => [...(inputs ?? [])]));
  for (const { label, inputs } of reached) {
    if (reached.size > MAX_VISITS) break;
    if (!label) for (const input of inputs ?? []) reached.add(input);
  }
  return [...reached].filter(({ label }) => label);
}

/** Whether a value is another, or is among its parts. A list is looked for by its first element. */
function holds(whole: Value, part: Value): boolean {
  const sought = part instanceof Sequence ? (part.items[0] ?? part) : part;
  const pending = [whole];
  for (const value of pending) {
    const isSameKind = typeof value === typeof sought || typeof value !== "object";
    if (isSameKind && identity(value) === identity(sought)) return true;
    if (pending.length > MAX_VISITS) continue;
    if (value instanceof Sequence) pending.push(...value.items.slice(0, MAX_VISITS));
    if (value instanceof Mapping) pending.push(...[...value.entries.values()].slice(0, MAX_VISITS));
  }
  return false;
}

const valueIn = (cell: AnyCell): Value => cell.get() as Value;

/** Whether a value is so common that finding it among the parts of another says nothing about where it came from. */
const isCommon = (value: Value): boolean =>
  value instanceof Sequence ? value.items.every(isCommon) : typeof value !== "string" || value.length < 2;

/** Follows a value back from a cell that holds it, for as long as a cell that was read holds it too. */
function farthest(cell: AnyCell, value: Value): AnyCell {
  let current = cell;
  for (let steps = 0; steps < MAX_VISITS; steps++) {
    const sought = isCommon(value) ? valueIn(current) : value;
    const next = namedInputs([current]).find((input) => holds(valueIn(input), sought));
    if (!next) break;
    current = next;
  }
  return current;
}

function setterOf({ label }: AnyCell): Setter {
  const { subject, at, via } = label as Label;
  return { subject, via, place: at && placeOf(at) };
}

/** None for a value that is written in its place. */
export function settersOf(node: ValueNode): Setter[] {
  const written = lineageOf(node).find((each) => !isBodyNode(each) && each.attribute) as ValueNode | undefined;
  if (!written?.attribute || written.attribute.expression.kind === "literal") return [];
  const cells = [written.attribute, ...repetitionsUsed(written, written.attribute)].map(attributeCell);
  for (const cell of cells) cell.get();
  const inputs = namedInputs(cells);
  // In a large value, such as a policy, the inputs may have nothing to do with the part at fault.
  const isPart = written !== node;
  if (isPart && isCommon(node.value)) return [];
  const holder = inputs.find((input) => holds(valueIn(input), node.value));
  if (holder) return [setterOf(farthest(holder, node.value))];
  // A value that no input holds was computed from them.
  const setters = new Set(isPart ? [] : inputs.map((input) => farthest(input, valueIn(input))));
  return [...setters].slice(0, MAX_SETTERS).map(setterOf);
}

/** The data source that a value is taken from whole, as a policy is from its document. */
export function dataSourceOf(node: ValueNode): Span | undefined {
  if (!node.attribute || node.attribute.expression.kind === "literal" || !isKnown(node.value)) return undefined;
  const sought = identity(node.value);
  let cell: AnyCell | undefined = attributeCell(node.attribute);
  for (let steps = 0; cell && steps < MAX_VISITS; steps++) {
    if (cell.label?.subject.startsWith("data.")) return cell.label.at;
    cell = namedInputs([cell]).find((input) => isKnown(valueIn(input)) && identity(valueIn(input)) === sought);
  }
  return undefined;
}
