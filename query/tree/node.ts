// The tree that a path walks: documents, blocks, attributes, and the keys and elements of their values.
// A node makes its children when they are first asked for and keeps them, so one place is always one object.
import type { Item } from "../../src/syntax/body.js";
import type { BlockNode, DocumentNode } from "./body-nodes.js";
import type { ValueNode } from "./value-node.js";

export type Node = DocumentNode | BlockNode | ValueNode;

export const isBodyNode = (node: Node): node is DocumentNode | BlockNode =>
  node.kind === "block" || node.kind === "document";

/** The block or attribute that a node is written as. A document has none, and neither has a computed value. */
export function itemOf(node: Node): Item | undefined {
  if (node.kind === "document") return undefined;
  return node.kind === "block" ? node.block : node.attribute;
}

export function documentOf(node: Node): DocumentNode | undefined {
  let current: Node | undefined = node;
  while (current && current.kind !== "document") current = current.parent;
  return current;
}

/** The node that a computed value stands in the place of, or else the node itself. */
export function anchorOf(node: Node): Node {
  let anchor = node;
  for (let current: Node | undefined = node; current; current = current.parent) {
    if (current.kind === "value" && current.parent) anchor = current.parent;
  }
  return anchor;
}
