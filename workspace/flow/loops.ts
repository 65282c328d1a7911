// The flows of object constructors and of `for`.

import type { Scope } from "../../src/eval/scope.js";
import type { Expression, For, ForClause, ObjectConstructor } from "../../src/syntax/expression.js";
import type { Cause } from "../../src/values/cause.js";
import { ANY } from "../../src/values/types.js";
import { isCollection, pairsOf, Unknown, type Value } from "../../src/values/value.js";
import { type Entry, type Flow, listFlow, maybe, NOTHING, pickAny, unordered } from "./flow.js";
import { entryAt } from "./iterators.js";
import { type Item, keyedFlow, objectOfItems } from "./objects.js";
import { decide, evaluatePart, keysIn, shapeCause } from "./traced.js";

/** What the names in an expression mean: their values, and their flows. */
export interface Context {
  readonly scope: Scope;
  /** @param reference The variable, or the traversal that starts with it. */
  lookUp(name: string, reference: Expression): Flow;
}

type Trace = (expression: Expression, context: Context) => Flow;

/** One round of a loop. */
interface Round {
  readonly inner: Context;
  /** Set if the round may not take place. */
  readonly doubt?: Cause | undefined;
}

function bound(
  { keyName, valueName }: ForClause,
  outer: Context,
  pair: readonly [Value, Value],
  entry: Entry,
): Context {
  const variables = new Map([[valueName, pair[1]]]);
  if (keyName !== undefined) variables.set(keyName, pair[0]);
  return {
    scope: outer.scope.child({ variables }),
    lookUp(name, reference) {
      if (name === valueName) return entry.value;
      return name === keyName ? entry.key : outer.lookUp(name, reference);
    },
  };
}

/** The rounds of a loop. The flow may know the elements of a collection whose value is unknown, as after `try`. */
export function rounds(clause: ForClause, outer: Context, trace: Trace): Round[] {
  const flow = trace(clause.collection, outer);
  const value = evaluatePart(clause.collection, outer.scope);
  if (isCollection(value)) {
    return pairsOf(value).map((pair, position) => {
      const entry = entryAt(flow, pair[0], value.kind === "set" ? position : undefined);
      return { inner: bound(clause, outer, pair, entry) };
    });
  }
  const cause = shapeCause(value);
  const unknown = new Unknown(ANY, cause);
  const keys = flow.kind === "list" ? Array.from({ length: flow.length }, (_, index) => index) : undefined;
  const known: readonly Value[] | undefined = keys ?? keysIn({ flow, value: () => value });
  if (known) return known.map((key) => ({ inner: bound(clause, outer, [key, unknown], entryAt(flow, key)) }));
  // One round stands for all. A round for each element would make nested loops grow with each level.
  const entry = { key: NOTHING, value: pickAny(flow, cause) };
  return [{ inner: bound(clause, outer, [unknown, unknown], entry), doubt: cause }];
}

function itemOf(key: Expression, value: Expression, context: Context, trace: Trace): Item {
  return { name: evaluatePart(key, context.scope), entry: { key: trace(key, context), value: trace(value, context) } };
}

export function objectFlow({ items }: ObjectConstructor, context: Context, trace: Trace): Flow {
  return objectOfItems(items.map(({ key, value }) => itemOf(key, value, context, trace)));
}

export function forFlow(loop: For, outer: Context, trace: Trace): Flow {
  const { key, value, condition, grouped } = loop;
  const kept = rounds(loop, outer, trace).flatMap((round): Round | Round[] => {
    const truth = condition ? decide(condition, round.inner.scope) : true;
    if (truth instanceof Unknown) return { inner: round.inner, doubt: truth.cause };
    return truth ? round : [];
  });
  if (key) {
    const items = kept.map(({ inner, doubt }) => ({ ...itemOf(key, value, inner, trace), doubt }));
    return keyedFlow(items, grouped);
  }
  const flows = kept.map(({ inner, doubt }) => maybe(trace(value, inner), doubt));
  const cause = kept.find(({ doubt }) => doubt)?.doubt;
  return cause ? unordered(flows, cause) : listFlow(flows);
}
