// The modules of one deployment on one side, with their calls followed. No argument of a resource is evaluated yet.

import type { Block } from "../../../src/syntax/body.js";
import { blocksOf } from "../../../src/syntax/body.js";
import type { Cause } from "../../../src/values/cause.js";
import type { Deployment } from "../../../workspace/deployments/deployment.js";
import { isCall } from "../../../workspace/graph/module-sources.js";
import type { Module } from "../../../workspace/module.js";
import type { Workspace } from "../../../workspace/workspace.js";
import { type Address, stepOf } from "./address.js";

export class ModuleNode {
  /** Its top-level blocks, one for each instance. */
  readonly blocks: readonly Block[];
  /** Where each instance of each call leads. Undefined for a module that is not on disk. */
  readonly calls = new Map<Block, ModuleNode | undefined>();

  constructor(
    readonly module: Module,
    readonly address: Address = [],
  ) {
    this.blocks = module.bodies.flatMap((body) => blocksOf(body));
    for (const block of this.blocks) {
      if (!isCall(block, module.dialect)) continue;
      const child = module.follow?.(block);
      this.calls.set(block, child && "bodies" in child ? new ModuleNode(child, this.addressOf(block)) : undefined);
    }
  }

  addressOf(block: Block): Address {
    return [...this.address, stepOf(block)];
  }

  /** Itself, and all modules below it. */
  *all(): Generator<ModuleNode> {
    yield this;
    for (const child of this.calls.values()) if (child) yield* child.all();
  }
}

export interface Tree {
  readonly deployment: Deployment;
  readonly workspace: Workspace;
  /** The Terraform module, unless the deployment has only other files. */
  readonly root: ModuleNode | undefined;
  readonly modules: readonly ModuleNode[];
  /** The Terragrunt unit that runs the root module. */
  readonly unit: Module | undefined;
  /** Why a unit's module may have files beside those that are known. */
  readonly gap: Cause | undefined;
  /** The modules in languages that have no resources, such as Packer's. */
  readonly others: readonly Module[];
}

export function treeOf(workspace: Workspace, deployment: Deployment): Tree {
  const opened = workspace.modulesOf(deployment);
  const unit = opened.find(({ deployed }) => deployed);
  const deployed = unit?.deployed?.();
  const module = deployed?.module ?? opened.find(({ dialect }) => dialect.callable);
  const root = module && new ModuleNode(module);
  return {
    deployment,
    workspace,
    root,
    modules: root ? [...root.all()] : [],
    unit,
    gap: deployed && (deployed.gap ?? deployed.module.doubt),
    others: opened.filter(({ dialect }) => !dialect.callable && !dialect.wrapper),
  };
}
