// Which instance of a `count` or `for_each` block a reference means: `aws_s3_bucket.site[each.key]` is one bucket.

import { entryOf } from "../../src/base/lazy.js";
import { textOf } from "../../src/diagnostics/source.js";
import { scopeOf } from "../../src/eval/attribute.js";
import { evaluateIn } from "../../src/eval/evaluate.js";
import type { Attribute, Item } from "../../src/syntax/body.js";
import type { Expression, Step } from "../../src/syntax/expression.js";
import { type Bound, isBound, referencesOf, walk } from "../../src/syntax/references.js";
import type { Cause } from "../../src/values/cause.js";
import { Unknown } from "../../src/values/value.js";
import type { Match } from "../match/match.js";
import { itemOf, type Node } from "../tree/node.js";
import type { Joined } from "./joined.js";

const EVERY_INSTANCE = Symbol("every instance");

/** What a reference means: the instance with this key, or every instance. A cause says why it is not known which. */
type Target = string | typeof EVERY_INSTANCE | Cause;

function targetOfIndex(index: Expression, attribute: Attribute, bound: Bound | undefined): Target {
  if (referencesOf(index).some(({ root }) => isBound(bound, root.name)))
    return { subject: `the index ${textOf(index)}`, reason: "differs in each turn of its loop", at: index };
  const { value } = evaluateIn(index, scopeOf(attribute));
  if (value instanceof Unknown) return value.cause;
  return typeof value === "object" ? EVERY_INSTANCE : String(value);
}

/**
 * @param names The steps that name the block, in the references to it.
 * @param ownKey The key of the instance that holds `item`.
 */
function targetsIn(item: Item, names: ReadonlySet<Step>, ownKey?: string | number): Target[] {
  if (item.kind === "block") return item.body.items.flatMap((inner) => targetsIn(inner, names, item.key));
  const targets: Target[] = [];
  walk(item.expression, (node, bound) => {
    if (node.kind !== "traversal") return;
    const nameIndex = node.steps.findIndex((step) => names.has(step));
    if (nameIndex < 0) return;
    const next = node.steps[nameIndex + 1];
    // `for_each = aws_s3_bucket.site` pairs the instances of two blocks.
    const isPaired = !next && node === item.expression && item.name === "for_each" && ownKey !== undefined;
    if (next?.kind === "index") targets.push(targetOfIndex(next.key, item, bound));
    else targets.push(isPaired ? String(ownKey) : EVERY_INSTANCE);
  });
  return targets;
}

export type InstanceReferrers = (key: string | number) => readonly Joined[];

/** Sorts the nodes that refer to a block by the instances that they refer to. */
export function byInstance(nodes: readonly Node[], names: ReadonlySet<Step>): InstanceReferrers {
  const byKey = new Map<string, Match[]>();
  const ofEveryInstance: Match[] = [];
  for (const node of nodes) {
    const item = itemOf(node);
    const targets = new Set(item ? targetsIn(item, names) : []);
    // With no target, the reference lies in a `dynamic` block that generated nothing.
    if (targets.size === 0) targets.add(EVERY_INSTANCE);
    for (const target of targets) {
      if (typeof target === "string") entryOf(byKey, target, () => []).push({ node, doubt: undefined });
      else ofEveryInstance.push({ node, doubt: target === EVERY_INSTANCE ? undefined : target });
    }
  }
  return (key) => [{ matches: byKey.get(String(key)) ?? [] }, { matches: ofEveryInstance }];
}
