// A flow beside its value. The value gives the shape where the flow has none, as for a list of constants.

import { entryOf, once } from "../../src/base/lazy.js";
import { compareText } from "../../src/base/unicode.js";
import { LimitError } from "../../src/diagnostics/limits.js";
import { Budget } from "../../src/eval/budget.js";
import { Evaluator } from "../../src/eval/evaluate.js";
import { lenientValue } from "../../src/eval/lenient.js";
import type { Scope } from "../../src/eval/scope.js";
import type { Expression } from "../../src/syntax/expression.js";
import type { Cause } from "../../src/values/cause.js";
import { convert } from "../../src/values/convert.js";
import { fingerprint } from "../../src/values/fingerprint.js";
import { BOOL, STRING } from "../../src/values/types.js";
import { Mapping, Sequence, Unknown, unknownIn, type Value } from "../../src/values/value.js";
import { elementsOf, type Flow, listFlow, maybe, mixed, NOTHING, pick, unordered } from "./flow.js";

export interface Traced {
  readonly flow: Flow;
  /** It is evaluated only when the flow does not tell enough. */
  value(): Value;
}

/** The value of a part of an expression, unless it fails. Its faults are reported where the whole is evaluated. */
export function attemptPart(expression: Expression, scope: Scope): Value | undefined {
  try {
    const { value, failures } = new Evaluator(scope).attempt(expression, scope);
    return failures.length === 0 ? value : undefined;
  } catch (thrown) {
    if (!(thrown instanceof LimitError)) throw thrown;
    return undefined;
  }
}

/** The same, with an unknown value for each piece that fails. It does not count towards the limits of the whole. */
export function evaluatePart(expression: Expression, scope: Scope): Value {
  if (expression.kind === "literal") return expression.value;
  return (
    attemptPart(expression, scope) ?? lenientValue(expression, scope.child({ values: new Budget(), tentative: true }))
  );
}

/** The truth of a condition. One that fails is unknown. */
export function decide(condition: Expression, scope: Scope): boolean | Unknown {
  const value = evaluatePart(condition, scope);
  const truth = convert(value, BOOL);
  return typeof truth === "boolean" ? truth : new Unknown(BOOL, shapeCause(value));
}

export const traced = (flow: Flow, value: () => Value): Traced => ({ flow, value: once(value) });

const UNKNOWN_SHAPE: Cause = { subject: "the value", reason: "is not a collection whose elements are known" };

/** Why the elements of a value cannot be told apart. */
export const shapeCause = (value: Value): Cause => unknownIn(value)?.cause ?? UNKNOWN_SHAPE;

/** The elements of a list, in order. Undefined if their number or their order is not known. */
export function itemsIn({ flow, value }: Traced): Traced[] | undefined {
  if (flow.kind === "list") {
    const itemAt = (index: number): Value => {
      const list = value();
      return (list instanceof Sequence ? list.items[index] : undefined) ?? list;
    };
    return Array.from({ length: flow.length }, (_, index) => ({ flow: flow.at(index), value: () => itemAt(index) }));
  }
  const list = flow.kind === "unordered" ? undefined : value();
  if (!(list instanceof Sequence)) return undefined;
  return list.items.map((item, index) => ({ flow: pick(flow, index), value: () => item }));
}

/** The keys of a map, in the order of a `for`. Undefined if they are not known. */
export function keysIn({ flow, value }: Traced): readonly string[] | undefined {
  if (flow.kind === "map") return [...flow.keys()].sort(compareText);
  const map = value();
  return map instanceof Mapping ? map.sortedKeys : undefined;
}

/** A number and its text count as the same element, as a conversion may have turned one into the other. */
function identityOf(value: Value): string {
  const text = convert(value, STRING);
  return fingerprint(typeof text === "string" ? text : value);
}

/**
 * The flow of a list or set that was made by sorting, choosing or dropping elements.
 * @param keepsAll Whether each element is sure to be in the result.
 */
export function selection(items: readonly Traced[], result: Value, keepsAll: boolean): Flow {
  const flows = items.map(({ flow }) => flow);
  if (flows.every((flow) => flow === NOTHING)) return NOTHING;
  const cause = shapeCause(result);
  const inAnyOrder = (): Flow => unordered(keepsAll ? flows : flows.map((flow) => maybe(flow, cause)), cause);
  if (!(result instanceof Sequence) || result.firstUnknown) return inAnyOrder();
  const byIdentity = new Map<string, Flow[]>();
  for (const { flow, value } of items) entryOf(byIdentity, identityOf(value()), () => []).push(flow);
  const found = result.items.map((item) => byIdentity.get(identityOf(item)));
  if (found.includes(undefined)) return inAnyOrder();
  return listFlow((found as Flow[][]).map((same) => (same.length === 1 ? (same[0] as Flow) : mixed(same))));
}

/** The flow of a value after a conversion, which may drop the attributes of an object, and sort a list into a set. */
export function converted(flow: Flow, before: Value, after: Value): Flow {
  if (flow === NOTHING || before === after) return flow;
  if (before instanceof Mapping && after instanceof Mapping) {
    const get = (key: string): Flow | undefined => {
      const old = before.entries.get(key);
      const now = after.entries.get(key);
      if (now === undefined) return undefined;
      return old === undefined ? NOTHING : converted(pick(flow, key), old, now);
    };
    return { kind: "map", keys: () => after.entries.keys(), get, ofKey: flow.kind === "map" ? flow.ofKey : undefined };
  }
  if (!(before instanceof Sequence && after instanceof Sequence)) return flow;
  const items = itemsIn({ flow, value: () => before });
  if (!items) return unordered(elementsOf(flow), shapeCause(after));
  if (after.kind === "set" && before.kind !== "set") return selection(items, after, true);
  return listFlow(items.map((item, index) => converted(item.flow, item.value(), after.items[index] ?? item.value())));
}
