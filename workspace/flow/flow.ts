// A flow says which resources a value comes from, part by part. It has the shape of the value, as far as that is known.

import type { Block } from "../../src/syntax/body.js";
import type { Cause } from "../../src/values/cause.js";
import type { Module } from "../module.js";

/** One instance of a resource, a data source or a module call. */
export interface Instance {
  readonly module: Module;
  readonly block: Block;
}

/** A resource instance, or something that is read from it. */
export interface FromResource extends Instance {
  readonly kind: "resource";
  /** The attribute that is read, and how many steps lead from the resource to the value. */
  readonly attribute: string | undefined;
  readonly depth: number;
}

/** A value that may come from resources that hclq cannot see, such as the output of a module that is not on disk. */
export interface FromHidden {
  readonly kind: "hidden";
  readonly cause: Cause;
}

export interface ListFlow {
  readonly kind: "list";
  readonly length: number;
  at(index: number): Flow;
}

export interface MapFlow {
  readonly kind: "map";
  keys(): Iterable<string>;
  get(key: string): Flow | undefined;
  /** Where the text of a key comes from. */
  readonly ofKey?: ((key: string) => Flow | undefined) | undefined;
}

/**
 * - `mixed`: a value that is computed from all of the flows, such as a template.
 * - `either`: one of the flows. The cause says why it is not known which.
 * - `unordered`: a collection of the flows. The cause says why their keys or positions are not known.
 */
type Combined =
  | { readonly kind: "mixed"; readonly flows: readonly Flow[] }
  | { readonly kind: "either" | "unordered"; readonly flows: readonly Flow[]; readonly cause: Cause };

export type Flow = FromResource | FromHidden | ListFlow | MapFlow | Combined;

/** The flow of a value that comes from no resource, whatever its shape. */
export const NOTHING: Flow = { kind: "mixed", flows: [] };

/** The flow of `null`, of `""` and of a value that is not there. It can name no resource, as other constants can. */
export const ABSENT: Flow = { kind: "mixed", flows: [] };

const isNothing = (flow: Flow): boolean => flow === NOTHING;

export function mixed(flows: readonly Flow[]): Flow {
  const some = flows.filter((flow) => flow !== NOTHING && flow !== ABSENT);
  return some.length === 0 ? NOTHING : { kind: "mixed", flows: some };
}

export function either(flows: readonly Flow[], cause: Cause): Flow {
  if (flows.every(isNothing)) return NOTHING;
  const options = new Set(flows.flatMap((flow) => (flow.kind === "either" ? flow.flows : flow)));
  return { kind: "either", flows: [...options], cause };
}

/** A flow that may or may not be there. */
export const maybe = (flow: Flow, cause: Cause | undefined): Flow =>
  cause && !isNothing(flow) ? either([flow, ABSENT], cause) : flow;

export const unordered = (flows: readonly Flow[], cause: Cause): Flow =>
  flows.every(isNothing) ? NOTHING : { kind: "unordered", flows: [...new Set(flows)], cause };

export const listFlow = (items: readonly Flow[]): Flow =>
  items.every(isNothing) ? NOTHING : { kind: "list", length: items.length, at: (index) => items[index] ?? NOTHING };

/** A key and its value, in a map. */
export interface Entry {
  readonly key: Flow;
  readonly value: Flow;
}

export function mapFlow(entries: ReadonlyMap<string, Entry>): Flow {
  if ([...entries.values()].every(({ key, value }) => isNothing(key) && isNothing(value))) return NOTHING;
  return {
    kind: "map",
    keys: () => entries.keys(),
    get: (key) => entries.get(key)?.value,
    ofKey: (key) => entries.get(key)?.key,
  };
}

export const itemsOf = (list: ListFlow): Flow[] => Array.from({ length: list.length }, (_, index) => list.at(index));

const UNTRACED: Cause = {
  subject: "the value",
  reason: "is a part of a function's result, and hclq cannot tell which argument that part comes from",
};

/** A part of a computed value comes from the same place as the whole, unless several values went into the whole. */
function partOfMixed(whole: Flow): Flow {
  if (whole === NOTHING || whole === ABSENT) return whole;
  let inner = whole;
  while (inner.kind === "mixed" && inner.flows.length === 1) inner = inner.flows[0] as Flow;
  return inner.kind === "resource" || inner.kind === "hidden" ? mixed([whole]) : maybe(whole, UNTRACED);
}

/** The flow of `value[key]`. Without a key, that of an element of a value that has no known shape. */
export function pick(flow: Flow, key?: string | number): Flow {
  switch (flow.kind) {
    case "resource": {
      const attribute = flow.depth === 0 && typeof key === "string" ? key : flow.attribute;
      return { kind: "resource", module: flow.module, block: flow.block, attribute, depth: flow.depth + 1 };
    }
    case "list": {
      const index = Number(key);
      return Number.isInteger(index) && index >= 0 && index < flow.length ? flow.at(index) : NOTHING;
    }
    case "map":
      return flow.get(String(key)) ?? NOTHING;
    case "either":
      return either(
        flow.flows.map((option) => pick(option, key)),
        flow.cause,
      );
    case "unordered":
      return pickAny(flow, flow.cause);
    case "mixed":
      return partOfMixed(flow);
    case "hidden":
      // Two parts must not share a flow, as one flow means one value.
      return { kind: "hidden", cause: flow.cause };
  }
}

/** All that a collection may hold, in no particular order. */
export function elementsOf(flow: Flow): readonly Flow[] {
  switch (flow.kind) {
    case "list":
      return itemsOf(flow);
    case "map":
      return Array.from(flow.keys(), (key) => pick(flow, key));
    case "unordered":
      return flow.flows;
    case "either":
      // They are all undecided, so one element can stand for them.
      return [maybe(either(flow.flows.flatMap(elementsOf), flow.cause), flow.cause)];
    default:
      return [pick(flow)];
  }
}

/** The flow of an element whose key is not known. */
export const pickAny = (flow: Flow, cause: Cause): Flow => either(elementsOf(flow), cause);

/** The flow of a splat: `each` applies to every element of a list, and to any other value as a whole. */
export function splat(flow: Flow, each: (element: Flow) => Flow): Flow {
  if (flow.kind === "list") return { kind: "list", length: flow.length, at: (index) => each(flow.at(index)) };
  if (flow.kind === "unordered") return unordered(flow.flows.map(each), flow.cause);
  if (flow.kind === "either") {
    const options = flow.flows.map((option) => splat(option, each));
    return either(options, flow.cause);
  }
  const isObject = flow.kind === "map" || (flow.kind === "resource" && flow.depth === 0);
  return isObject ? listFlow([each(flow)]) : each(flow);
}
