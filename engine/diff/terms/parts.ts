// Taking terms apart, and bringing them in line with the value that evaluation gives.

import { compareText } from "../../../src/base/unicode.js";
import { isPrimitiveType, mapEntries, typeText } from "../../../src/values/types.js";
import {
  isCollection,
  isKnown,
  Mapping,
  objectOf,
  Sequence,
  tupleOf,
  Unknown,
  type Value,
} from "../../../src/values/value.js";
import {
  call,
  constant,
  entriesOf,
  isSetTerm,
  itemsOf,
  keyOf,
  listTerm,
  objectTerm,
  operation,
  secret,
  type Term,
} from "./term.js";

function writtenPart(term: Term, key: string | number): Term | undefined {
  if (term.kind === "object") return term.entries.get(String(key));
  if (term.kind === "list") return typeof key === "number" ? term.items[key] : undefined;
  if (term.kind !== "constant" || !isCollection(term.value)) return undefined;
  const { value } = term;
  const part = value instanceof Mapping ? value.entries.get(String(key)) : value.items[key as number];
  return part === undefined || (value instanceof Sequence && typeof key !== "number") ? undefined : constant(part);
}

/** `term[key]` */
export function partOf(term: Term, key: string | number): Term {
  const part = writtenPart(term, key);
  if (part) return term.isSecret ? secret(part) : part;
  return typeof key === "string" ? operation("attribute", key, [term]) : operation("index", "", [term, constant(key)]);
}

/** What `for` sees. Undefined if the term is no collection whose elements can be told apart. */
export function termPairs(term: Term): [key: Term, value: Term][] | undefined {
  const entries = entriesOf(term);
  if (entries) return [...entries].sort(([a], [b]) => compareText(a, b)).map(([key, item]) => [constant(key), item]);
  const isSet = isSetTerm(term);
  return itemsOf(term)?.map((item, index) => [isSet ? item : constant(index), item]);
}

/** The set of a term's elements, in which their order does not count. */
export function asSet(term: Term): Term {
  const items = itemsOf(term)?.toSorted((a, b) => compareText(keyOf(a), keyOf(b)));
  return call("toset", [items ? listTerm(items) : term]);
}

/** The value of a term that has no unknown part, secrets included. */
export function knownValue(term: Term): Value | undefined {
  if (term.kind === "constant") return term.value;
  if (term.kind === "list" && !term.isSet) {
    const items = term.items.map(knownValue);
    return items.every((item) => item !== undefined) ? tupleOf(items) : undefined;
  }
  if (term.kind !== "object") return undefined;
  const entries = mapEntries(term.entries, knownValue);
  return [...entries.values()].includes(undefined) ? undefined : objectOf(entries as Map<string, Value>);
}

function fittedToUnknown(term: Term, unknown: Unknown): Term {
  if (term.kind !== "operation") return unknown.cause.failed ? { ...call("fails", [term]), unknown } : term;
  const earlier = term.unknown?.type;
  const wasConverted = earlier && earlier !== unknown.type && isPrimitiveType(earlier) && isPrimitiveType(unknown.type);
  return { ...(wasConverted ? operation("convert", typeText(unknown.type), [term]) : term), unknown };
}

/** The term for a value: what evaluation knows comes from the value, and each unknown part from the term. */
export function fitted(term: Term, value: Value): Term {
  if (isKnown(value)) return constant(value);
  if (value instanceof Unknown) return fittedToUnknown(term, value);
  if (value instanceof Mapping) {
    const entries = mapEntries(value.entries, (item, key) => fitted(partOf(term, key), item));
    return { ...objectTerm(entries), valueKind: value.kind };
  }
  const { items, kind } = value as Sequence;
  const isSet = kind === "set";
  // A set has an order of its own, so its elements are not those of a list at the same positions.
  const whole = isSet && term.kind !== "operation" && !isSetTerm(term) ? asSet(term) : term;
  const parts = items.map((item, index) => fitted(partOf(whole, index), item));
  return { ...listTerm(parts, isSet), valueKind: kind };
}
