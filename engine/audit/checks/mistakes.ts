// Expressions that are valid, but do not do what they seem to.

import type { DocumentNode } from "../../../query/tree/body-nodes.js";
import { textOf } from "../../../src/diagnostics/source.js";
import type { Expression } from "../../../src/syntax/expression.js";
import { convert } from "../../../src/values/convert.js";
import { STRING } from "../../../src/values/types.js";
import type { CheckResult } from "./check.js";
import { canKeepOnly } from "./replacement.js";
import { expressionsIn, nodeAt } from "./written.js";

const isEmptyTuple = (expression: Expression): boolean => expression.kind === "tuple" && expression.items.length === 0;

/** `var.zones == []`. The literal is a tuple, and so equals no list or set. */
export function* emptyListComparisons(document: DocumentNode): Iterable<CheckResult> {
  for (const { route, expression } of expressionsIn(document).binary) {
    const { operator, left, right } = expression;
    if (operator !== "==" && operator !== "!=") continue;
    if (!isEmptyTuple(left) && !isEmptyTuple(right)) continue;
    const list = isEmptyTuple(right) ? left : right;
    const replacement = canKeepOnly(expression, [list]) ? `length(${textOf(list)}) ${operator} 0` : undefined;
    yield { node: nodeAt(document, route, expression), span: expression, replacement };
  }
}

/** The name that a key gives, if it is a constant. */
export function keyName(key: Expression): string | undefined {
  if (key.kind === "group") return keyName(key.inner);
  const name = key.kind === "literal" ? convert(key.value, STRING) : undefined;
  return typeof name === "string" ? name : undefined;
}

/** Each key of an object that repeats an earlier one. */
export function* duplicateKeys(document: DocumentNode): Iterable<CheckResult> {
  for (const { route, expression } of expressionsIn(document).object) {
    const names = new Set<string>();
    for (const { key } of expression.items) {
      const name = keyName(key);
      if (name === undefined) continue;
      if (names.has(name)) yield { node: nodeAt(document, route, key), span: key };
      names.add(name);
    }
  }
}
