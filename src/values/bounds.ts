// What is certain about the size of a value that is not known.
import { compareNumbers, type Numeric } from "./number.js";
import { innerTypes, isCollectionType, type Type } from "./types.js";
import {
  type Bounds,
  isNumeric,
  listOf,
  Mapping,
  mapOf,
  Sequence,
  Unknown,
  unknownLength,
  type Value,
} from "./value.js";

const ANY_NUMBER: Bounds = [-Infinity, Infinity];
const ANY_LENGTH: Bounds = [0, Infinity];

/** The value must be a number, known or not. */
export const numberBounds = (value: Value): Bounds =>
  isNumeric(value) ? [value, value] : ((value instanceof Unknown ? value.facts.bounds : undefined) ?? ANY_NUMBER);

/** How many elements a collection, known or not, can have. */
export function lengthBounds(value: Value): Bounds {
  if (value instanceof Mapping) return [value.entries.size, value.entries.size];
  if (value instanceof Sequence) return [unknownLength(value) ? 1 : value.items.length, value.items.length];
  if (!(value instanceof Unknown)) return ANY_LENGTH;
  if (value.type.kind !== "tuple" && value.type.kind !== "object") return value.facts.bounds ?? ANY_LENGTH;
  const { length } = innerTypes(value.type);
  return [length, length];
}

const lesser = (a: Numeric, b: Numeric): Numeric => (compareNumbers(a, b) < 0 ? a : b);
const greater = (a: Numeric, b: Numeric): Numeric => (compareNumbers(a, b) > 0 ? a : b);

/** The bounds of a number that is within one of these. */
export const spanning = (a: Bounds, b: Bounds): Bounds => [lesser(a[0], b[0]), greater(a[1], b[1])];

/** -1 if all of `a` is below `b`, 1 if it is above, and 0 if they meet. */
export const compareBounds = (a: Bounds, b: Bounds): number =>
  compareNumbers(a[1], b[0]) < 0 ? -1 : compareNumbers(a[0], b[1]) > 0 ? 1 : 0;

/** A number or collection that is not null and is within bounds. Where these leave one answer, it is known. */
export function bounded(cause: Unknown, type: Type, bounds: Bounds): Value {
  const [least, most] = bounds;
  if (compareNumbers(least, most) === 0) {
    if (!isCollectionType(type)) return least;
    const items = new Array<Value>(least as number).fill(cause.derive(type.element));
    if (type.kind === "list") return listOf(type.element, items);
    if (type.kind === "set" && items.length <= 1) return new Sequence("set", items, type.element);
    if (items.length === 0) return mapOf(type.element, new Map());
  }
  return cause.derive(type, { notNull: true, bounds });
}
