// The keys of a written `merge` or `tomap`, each at the place where it takes effect.

import { mayBeNamed, type Parts, ValueNode } from "../../../query/tree/value-node.js";
import type { Expression } from "../../../src/syntax/expression.js";
import { ungrouped } from "../../../src/syntax/static.js";
import { ANY, STRING } from "../../../src/values/types.js";
import { Null, type Unknown } from "../../../src/values/value.js";
import { keyName } from "../../../src/write/splice/outline.js";
import { excerpt } from "../../../transforms/overlay/find-value.js";
import { noteHidden, noteReplacement } from "./rivals.js";

/** The keys that an expression can have, if its form tells: `on ? { a = 1 } : {}` has at most `a`. */
function possibleKeys(expression: Expression): string[] | undefined {
  const form = ungrouped(expression);
  if (form.kind === "literal" && form.value instanceof Null) return [];
  if (form.kind === "conditional") {
    const whenTrue = possibleKeys(form.whenTrue);
    const whenFalse = possibleKeys(form.whenFalse);
    return whenTrue && whenFalse && whenTrue.concat(whenFalse);
  }
  if (form.kind !== "object") return undefined;
  const names = form.items.map(({ key }) => keyName(key));
  return names.every((name) => name !== undefined) ? names : undefined;
}

/** The keys that an argument may have beside its known ones, as unknown strings. */
function unknownKeysOf(operand: ValueNode): readonly Unknown[] {
  const { unknown } = operand.parts;
  const [whole] = unknown;
  if (!whole || whole.type === STRING) return unknown;
  const { type } = whole;
  const names = type.kind === "object" ? [...type.attributes.keys()] : possibleKeys(operand.written as Expression);
  return names ? names.map((prefix) => whole.derive(STRING, { prefix })) : [whole.derive(STRING)];
}

interface LaterKey {
  readonly key: Unknown;
  readonly operand: ValueNode;
}

/** A key of an argument as a key of the call. Its value is not known if a later argument may have the key too. */
function adopted(call: ValueNode, part: ValueNode, order: number, later: readonly LaterKey[]): ValueNode {
  const { key, attribute } = part;
  const rival = later.find((other) => mayBeNamed(other.key, key as string));
  if (!rival)
    return new ValueNode("attribute", call, order, { key, attribute, value: part.written ? undefined : part.value });
  const at = rival.operand.written as Expression;
  const reason = "comes later in the merge, and may replace it";
  noteReplacement(part, { subject: excerpt(at), reason, at, hint: "--create --wrap adds the key after that" });
  return new ValueNode("attribute", call, order, { key, attribute, value: rival.key.derive(ANY) });
}

/** Undefined if an argument is a list, so that the call fails. */
export function mergedParts(call: ValueNode, operands: readonly ValueNode[]): Parts | undefined {
  if (operands.some(({ parts }) => parts.isList)) return undefined;
  const byKey = new Map<unknown, ValueNode>();
  const later: LaterKey[] = [];
  let order = operands.reduce((sum, { parts }) => sum + parts.nodes.length, 0);
  // From the end, as a later key replaces an earlier one.
  for (const operand of operands.toReversed()) {
    for (const part of operand.parts.nodes.toReversed()) {
      const winner = byKey.get(part.key);
      order--;
      if (winner) noteHidden(winner, part);
      else byKey.set(part.key, adopted(call, part, order, later));
    }
    for (const key of unknownKeysOf(operand)) later.push({ key, operand });
  }
  return { isList: false, nodes: [...byKey.values()].reverse(), unknown: later.map(({ key }) => key).reverse() };
}
