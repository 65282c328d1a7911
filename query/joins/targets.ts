// `@targets`: the resources that the value of a node comes from.

import { nameOf } from "../../src/syntax/body.js";
import { blockFlow, GIVE_NO_VALUE, itemsFlow } from "../../workspace/flow/blocks.js";
import { type Flow, maybe, mixed, NOTHING, pick } from "../../workspace/flow/flow.js";
import { attributeFlow, variableFlow } from "../../workspace/flow/names.js";
import { OriginFinder } from "../../workspace/flow/origins.js";
import type { Module } from "../../workspace/module.js";
import type { Match } from "../match/match.js";
import type { BlockNode } from "../tree/body-nodes.js";
import { itemOf, type Node } from "../tree/node.js";
import type { ValueNode } from "../tree/value-node.js";
import { isResourceNode, matchOf, nodeOf } from "./instance-nodes.js";
import { type Joined, unseenBlocks } from "./joined.js";

/** Whether a node is, or lies in, the `depends_on` or the `lifecycle` of a top-level block. */
function givesNoValue(node: Node, module: Module): boolean {
  const { parent } = node;
  if (!parent) return false;
  if (parent.kind !== "block" || parent.parent.kind !== "document") return givesNoValue(parent, module);
  const item = itemOf(node);
  const holdsNames = module.dialect.declares.get(parent.block.type)?.labels === 0;
  return item !== undefined && !holdsNames && GIVE_NO_VALUE.has(nameOf(item));
}

function blockNodeFlow(node: BlockNode, module: Module): Flow {
  const { block, parent } = node;
  if (parent.kind !== "document" && !isResourceNode(node, module))
    return itemsFlow(block, block.type === "dynamic" ? [block] : block.body.items, module);
  const isVariable = module.dialect.declares.get(block.type)?.kind === "variable";
  return isVariable ? variableFlow(block.labels[0] ?? "", module) : blockFlow({ module, block });
}

function valueNodeFlow(node: ValueNode, module: Module): Flow {
  const { attribute, parent, kind, key, standsFor } = node;
  if (attribute) return attributeFlow(attribute, module);
  if (!parent || (kind === "fact" && key !== "value")) return NOTHING;
  const whole = nodeFlow(parent, module);
  if (kind === "fact") return whole;
  if (kind !== "value") return key === undefined && standsFor ? whole : pick(whole, key);
  const reason = "is computed by the query, and may use only a part of its input";
  return maybe(mixed([whole]), { subject: "the value", reason });
}

function nodeFlow(node: Node, module: Module): Flow {
  if (node.kind === "document") return mixed(node.children.map((child) => nodeFlow(child, module)));
  return node.kind === "block" ? blockNodeFlow(node, module) : valueNodeFlow(node, module);
}

/** The instances that one node stands for are one target. */
const byNode = new OriginFinder((instance) => nodeOf(instance) ?? instance.block);

export function targetsOf(node: Node, module: Module): Joined[] {
  if (givesNoValue(node, module)) return [];
  const matches = [...byNode.of(nodeFlow(node, module)).values()].flatMap(({ from, doubt }): Match[] =>
    from.kind === "hidden" ? [unseenBlocks(node, from.cause)] : matchOf(from, module, doubt),
  );
  return [{ matches }];
}
