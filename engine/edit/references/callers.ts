// Where the callers of a module name its variables, its outputs and its resources.

import { entryOf } from "../../../src/base/lazy.js";
import { type Block, blocksOf, findAttribute } from "../../../src/syntax/body.js";
import type { Use } from "../../../workspace/graph/references.js";
import { nameIn, outputsRead } from "../../../workspace/graph/uses.js";
import { type Mention, valueIn } from "./mention.js";
import type { ModuleText } from "./module-text.js";
import type { IncomingCall, Surroundings } from "./surroundings.js";
import { attributeOf, isTestTarget, stateRoleOf } from "./uses.js";

/** A `_` block holds arguments whose names Terraform would otherwise take for its own. */
export function argumentsFor(name: string, { caller, block, obstacle }: IncomingCall): Mention[] {
  return caller.twinsOf(block).flatMap(({ file, block: { body } }) => {
    const holders = [body, ...blocksOf(body, "_").map((escaped) => escaped.body)];
    return holders.flatMap((holder) => valueIn(file, holder, name)).map((mention) => ({ ...mention, obstacle }));
  });
}

const USED_WHOLE = "The module is used as a whole here, and the output may be read from that value.";

/** By the name of the output. Under `undefined` are the uses that hand on the module as a whole. */
type OutputIndex = Map<string | undefined, Mention[]>;

const outputIndexes = new WeakMap<Block, OutputIndex>();

function outputIndex({ caller, block, obstacle }: IncomingCall, uses: readonly Use[]): OutputIndex {
  const isRepeated = caller
    .twinsOf(block)
    .some(({ block: { body } }) => findAttribute(body, "count") || findAttribute(body, "for_each"));
  const index: OutputIndex = new Map();
  for (const use of uses) {
    if (stateRoleOf(use) || isTestTarget(use)) continue;
    for (const [at, step] of outputsRead(use, isRepeated)) {
      const output = nameIn(step);
      if (!output && attributeOf(use)?.name === "depends_on") continue;
      const mention: Mention = output
        ? { role: "use", file: use.body, at: output.at, obstacle }
        : { role: "use", file: use.body, at, obstacle: USED_WHOLE, isGuess: true };
      entryOf(index, output?.name, () => []).push(mention);
    }
  }
  return index;
}

/** @param usesOf Gives the uses of a key in the caller, and in its tests. */
export function outputReads(name: string, call: IncomingCall, usesOf: (key: string) => readonly Use[]): Mention[] {
  const index = entryOf(outputIndexes, call.block, () => outputIndex(call, usesOf(`module.${call.block.labels[0]}`)));
  return [...(index.get(name) ?? []), ...(index.get(undefined) ?? [])];
}

/** How a module, or a caller any number of levels above it, addresses one of the module's objects. */
export interface OuterAddress {
  readonly module: ModuleText;
  /** `module.app.aws_vpc.main` */
  readonly address: string;
  readonly obstacle: string | undefined;
}

/** The first is the module's own address. */
export function outerAddresses(surroundings: Surroundings, own: ModuleText, key: string): OuterAddress[] {
  const found: OuterAddress[] = [];
  const visit = (outer: OuterAddress, inner: readonly ModuleText[]): void => {
    found.push(outer);
    for (const { caller, block, obstacle } of surroundings.callsOf(outer.module)) {
      const address = `module.${block.labels[0]}.${outer.address}`;
      if (!inner.includes(caller)) visit({ module: caller, address, obstacle }, [...inner, caller]);
    }
  };
  visit({ module: own, address: key, obstacle: undefined }, [own]);
  return found;
}
