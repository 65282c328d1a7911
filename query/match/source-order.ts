// After `**`, `..` and joins, matches may repeat and come in any order.
import { entryOf } from "../../src/base/lazy.js";
import type { Node } from "../tree/node.js";
import type { Cursor, Match } from "./match.js";

/** Each node once. A certain way to it wins over an undecided one. */
export function distinct<T extends Match>(cursors: readonly T[]): T[] {
  const byNode = new Map<Node, T>();
  for (const cursor of cursors) if (!byNode.has(cursor.node) || !cursor.doubt) byNode.set(cursor.node, cursor);
  return [...byNode.values()];
}

/** A route is the position of each node from the root down. A node comes before those inside it. */
function compareRoutes(a: readonly number[], b: readonly number[]): number {
  const fork = a.findIndex((order, depth) => order !== b[depth]);
  if (fork < 0 || fork >= b.length) return a.length - b.length;
  return (a[fork] as number) - (b[fork] as number);
}

/** Documents keep the order in which the cursors first name them. */
export function inSourceOrder(cursors: readonly Cursor[]): Cursor[] {
  const roots = new Map<Node, number>();
  const routeTo = (node: Node): number[] =>
    node.parent ? [...routeTo(node.parent), node.order] : [entryOf(roots, node, () => roots.size)];
  return cursors
    .map((cursor) => ({ cursor, route: routeTo(cursor.node) }))
    .sort((a, b) => compareRoutes(a.route, b.route))
    .map(({ cursor }) => cursor);
}
