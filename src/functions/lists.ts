// Functions that make a list out of lists.

import { compareText } from "../base/unicode.js";
import { checkElements } from "../diagnostics/limits.js";
import { lengthBounds } from "../values/bounds.js";
import { fingerprint } from "../values/fingerprint.js";
import { add, compareNumbers, multiply, type Numeric } from "../values/number.js";
import {
  ANY,
  elementType,
  innerTypes,
  isSequenceType,
  listType,
  NUMBER,
  STRING,
  type Type,
  tupleType,
} from "../values/types.js";
import { unify } from "../values/unify.js";
import {
  listOf,
  NOT_NULL,
  Null,
  Sequence,
  tupleOf,
  Unknown,
  unknownLength,
  type Value,
  valueType,
} from "../values/value.js";
import { convertArgument } from "./conversions.js";
import { CallError, define, defineVariadic, type FunctionTable } from "./define.js";
import { collection, integer, numeric, ORDERED, PARTS, SEQUENCES, typed, unlessUntyped } from "./params.js";

const ANY_LIST = listType(ANY);
const STRINGS = listType(STRING);
const MAX_RANGE = 1024;

/** Other items in a sequence of the same sort: a tuple stays a tuple, and a list or set gives a list. */
const alike = (model: Sequence, items: readonly Value[]): Sequence =>
  model.kind === "tuple" ? tupleOf(items) : listOf(elementType(model.type), items);

/** The type of a concatenation that is a list: all parts are lists, and their elements have a type in common. */
const commonList = (lists: readonly Value[]): Type | undefined =>
  lists.every((list) => !(list instanceof Sequence && list.kind === "tuple") && valueType(list).kind === "list")
    ? unify(lists.map(valueType))
    : undefined;

function concatenatedType(lists: readonly Value[]): Type {
  const common = commonList(lists);
  if (common) return common;
  if (lists.some((list) => list instanceof Unknown && list.type.kind !== "tuple")) return ANY;
  return tupleType(
    lists.flatMap((list) => (list instanceof Sequence ? list.items.map(valueType) : innerTypes(valueType(list)))),
  );
}

/** Adds the leaves to `flat`. Gives the unknown value that may hide more of them, if there is one. */
function flattenInto(flat: Value[], list: Sequence): Unknown | undefined {
  let hidden = unknownLength(list);
  for (const item of list.items) {
    if (item instanceof Sequence) hidden ??= flattenInto(flat, item);
    else if (!(item instanceof Unknown)) flat.push(item);
    else if (item.facts.elements && item.facts.member) flat.push(...item.facts.elements);
    else if (item.facts.member) flat.push(item);
    else if (item.type === ANY || isSequenceType(item.type)) hidden ??= item;
    else flat.push(item);
  }
  return hidden;
}

function checkSlice(start: number, end: number, length: number): void {
  if (start < 0 || start > length) throw new CallError(`the start must be from 0 to ${length}, but is ${start}`, 1);
  if (end < start || end > length) throw new CallError(`the end must be from ${start} to ${length}, but is ${end}`, 2);
}

function slicedType(list: Value, start: Value, end: Value): Type {
  const type = valueType(list);
  if (type.kind !== "tuple") return type;
  if (typeof start !== "number" || typeof end !== "number") return ANY;
  checkSlice(start, end, type.elements.length);
  return tupleType(type.elements.slice(start, end));
}

/** A slice of an unknown list has unknown elements, but a known number of them. */
function slice(list: Sequence | Unknown, start: number, end: number): Value {
  if (list instanceof Sequence) {
    checkSlice(start, end, list.items.length);
    return alike(list, list.items.slice(start, end));
  }
  if (list.type.kind === "tuple") {
    return tupleOf(innerTypes(slicedType(list, start, end)).map((type) => list.derive(type)));
  }
  checkSlice(start, end, Number(lengthBounds(list)[1]));
  // The list may yet be too short, and a result with no unknown part would hide that from `try`.
  if (start === end) return list.derive(list.type, { notNull: true, bounds: [0, 0] });
  checkElements(end - start);
  const element = elementType(list.type);
  const items = new Array<Value>(end - start).fill(list.derive(element));
  return list.type === ANY ? tupleOf(items) : listOf(element, items);
}

function range(start: Numeric, limit: Numeric, given?: Numeric): Sequence {
  const step = given ?? (compareNumbers(limit, start) < 0 ? -1 : 1);
  if (step === 0 && compareNumbers(start, limit) !== 0) throw new CallError("the step must not be zero", 2);
  const direction = compareNumbers(step, 0) < 0 ? -1 : 1;
  if (compareNumbers(start, limit) === direction) {
    throw new CallError(`with this step, the limit must not be ${direction < 0 ? "above" : "below"} the start`, 1);
  }
  const numbers: Numeric[] = [];
  for (let next = start; compareNumbers(limit, next) === direction; next = add(start, multiply(step, numbers.length))) {
    if (numbers.push(next) > MAX_RANGE) throw new CallError(`a range may have at most ${MAX_RANGE} numbers`);
  }
  return listOf(NUMBER, numbers);
}

export const LISTS: FunctionTable = {
  chunklist: define({
    summary: "Splits a list into lists of at most `size` elements. A size of 0 gives one chunk.",
    params: [typed<Sequence>("list", ANY_LIST, PARTS), integer("size")],
    returns: (list) => listType(valueType(list)),
    run(list, size) {
      if (size < 0) throw new CallError("the size must not be negative", 1);
      const { items } = list;
      const step = size || items.length;
      const chunks: Value[] = [];
      for (let start = 0; start < items.length; start += step)
        chunks.push(alike(list, items.slice(start, start + step)));
      return listOf(list.type, chunks);
    },
  }),
  compact: define({
    summary: "Removes empty strings and nulls from a list of strings.",
    params: [typed<Sequence>("list", STRINGS)],
    returns: STRINGS,
    run: ({ items }) =>
      listOf(
        STRING,
        items.filter((item) => item !== "" && !(item instanceof Null)),
      ),
  }),
  concat: defineVariadic({
    summary: "Joins lists end to end.",
    params: [collection<Sequence>("list", ORDERED)],
    rest: collection<Sequence>("lists", ORDERED),
    returns: concatenatedType,
    run(lists) {
      checkElements(lists.reduce((count, list) => count + list.items.length, 0));
      const type = commonList(lists);
      if (!type) return tupleOf(lists.flatMap((list) => list.items));
      const converted = lists.map((list, index) => convertArgument(list, type, index) as Sequence);
      return convertArgument(tupleOf(converted.flatMap((list) => list.items)), type, 0);
    },
  }),
  distinct: define({
    summary: "Removes repeated elements from a list, and keeps the first of each.",
    params: [typed<Sequence>("list", ANY_LIST)],
    returns: valueType,
    run: (list) => alike(list, [...new Map(list.items.map((item) => [fingerprint(item), item])).values()]),
  }),
  flatten: define({
    summary: "Replaces each list inside a list by its elements, at any depth.",
    params: [collection<Sequence>("list", SEQUENCES)],
    returns: ANY,
    run(list) {
      const flat: Value[] = [];
      return flattenInto(flat, list)?.derive(ANY) ?? tupleOf(flat);
    },
  }),
  matchkeys: define({
    summary: "The values whose key, at the same index, is in the search set.",
    params: [
      typed<Sequence>("values", ANY_LIST, PARTS),
      typed<Sequence>("keys", ANY_LIST, PARTS),
      typed<Sequence>("searchset", ANY_LIST, PARTS),
    ],
    returns: valueType,
    run(values, keys, searchset) {
      const type = unify([keys.type, searchset.type]);
      if (!type) throw new CallError("the keys and the search set must have the same type", 2);
      if (values.items.length !== keys.items.length) throw new CallError("there must be one key for each value", 1);
      if (searchset.items.length === 0) return alike(values, []);
      const unknown = values.firstUnknown ?? keys.firstUnknown ?? searchset.firstUnknown;
      if (unknown) return unknown.derive(values.type, NOT_NULL);
      const prints = (list: Sequence, argument: number): string[] =>
        (convertArgument(list, type, argument) as Sequence).items.map(fingerprint);
      const wanted = new Set(prints(searchset, 2));
      const matches = prints(keys, 1).map((key) => wanted.has(key));
      return alike(
        values,
        values.items.filter((_, index) => matches[index]),
      );
    },
  }),
  range: define({
    summary:
      "Up to 1,024 numbers, short of the limit: `range(limit)`, `range(start, limit)` or `range(start, limit, step)`.",
    params: [numeric("number")],
    rest: numeric("numbers"),
    returns: listType(NUMBER),
    run(first, ...others) {
      const [limit, step, extra] = others;
      if (extra !== undefined) throw new CallError("there may be at most three arguments", 3);
      return limit === undefined ? range(0, first) : range(first, limit, step);
    },
  }),
  reverse: define({
    summary: "The elements of a list, from the last to the first.",
    params: [collection<Sequence>("list", SEQUENCES)],
    returns(list) {
      const type = valueType(list);
      if (type.kind === "tuple") return tupleType(type.elements.toReversed());
      return unlessUntyped(listType(elementType(type)))(list);
    },
    run: (list) =>
      unknownLength(list)?.derive(listType(elementType(list.type)), NOT_NULL) ?? alike(list, list.items.toReversed()),
  }),
  slice: define({
    summary: "The elements from index `start` up to, but without, index `end`.",
    params: [
      { ...typed<Sequence | Unknown>("list", ANY, { unknown: "whole" }), kinds: ORDERED },
      integer("start"),
      integer("end"),
    ],
    returns: slicedType,
    run: slice,
  }),
  sort: define({
    summary: "Sorts strings by code point.",
    params: [typed<Sequence>("list", STRINGS, PARTS)],
    returns: STRINGS,
    run({ items, firstUnknown }) {
      if (firstUnknown)
        return listOf(
          STRING,
          items.map(() => firstUnknown.derive(STRING)),
        );
      const index = items.findIndex((item) => item instanceof Null);
      if (index >= 0) throw new CallError(`element ${index} is null, which cannot be sorted`, 0);
      return listOf(STRING, (items as string[]).toSorted(compareText));
    },
  }),
};
