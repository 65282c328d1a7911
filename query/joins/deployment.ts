// All that a root module and its calls deploy. The joins that look for who uses a value build their indexes from it.

import { attachment } from "../../src/base/attachment.js";
import { entryOf } from "../../src/base/lazy.js";
import type { Cause } from "../../src/values/cause.js";
import type { Instance } from "../../workspace/flow/flow.js";
import { calledBy, declaredIn, instancesIn, isModule, rootOf } from "../../workspace/flow/instances.js";
import type { Module } from "../../workspace/module.js";
import type { Match } from "../match/match.js";
import type { Node } from "../tree/node.js";
import { nodeOf } from "./instance-nodes.js";
import { type Joined, unseenBlocks } from "./joined.js";

/** A call whose module hclq cannot see. Its resources may use any value that the call passes. */
export interface UnseenCall extends Instance {
  readonly standIn: Match;
}

export class Deployed {
  private readonly modules: Module[];
  readonly unseenCalls: UnseenCall[] = [];
  /** Why there may be further resources, which could use any value. */
  private gap: Cause | undefined = undefined;

  constructor(root: Module) {
    this.modules = [root];
    for (const module of this.modules) {
      this.gap ??= module.gap ?? module.doubt;
      for (const block of declaredIn(module).calls.flatMap((call) => instancesIn(module, call))) {
        const called = calledBy(module, block);
        const node = isModule(called) ? undefined : nodeOf({ module, block });
        if (isModule(called)) this.modules.push(called);
        else if (node) this.unseenCalls.push({ module, block, standIn: unseenBlocks(node, called) });
      }
    }
  }

  /** The instances of all resources and data sources, or those of the resources of one type. */
  instances(type?: string): Instance[] {
    return this.modules.flatMap((module) => {
      const { resources, byName } = declaredIn(module);
      const declared = type === undefined ? resources : [...(byName.get("resource")?.get(type)?.values() ?? [])];
      return declared.flatMap((each) => instancesIn(module, each).map((block) => ({ module, block })));
    });
  }

  /** The undecided match for the resources in files that were not read, if there are such files. */
  unread(near: Node): Joined[] {
    return this.gap ? [{ matches: [unseenBlocks(near, this.gap)] }] : [];
  }
}

const deployments = attachment<Module, Deployed>();

export function deployedWith(module: Module): Deployed {
  const root = rootOf(module);
  return entryOf(deployments, root, () => new Deployed(root));
}
