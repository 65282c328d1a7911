// `companions(TYPE, ARGUMENT, OWN)`: the resources that configure another, as a versioning resource does its bucket.

import { attachment } from "../../src/base/attachment.js";
import { entryOf } from "../../src/base/lazy.js";
import { existenceDoubt } from "../../workspace/flow/instances.js";
import type { Module } from "../../workspace/module.js";
import type { Match } from "../match/match.js";
import type { BlockNode } from "../tree/body-nodes.js";
import type { Node } from "../tree/node.js";
import { CompanionIndex } from "./companion-index.js";
import { type Deployed, deployedWith } from "./deployment.js";
import { instancesBehind, isResourceNode, nodeOf } from "./instance-nodes.js";
import { type Joined, unseenBlocks } from "./joined.js";

/** The arguments of `companions`. */
export interface Companions {
  readonly type: string;
  readonly argument: string;
  readonly own: string;
}

/** As ARGUMENT, it asks for all resources of the type. */
const ANY_ARGUMENT = "*";

/**
 * For a node that stands for several instances, a companion is certain only if it is one of each.
 * @param found The companions of each instance.
 */
function ofAllInstances(found: readonly (readonly Joined[])[], { block }: BlockNode): Joined[] {
  const certainNodes = new Map<readonly Match[], Node[]>();
  function certainIn({ matches, doubt }: Joined): Node[] {
    const find = (): Node[] => [...new Set(matches.filter((match) => !match.doubt).map(({ node }) => node))];
    return doubt ? [] : entryOf(certainNodes, matches, find);
  }
  const [first = [], ...others] = found.map((groups) => new Set(groups.flatMap(certainIn)));
  const shared = [...first].filter((node) => others.every((nodes) => nodes.has(node)));
  const at = block.header.at(-1);
  const cause = { subject: "the companion", reason: "differs by instance", at, hint: "pass --instances" };
  const possible = new Map(found.flat().map(({ matches, doubt }) => [matches, { matches, doubt: doubt ?? cause }]));
  return [{ matches: shared.map((node) => ({ node, doubt: undefined })) }, ...possible.values()];
}

type Index = Pick<CompanionIndex, "find">;

function allOfType(deployed: Deployed, type: string): Index {
  const matches = deployed.instances(type).flatMap((instance) => {
    const node = nodeOf(instance);
    return node ? { node, doubt: instance.block.undecided ?? existenceDoubt(instance.module) } : [];
  });
  return { find: () => [{ matches }] };
}

const indexes = attachment<Deployed, Map<string, Index>>();

function indexFor(deployed: Deployed, ownType: string, { type, argument, own }: Companions): Index {
  const byQuestion = entryOf(indexes, deployed, () => new Map<string, Index>());
  return entryOf(byQuestion, `${type}\n${argument}\n${own}\n${ownType}`, () => {
    if (argument === ANY_ARGUMENT) return allOfType(deployed, type);
    return new CompanionIndex(deployed, type, { type: ownType, argument: argument.split("/"), own: own.split("/") });
  });
}

export function companionsOf(node: Node, module: Module, question: Companions): Joined[] {
  if (!isResourceNode(node, module)) return [];
  const { block } = node;
  const instances = instancesBehind({ module, block });
  if (instances.length === 0) {
    const cause = {
      subject: "the block",
      reason: "has no instances",
      at: block.header.at(-1),
      hint: "pass --instances",
    };
    return [{ matches: [unseenBlocks(node, cause)] }];
  }
  const deployed = deployedWith(module);
  const index = indexFor(deployed, block.labels[0] as string, question);
  const found = instances.map((instance) => index.find(instance));
  return [...(found.length === 1 ? (found[0] as Joined[]) : ofAllInstances(found, node)), ...deployed.unread(node)];
}
