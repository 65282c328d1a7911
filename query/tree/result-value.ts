// Results as values, and the way back from such a value to its block.
import { attachment } from "../../src/base/attachment.js";
import { Mapping, type Value } from "../../src/values/value.js";
import { BlockNode } from "./body-nodes.js";
import { blockValue } from "./body-value.js";
import type { Node } from "./node.js";
import type { ValueNode } from "./value-node.js";

/** The blocks behind values that a query has passed on, as `for` and `collect()` do, so that a path can go on in them. */
export const nodesByValue = attachment<Mapping, BlockNode>();

/** A result as outputs show it: a block is `{ type, labels, body }`, and anything else its value. */
export const resultValue = (node: Node): Value =>
  node.kind === "block" ? blockValue(node.block, node.value) : node.value;

/** The same, for a list of results in which a later path can still enter the blocks. */
export function listedValue(node: Node): Value {
  if (node.kind !== "block") return node.value;
  const value = blockValue(node.block, node.value);
  nodesByValue.set(value, new BlockNode(node.parent, node.order, node.block, node.dynamic, value));
  return value;
}

/** The block that an element of `collect()` or `group_by()` stands for, or else the element. */
export function elementNode(node: ValueNode): Node {
  const block = !node.attribute && node.value instanceof Mapping ? nodesByValue.get(node.value) : undefined;
  return block?.listed ? block : node;
}
