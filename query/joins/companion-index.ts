// The resources of one type, by all that one of their arguments may mean.

import { attributesOf, type Block } from "../../src/syntax/body.js";
import type { Cause } from "../../src/values/cause.js";
import { type Argument, argumentOf, argumentsAt, GIVE_NO_VALUE } from "../../workspace/flow/blocks.js";
import { type Flow, type Instance, NOTHING } from "../../workspace/flow/flow.js";
import { existenceDoubt } from "../../workspace/flow/instances.js";
import { findMeanings, namesIn, type Wanted } from "../../workspace/flow/meanings.js";
import { originsOf } from "../../workspace/flow/origins.js";
import type { Module } from "../../workspace/module.js";
import type { Match } from "../match/match.js";
import type { Deployed } from "./deployment.js";
import { nodeOf } from "./instance-nodes.js";
import type { Joined } from "./joined.js";
import { MatchLists, ReadersByFlow } from "./match-lists.js";
import { NameIndex } from "./name-index.js";

/** The arguments of a call that are no variables of its module. */
const NO_INPUTS = new Set([...GIVE_NO_VALUE, "source", "version", "count", "for_each"]);

export class CompanionIndex {
  private readonly byResource = new MatchLists<Block>();
  private readonly byName = new NameIndex();
  /** Those whose value is unknown: by its flow, and by each resource that goes into it. */
  private readonly byFlow = new MatchLists<Flow>();
  private readonly byIngredient = new MatchLists<Block>();

  constructor(
    deployed: Deployed,
    type: string,
    private readonly wanted: Wanted,
  ) {
    const readers = new ReadersByFlow<Argument>();
    for (const instance of deployed.instances(type)) {
      const node = nodeOf(instance);
      if (!node) continue;
      for (const argument of argumentsAt(instance, wanted.argument))
        readers.add(argument, instance.module, { node, doubt: instance.block.undecided ?? argument.doubt });
    }
    for (const { read, module, matches } of readers.all) this.add(read, matches, module);
    // A module that is not on disk may hold a companion of each resource that it is given, or is given the name of.
    for (const { module, block, standIn } of deployed.unseenCalls) {
      for (const attribute of attributesOf(block.body))
        if (!NO_INPUTS.has(attribute.name)) this.add(argumentOf(attribute, module), [standIn], module);
    }
  }

  private add(argument: Argument, matches: readonly Match[], module: Module): void {
    const isUnseen = matches[0]?.node.kind !== "block";
    findMeanings(argument, this.wanted, {
      resource: (instance, doubt) =>
        this.byResource.add(instance.block, matches, doubt ?? existenceDoubt(module, instance.module)),
      name: (name, doubt, isTaken) => {
        if (isUnseen && name.rest) return;
        this.byName.add(name, { matches, doubt: doubt ?? existenceDoubt(module) }, isTaken || isUnseen);
      },
      computed: (flow, doubt) => {
        if (flow === NOTHING) return;
        this.byFlow.add(flow, matches, doubt ?? existenceDoubt(module));
        for (const { from } of originsOf(flow))
          if (from.kind === "resource") this.byIngredient.add(from.block, matches, doubt);
      },
    });
  }

  /** Two unknown names are the same if they are read from one local. They may be if one resource goes into both. */
  private withUnknownName(flow: Flow, doubt: Cause): Joined[] {
    const similar = originsOf(flow).flatMap(({ from }) =>
      from.kind === "resource" ? this.byIngredient.get(from.block, doubt) : [],
    );
    return [...this.byFlow.get(flow), ...similar];
  }

  find(instance: Instance): readonly Joined[] {
    const referring = this.byResource.get(instance.block);
    if (this.byName.isEmpty && this.byFlow.isEmpty) return referring;
    const found = [...referring, ...this.byName.unknown];
    for (const { flow, value, doubt } of argumentsAt(instance, this.wanted.own)) {
      for (const name of namesIn(value())) {
        const named = [...this.byName.find(name), ...(name.rest ? this.withUnknownName(flow, name.rest) : [])];
        for (const each of named) found.push({ matches: each.matches, doubt: each.doubt ?? doubt });
      }
    }
    return found;
  }
}
