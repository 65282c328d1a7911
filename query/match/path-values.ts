// What the matches of a path are worth inside an expression.

import type { Cause } from "../../src/values/cause.js";
import { ANY, isPrimitiveType, NUMBER } from "../../src/values/types.js";
import { isCollection, Null, Sequence, tupleOf, Unknown, type Value } from "../../src/values/value.js";
import type { Census, Path, Wanted } from "../language/ast.js";
import { dynamicBlocksOf } from "../stages/jsonpath/dynamic-blocks.js";
import { hidingGap } from "../tree/body-value.js";
import { presenceDoubt } from "../tree/empty-json.js";
import { nodesByValue } from "../tree/result-value.js";
import { some, type Truth, undecidedTruth, weakened } from "./compare.js";
import { doubted, type Match, mayBeMany } from "./match.js";
import { MISSING } from "./missing.js";

function valueAt({ node }: Match): Value {
  if (node.kind === "block") nodesByValue.set(node.value, node);
  return hidingGap(node.value);
}

/** Why the list of some matches is not known: one of them is undecided, or their order is. */
function listDoubt(matches: readonly Match[]): Cause | undefined {
  for (const { doubt, via } of matches) {
    if (doubt) return doubt;
    if (via?.list.unordered && matches.length > 1) return via.list.unordered;
  }
  return undefined;
}

/** The body of a block for a function. It is unknown if a `dynamic` block may add what the function looks at. */
function bodyFor({ key }: Extract<Wanted, { kind: "body" }>, match: Match): Value {
  const body = valueAt(match);
  for (const [type, { cause, undecided }] of dynamicBlocksOf(body)) {
    const matters = key ? key.kind !== "literal" || key.value === type : undecided;
    if (matters) return new Unknown(ANY, cause);
  }
  return body;
}

const mayBeCollection = (value: Value): boolean =>
  value instanceof Unknown ? !isPrimitiveType(value.type) : isCollection(value);

/** Null for no match, the value of one, and a list for several or for blocks. */
export function pathValue(path: Path, matches: readonly Match[], wanted = path.wanted): Value {
  const [first] = matches;
  if (!first) return MISSING;
  const isSingle = matches.length === 1 && first.node.kind !== "block";
  const doubt = listDoubt(matches);
  if (!doubt && wanted?.kind === "body" && matches.length === 1 && first.node.kind === "block")
    return bodyFor(wanted, first);
  if (!doubt && wanted?.kind === "list" && isSingle && !mayBeCollection(first.node.value))
    return tupleOf([first.node.value]);
  if (!doubt) return isSingle ? hidingGap(first.node.value) : tupleOf(matches.map(valueAt));
  if (isSingle && first.node.value instanceof Unknown) return first.node.value.derive(ANY);
  return new Unknown(ANY, doubt).writtenAs(path);
}

/** A fact is always there, so its presence means more: that it is true, or not null and not empty. */
function isPresent({ node }: Match): Truth {
  if (node.kind !== "fact") return true;
  const { value } = node;
  if (value instanceof Unknown) return undecidedTruth(value.cause);
  if (value === false || value instanceof Null) return false;
  const isEmptyList = value instanceof Sequence && value.items.length === 0;
  return !isEmptyList || node.key === "value";
}

/** Whether a path with these matches holds as a test. */
export const presenceOf = (matches: readonly Match[]): Truth =>
  some(matches, (match) => weakened(isPresent(match), match.doubt ?? presenceDoubt(match.node)));

/** With undecided matches it is unknown, but has bounds, which may decide a comparison. */
function countOf(census: Census, matches: readonly Match[]): Value {
  const undecided = matches.filter(({ doubt }) => doubt);
  const cause = undecided[0]?.doubt;
  if (!cause) return matches.length;
  const least = matches.length - undecided.length;
  const most = undecided.some(mayBeMany) ? Number.POSITIVE_INFINITY : matches.length;
  return new Unknown(NUMBER, cause, { notNull: true, bounds: [least, most] }, census);
}

/** The value of `has(path)`, `count(path)`, `all(path)`, or a bare path in a test. */
export function censusValue(census: Census, found: readonly Match[]): Value {
  if (census.form === "present") return presenceOf(found);
  const matches = found.map((match) => doubted(match, presenceDoubt(match.node)));
  if (census.form === "has") return some(matches, ({ doubt }) => weakened(true, doubt));
  if (census.form === "count") return countOf(census, matches);
  const doubt = listDoubt(matches);
  return doubt ? new Unknown(ANY, doubt).writtenAs(census) : tupleOf(matches.map(valueAt));
}

/** One value of a side of a comparison. */
export interface Candidate {
  readonly value: Value;
  readonly doubt: Cause | undefined;
}

export function candidatesOf(matches: readonly Match[]): Candidate[] {
  const candidates = matches.map((match) => ({ value: hidingGap(match.node.value), doubt: match.doubt }));
  // With no certain match, the path may also match nothing.
  if (matches.every(({ doubt }) => doubt)) candidates.push({ value: MISSING, doubt: matches[0]?.doubt });
  return candidates;
}
