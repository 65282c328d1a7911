// The terms of `for`. A loop over a collection whose elements are known is unrolled.

import { entryOf } from "../../../src/base/lazy.js";
import type { For, ForClause } from "../../../src/syntax/expression.js";
import { convert } from "../../../src/values/convert.js";
import { ANY, BOOL, mapEntries, STRING } from "../../../src/values/types.js";
import { isCollection, pairsOf, Unknown, type Value } from "../../../src/values/value.js";
import { anyElement, binding, type Context, evaluated } from "./context.js";
import { termPairs } from "./parts.js";
import { constant, listTerm, objectTerm, operation, type Term } from "./term.js";

function named<T>({ keyName, valueName }: ForClause, [key, value]: readonly [T, T]): [string, T][] {
  const names: [string, T][] = keyName === undefined ? [] : [[keyName, key]];
  return [...names, [valueName, value]];
}

function round(clause: ForClause, outer: Context, values: [Value, Value], terms: [Term, Term]): Context {
  const scope = outer.scope.child({ variables: new Map(named(clause, values)) });
  return binding({ ...outer, scope }, named(clause, terms));
}

/** The context of each round. Undefined if the collection is not known well enough for that. */
export function roundsOf(clause: ForClause, context: Context): Context[] | undefined {
  const collection = evaluated(clause.collection, context);
  if (!isCollection(collection)) return undefined;
  const terms = termPairs(context.termOf(clause.collection, context));
  return terms && pairsOf(collection).map((pair, index) => round(clause, context, pair, terms[index] as [Term, Term]));
}

/**
 * A loop that is not unrolled.
 * @param body Gives the result, the condition and perhaps the key, for any element.
 * @param form Tells apart the kinds of loop.
 */
export function loopTerm(clause: ForClause, context: Context, form: string, body: (inner: Context) => Term[]): Term {
  const { keyName, valueName } = clause;
  const anything = new Unknown(ANY, { subject: valueName, reason: "stands for any element" });
  const terms: [Term, Term] = [anyElement(context, "key", keyName ?? ""), anyElement(context, "value", valueName)];
  const inner = round(clause, { ...context, level: context.level + 1 }, [anything, anything], terms);
  const variables = keyName === undefined ? valueName : `${keyName}, ${valueName}`;
  return operation("for", variables, [context.termOf(clause.collection, context), ...body(inner)], form);
}

/** Undefined if the condition or the key of some round is not known. */
function unrolled({ key, value, condition, grouped }: For, rounds: readonly Context[]): Term | undefined {
  const items: Term[] = [];
  const groups = new Map<string, Term[]>();
  for (const context of rounds) {
    const isIncluded = condition ? convert(evaluated(condition, context), BOOL) : true;
    if (isIncluded === false) continue;
    const name = key ? convert(evaluated(key, context), STRING) : "";
    if (isIncluded !== true || typeof name !== "string") return undefined;
    const group = key ? entryOf(groups, name, (): Term[] => []) : items;
    if (group.push(context.termOf(value, context)) > 1 && key && !grouped) return undefined;
  }
  return key
    ? objectTerm(mapEntries(groups, (group) => (grouped ? listTerm(group) : (group[0] as Term))))
    : listTerm(items);
}

export function forTerm(node: For, context: Context): Term {
  const { termOf } = context;
  const rounds = roundsOf(node, context);
  const body = (inner: Context): Term[] => [
    termOf(node.value, inner),
    node.condition ? termOf(node.condition, inner) : constant(true),
    ...(node.key ? [termOf(node.key, inner)] : []),
  ];
  return (rounds && unrolled(node, rounds)) ?? loopTerm(node, context, node.grouped ? "grouped" : "plain", body);
}
