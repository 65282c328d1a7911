// `@users`: the instances that have a resource among their targets.

import { attachment } from "../../src/base/attachment.js";
import { entryOf } from "../../src/base/lazy.js";
import type { Block } from "../../src/syntax/body.js";
import { blockFlows } from "../../workspace/flow/blocks.js";
import { type Flow, type Instance, NOTHING } from "../../workspace/flow/flow.js";
import { existenceDoubt } from "../../workspace/flow/instances.js";
import { originsOf } from "../../workspace/flow/origins.js";
import type { Module } from "../../workspace/module.js";
import type { Match } from "../match/match.js";
import type { Node } from "../tree/node.js";
import { type Deployed, deployedWith } from "./deployment.js";
import { instancesBehind, isResourceNode, nodeOf } from "./instance-nodes.js";
import type { Joined } from "./joined.js";
import { MatchLists, ReadersByFlow } from "./match-lists.js";

function indexUsers(deployed: Deployed): MatchLists<Block> {
  const readers = new ReadersByFlow<{ readonly flow: Flow }>();
  function add(user: Instance, match: Match): void {
    for (const flow of blockFlows(user)) if (flow !== NOTHING) readers.add({ flow }, user.module, match);
  }
  for (const instance of deployed.instances()) {
    const node = nodeOf(instance);
    if (node) add(instance, { node, doubt: instance.block.undecided });
  }
  for (const call of deployed.unseenCalls) add(call, call.standIn);

  const users = new MatchLists<Block>();
  for (const { read, module, matches } of readers.all) {
    for (const { from, doubt } of originsOf(read.flow))
      if (from.kind === "resource") users.add(from.block, matches, doubt ?? existenceDoubt(module, from.module));
  }
  return users;
}

const indexes = attachment<Deployed, MatchLists<Block>>();

export function usersOf(node: Node, module: Module): Joined[] {
  if (!isResourceNode(node, module)) return [];
  const deployed = deployedWith(module);
  const users = entryOf(indexes, deployed, () => indexUsers(deployed));
  const own = instancesBehind({ module, block: node.block }).flatMap(({ block }) => users.get(block));
  return [...own, ...deployed.unread(node)];
}
