// The lenient comparisons of queries, with three outcomes.
import { compilePattern } from "../../src/functions/pattern.js";
import { setOf } from "../../src/values/compare.js";
import { convert, Mismatch } from "../../src/values/convert.js";
import { compareNumbers } from "../../src/values/number.js";
import { ANY, BOOL, isPrimitiveType, NUMBER, STRING } from "../../src/values/types.js";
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

export type Truth = boolean | Unknown;

const undecided = (unknown: Unknown): Unknown => unknown.derive(BOOL, NOT_NULL);

export const not = (truth: Truth): Truth => (truth instanceof Unknown ? truth : !truth);

/** Kleene's "or" over some items. It stops at the first that is true. */
export function some<T>(items: Iterable<T>, holds: (item: T) => Truth): Truth {
  let answer: Truth = false;
  for (const item of items) {
    const truth = holds(item);
    if (truth === true) return true;
    if (answer === false) answer = truth;
  }
  return answer;
}

export const every = <T>(items: Iterable<T>, holds: (item: T) => Truth): Truth =>
  not(some(items, (item) => not(holds(item))));

function equalsUnknown(unknown: Unknown, other: Value): Truth {
  const single = isPrimitiveType(unknown.type);
  return single && other instanceof Null && unknown.facts.notNull ? false : undecided(unknown);
}

function equalSequences(a: Sequence, b: Sequence): Truth {
  const unordered = a.kind === "set" || b.kind === "set";
  const unknown = a.firstUnknown ?? b.firstUnknown;
  if (unordered && unknown) return undecided(unknown);
  const [these, those] = [a, b].map(({ items }) => (unordered ? setOf(ANY, items).items : items)) as [Value[], Value[]];
  return these.length === those.length && every(these.entries(), ([index, item]) => equal(item, those[index] as Value));
}

function equal(a: Value, b: Value): Truth {
  if (a instanceof Unknown) return equalsUnknown(a, b);
  if (b instanceof Unknown) return equalsUnknown(b, a);
  if (a instanceof Null || b instanceof Null) return a instanceof Null && b instanceof Null;
  if (a instanceof Sequence && b instanceof Sequence) return equalSequences(a, b);
  if (a instanceof Mapping && b instanceof Mapping) {
    const same = ([key, item]: [string, Value]): Truth =>
      b.entries.has(key) && equal(item, b.entries.get(key) as Value);
    return a.entries.size === b.entries.size && every(a.entries, same);
  }
  if (isCollection(a) || isCollection(b)) return false;
  const [left, right] =
    typeof a === "string" ? [convert(a, valueType(b)), b] : [a, typeof b === "string" ? convert(b, valueType(a)) : b];
  return isNumeric(left) && isNumeric(right) ? compareNumbers(left, right) === 0 : left === right;
}

const ORDERS = { "<": [-1], "<=": [-1, 0], ">": [1], ">=": [0, 1] };

function ordered(relation: keyof typeof ORDERS, a: Value, b: Value): Truth {
  const sides = [a, b].map((side) => (side instanceof Unknown ? side : convert(side, NUMBER)));
  if (sides.some((side) => side instanceof Mismatch || side instanceof Null)) return false;
  const [left, right] = sides;
  if (isNumeric(left) && isNumeric(right)) return ORDERS[relation].includes(compareNumbers(left, right));
  return undecided(left instanceof Unknown ? left : (right as Unknown));
}

/** Throws `CallError` for a bad pattern. */
function matches(a: Value, b: Value): Truth {
  const [text, pattern] = [a, b].map((side) => (side instanceof Unknown ? side : convert(side, STRING)));
  if (typeof text === "string" && typeof pattern === "string") return compilePattern(pattern).test(text);
  const possible = [text, pattern].every((side) => typeof side === "string" || side instanceof Unknown);
  return possible && undecided(text instanceof Unknown ? text : (pattern as Unknown));
}

/** Against a single value, a list stands for any of its elements. */
export function related(relation: Relation, a: Value, b: Value): Truth {
  if (a instanceof Sequence && (relation !== "=" || !(b instanceof Sequence || b instanceof Unknown))) {
    return some(a.items, (item) => related(relation, item, b));
  }
  if (b instanceof Sequence && (relation !== "=" || !(a instanceof Sequence || a instanceof Unknown))) {
    return some(b.items, (item) => related(relation, a, item));
  }
  return relation === "=" ? equal(a, b) : relation === "=~" ? matches(a, b) : ordered(relation, a, b);
}
