// `@users`: the instances that have a resource among their targets.

import { entryOf } from "../../src/base/lazy.js";
import type { Block } from "../../src/syntax/body.js";
import { blockFlow } from "../../workspace/flow/blocks.js";
import type { Instance } from "../../workspace/flow/flow.js";
import { originsOf } from "../../workspace/flow/origins.js";
import type { Module } from "../../workspace/module.js";
import type { Match } from "../match/match.js";
import type { Node } from "../tree/node.js";
import { type Deployed, deployedWith } from "./deployment.js";
import { instancesBehind, isResourceNode, matchOf } from "./instance-nodes.js";
import type { Joined } from "./joined.js";

function indexUsers(deployed: Deployed): Map<Block, Match[]> {
  const users = new Map<Block, Match[]>();
  function add(user: Instance, standIn?: Match): void {
    for (const { from, doubt } of originsOf(blockFlow(user))) {
      if (from.kind === "hidden") continue;
      entryOf(users, from.block, () => []).push(...(standIn ? [standIn] : matchOf(user, from.module, doubt)));
    }
  }
  for (const instance of deployed.instances()) add(instance);
  for (const call of deployed.unseenCalls) add(call, call.standIn);
  return users;
}

const indexes = new WeakMap<Deployed, Map<Block, Match[]>>();

export function usersOf(node: Node, module: Module): Joined[] {
  if (!isResourceNode(node, module)) return [];
  const deployed = deployedWith(module);
  const users = entryOf(indexes, deployed, () => indexUsers(deployed));
  const own = instancesBehind({ module, block: node.block }).map(({ block }) => ({ matches: users.get(block) ?? [] }));
  return [...own, { matches: deployed.unread(node) }];
}
