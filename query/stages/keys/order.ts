// How `sort_by`, `group_by` and `unique` compare values. Unlike a test, they convert nothing.
import { compareText } from "../../../src/base/unicode.js";
import { stringify } from "../../../src/values/json.js";
import { compareNumbers } from "../../../src/values/number.js";
import { ANY } from "../../../src/values/types.js";
import {
  isKnown,
  isNumeric,
  Mapping,
  NULL,
  Null,
  Sequence,
  tupleOf,
  Unknown,
  type Value,
} from "../../../src/values/value.js";

const asWritten = (unknown: Unknown): string => stringify(unknown);

/** Text that is equal for equal values, whatever the order of their keys. Unknown parts go by `nameOf`. */
export function identity(value: Value, nameOf = asWritten): string {
  if (value instanceof Sequence) return `[${value.items.map((item) => identity(item, nameOf))}]`;
  if (value instanceof Mapping)
    return `{${value.sortedEntries.map(([key, item]) => `${JSON.stringify(key)}:${identity(item, nameOf)}`)}}`;
  return value instanceof Unknown ? `?${nameOf(value)}` : stringify(value);
}

function kindOrder(value: Value): number {
  if (value instanceof Null) return 0;
  if (typeof value === "boolean") return 1;
  if (isNumeric(value)) return 2;
  if (typeof value === "string") return 3;
  if (value instanceof Sequence) return 4;
  return value instanceof Mapping ? 5 : 6;
}

function compareSequences({ items: these }: Sequence, { items: those }: Sequence): number {
  for (let index = 0; index < Math.min(these.length, those.length); index++) {
    const order = compareValues(these[index] as Value, those[index] as Value);
    if (order !== 0) return order;
  }
  return these.length - those.length;
}

/** Null, bools, numbers, strings, lists, objects, and last what is unknown. */
export function compareValues(a: Value, b: Value): number {
  if (a === b) return 0;
  if (typeof a === "string" && typeof b === "string") return compareText(a, b);
  if (isNumeric(a) && isNumeric(b)) return compareNumbers(a, b);
  if (a instanceof Sequence && b instanceof Sequence) return compareSequences(a, b);
  return kindOrder(a) - kindOrder(b) || compareText(identity(a), identity(b));
}

/** It sorts after every known value. */
const LAST = new Unknown(ANY, { subject: "the upper bound", reason: "is no value" });
/** The highest code point. Unicode reserves it for such use, so that no text goes on with it. */
const LAST_CHARACTER = "\u{10FFFF}";

/** The first and the last place in the order that a value can turn out to have. */
export type Extent = readonly [first: Value, last: Value];

function extentIfNotNull({ type, facts }: Unknown): Extent {
  const { prefix = "", bounds = [-Infinity, Infinity] } = facts;
  if (type.kind === "string") return [prefix, prefix + LAST_CHARACTER];
  if (type.kind === "number") return bounds;
  return type.kind === "bool" ? [false, true] : [NULL, LAST];
}

export function extentOf(value: Value): Extent {
  if (isKnown(value)) return [value, value];
  if (value instanceof Unknown) {
    const [first, last] = extentIfNotNull(value);
    return [value.facts.notNull ? first : NULL, last];
  }
  if (!(value instanceof Sequence)) return [tupleOf([]), LAST];
  // An unknown member of a set may take any position in it.
  if (value.kind === "set") return [tupleOf([]), tupleOf([LAST])];
  const index = value.items.findIndex((item) => !isKnown(item));
  const known = value.items.slice(0, index);
  const [first, last] = extentOf(value.items[index] as Value);
  return [tupleOf([...known, first]), tupleOf([...known, last, LAST])];
}

const hasKnownLength = (list: Sequence): boolean => list.kind !== "set" || isKnown(list);

/** False only if two values differ whatever their unknown parts turn out to be. */
export function mayBeEqual(a: Value, b: Value): boolean {
  if (a instanceof Sequence && b instanceof Sequence && hasKnownLength(a) && hasKnownLength(b)) {
    const sameLength = a.items.length === b.items.length;
    return sameLength && a.items.every((item, index) => mayBeEqual(item, b.items[index] as Value));
  }
  if (a instanceof Mapping && b instanceof Mapping) {
    const fits = ([key, item]: [string, Value]): boolean =>
      b.entries.has(key) && mayBeEqual(item, b.entries.get(key) as Value);
    return a.entries.size === b.entries.size && [...a.entries].every(fits);
  }
  const [firstOfA, lastOfA] = extentOf(a);
  const [firstOfB, lastOfB] = extentOf(b);
  return compareValues(firstOfA, lastOfB) <= 0 && compareValues(firstOfB, lastOfA) <= 0;
}
