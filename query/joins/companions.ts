// `companions(TYPE, ARGUMENT, OWN)`: the resources that configure another, as a versioning resource does its bucket.

import { entryOf } from "../../src/base/lazy.js";
import { attributeValue } from "../../src/eval/attribute.js";
import { attributesOf, type Block } from "../../src/syntax/body.js";
import type { Cause } from "../../src/values/cause.js";
import { type Argument, argumentsAt, GIVE_NO_VALUE } from "../../workspace/flow/blocks.js";
import { type Flow, type Instance, NOTHING } from "../../workspace/flow/flow.js";
import { existenceDoubt } from "../../workspace/flow/instances.js";
import { findMeanings, namesIn, type Wanted } from "../../workspace/flow/meanings.js";
import { attributeFlow } from "../../workspace/flow/names.js";
import { originsOf } from "../../workspace/flow/origins.js";
import type { Module } from "../../workspace/module.js";
import { doubted, type Match } from "../match/match.js";
import type { Node } from "../tree/node.js";
import { type Deployed, deployedWith, type UnseenCall } from "./deployment.js";
import { instancesBehind, isResourceNode, nodeOf } from "./instance-nodes.js";
import { type Joined, unseenBlocks } from "./joined.js";
import { NameIndex } from "./name-index.js";

/** The arguments of `companions`. */
export interface Companions {
  readonly type: string;
  readonly argument: string;
  readonly own: string;
}

/** As ARGUMENT, it asks for all resources of the type. */
const ANY_ARGUMENT = "*";

const NO_INPUTS = new Set([...GIVE_NO_VALUE, "source", "version", "count", "for_each"]);

/** The resources of one type, by all that one of their arguments may mean. */
class CompanionIndex {
  private readonly byResource = new Map<Block, Match[]>();
  private readonly byName = new NameIndex();
  /** Those whose value is unknown: by its flow, and by each resource that goes into it. */
  private readonly byFlow = new Map<Flow, Match[]>();
  private readonly byIngredient = new Map<Block, Match[]>();

  constructor(
    deployed: Deployed,
    type: string,
    private readonly wanted: Wanted,
  ) {
    for (const instance of deployed.instances(type)) {
      const node = nodeOf(instance);
      if (!node) continue;
      const match = { node, doubt: instance.block.undecided };
      for (const argument of argumentsAt(instance, wanted.argument)) this.add(argument, match, instance.module);
    }
    for (const call of deployed.unseenCalls) this.addUnseen(call);
  }

  /** A module that is not on disk may hold a companion of each resource that it is given, or is given the name of. */
  private addUnseen({ module, block, standIn }: UnseenCall): void {
    for (const attribute of attributesOf(block.body).filter(({ name }) => !NO_INPUTS.has(name)))
      this.add({ flow: attributeFlow(attribute, module), value: () => attributeValue(attribute) }, standIn, module);
  }

  private add(argument: Argument, match: Match, module: Module): void {
    const isUnseen = match.node.kind !== "block";
    findMeanings(argument, this.wanted, {
      resource: (instance, doubt) => {
        const found = doubted(match, doubt ?? existenceDoubt(module, instance.module));
        entryOf(this.byResource, instance.block, () => []).push(found);
      },
      name: (name, doubt, isTaken) => {
        const found = doubted(match, doubt ?? existenceDoubt(module));
        if (!(isUnseen && name.rest)) this.byName.add(name, found, isTaken || isUnseen);
      },
      computed: (flow, doubt) => {
        if (flow === NOTHING) return;
        entryOf(this.byFlow, flow, () => []).push(doubted(match, doubt ?? existenceDoubt(module)));
        for (const { from } of originsOf(flow))
          if (from.kind === "resource") entryOf(this.byIngredient, from.block, () => []).push(match);
      },
    });
  }

  /** Two unknown names are the same if they are read from one local. They may be if one resource goes into both. */
  private withUnknownName(flow: Flow, doubt: Cause): Joined[] {
    const similar = originsOf(flow).map(
      ({ from }) => (from.kind === "resource" && this.byIngredient.get(from.block)) || [],
    );
    return [{ matches: this.byFlow.get(flow) ?? [] }, ...similar.map((matches) => ({ matches, doubt }))];
  }

  find(instance: Instance): Joined[] {
    const found = [{ matches: this.byResource.get(instance.block) ?? [] }, this.byName.unknown];
    if (this.byName.isEmpty && this.byFlow.size === 0) return found;
    for (const { flow, value, doubt } of argumentsAt(instance, this.wanted.own)) {
      for (const name of namesIn(value())) {
        const named = [...this.byName.find(name), ...(name.rest ? this.withUnknownName(flow, name.rest) : [])];
        found.push(...named.map((each) => ({ matches: each.matches, doubt: each.doubt ?? doubt })));
      }
    }
    return found;
  }
}

/** For a node that stands for several instances, a companion is certain only if it is one of each. */
function ofAllInstances(each: readonly (readonly Joined[])[], node: Node): Joined[] {
  const cause = { subject: "the companion", reason: "differs by instance", at: node.span, hint: "pass --instances" };
  if (each.length === 0)
    return [{ matches: [unseenBlocks(node, { ...cause, subject: "the block", reason: "has no instances" })] }];
  const certainNodes = new Map<readonly Match[], Node[]>();
  const certainIn = ({ matches }: Joined): Node[] =>
    entryOf(certainNodes, matches, () => [
      ...new Set(matches.filter(({ doubt }) => !doubt).map((match) => match.node)),
    ]);
  const certain = each.map((groups) => new Set(groups.filter(({ doubt }) => !doubt).flatMap(certainIn)));
  const shared = [...(certain[0] ?? [])].filter((companion) => certain.every((nodes) => nodes.has(companion)));
  const possible = new Map(each.flat().map(({ matches, doubt }) => [matches, { matches, doubt: doubt ?? cause }]));
  return [{ matches: shared.map((companion) => ({ node: companion, doubt: undefined })) }, ...possible.values()];
}

const indexes = new WeakMap<Deployed, Map<string, Pick<CompanionIndex, "find">>>();

function allOfType(deployed: Deployed, type: string): Pick<CompanionIndex, "find"> {
  const matches = deployed.instances(type).flatMap((instance) => {
    const node = nodeOf(instance);
    return node ? { node, doubt: instance.block.undecided ?? existenceDoubt(instance.module) } : [];
  });
  return { find: () => [{ matches }] };
}

export function companionsOf(node: Node, module: Module, { type, argument, own }: Companions): Joined[] {
  if (!isResourceNode(node, module)) return [];
  const { block } = node;
  const deployed = deployedWith(module);
  const ownType = block.labels[0] as string;
  const create = (): Pick<CompanionIndex, "find"> =>
    argument === ANY_ARGUMENT
      ? allOfType(deployed, type)
      : new CompanionIndex(deployed, type, { type: ownType, argument: argument.split("/"), own: own.split("/") });
  const byQuestion = entryOf(indexes, deployed, () => new Map());
  const index = entryOf(byQuestion, `${type}\n${argument}\n${own}\n${ownType}`, create);
  const each = instancesBehind({ module, block }).map((instance) => index.find(instance));
  const found = each.length === 1 ? (each[0] as Joined[]) : ofAllInstances(each, node);
  return [...found, { matches: deployed.unread(node) }];
}
