// What a result rests on: the nodes around it, the calls that lead to it, and what its rule has read.

import type { Reading, Trail } from "../../query/match/trail.js";
import { documentOf, type Node } from "../../query/tree/node.js";
import { entryOf } from "../../src/base/lazy.js";
import type { Block } from "../../src/syntax/body.js";

/** A node and those around it, the innermost first. */
export function lineageOf(node: Node): Node[] {
  const lineage: Node[] = [];
  for (let outer: Node | undefined = node; outer; outer = outer.parent) lineage.push(outer);
  return lineage;
}

function topBlockOf(node: Node): Block | undefined {
  return lineageOf(node).findLast((each) => each.kind === "block")?.block;
}

/**
 * Whether a node lies in another resource of the same type as a result's. A rule may look at such a peer for an excuse,
 * but what is wrong with it, or accepted there, is that resource's own matter.
 */
export function isInPeer(node: Node, result: Node): boolean {
  const block = topBlockOf(node);
  const own = topBlockOf(result);
  if (!block || !own || block === own) return false;
  return block.type === own.type && (block.labels.length < 2 || block.labels[0] === own.labels[0]);
}

/** The calls that lead to a node's module, the outermost first. */
export function callsTo(node: Node): readonly Block[] {
  const document = documentOf(node);
  // Without transforms, asking for the module would read its other files.
  return (document?.modulePath === undefined ? undefined : document.module().calls) ?? [];
}

/** What the tests on the way to a result have read, those at the result itself first. */
export const readingsFor = (trail: Trail, result: Node): Reading[] =>
  trail.isEmpty ? [] : lineageOf(result).flatMap((node) => trail.readingsAt(node));

const innerByNode = new WeakMap<Reading, Map<Node, Reading[]>>();

/** What a path has read on its way to one of its matches, and not on its way to others or to none. */
export function innerReadings(reading: Reading, match: Node): Reading[] {
  if (reading.inner.length === 0) return [];
  const byNode = entryOf(innerByNode, reading, () => {
    const grouped = new Map<Node, Reading[]>();
    for (const each of reading.inner) entryOf(grouped, each.from, () => []).push(each);
    return grouped;
  });
  return [...new Set([...lineageOf(match), reading.from])].flatMap((node) => byNode.get(node) ?? []);
}
