import { entryOf } from "../base/lazy.js";
import { compareText } from "../base/unicode.js";
import type { Span } from "../diagnostics/source.js";
import { preview } from "../values/json.js";
import {
  ANY,
  elementType,
  listType,
  mapEntries,
  mapType,
  objectType,
  STRING,
  sameType,
  type Type,
  tupleType,
} from "../values/types.js";
import {
  isKnown,
  listOf,
  Mapping,
  mapOf,
  NOT_NULL,
  Null,
  objectOf,
  type Sequence,
  tupleOf,
  Unknown,
  type Value,
  valueType,
} from "../values/value.js";
import { convertArgument } from "./conversions.js";
import { type CallContext, CallError, define, defineVariadic, type FunctionTable } from "./define.js";
import { anything, collection, MAPPINGS, ORDERED, text, typed, WHATEVER } from "./params.js";

const STRINGS = listType(STRING);
const LISTS_BY_NAME = mapType(STRINGS);

/** Loops often index `keys(map)` or `values(map)`, so each list is made once. */
function remembered(list: (map: Mapping) => Sequence): (map: Mapping) => Sequence {
  const lists = new WeakMap<Mapping, Sequence>();
  return (map) => lists.get(map) ?? (lists.set(map, list(map)).get(map) as Sequence);
}

const knownKeys = remembered(({ kind, sortedKeys }) =>
  kind === "map" ? listOf(STRING, sortedKeys) : tupleOf(sortedKeys),
);

const knownValues = remembered((map) => {
  const items = map.sortedEntries.map(([, item]) => item);
  return map.kind === "map" ? listOf(elementType(map.type), items) : tupleOf(items);
});

function keysOf(map: Value): Value {
  if (map instanceof Mapping) return knownKeys(map);
  const type = valueType(map);
  if (type.kind === "object") return tupleOf([...type.attributes.keys()].sort(compareText));
  return type === ANY ? (map as Unknown).derive(ANY) : (map as Unknown).derive(STRINGS, NOT_NULL);
}

function valuesType(map: Value): Type {
  const type = valueType(map);
  if (type.kind !== "object") return type.kind === "map" ? listType(type.element) : ANY;
  return tupleType([...type.attributes].sort(([a], [b]) => compareText(a, b)).map(([, each]) => each));
}

const missing = (key: string): CallError =>
  new CallError(`nothing is named ${preview(key)}, and no default is given`, 1);

function lookupType(map: Value, key: Value, fallback?: Value): Type {
  const type = valueType(map);
  if (type.kind === "map" && fallback !== undefined) convertArgument(fallback, type.element, 2);
  if (type.kind !== "object" || typeof key !== "string") return elementType(type);
  const found = type.attributes.get(key) ?? (fallback === undefined ? undefined : valueType(fallback));
  if (!found) throw missing(key);
  return found;
}

function lookup(this: CallContext, map: Value, key: string, ...defaults: Value[]): Value {
  const [given, extra] = defaults;
  if (extra !== undefined) throw new CallError("there may be only one default", 3);
  if (map instanceof Unknown) return map.facts.member?.(key, this.at) ?? map.derive(lookupType(map, key, given));
  const { kind, entries } = map as Mapping;
  const fallback =
    kind === "map" && given !== undefined ? convertArgument(given, elementType(valueType(map)), 2) : given;
  const found = entries.get(key) ?? fallback;
  if (found === undefined) throw missing(key);
  return found;
}

/** The type of the maps, if they are all maps of one type. */
function commonMap(maps: readonly Value[]): Type | undefined {
  if (maps.some((map) => map instanceof Mapping && map.kind === "object")) return undefined;
  const types = maps.map(valueType);
  const [first] = types;
  return first?.kind === "map" && types.every((type) => sameType(type, first)) ? first : undefined;
}

function mergedType(maps: readonly Value[]): Type {
  const common = commonMap(maps);
  if (common) return common;
  const attributes = new Map<string, Type>();
  for (const map of maps) {
    const type = valueType(map);
    if (type === ANY || (map instanceof Unknown && type.kind === "map")) return ANY;
    if (map instanceof Mapping) for (const [name, item] of map.entries) attributes.set(name, valueType(item));
    else if (map instanceof Unknown && type.kind === "object") {
      for (const [name, each] of type.attributes) attributes.set(name, each);
    }
  }
  return objectType(attributes);
}

/**
 * A merge with an object that is known only in part, such as a resource. A key has the value of the last argument that
 * surely has it, unless a later argument may have it too.
 */
function mergePartlyKnown(maps: readonly Value[], unknown: Unknown): Unknown {
  const lastFirst = maps.toReversed();
  function member(name: string, at: Span): Value {
    for (const [index, map] of lastFirst.entries()) {
      if (map instanceof Mapping && map.entries.has(name)) return map.entries.get(name) as Value;
      if (!(map instanceof Unknown)) continue;
      const found = map.facts.member?.(name, at) ?? map.derive(ANY);
      const isLastChance = index === lastFirst.length - 1;
      // If this argument lacks the key after all, an earlier one gives it, with any type.
      return found instanceof Unknown && !found.facts.notNull && !isLastChance ? found.derive(ANY) : found;
    }
    return unknown.derive(ANY);
  }
  return unknown.derive(ANY, { notNull: true, member });
}

function merge(maps: readonly Value[]): Value {
  const unknowns = maps.filter((map) => map instanceof Unknown);
  const [unknown] = unknowns;
  if (unknown) {
    if (unknowns.some(({ facts }) => facts.member)) return mergePartlyKnown(maps, unknown);
    const type = mergedType(maps);
    return unknown.derive(type, type === ANY ? undefined : NOT_NULL);
  }
  const entries = new Map<string, Value>();
  for (const map of maps) if (map instanceof Mapping) for (const [key, item] of map.entries) entries.set(key, item);
  const common = commonMap(maps);
  return common ? mapOf(elementType(common), entries) : objectOf(entries);
}

function transpose(map: Mapping): Value {
  const owners = new Map<string, string[]>();
  for (const [key, list] of map.sortedEntries) {
    for (const item of list instanceof Null ? [list] : (list as Sequence).items) {
      if (typeof item !== "string") throw new CallError(`the list ${preview(key)} is null, or holds a null`, 0);
      entryOf(owners, item, () => []).push(key);
    }
  }
  return mapOf(
    STRINGS,
    mapEntries(owners, (keys) => listOf(STRING, keys)),
  );
}

function zip<T>(keys: Sequence, items: readonly T[]): Map<string, T> {
  if (keys.items.length !== items.length) {
    throw new CallError(`the number of keys is ${keys.items.length}, but that of values is ${items.length}`, 1);
  }
  const index = keys.items.findIndex((key) => key instanceof Null);
  if (index >= 0) throw new CallError(`element ${index} is null, which cannot be a key`, 0);
  return new Map(items.map((item, position) => [keys.items[position] as string, item]));
}

function zippedType(keys: Value, values: Value): Type {
  const type = valueType(values);
  if (type.kind === "list") return mapType(type.element);
  return type.kind === "tuple" && isKnown(keys) ? objectType(zip(keys as Sequence, type.elements)) : ANY;
}

const maybeUnknownMap = { ...anything("map", { unknown: "whole" }), kinds: MAPPINGS };

export const MAPS: FunctionTable = {
  keys: define({
    summary: "The keys of a map, sorted.",
    params: [maybeUnknownMap],
    returns: ANY,
    run: keysOf,
  }),
  lookup: define({
    summary: "The value of a key in a map, or the default if the map lacks the key.",
    params: [maybeUnknownMap, text("key")],
    rest: anything("default", WHATEVER),
    returns: lookupType,
    nullable: true,
    run: lookup,
  }),
  merge: defineVariadic({
    summary: "The entries of all the maps in one. For a repeated key the last wins, and null arguments are skipped.",
    params: [],
    rest: { ...anything("maps", WHATEVER), kinds: MAPPINGS },
    returns: mergedType,
    run: merge,
  }),
  transpose: define({
    summary: "Swaps the keys and the elements of a map of lists of strings.",
    params: [typed<Mapping>("map", LISTS_BY_NAME)],
    returns: LISTS_BY_NAME,
    run: transpose,
  }),
  values: define({
    summary: "The values of a map, in the order of its sorted keys.",
    params: [collection<Mapping>("map", MAPPINGS)],
    returns: valuesType,
    run: knownValues,
  }),
  zipmap: define({
    summary: "A map from a list of keys and a list of as many values.",
    params: [typed<Sequence>("keys", STRINGS), collection<Sequence>("values", ORDERED)],
    returns: zippedType,
    run(keys, values) {
      const entries = zip(keys, values.items);
      return values.kind === "list" ? mapOf(elementType(values.type), entries) : objectOf(entries);
    },
  }),
};
