// Values are followed from instance to instance. A query sees those as nodes only under `--instances`. Otherwise one
// node stands for all instances of its block, and one module for all instances of its call.

import { attachment } from "../../src/base/attachment.js";
import { entryOf } from "../../src/base/lazy.js";
import type { Block } from "../../src/syntax/body.js";
import type { Cause } from "../../src/values/cause.js";
import type { Instance } from "../../workspace/flow/flow.js";
import { calledBy, declarationOf, existenceDoubt, instancesIn, isModule } from "../../workspace/flow/instances.js";
import type { Module } from "../../workspace/module.js";
import type { Match } from "../match/match.js";
import type { BlockNode } from "../tree/body-nodes.js";
import { documentIn } from "../tree/documents.js";
import type { Node } from "../tree/node.js";

/** The nodes of each block, by instance key. All that transforms make of a block share its `header`. */
type NodesByHeader = Map<Block["header"], Map<Block["key"], BlockNode>>;

function indexNodes(module: Module): NodesByHeader {
  const nodes: NodesByHeader = new Map();
  function add(node: Node): void {
    if (node.kind !== "block") return;
    entryOf(nodes, node.block.header, () => new Map()).set(node.block.key, node);
    if (node.block.type === "check") node.children.forEach(add);
  }
  for (const body of module.bodies) documentIn(module, body).children.forEach(add);
  return nodes;
}

const nodeIndexes = attachment<Module, NodesByHeader>();
const shownModules = attachment<Module, Module>();

/** The module whose documents a query sees in the place of this one's. */
function shownModule(module: Module): Module {
  const { caller } = module;
  if (!caller) return module;
  return entryOf(shownModules, module, () => {
    const call = nodeOf(caller);
    const called = call && calledBy(call.parent.kind === "document" ? call.parent.module() : caller.module, call.block);
    return called && isModule(called) ? called : module;
  });
}

/** The node that stands for an instance. Undefined if a transform has removed it. */
export function nodeOf({ module, block }: Instance): BlockNode | undefined {
  const shown = shownModule(module);
  const byKey = entryOf(nodeIndexes, shown, () => indexNodes(shown)).get(block.header);
  return byKey?.get(block.key) ?? byKey?.get(undefined);
}

/** The match for an instance that a join has reached from a module. It is undecided if the instance may not exist. */
export function matchOf(instance: Instance, from: Module, doubt?: Cause): Match[] {
  const node = nodeOf(instance);
  return node ? [{ node, doubt: doubt ?? instance.block.undecided ?? existenceDoubt(instance.module, from) }] : [];
}

const keyIndexes = new WeakMap<readonly Block[], Map<Block["key"], Block>>();

/** The instances of a block in one module: that with its key, or all if it has none. */
function instancesWithin(module: Module, block: Block): Instance[] {
  const declared = declarationOf(module, block);
  const all = declared ? instancesIn(module, declared) : [];
  if (block.key === undefined) return all.map((each) => ({ module, block: each }));
  const own =
    typeof block.key === "number"
      ? all[block.key]
      : entryOf(keyIndexes, all, () => new Map(all.map((each) => [each.key, each]))).get(block.key);
  return own ? [{ module, block: own }] : [];
}

const moduleInstances = attachment<Module, readonly Module[]>();

function modulesBehind(shown: Module): readonly Module[] {
  const { caller } = shown;
  if (!caller) return [shown];
  const follow = (): Module[] =>
    instancesBehind(caller)
      .map(({ module, block }) => calledBy(module, block))
      .filter(isModule);
  return entryOf(moduleInstances, shown, follow);
}

/** The instances that a block of a query's documents stands for. */
export const instancesBehind = ({ module, block }: Instance): Instance[] =>
  modulesBehind(module).flatMap((each) => instancesWithin(each, block));

/** Whether a node is a resource or a data source, at the top level or in a `check` block. */
export function isResourceNode(node: Node, { dialect }: Module): node is BlockNode {
  if (node.kind !== "block") return false;
  const declaring = dialect.declares.get(node.block.type);
  if (declaring?.kind !== "resource" || declaring.labels !== node.block.labels.length) return false;
  return node.parent.kind === "document" || node.parent.block.type === "check";
}
