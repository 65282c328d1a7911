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
import type { Node } from "./node.js";

/** The key of one instance; `true` for all of them; or why it is not known which. */
type Aim = string | true | Cause;

function keyOf(key: Expression, attribute: Attribute, bound: Bound | undefined): Aim {
  if (referencesOf(key).some(({ root }) => isBound(bound, root.name)))
    return { subject: `the index ${textOf(key)}`, reason: "differs in each turn of its loop", at: key };
  const { value } = evaluateIn(key, scopeOf(attribute));
  return value instanceof Unknown ? value.cause : typeof value === "object" || String(value);
}

/** @param names The steps that name the block, in the references to it. */
function aimsIn(item: Item, names: ReadonlySet<Step>, ownKey?: string | number): Aim[] {
  if (item.kind === "block") return item.body.items.flatMap((inner) => aimsIn(inner, names, item.key));
  const aims: Aim[] = [];
  walk(item.expression, (node, bound) => {
    const named = node.kind === "traversal" ? node.steps.findIndex((step) => names.has(step)) : -1;
    if (node.kind !== "traversal" || named < 0) return;
    const next = node.steps[named + 1];
    // `for_each = aws_s3_bucket.site` pairs the instances of two blocks.
    const isPaired = !next && node === item.expression && item.name === "for_each" && ownKey !== undefined;
    aims.push(next?.kind === "index" ? keyOf(next.key, item, bound) : !isPaired || String(ownKey));
  });
  return aims;
}

export type InstanceReferrers = (key: string | number) => readonly Match[];

/** Sorts the nodes that refer to a block by the instances that they refer to. */
export function byInstance(nodes: readonly Node[], names: ReadonlySet<Step>): InstanceReferrers {
  const byKey = new Map<string, Match[]>();
  const ofAll: Match[] = [];
  for (const node of nodes) {
    const item = node.kind === "block" ? node.block : node.kind === "document" ? undefined : node.attribute;
    const aims = new Set(item && aimsIn(item, names));
    // With no aim, the reference lies in a `dynamic` block that generated nothing.
    if (aims.size === 0) aims.add(true);
    for (const aim of aims) {
      const match = { node, doubt: typeof aim === "object" ? aim : undefined };
      (typeof aim === "string" ? entryOf(byKey, aim, () => []) : ofAll).push(match);
    }
  }
  return (key) => [...(byKey.get(String(key)) ?? []), ...ofAll];
}
