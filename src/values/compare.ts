import { compareText } from "../unicode.js";
import { compareNumbers, numberText } from "./number.js";
import { ANY, BOOL, holdsAny, sameType, type Type } from "./types.js";
import { isNumeric, Mapping, NOT_NULL, Null, Sequence, Unknown, unknownIn, type Value, valueType } from "./value.js";

/** Text that is equal for equal known values of one type. Terraform orders sets of collections by it. */
export function fingerprint(value: Value): string {
  if (typeof value === "string") return JSON.stringify(value);
  if (typeof value === "boolean") return value ? "T" : "F";
  if (isNumeric(value)) return value === 0 ? "0" : numberText(value);
  if (value instanceof Null) return "~";
  if (value instanceof Unknown) return "?";
  if (value instanceof Sequence) {
    const inner = value.items.map((item) => `${fingerprint(item)};`).join("");
    return value.kind === "tuple" ? `<${inner}>` : `[${inner}]`;
  }
  const keyed = value.kind === "map";
  const parts = value.sortedEntries.map(([key, item]) => `${keyed ? `${fingerprint(key)}:` : ""}${fingerprint(item)};`);
  return keyed ? `{${parts.join("")}}` : `<${parts.join("")}>`;
}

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

function equalsUnknown(unknown: Unknown, other: Value): boolean | Unknown {
  const undecided = unknown.derive(BOOL, NOT_NULL);
  if (other instanceof Unknown) return undecided;
  if (other instanceof Null) return unknown.facts.notNull ? false : undecided;
  const type = valueType(other);
  if (unknown.type === ANY) return undecided;
  if (unknown.type.kind !== type.kind) return false;
  return holdsAny(unknown.type) || holdsAny(type) || sameType(unknown.type, type) ? undecided : false;
}

function allEqual(these: readonly Value[], those: readonly Value[]): boolean | Unknown {
  if (these.length !== those.length) return false;
  let answer: boolean | Unknown = true;
  for (const [index, item] of these.entries()) {
    const same = equals(item, those[index] as Value);
    if (same === false) return false;
    if (answer === true) answer = same;
  }
  return answer;
}

/** HCL's `==`: values of different types differ, but any null equals any other. */
export function equals(a: Value, b: Value): boolean | Unknown {
  if (a instanceof Unknown) return equalsUnknown(a, b);
  if (b instanceof Unknown) return equalsUnknown(b, a);
  if (a instanceof Null || b instanceof Null) return a instanceof Null && b instanceof Null;
  if (isNumeric(a) && isNumeric(b)) return compareNumbers(a, b) === 0;
  if (typeof a !== "object" || typeof b !== "object" || isNumeric(a) || isNumeric(b)) return a === b;
  if (a.kind !== b.kind) return false;
  const unknown = a.firstUnknown ?? b.firstUnknown;
  if (!sameType(a.type, b.type) && !(unknown && (holdsAny(a.type) || holdsAny(b.type)))) return false;
  if (a instanceof Sequence && b instanceof Sequence) {
    return unknown && a.kind === "set" ? unknown.derive(BOOL, NOT_NULL) : allEqual(a.items, b.items);
  }
  return a instanceof Mapping && b instanceof Mapping && allEqual(a.sortedEntries.flat(), b.sortedEntries.flat());
}
