// The flows of object constructors and of `for`.

import { entryOf } from "../../src/base/lazy.js";
import type { Scope } from "../../src/eval/scope.js";
import type { Expression, For, ForClause, ObjectConstructor } from "../../src/syntax/expression.js";
import type { Cause } from "../../src/values/cause.js";
import { ANY } from "../../src/values/types.js";
import { isCollection, pairsOf, Unknown, type Value } from "../../src/values/value.js";
import { type Entry, elementsOf, type Flow, listFlow, mapFlow, maybe, NOTHING, unordered } from "./flow.js";
import { keyText } from "./functions.js";
import { entryAt } from "./iterators.js";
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
  return elementsOf(flow).map((element) => ({
    inner: bound(clause, outer, [unknown, unknown], { key: NOTHING, value: element }),
    doubt: cause,
  }));
}

/** An item of an object, or what one round of a loop adds to one. */
interface Item {
  readonly name: Value;
  readonly entry: Entry;
  /** Set if the item may not be there. */
  readonly doubt?: Cause | undefined;
}

/** @param grouped Whether the values of one key form a list. Otherwise the last one counts. */
function keyedFlow(items: readonly Item[], grouped: boolean): Flow {
  const groups = new Map<string, Item[]>();
  const unkeyed: Flow[] = [];
  let cause: Cause | undefined;
  for (const item of items) {
    const name = keyText(item.name);
    if (name !== undefined) entryOf(groups, name, () => []).push(item);
    else {
      cause ??= shapeCause(item.name);
      const value = maybe(item.entry.value, item.doubt);
      unkeyed.push(grouped ? unordered([value], cause) : value, maybe(item.entry.key, item.doubt));
    }
  }
  const entries = new Map<string, Entry>();
  for (const [name, group] of groups) {
    const values = group.map(({ entry, doubt }) => maybe(entry.value, doubt));
    const doubt = group.find((item) => item.doubt)?.doubt;
    const list = doubt ? unordered(values, doubt) : listFlow(values);
    const last = group.at(-1) as Item;
    entries.set(name, { key: maybe(last.entry.key, last.doubt), value: grouped ? list : (values.at(-1) as Flow) });
  }
  return cause ? unordered([...elementsOf(mapFlow(entries)), ...unkeyed], cause) : mapFlow(entries);
}

function itemOf(key: Expression, value: Expression, context: Context, trace: Trace): Item {
  return { name: evaluatePart(key, context.scope), entry: { key: trace(key, context), value: trace(value, context) } };
}

export function objectFlow({ items }: ObjectConstructor, context: Context, trace: Trace): Flow {
  return keyedFlow(
    items.map(({ key, value }) => itemOf(key, value, context, trace)),
    false,
  );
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
