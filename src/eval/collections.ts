// Object constructors and `for`.

import { entryOf } from "../base/lazy.js";
import type { Expression, For, ForClause, ObjectConstructor } from "../syntax/expression.js";
import { isStaticStep } from "../syntax/references.js";
import { convert, Mismatch } from "../values/convert.js";
import { preview } from "../values/json.js";
import { ANY, isPrimitiveType, mapEntries, STRING } from "../values/types.js";
import { isCollection, Null, objectOf, pairsOf, tupleOf, Unknown, type Value } from "../values/value.js";
import { evaluateCondition } from "./conditional.js";
import type { Evaluation } from "./evaluation.js";
import { LoopParts } from "./loop-parts.js";
import type { Scope } from "./scope.js";

/** With fewer rounds than this, keeping parts costs more than it saves. */
const MANY_ROUNDS = 16;

/** The name that a key gives. After a failure it is unknown. */
function keyName(run: Evaluation, key: Expression, scope: Scope): string | Unknown {
  const value = run.evaluate(key, scope);
  const name = convert(value, STRING);
  if (!(name instanceof Mismatch || name instanceof Null)) return name as string | Unknown;
  return run.fail(key, "invalid-key", () => `A key is a string, but this is ${preview(value)}.`);
}

function evaluateKey(run: Evaluation, key: Expression, scope: Scope): string | Unknown {
  if (key.kind !== "traversal" || key.target.kind !== "variable" || !key.steps.every(isStaticStep)) {
    return keyName(run, key, scope);
  }
  return run.fail(key, "ambiguous-key", "Put a reference in parentheses, or a name that holds dots in quotes.");
}

export function evaluateObject(run: Evaluation, node: ObjectConstructor, scope: Scope): Value {
  const entries = new Map<string, Value>();
  let unknownKey: Unknown | undefined;
  for (const item of node.items) {
    const name = evaluateKey(run, item.key, scope);
    const value = run.evaluate(item.value, scope);
    if (name instanceof Unknown) unknownKey ??= name;
    else entries.set(name, value);
  }
  return unknownKey?.derive(ANY) ?? objectOf(entries);
}

/** The scope of a loop's body. One scope serves all rounds, since values never hold on to a scope. */
function loopScope(
  { keyName, valueName }: ForClause,
  outer: Scope,
  loopParts: LoopParts | undefined,
): [Scope, (key: Value, value: Value) => void] {
  const variables = new Map<string, Value>();
  const bind = (key: Value, value: Value): void => {
    if (keyName !== undefined) variables.set(keyName, key);
    variables.set(valueName, value);
  };
  return [outer.child({ variables, loopParts }), bind];
}

/** Calls `visit` for each element that passes the condition. Gives what kept it from seeing them all, if anything. */
export function iterate(
  run: Evaluation,
  clause: ForClause & { readonly condition?: Expression | undefined },
  outer: Scope,
  visit: (scope: Scope) => void,
): Unknown | undefined {
  const collection = run.evaluate(clause.collection, outer);
  if (collection instanceof Unknown ? isPrimitiveType(collection.type) : !isCollection(collection)) {
    const detail = (): string => `"for" needs a list, set or map, but the value is ${preview(collection)}.`;
    return run.fail(clause.collection, "invalid-collection", detail);
  }
  const pairs = isCollection(collection) ? pairsOf(collection) : [];
  // A watcher must see every part of every round.
  const keepsParts = pairs.length >= MANY_ROUNDS && !run.watchLoop;
  const [scope, bind] = loopScope(clause, outer, keepsParts ? new LoopParts(clause) : undefined);
  let unknown = collection instanceof Unknown ? collection : undefined;
  if (pairs.length === 0 && clause.condition && unknown?.type !== ANY) {
    // HCL checks the condition even when there is nothing to apply it to.
    const anything = new Unknown(ANY, { subject: clause.valueName, reason: "stands for any element" });
    bind(anything, anything);
    evaluateCondition(run, clause.condition, scope);
  }
  run.generated(pairs.length);
  const watcher = run.watchLoop?.(clause);
  let position = 0;
  for (const [key, value] of pairs) {
    bind(key, value);
    watcher?.round(key, position++);
    const included = clause.condition ? evaluateCondition(run, clause.condition, scope) : true;
    if (included instanceof Unknown) unknown ??= included;
    else if (included) visit(scope);
  }
  watcher?.end();
  return unknown;
}

export function evaluateFor(run: Evaluation, node: For, outer: Scope): Value {
  const { key } = node;
  if (!key) {
    const items: Value[] = [];
    const unknown = iterate(run, node, outer, (scope) => items.push(run.evaluate(node.value, scope)));
    return unknown?.derive(ANY) ?? tupleOf(items);
  }
  const groups = new Map<string, Value[]>();
  let unknownKey: Unknown | undefined;
  const unknown = iterate(run, node, outer, (scope) => {
    const name = keyName(run, key, scope);
    if (name instanceof Unknown) {
      unknownKey ??= name;
    } else if (entryOf(groups, name, () => []).push(run.evaluate(node.value, scope)) > 1 && !node.grouped) {
      const detail = `Two elements give the key ${preview(name)}. To group them, write "..." after the value.`;
      const failure = run.fail(key, "duplicate-key", detail);
      if (run.goesOnAfterFailure) groups.set(name, [failure]);
    }
  });
  const blocker = unknown ?? unknownKey;
  return (
    blocker?.derive(ANY) ??
    objectOf(mapEntries(groups, (items) => (node.grouped ? tupleOf(items) : (items[0] as Value))))
  );
}
