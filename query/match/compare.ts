// The lenient comparisons of queries, with three outcomes.

import { compilePattern } from "../../src/functions/pattern.js";
import { compareBounds, numberBounds } from "../../src/values/bounds.js";
import type { Cause } from "../../src/values/cause.js";
import { setOf } from "../../src/values/compare.js";
import { convert, type Mismatch } from "../../src/values/convert.js";
import type { Numeric } from "../../src/values/number.js";
import { compareNumbers } from "../../src/values/number.js";
import { isFilledText, isText } from "../../src/values/text-facts.js";
import type { Type } from "../../src/values/types.js";
import { ANY, BOOL, isPrimitiveType, NUMBER, STRING } from "../../src/values/types.js";
import type { Bounds } from "../../src/values/value.js";
import {
  isCollection,
  isNumeric,
  Mapping,
  NOT_NULL,
  Null,
  Sequence,
  Unknown,
  type Value,
  valueType,
} from "../../src/values/value.js";
import type { Relation } from "../language/ast.js";
import type { OpenElement } from "../tree/open-list.js";
import { openListIn } from "../tree/open-list.js";
import { fitsPieces, knownPieceMatches } from "./known-text.js";
import { versionOrder } from "./version-order.js";

export type Truth = boolean | Unknown;

export const undecided = (unknown: Unknown): Unknown => unknown.derive(BOOL, NOT_NULL);

export const undecidedTruth = (doubt: Cause): Unknown => new Unknown(BOOL, doubt, NOT_NULL);

/** A match makes a truth no more certain than it is itself. */
export const weakened = (truth: Truth, doubt: Cause | undefined): Truth =>
  doubt && truth === true ? undecidedTruth(doubt) : truth;

export const not = (truth: Truth): Truth => (truth instanceof Unknown ? truth : !truth);

/** Kleene's "or" over some items. It stops at the first that is true. */
export function some<T>(items: readonly T[], holds: (item: T, index: number) => Truth): Truth {
  let answer: Truth = false;
  for (let index = 0; index < items.length; index++) {
    const truth = holds(items[index] as T, index);
    if (truth === true) return true;
    if (answer === false) answer = truth;
  }
  return answer;
}

export const every = <T>(items: readonly T[], holds: (item: T, index: number) => Truth): Truth =>
  not(some(items, (item, index) => not(holds(item, index))));

/** Whether a text may go on to be one that converts to a number or a bool. */
const mayStartScalar = (prefix: string): boolean =>
  /^[-+.\deE]*$/.test(prefix) ||
  ["true", "false", "inf", "Inf"].some((word) => word.startsWith(prefix.replace(/^[-+]/, "")));

/** Whether a string that starts with `prefix` may equal another value, which is not null. */
function fitsPrefix(prefix: string, other: Value): boolean {
  if (typeof other === "string") return other.startsWith(prefix);
  if (!(other instanceof Unknown)) return mayStartScalar(prefix);
  const otherPrefix = other.facts.prefix ?? "";
  return prefix.startsWith(otherPrefix) || otherPrefix.startsWith(prefix);
}

/** Whether what is certain about an unknown value leaves room for it to equal another. */
function mayEqual(unknown: Unknown, other: Value): boolean {
  const { notNull, prefix, pieces, bounds, form } = unknown.facts;
  if (form) return other instanceof Unknown || (typeof other === "string" && form.test(other));
  if (!isPrimitiveType(unknown.type) && !isText(unknown)) return true;
  if (other instanceof Null) return !notNull && !isText(unknown);
  const bothMayBeNull = !notNull && other instanceof Unknown && !other.facts.notNull;
  if (bothMayBeNull) return true;
  if (isCollection(other)) return false;
  if (other === "" && isFilledText(unknown)) return false;
  if (pieces && typeof other === "string" && !fitsPieces(pieces, other)) return false;
  if (prefix) return fitsPrefix(prefix, other);
  if (!bounds || unknown.type !== NUMBER || other instanceof Unknown) return true;
  const number = convert(other, NUMBER);
  return isNumeric(number) && compareBounds(bounds, [number, number]) === 0;
}

const equalsUnknown = (unknown: Unknown, other: Value): Truth => mayEqual(unknown, other) && undecided(unknown);

function equalSequences(a: Sequence, b: Sequence): Truth {
  const unordered = a.kind === "set" || b.kind === "set";
  const unknown = a.firstUnknown ?? b.firstUnknown;
  if (unordered && unknown) return undecided(unknown);
  const these = unordered ? setOf(ANY, a.items).items : a.items;
  const those = unordered ? setOf(ANY, b.items).items : b.items;
  return these.length === those.length && every(these, (item, index) => equal(item, those[index] as Value));
}

/** A string is converted to the other side's number or bool. */
function equalPrimitives(a: Value, b: Value): boolean {
  const left = typeof a === "string" ? convert(a, valueType(b)) : a;
  const right = typeof b === "string" ? convert(b, valueType(a)) : b;
  return isNumeric(left) && isNumeric(right) ? compareNumbers(left, right) === 0 : left === right;
}

function equal(a: Value, b: Value): Truth {
  if (a instanceof Unknown) return equalsUnknown(a, b);
  if (b instanceof Unknown) return equalsUnknown(b, a);
  if (a instanceof Null || b instanceof Null) return a instanceof Null && b instanceof Null;
  if (a instanceof Sequence && b instanceof Sequence) return equalSequences(a, b);
  if (a instanceof Mapping && b instanceof Mapping) {
    const same = ([key, item]: [string, Value]): Truth =>
      b.entries.has(key) && equal(item, b.entries.get(key) as Value);
    return a.entries.size === b.entries.size && every([...a.entries], same);
  }
  if (isCollection(a) || isCollection(b)) return false;
  return equalPrimitives(a, b);
}

/** For each relation, the results of comparing two numbers for which it holds. */
const ORDERS = { "<": [-1], "<=": [-1, 0], ">": [1], ">=": [0, 1] };

const convertKnown = (value: Value, type: Type): Value | Mismatch =>
  value instanceof Unknown ? value : convert(value, type);

/** An unknown list has bounds too, but they are those of its length. */
const boundsOf = (side: Numeric | Unknown): Bounds =>
  side instanceof Unknown && side.type !== NUMBER ? [-Infinity, Infinity] : numberBounds(side);

const isNeverNull = (side: Numeric | Unknown): boolean =>
  !(side instanceof Unknown) || (side.type === NUMBER && side.facts.notNull === true);

/** The two extreme cases decide a comparison if they agree. */
function orderedWithinBounds(orders: readonly number[], left: Numeric | Unknown, right: Numeric | Unknown): Truth {
  const [leftLeast, leftMost] = boundsOf(left);
  const [rightLeast, rightMost] = boundsOf(right);
  const holdsAtLowest = orders.includes(compareNumbers(leftLeast, rightMost));
  const holdsAtHighest = orders.includes(compareNumbers(leftMost, rightLeast));
  if (!holdsAtLowest && !holdsAtHighest) return false;
  if (holdsAtLowest && holdsAtHighest && isNeverNull(left) && isNeverNull(right)) return true;
  return undecided(left instanceof Unknown ? left : (right as Unknown));
}

const mayBeNumber = (side: Value | Mismatch): side is Numeric | Unknown => isNumeric(side) || side instanceof Unknown;

function ordered(relation: keyof typeof ORDERS, a: Value, b: Value): Truth {
  const left = convertKnown(a, NUMBER);
  const right = convertKnown(b, NUMBER);
  if (isNumeric(left) && isNumeric(right)) return ORDERS[relation].includes(compareNumbers(left, right));
  if (mayBeNumber(left) && mayBeNumber(right)) return orderedWithinBounds(ORDERS[relation], left, right);
  const order = versionOrder(a, b);
  if (order instanceof Unknown) return undecided(order);
  return order !== undefined && ORDERS[relation].includes(order);
}

const mayBeText = (side: Value | Mismatch): boolean => typeof side === "string" || side instanceof Unknown;

/** Throws `CallError` for a bad pattern. */
function matchesPattern(a: Value, b: Value): Truth {
  const text = convertKnown(a, STRING);
  const pattern = convertKnown(b, STRING);
  if (typeof text === "string" && typeof pattern === "string") return compilePattern(pattern).test(text);
  if (!mayBeText(text) || !mayBeText(pattern)) return false;
  if (text instanceof Unknown && typeof pattern === "string" && knownPieceMatches(text, pattern)) return true;
  return undecided(text instanceof Unknown ? text : (pattern as Unknown));
}

/** The elements of a list, or of an open one, each with the cause for which it may not be there. */
function elementsIn(value: Value): readonly Pick<OpenElement, "value" | "doubt">[] | undefined {
  if (value instanceof Sequence) return value.items.map((item) => ({ value: item, doubt: undefined }));
  return value instanceof Unknown ? openListIn(value)?.elements : undefined;
}

/** Whether something holds for a single value, or for any element of a list, at any depth. */
export function anyElement(value: Value, holds: (element: Value) => Truth): Truth {
  const elements = elementsIn(value);
  if (!elements) return holds(value);
  return some(elements, (element) => weakened(anyElement(element.value, holds), element.doubt));
}

const isList = (value: Value): boolean =>
  value instanceof Sequence || (value instanceof Unknown && openListIn(value) !== undefined);

const mayBeList = (value: Value): boolean =>
  value instanceof Sequence || (value instanceof Unknown && !isPrimitiveType(value.type) && !isText(value));

/** Against a single value, a list stands for any of its elements. `=` compares two lists whole. */
export function related(relation: Relation, a: Value, b: Value): Truth {
  if (isList(a) && (relation !== "=" || !mayBeList(b))) return anyElement(a, (item) => related(relation, item, b));
  if (isList(b) && (relation !== "=" || !mayBeList(a))) return anyElement(b, (item) => related(relation, a, item));
  if (relation === "=") return equal(a, b);
  return relation === "=~" ? matchesPattern(a, b) : ordered(relation, a, b);
}
