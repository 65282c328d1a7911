// The tests of a filter, as RFC 9535 defines them, with a third outcome where they depend on an unknown value.
// jsonpath-plus has only JavaScript for them, in which `0` does not exist and `"1"` equals `1`.
import { compareText } from "../../../src/base/unicode.js";
import { equals } from "../../../src/values/compare.js";
import { compareNumbers } from "../../../src/values/number.js";
import { ANY, isPrimitiveType } from "../../../src/values/types.js";
import {
  isCollection,
  isNumeric,
  Mapping,
  Sequence,
  Unknown,
  unknownLength,
  type Value,
} from "../../../src/values/value.js";
import { every, not, some, type Truth } from "../../match/compare.js";
import type { Operand, Query, Relation, Test } from "./ast.js";
import { compileIRegexp } from "./i-regexp.js";
import type { Place, Selected } from "./places.js";

/** Gives what a query selects, for the candidate that is being tested. */
type Search = (query: Query) => readonly Selected[];

/** The value of a query that selects nothing. It equals only itself. */
const NOTHING = Symbol("nothing");

/** It is not known whether there is a value at all. An `Unknown` by itself is a value that exists. */
class Undecided {
  constructor(readonly unknown: Unknown) {}
}

type Result = Value | typeof NOTHING | Undecided;

function unknownAmong(found: readonly Selected[]): Unknown | undefined {
  const cause = found.find(({ doubt }) => doubt)?.doubt;
  return cause && new Unknown(ANY, cause);
}

function onlyValue(found: readonly Selected[]): Result {
  const unknown = unknownAmong(found);
  if (unknown) return new Undecided(unknown);
  return found.length === 1 ? (found[0] as Selected).place.value : NOTHING;
}

function lengthOf(result: Result): Result {
  if (result === NOTHING || result instanceof Undecided) return result;
  const unknown = unknownLength(result);
  if (unknown) return new Undecided(unknown);
  if (typeof result === "string") return [...result].length;
  if (result instanceof Sequence) return result.items.length;
  return result instanceof Mapping ? result.entries.size : NOTHING;
}

function resultOf(operand: Operand, search: Search): Result {
  switch (operand.kind) {
    case "literal":
      return operand.value;
    case "query":
      return onlyValue(search(operand));
    case "value":
      return onlyValue(search(operand.query));
    case "length":
      return lengthOf(resultOf(operand.operand, search));
    case "count": {
      const found = search(operand.query);
      return unknownAmong(found) ?? found.length;
    }
  }
}

/** HCL's `==` knows what an unknown value may be. But it tells a list from a tuple, which JSON does not. */
function equalsUnknown(unknown: Unknown, other: Value): Truth {
  return isCollection(other) ? !isPrimitiveType(unknown.type) && unknown : equals(unknown, other);
}

function equalElements(a: Sequence, b: Sequence): Truth {
  const unsettled = unknownLength(a) ?? unknownLength(b);
  if (unsettled) return unsettled;
  if (a.items.length !== b.items.length) return false;
  return every(a.items, (item, index) => equal(item, b.items[index] as Value));
}

function equalMembers(a: Mapping, b: Mapping): Truth {
  if (a.entries.size !== b.entries.size) return false;
  return every([...a.entries], ([key, item]) => equal(item, b.entries.get(key) ?? NOTHING));
}

function equal(a: Result, b: Result): Truth {
  if (a instanceof Undecided) return a.unknown;
  if (b instanceof Undecided) return b.unknown;
  if (a === NOTHING || b === NOTHING) return a === b;
  if (a instanceof Unknown) return equalsUnknown(a, b);
  if (b instanceof Unknown) return equalsUnknown(b, a);
  if (a instanceof Sequence && b instanceof Sequence) return equalElements(a, b);
  if (a instanceof Mapping && b instanceof Mapping) return equalMembers(a, b);
  return equals(a, b);
}

/** The outcome for two operands that are not both known to fit: undecided, unless one of them surely does not. */
function unlessUnknown(operands: readonly Result[], fits: (result: Result) => boolean): false | Unknown {
  let found: false | Unknown = false;
  for (const operand of operands) {
    if (operand instanceof Undecided) found ||= operand.unknown;
    else if (operand instanceof Unknown) found ||= operand;
    else if (!fits(operand)) return false;
  }
  return found;
}

const isText = (result: Result): boolean => typeof result === "string";

function less(a: Result, b: Result): Truth {
  if (isNumeric(a) && isNumeric(b)) return compareNumbers(a, b) < 0;
  if (typeof a === "string" && typeof b === "string") return compareText(a, b) < 0;
  return unlessUnknown([a, b], (result) => isText(result) || isNumeric(result));
}

const lessOrEqual = (a: Result, b: Result): Truth => some([less, equal], (relation) => relation(a, b));

const RELATIONS: Readonly<Record<Relation, (a: Result, b: Result) => Truth>> = {
  "==": equal,
  "!=": (a, b) => not(equal(a, b)),
  "<": less,
  "<=": lessOrEqual,
  ">": (a, b) => less(b, a),
  ">=": (a, b) => lessOrEqual(b, a),
};

function matches(use: "match" | "search", text: Result, pattern: Result): Truth {
  if (typeof text !== "string" || typeof pattern !== "string") return unlessUnknown([text, pattern], isText);
  return compileIRegexp(pattern, use)?.test(text) ?? false;
}

/** `[?(@.tags.length)]` asks whether there are any, as in JavaScript. A member of that name only has to exist. */
const isZeroLength = ({ key, value, parent }: Place): boolean =>
  key === "length" && value === 0 && !(parent?.value instanceof Mapping);

/** Throws a `CallError` for a pattern in the data that RE2 cannot run. */
export function holds(test: Test, search: Search): Truth {
  switch (test.kind) {
    case "or":
      return some(test.tests, (each) => holds(each, search));
    case "and":
      return every(test.tests, (each) => holds(each, search));
    case "not":
      return not(holds(test.test, search));
    case "query":
      return some(search(test), ({ place, doubt }) => (doubt ? new Unknown(ANY, doubt) : !isZeroLength(place)));
    case "comparison":
      return RELATIONS[test.relation](resultOf(test.left, search), resultOf(test.right, search));
    case "match":
    case "search":
      return matches(test.kind, resultOf(test.text, search), resultOf(test.pattern, search));
  }
}
