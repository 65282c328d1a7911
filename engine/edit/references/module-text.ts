// One module as it is written, with an index for each question, so that many renames cost no more than one each.

import { entryOf, groupedBy, once } from "../../../src/base/lazy.js";
import { attributesOf, type Block, type Body, blocksOf, headerText, nameSpan } from "../../../src/syntax/body.js";
import type { Step } from "../../../src/syntax/expression.js";
import type { Dialect } from "../../../workspace/dialects/dialect.js";
import type { Use } from "../../../workspace/graph/references.js";
import type { Mention } from "./mention.js";
import type { Subject } from "./subject.js";
import { usesIn } from "./use-index.js";
import { holdsStateAddresses, stateRoleOf, stepsOf, useIndex } from "./uses.js";

export interface WrittenBlock {
  readonly file: Body;
  readonly block: Block;
}

/** An address that leads into a called module, with the step of one of its names. */
export interface AddressPart {
  readonly use: Use;
  readonly step: Step;
}

/** By each start of the addresses, without instance keys: `module.app.aws_vpc`, `module.app.aws_vpc.main`. */
export function addressIndex(uses: Iterable<Use>): Map<string, AddressPart[]> {
  const index = new Map<string, AddressPart[]>();
  for (const use of uses) {
    let address = use.reference.root.name;
    for (const step of stepsOf(use)) {
      if (step.kind !== "attribute") continue;
      address += `.${step.name}`;
      entryOf(index, address, () => []).push({ use, step });
    }
  }
  return index;
}

export class ModuleText {
  private readonly usesByKey = once(() => usesIn(this.bodies, this.dialect));
  private readonly blocks = once(() => this.bodies.flatMap((file) => blocksOf(file).map((block) => ({ file, block }))));
  private readonly byHeader = once(() => groupedBy(this.blocks(), ({ block }) => headerText(block)));
  private readonly byType = once(() => groupedBy(this.blocks(), ({ block }) => block.type));
  private readonly membersByType = new Map<string, Map<string, (Mention & { readonly name: string })[]>>();
  private readonly addresses = once(() => {
    const files = this.bodies.map((file) => ({
      ...file,
      items: file.items.filter(holdsStateAddresses),
      written: file.written ?? file,
    }));
    return addressIndex([...useIndex(files, this.dialect).values()].flat().filter(stateRoleOf));
  });

  constructor(
    readonly dialect: Dialect,
    readonly bodies: readonly Body[],
    /** As the user spells it. A file that stands alone has none. */
    readonly directory: string | undefined,
    /** The real path of that directory, or else the file's name. */
    readonly id: string,
  ) {}

  uses(key: string): readonly Use[] {
    return this.usesByKey()(key);
  }

  /** A top-level block in each file that has it: its base, and its overrides. */
  twinsOf(block: Pick<Block, "type" | "labels">): readonly WrittenBlock[] {
    return this.byHeader().get(headerText(block)) ?? [];
  }

  blocksOfType(type: string): readonly WrittenBlock[] {
    return this.byType().get(type) ?? [];
  }

  /** The attributes of one name in all blocks of a type, such as `locals`. */
  members(type: string, name: string): readonly Mention[] {
    const index = entryOf(this.membersByType, type, () => {
      const all = this.blocksOfType(type).flatMap(({ file, block }) =>
        attributesOf(block.body).map((item) => ({ role: "twin" as const, file, at: nameSpan(item), name: item.name })),
      );
      return groupedBy(all, (member) => member.name);
    });
    return index.get(name) ?? [];
  }

  /** The addresses in its `import`, `moved` and `removed` blocks that start in some way. */
  stateAddresses(start: string): readonly AddressPart[] {
    return this.addresses().get(start) ?? [];
  }

  declares(subject: Subject): boolean {
    return (subject.form === "block" ? this.twinsOf(subject) : this.members(subject.type, subject.name)).length > 0;
  }
}
