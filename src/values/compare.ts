import { compareText } from "../base/unicode.js";
import { compareBounds, lengthBounds, numberBounds } from "./bounds.js";
import { fingerprint } from "./fingerprint.js";
import { compareNumbers } from "./number.js";
import { ANY, BOOL, holdsAny, innerTypes, sameType, type Type } from "./types.js";
import { isNumeric, Mapping, NOT_NULL, Null, Sequence, Unknown, unknownIn, type Value, valueType } from "./value.js";

const rank = (value: Value): number => (value instanceof Null ? 2 : value instanceof Unknown ? 1 : 0);

/** A set of items that all have the type `element`: each once, in Terraform's order. */
export function setOf(element: Type, items: readonly Value[]): Sequence {
  const seen = new Set<string>();
  const members: [string, Value][] = [];
  for (const item of items) {
    const print = typeof item === "string" ? `"${item}` : fingerprint(item);
    if (!unknownIn(item)) {
      if (seen.has(print)) continue;
      seen.add(print);
    }
    members.push([print, item]);
  }
  members.sort(
    ([first, a], [second, b]) =>
      rank(a) - rank(b) || (isNumeric(a) && isNumeric(b) ? compareNumbers(a, b) : compareText(first, second)),
  );
  return new Sequence(
    "set",
    members.map(([, item]) => item),
    element,
  );
}

/** Whether `any` in the types could be filled in so that they are the same. */
function mayBeSameType(a: Type, b: Type): boolean {
  if (a === b || a === ANY || b === ANY) return true;
  if (a.kind !== b.kind) return false;
  const [these, those] = [innerTypes(a), innerTypes(b)];
  if (these.length !== those.length) return false;
  if (a.kind !== "object" || b.kind !== "object") {
    return these.every((type, index) => mayBeSameType(type, those[index] as Type));
  }
  return [...a.attributes].every(([name, type]) => {
    const other = b.attributes.get(name);
    return other !== undefined && mayBeSameType(type, other);
  });
}

/** Whether the type and the facts of an unknown value leave room for it to be this known one. */
function mayBe(unknown: Unknown, other: Exclude<Value, Unknown>): boolean {
  const { notNull, prefix = "" } = unknown.facts;
  if (other instanceof Null) return !notNull;
  if (!mayBeSameType(unknown.type, valueType(other))) return false;
  if (typeof other === "string") return other.startsWith(prefix);
  const bounds = isNumeric(other) ? numberBounds : lengthBounds;
  return compareBounds(bounds(unknown), bounds(other)) === 0;
}

const equalsUnknown = (unknown: Unknown, other: Value): false | Unknown =>
  (other instanceof Unknown || mayBe(unknown, other)) && unknown.derive(BOOL, NOT_NULL);

/** As in Terraform, the first pair that is not sure to be equal gives the answer. */
function allEqual(these: readonly Value[], those: readonly Value[]): boolean | Unknown {
  if (these.length !== those.length) return false;
  for (const [index, item] of these.entries()) {
    const same = equals(item, those[index] as Value);
    if (same !== true) return same;
  }
  return true;
}

function entriesEqual(a: Mapping, b: Mapping): boolean | Unknown {
  if (a.entries.size !== b.entries.size) return false;
  let answer: boolean | Unknown = true;
  for (const [key, item] of a.entries) {
    const other = b.entries.get(key);
    const same = other !== undefined && equals(item, other);
    if (same === false) return false;
    if (answer === true) answer = same;
  }
  return answer;
}

/** A slice of an unknown value of no known type is a tuple here, but may be a list. */
function mayBeList(tuple: Sequence | Mapping, list: Sequence | Mapping): false | Unknown {
  if (tuple.kind !== "tuple" || list.kind !== "list" || tuple.items.length !== list.items.length) return false;
  const isWhollyUnknown = tuple.items.every((item) => item instanceof Unknown && item.type === ANY);
  return (isWhollyUnknown && tuple.firstUnknown?.derive(BOOL, NOT_NULL)) ?? false;
}

/** HCL's `==`: values of different types differ, but any null equals any other. */
export function equals(a: Value, b: Value): boolean | Unknown {
  if (a instanceof Unknown) return equalsUnknown(a, b);
  if (b instanceof Unknown) return equalsUnknown(b, a);
  if (a instanceof Null || b instanceof Null) return a instanceof Null && b instanceof Null;
  if (isNumeric(a) && isNumeric(b)) return compareNumbers(a, b) === 0;
  if (typeof a !== "object" || typeof b !== "object" || isNumeric(a) || isNumeric(b)) return a === b;
  if (a.kind !== b.kind) return mayBeList(a, b) || mayBeList(b, a);
  if (a instanceof Sequence && a.kind === "tuple" && a.items.length !== (b as Sequence).items.length) return false;
  const unknown = a.firstUnknown ?? b.firstUnknown;
  if (unknown && (holdsAny(a.type) || holdsAny(b.type))) {
    return mayBeSameType(a.type, b.type) && unknown.derive(BOOL, NOT_NULL);
  }
  if (!sameType(a.type, b.type)) return false;
  if (a instanceof Sequence && b instanceof Sequence) {
    return unknown && a.kind === "set" ? unknown.derive(BOOL, NOT_NULL) : allEqual(a.items, b.items);
  }
  return a instanceof Mapping && b instanceof Mapping && entriesEqual(a, b);
}
