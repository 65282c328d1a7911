// The instances of a module's resources and calls, whether or not its files were expanded for them.

import { attachment } from "../../src/base/attachment.js";
import { entryOf } from "../../src/base/lazy.js";
import { type Block, blocksOf } from "../../src/syntax/body.js";
import type { Cause } from "../../src/values/cause.js";
import { instancesOrStandIn } from "../../transforms/instances.js";
import { isOverrideFile } from "../dialects/dialect.js";
import type { Module } from "../module.js";

/** The blocks of a module that have instances, as they are declared. */
interface Declared {
  readonly resources: Block[];
  readonly calls: Block[];
  /** By the block type, and then by each label. */
  readonly byName: Map<string, Map<string, Map<string, Block>>>;
}

function findDeclared({ declared, dialect }: Module): Declared {
  const found: Declared = { resources: [], calls: [], byName: new Map() };
  const files = declared.filter(({ source }) => !isOverrideFile(dialect, source.name));
  for (const top of files.flatMap((body) => blocksOf(body))) {
    for (const block of top.type === "check" ? blocksOf(top.body, "data") : [top]) {
      const declaring = dialect.declares.get(block.type);
      if (declaring?.labels !== block.labels.length) continue;
      if (declaring.kind === "resource") found.resources.push(block);
      else if (declaring.kind === "call") found.calls.push(block);
      else continue;
      const [first = "", second = ""] = block.labels;
      const ofType = entryOf(found.byName, block.type, () => new Map());
      entryOf(ofType, first, () => new Map<string, Block>()).set(second, block);
    }
  }
  return found;
}

const declarations = attachment<Module, Declared>();

export const declaredIn = (module: Module): Declared => entryOf(declarations, module, () => findDeclared(module));

/** The declaration of a resource or a call, given any of its instances. */
export function declarationOf(module: Module, { type, labels }: Block): Block | undefined {
  const ofType = declaredIn(module).byName.get(type);
  return ofType?.get(labels[0] ?? "")?.get(labels[1] ?? "");
}

/** The instances of a declared block. An unknown number of them gives one, which is undecided. */
export const instancesIn = ({ dialect }: Module, block: Block): readonly Block[] =>
  instancesOrStandIn(block, dialect.repeats);

/** The module that an instance of a call leads to, or why it cannot be followed. */
export function calledBy({ follow }: Module, call: Block): Module | Cause {
  const subject = `module.${call.labels[0]}`;
  return follow?.(call) ?? { subject, reason: "is not followed", at: call.header.at(-1), hint: "pass --modules" };
}

export const isModule = (called: Module | Cause): called is Module => "dialect" in called;

export const rootOf = (module: Module): Module => (module.caller ? rootOf(module.caller.module) : module);

/** Why a module may not exist although another one does: a call that leads only to the first has unknown instances. */
export function existenceDoubt(module: Module, other?: Module): Cause | undefined {
  if (module === other || !module.caller) return undefined;
  for (let outer = other?.caller; outer; outer = outer.module.caller) if (outer.module === module) return undefined;
  return module.caller.block.undecided ?? existenceDoubt(module.caller.module, other);
}
