// `@targets`: the resources that the value of a node comes from.

import { nameOf } from "../../src/syntax/body.js";
import { blockFlows, GIVE_NO_VALUE, itemFlows } from "../../workspace/flow/blocks.js";
import { type Flow, maybe, mixed, NOTHING, pick } from "../../workspace/flow/flow.js";
import { attributeFlow, variableFlow } from "../../workspace/flow/names.js";
import { OriginFinder } from "../../workspace/flow/origins.js";
import type { Module } from "../../workspace/module.js";
import type { Match } from "../match/match.js";
import type { BlockNode } from "../tree/body-nodes.js";
import { isBodyNode, itemOf, type Node } from "../tree/node.js";
import type { ValueNode } from "../tree/value-node.js";
import { isResourceNode, matchOf, nodeOf } from "./instance-nodes.js";
import { type Joined, LONG_LIST, unseenBlocks } from "./joined.js";

/** Whether a node is, or lies in, the `depends_on` or the `lifecycle` of a top-level block. */
function givesNoValue(node: Node, module: Module): boolean {
  const { parent } = node;
  if (!parent) return false;
  if (parent.kind !== "block" || parent.parent.kind !== "document") return givesNoValue(parent, module);
  const item = itemOf(node);
  const holdsNames = module.dialect.declares.get(parent.block.type)?.labels === 0;
  return item !== undefined && !holdsNames && GIVE_NO_VALUE.has(nameOf(item));
}

function blockNodeFlows(node: BlockNode, module: Module): Flow[] {
  const { block, parent } = node;
  if (parent.kind !== "document" && !isResourceNode(node, module))
    return itemFlows(block, block.type === "dynamic" ? [block] : block.body.items, module);
  const isVariable = module.dialect.declares.get(block.type)?.kind === "variable";
  return isVariable ? [variableFlow(block.labels[0] ?? "", module)] : blockFlows({ module, block });
}

function valueNodeFlow(node: ValueNode, module: Module): Flow {
  const { attribute, parent, kind, key, standsFor } = node;
  if (attribute) return attributeFlow(attribute, module);
  if (!parent || (kind === "fact" && key !== "value")) return NOTHING;
  const whole = isBodyNode(parent) ? mixed(nodeFlows(parent, module)) : valueNodeFlow(parent, module);
  if (kind === "fact") return whole;
  if (kind !== "value") return key === undefined && standsFor ? whole : pick(whole, key);
  const reason = "is computed by the query, and may use only a part of its input";
  return maybe(mixed([whole]), { subject: "the value", reason });
}

/** The flow of a value, or of each attribute in a body. */
function nodeFlows(node: Node, module: Module): Flow[] {
  if (node.kind === "document") return node.children.flatMap((child) => nodeFlows(child, module));
  return node.kind === "block" ? blockNodeFlows(node, module) : [valueNodeFlow(node, module)];
}

/** The instances that one node stands for are one target. */
const byNode = new OriginFinder((instance) => nodeOf(instance) ?? instance.block);

/** What was last found for a flow that many nodes of a module may share. */
const lastFound = new WeakMap<Flow, { readonly module: Module; readonly matches: readonly Match[] }>();

function targetsIn(flow: Flow, node: Node, module: Module): Joined {
  const last = lastFound.get(flow);
  if (last?.module === module) return last;
  const matches = [...byNode.of(flow).values()].flatMap(({ from, doubt }): Match[] =>
    from.kind === "hidden" ? [unseenBlocks(node, from.cause)] : matchOf(from, module, doubt),
  );
  if (matches.length >= LONG_LIST) lastFound.set(flow, { module, matches });
  return { matches };
}

export function targetsOf(node: Node, module: Module): Joined[] {
  return givesNoValue(node, module) ? [] : nodeFlows(node, module).map((flow) => targetsIn(flow, node, module));
}
