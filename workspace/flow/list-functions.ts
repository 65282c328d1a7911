// The functions that move the elements of lists, and what each does to their flows.

import { convert } from "../../src/values/convert.js";
import { isPrimitiveType, NUMBER } from "../../src/values/types.js";
import { isCollection, Mapping, Null, Sequence, Unknown, type Value } from "../../src/values/value.js";
import { elementsOf, type Flow, listFlow, maybe, mixed, pick, pickAny, unordered } from "./flow.js";
import { holdsIdentifier } from "./origins.js";
import { itemsIn, selection, shapeCause, type Traced } from "./traced.js";

/** Gives the flow of a call's result. */
export type FunctionFlow = (args: readonly [Traced, ...Traced[]], result: () => Value) => Flow;

const flowsOf = (items: readonly Traced[]): Flow[] => items.map(({ flow }) => flow);

/** The elements of several lists, one list after the other. Undefined if those of any are not known. */
function allItems(lists: readonly Traced[]): Traced[] | undefined {
  const items = lists.map(itemsIn);
  return items.includes(undefined) ? undefined : (items as Traced[][]).flat();
}

/** The elements of some lists in an unknown order. Unless `keepsAll` is set, each may also be left out. */
function anyElements(lists: readonly Traced[], result: Value, keepsAll: boolean): Flow {
  const cause = shapeCause(result);
  const elements = flowsOf(lists).flatMap(elementsOf);
  return unordered(keepsAll ? elements : elements.map((element) => maybe(element, cause)), cause);
}

function selected(lists: readonly Traced[], result: Value, keepsAll: boolean): Flow {
  const items = allItems(lists);
  return items ? selection(items, result, keepsAll) : anyElements(lists, result, keepsAll);
}

const rearranged: FunctionFlow = (lists, result) => selected(lists, result(), true);

const concat: FunctionFlow = (lists, result) => {
  const items = allItems(lists);
  return items ? listFlow(flowsOf(items)) : anyElements(lists, result(), true);
};

/** What `flatten` leaves of a value of unknown shape. */
function leavesOf(flow: Flow): readonly Flow[] {
  if (flow.kind === "list" || flow.kind === "unordered") return elementsOf(flow).flatMap(leavesOf);
  if (flow.kind === "either") return flow.flows.flatMap(leavesOf).map((leaf) => maybe(leaf, flow.cause));
  return [flow];
}

/** What `flatten` leaves of a value, in order. Undefined if a part of it may be a list of unknown length. */
function flattened(item: Traced): Flow[] | undefined {
  const { flow } = item;
  if (flow.kind === "map" || (flow.kind === "resource" && (flow.depth === 0 || holdsIdentifier(flow)))) return [flow];
  const inner = itemsIn(item)?.map(flattened);
  if (inner) return inner.includes(undefined) ? undefined : (inner as Flow[][]).flat();
  const value = item.value();
  const isLeaf = value instanceof Unknown ? isPrimitiveType(value.type) : !(value instanceof Sequence);
  return isLeaf ? [flow] : undefined;
}

const flatten: FunctionFlow = ([list], result) => {
  const leaves = flattened(list);
  return leaves ? listFlow(leaves) : unordered(leavesOf(list.flow), shapeCause(result()));
};

/** Whether a value is neither null nor empty, or else the unknown value that keeps this from being known. */
export function isFilled({ flow, value }: Traced): boolean | Unknown {
  if (flow.kind === "list") return flow.length > 0;
  if (flow.kind !== "unordered" && holdsIdentifier(flow)) return true;
  const own = value();
  if (own instanceof Unknown) return own.facts.prefix ? true : own;
  if (isCollection(own)) return own instanceof Mapping || own.items.length > 0;
  return own !== "" && !(own instanceof Null);
}

const compact: FunctionFlow = ([list], result) => {
  const items = itemsIn(list);
  const isSure = (flow: Flow): Flow => (holdsIdentifier(flow) ? flow : maybe(flow, shapeCause(result())));
  if (!items) return unordered(elementsOf(list.flow).map(isSure), shapeCause(result()));
  const kept = items.map((item) => ({ flow: item.flow, filled: isFilled(item) })).filter(({ filled }) => filled);
  if (kept.every(({ filled }) => filled === true)) return listFlow(kept.map(({ flow }) => flow));
  const flows = kept.map(({ flow, filled }) => (filled instanceof Unknown ? maybe(flow, filled.cause) : flow));
  return unordered(flows, shapeCause(result()));
};

function wholeNumber(argument: Traced | undefined): number | undefined {
  const number = argument && convert(argument.value(), NUMBER);
  return Number.isInteger(number) ? (number as number) : undefined;
}

const element: FunctionFlow = ([list, position], result) => {
  const index = wholeNumber(position);
  const length = list.flow.kind === "list" ? list.flow.length : itemsIn(list)?.length;
  if (index !== undefined && length !== undefined) return pick(list.flow, ((index % length) + length) % length);
  return pickAny(list.flow, shapeCause(index === undefined && position ? position.value() : result()));
};

const slice: FunctionFlow = ([list, from, to], result) => {
  const items = itemsIn(list);
  const start = wholeNumber(from);
  const end = wholeNumber(to);
  if (!items || start === undefined || end === undefined) return anyElements([list], result(), false);
  return listFlow(flowsOf(items.slice(start, end)));
};

const reverse: FunctionFlow = ([list], result) => {
  const items = itemsIn(list);
  return items ? listFlow(flowsOf(items).reverse()) : anyElements([list], result(), true);
};

const chunklist: FunctionFlow = ([list, size]) => {
  const items = itemsIn(list);
  const length = wholeNumber(size);
  if (!items || !length || length < 0) return mixed([list.flow]);
  const chunkAt = (index: number): Flow => listFlow(flowsOf(items.slice(index * length, (index + 1) * length)));
  return { kind: "list", length: Math.ceil(items.length / length), at: chunkAt };
};

/** A product of lists has the last of them change fastest. One with a set among them is sorted. */
const setproduct: FunctionFlow = (lists, result) => {
  const product = result();
  const factors = lists.map(itemsIn);
  if (!(product instanceof Sequence) || factors.includes(undefined)) return mixed(flowsOf(lists));
  let rows: Traced[][] = [[]];
  for (const factor of factors as Traced[][]) rows = rows.flatMap((row) => factor.map((item) => [...row, item]));
  const flows = rows.map((row) => listFlow(flowsOf(row)));
  return product.kind === "set" ? unordered(flows, shapeCause(product)) : listFlow(flows);
};

export const LIST_FUNCTIONS: Readonly<Record<string, FunctionFlow>> = {
  chunklist,
  compact,
  concat,
  distinct: rearranged,
  element,
  flatten,
  matchkeys: ([values], result) => selected([values], result(), false),
  one: ([list]) => pick(list.flow, 0),
  reverse,
  setintersection: (sets, result) => selected(sets, result(), false),
  setproduct,
  setsubtract: ([set], result) => selected([set], result(), false),
  setunion: rearranged,
  slice,
  sort: rearranged,
  toset: rearranged,
};
