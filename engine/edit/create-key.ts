// `set --create` for a key of a value that is more than a plain object: a merge, or an expression that may be wrapped.

import type { Match } from "../../query/match/match.js";
import type { Node } from "../../query/tree/node.js";
import { ValueNode } from "../../query/tree/value-node.js";
import type { Expression } from "../../src/syntax/expression.js";
import { ungrouped } from "../../src/syntax/static.js";
import type { Cause } from "../../src/values/cause.js";
import { NULL } from "../../src/values/value.js";
import { missingKeys } from "../../transforms/overlay/find-value.js";
import { objectsAround } from "../../transforms/overlay/spot.js";
import { canWrap, extend, takesMore, type WrapOptions } from "./calls/extend.js";
import { withEntries } from "./calls/extensions.js";
import { replacementDoubt } from "./calls/rivals.js";
import type { Editing } from "./editor.js";
import type { ValueSource } from "./new-value.js";
import { draftOf } from "./place.js";
import type { PlainStep } from "./plain-steps.js";

/** Stands for the attribute that is created under some names, so that a computed value can look around from there. */
export function standIn(parent: Node, names: readonly string[]): ValueNode {
  let node = parent;
  for (const key of names) node = new ValueNode("attribute", node, 0, { key, value: NULL });
  return node as ValueNode;
}

const isKey = ({ kind }: PlainStep): boolean => kind !== "index" && kind !== "label";

/**
 * Whether the first step becomes a new key of a node.
 * @param matches What the node has, or may have, under that key.
 */
export function addsKey(
  node: ValueNode,
  steps: readonly PlainStep[],
  matches: readonly Match[],
  { wrap }: WrapOptions,
): boolean {
  if (!node.written || !isKey(steps[0] as PlainStep)) return false;
  const part = matches[0]?.node as ValueNode | undefined;
  // A plain object is filled as an overlay does it.
  if (!part && ungrouped(node.written).kind === "object") return false;
  // With further steps, the new key would hide all else that the value has under it.
  if (part && steps.length > 1) return false;
  if (part?.attribute) return wrap === true && replacementDoubt(part) !== undefined;
  return takesMore(node, "object") || (wrap === true && canWrap(node, "object"));
}

/** @param old What the node has, or may have, under that key. */
export function addKey(
  node: ValueNode,
  steps: readonly PlainStep[],
  old: Node | undefined,
  source: ValueSource,
  { drafts, context }: Editing,
): Cause | undefined {
  const draft = draftOf(node, drafts);
  const written = node.written as Expression;
  const { keys } = missingKeys(steps, undefined);
  const name = keys[0] as string;
  const hidden = old && new ValueNode("attribute", node, 0, { key: name, value: old.value });
  const value = source(hidden ?? standIn(node, keys), context);
  if (!value || "reason" in value) return value;
  const text = objectsAround({ action: "add", keys }, value.text);
  if (draft.isNew(written, `create ${name}`))
    extend(node, draft, withEntries([{ name, value: text, comment: value.comment }]));
  return undefined;
}

export function withWrapHint(cause: Cause, node: ValueNode, steps: readonly PlainStep[]): Cause {
  const helps = steps.length === 1 && isKey(steps[0] as PlainStep) && canWrap(node, "object");
  return helps ? { ...cause, hint: "--wrap puts merge() around the value, with the key after it" } : cause;
}
