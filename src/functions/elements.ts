// Functions that look into a collection, and give one element or one fact.

import { graphemeCount } from "../base/unicode.js";
import { bounded, lengthBounds } from "../values/bounds.js";
import { add, type Numeric } from "../values/number.js";
import { isFilledText, madeFrom, textFacts } from "../values/text-facts.js";
import { ANY, BOOL, elementType, listType, NUMBER, STRING } from "../values/types.js";
import { unify } from "../values/unify.js";
import {
  type Bounds,
  isNumeric,
  Mapping,
  NOT_NULL,
  Null,
  Sequence,
  Unknown,
  unknownLength,
  type Value,
  valueType,
} from "../values/value.js";
import { convertArgument } from "./conversions.js";
import { CallError, define, defineVariadic, type FunctionTable, type Param } from "./define.js";
import {
  anything,
  collection,
  integer,
  MAPPINGS,
  ORDERED,
  PARTS,
  SEQUENCES,
  typed,
  unlessUntyped,
  WHATEVER,
} from "./params.js";
import { contains, indexOf } from "./search.js";

const BOOLS = typed<Sequence>("list", listType(BOOL), PARTS);
const maybeList = (name: string): Param<Value> => ({ ...anything(name, WHATEVER), kinds: ORDERED });

function wrapped<T>(items: readonly T[], index: number): T {
  if (items.length === 0) throw new CallError("the list is empty", 0);
  return items.at(index % items.length) as T;
}

function onlyOne<T>(items: readonly T[]): T | undefined {
  if (items.length > 1) throw new CallError(`there may be at most one element, but there are ${items.length}`, 0);
  return items[0];
}

function lengthOf(value: Value): Value {
  if (typeof value === "string") return graphemeCount(value);
  const prefix = value instanceof Unknown && value.facts.prefix;
  const bounds: Bounds = prefix ? [graphemeCount(prefix), Infinity] : lengthBounds(value);
  const unknown = unknownLength(value);
  return unknown ? bounded(unknown, NUMBER, bounds) : bounds[0];
}

function hasIndex(target: Sequence | Mapping, key: Value): Value {
  const wanted = target instanceof Mapping ? STRING : NUMBER;
  if (key instanceof Unknown) return (key.type === ANY || key.type === wanted) && key.derive(BOOL, NOT_NULL);
  if (target instanceof Mapping) return typeof key === "string" && target.entries.has(key);
  return typeof key === "number" && target.items[key] !== undefined;
}

function coalesce(values: readonly Value[]): Value {
  const type = unify(values.map(valueType));
  if (!type) throw new CallError("all arguments must have the same type");
  for (const [index, given] of values.entries()) {
    const value = convertArgument(given, type, index);
    if (value instanceof Unknown) {
      if (value.facts.member) return value;
      if (given instanceof Unknown && isFilledText(given))
        return value.derive(type, { notNull: true, ...textFacts(given) });
      return madeFrom(value.derive(type, NOT_NULL), values);
    }
    if (value !== "" && !(value instanceof Null)) return value;
  }
  throw new CallError("every argument is null or an empty string");
}

function coalesceList(lists: readonly Value[]): Value {
  const untyped = lists.findIndex((list) => list instanceof Unknown || valueType(list) === ANY);
  if (lists[untyped] instanceof Null) throw new CallError("a list is required, but the value is null", untyped);
  const found = lists.find((list) => list instanceof Unknown || (list instanceof Sequence && list.items.length > 0));
  if (found === undefined) throw new CallError("every list is empty or null");
  return found instanceof Unknown ? found.derive(ANY) : found;
}

function sum({ items, firstUnknown }: Sequence): Value {
  if (items.length === 0) throw new CallError("the list is empty", 0);
  if (firstUnknown) return firstUnknown.derive(NUMBER, NOT_NULL);
  const numbers = items.map((item, index) => {
    const number = convertArgument(item, NUMBER, 0);
    if (isNumeric(number)) return number;
    throw new CallError(`element ${index} is null`, 0);
  });
  const total: Numeric = numbers.reduce((a, b) => add(a, b));
  if (Number.isNaN(total)) throw new CallError("infinities of both signs have no sum", 0);
  return total;
}

export const ELEMENTS: FunctionTable = {
  alltrue: define({
    summary: "Whether every element is true. It is so for an empty list.",
    params: [BOOLS],
    returns: BOOL,
    run({ items }) {
      const other = items.find((item) => item !== true);
      return other instanceof Unknown ? other.derive(BOOL, NOT_NULL) : other === undefined;
    },
  }),
  anytrue: define({
    summary: "Whether some element is true.",
    params: [BOOLS],
    returns: BOOL,
    run: ({ items, firstUnknown }) => items.includes(true) || (firstUnknown?.derive(BOOL, NOT_NULL) ?? false),
  }),
  coalesce: defineVariadic({
    summary: "The first argument that is neither null nor an empty string, in the type that all have in common.",
    params: [anything("value", WHATEVER)],
    rest: anything("values", WHATEVER),
    returns: ANY,
    unifies: true,
    run: coalesce,
  }),
  coalescelist: defineVariadic({
    summary: "The first list that is not empty.",
    params: [maybeList("list")],
    rest: maybeList("lists"),
    returns: ANY,
    run: coalesceList,
  }),
  contains: define({
    summary: "Whether a list or set has an element that equals the value.",
    params: [collection<Sequence>("list", SEQUENCES), anything("value", { ...PARTS, nullable: true })],
    returns: unlessUntyped(BOOL),
    run: contains,
  }),
  element: define({
    summary: "The element at an index, which wraps around at both ends.",
    params: [collection<Sequence>("list", ORDERED), integer("index")],
    returns(list, index) {
      const type = valueType(list);
      return type.kind === "tuple" && typeof index === "number" ? wrapped(type.elements, index) : elementType(type);
    },
    nullable: true,
    run: ({ items }, index) => wrapped(items, index),
  }),
  hasindex: define({
    summary: "Whether a list has an index, or a map a key. The key is not converted.",
    params: [collection("collection", ["list", "tuple", "map"]), anything("key", PARTS)],
    returns: BOOL,
    run: hasIndex,
  }),
  index: define({
    summary: "The index of the first element that equals the value.",
    params: [collection<Sequence>("list", ORDERED), anything("value", PARTS)],
    returns: unlessUntyped(NUMBER),
    run: indexOf,
  }),
  length: define({
    summary: "The number of elements in a collection, or of characters in a string.",
    params: [{ ...anything("value", { unknown: "whole" }), kinds: ["string", ...SEQUENCES, ...MAPPINGS] }],
    returns: NUMBER,
    run: lengthOf,
  }),
  one: define({
    summary: "The only element of a list or set, or null if it is empty.",
    params: [collection<Sequence>("list", SEQUENCES)],
    returns(list) {
      const type = valueType(list);
      return type.kind === "tuple" ? (onlyOne(type.elements) ?? ANY) : elementType(type);
    },
    nullable: true,
    run(list) {
      const type = elementType(list.type);
      return unknownLength(list)?.derive(type) ?? onlyOne(list.items) ?? new Null(type);
    },
  }),
  sum: define({
    summary: "The sum of a list or set of numbers, which must not be empty.",
    params: [collection<Sequence>("list", SEQUENCES)],
    returns: unlessUntyped(NUMBER),
    run: sum,
  }),
};
