// What functions do to flows. The result of a function that is not listed here comes from all of its arguments.

import type { Cause } from "../../src/values/cause.js";
import { Null, type Unknown, type Value } from "../../src/values/value.js";
import {
  type Entry,
  either,
  elementsOf,
  type Flow,
  listFlow,
  mapFlow,
  maybe,
  mixed,
  NOTHING,
  pick,
  pickAny,
  unordered,
} from "./flow.js";
import { type FunctionFlow, isFilled, LIST_FUNCTIONS } from "./list-functions.js";
import { keyText, objectOfItems } from "./objects.js";
import { converted, itemsIn, keysIn, shapeCause, type Traced } from "./traced.js";

/** The first of some arguments that a test accepts. Where the test is unknown, that one or any after it. */
export function firstAccepted<T extends { readonly flow: Flow }>(
  args: readonly T[],
  accepts: (argument: T) => boolean | Unknown,
): Flow {
  const options: Flow[] = [];
  let cause: Cause | undefined;
  for (const argument of args) {
    // If the last one is not accepted, the call fails and has no result at all.
    const verdict = argument === args.at(-1) || accepts(argument);
    if (verdict === false) continue;
    options.push(argument.flow);
    if (verdict === true) break;
    cause ??= verdict.cause;
  }
  return cause ? either(options, cause) : (options[0] ?? NOTHING);
}

export const flowOfKey = (map: Flow, key: string): Flow => (map.kind === "map" && map.ofKey?.(key)) || NOTHING;

const merge: FunctionFlow = (maps, result) => {
  const entries = new Map<string, Entry>();
  const others: Flow[] = [];
  let cause: Cause | undefined;
  for (const map of maps) {
    const keys = keysIn(map);
    for (const key of keys ?? []) entries.set(key, { key: flowOfKey(map.flow, key), value: pick(map.flow, key) });
    if (keys || map.value() instanceof Null) continue;
    // Any key of this map may replace an earlier one.
    cause = shapeCause(map.value());
    for (const [key, entry] of entries) entries.set(key, { ...entry, value: maybe(entry.value, cause) });
    for (const element of elementsOf(map.flow)) others.push(map === maps.at(-1) ? element : maybe(element, cause));
  }
  if (!cause) return mapFlow(entries);
  return unordered([...elementsOf(mapFlow(entries)), ...others], shapeCause(result()));
};

const lookup: FunctionFlow = ([map, key, fallback], result) => {
  const otherwise = fallback ? [fallback.flow] : [];
  const name = key && keyText(key.value());
  if (name === undefined) {
    const cause = shapeCause(key?.value() ?? result());
    return either([pickAny(map.flow, cause), ...otherwise], cause);
  }
  if (map.flow.kind === "map") return map.flow.get(name) ?? fallback?.flow ?? NOTHING;
  if (map.flow.kind === "resource" && map.flow.depth === 0) return pick(map.flow, name);
  const keys = keysIn(map);
  if (!keys) return either([pick(map.flow, name), ...otherwise], shapeCause(map.value()));
  return keys.includes(name) ? pick(map.flow, name) : (fallback?.flow ?? NOTHING);
};

const values: FunctionFlow = ([map]) => {
  const names = keysIn(map);
  if (!names) return unordered(elementsOf(map.flow), shapeCause(map.value()));
  return listFlow(names.map((name) => pick(map.flow, name)));
};

const keys: FunctionFlow = ([map]) => listFlow(keysIn(map)?.map((name) => flowOfKey(map.flow, name)) ?? []);

const zipmap: FunctionFlow = ([names, list], result) => {
  const keyItems = itemsIn(names);
  const valuesFlow = list?.flow ?? NOTHING;
  if (keyItems) {
    const items = keyItems.map(({ flow, value }, index) => ({
      name: value(),
      entry: { key: flow, value: pick(valuesFlow, index) },
    }));
    return objectOfItems(items);
  }
  const cause = shapeCause(result());
  return unordered(
    elementsOf(valuesFlow).map((element) => maybe(element, cause)),
    cause,
  );
};

const unchanged: FunctionFlow = ([{ flow }]) => flow;

const FUNCTIONS = new Map<string, FunctionFlow>(
  Object.entries({
    ...LIST_FUNCTIONS,
    coalesce: (args) => firstAccepted(args, isFilled),
    coalescelist: (args) => firstAccepted(args, isFilled),
    convert: ([{ flow, value }], result) => converted(flow, value(), result()),
    keys,
    lookup,
    merge,
    nonsensitive: unchanged,
    sensitive: unchanged,
    tolist: unchanged,
    tomap: unchanged,
    tostring: unchanged,
    values,
    zipmap,
  } satisfies Record<string, FunctionFlow>),
);

/** The flow of a function's result. */
export function callFlow(name: string, args: readonly Traced[], result: () => Value): Flow {
  if (args.every(({ flow }) => flow === NOTHING)) return NOTHING;
  const known = FUNCTIONS.get(name);
  return known ? known(args as [Traced, ...Traced[]], result) : mixed(args.map(({ flow }) => flow));
}
