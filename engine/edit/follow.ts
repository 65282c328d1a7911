// `rename --refs`: every other place that spells the name of a declaration.

import type { DocumentNode } from "../../query/tree/body-nodes.js";
import { documentOf, type Node } from "../../query/tree/node.js";
import { warning } from "../../src/diagnostics/diagnostic.js";
import { inFile, type Span, spanOf, textOf } from "../../src/diagnostics/source.js";
import { report } from "../../src/eval/cell.js";
import { type Block, type Body, blocksOf, findAttribute, nameOf } from "../../src/syntax/body.js";
import { referencesIn } from "../../src/syntax/references.js";
import { declarationKey } from "../../workspace/graph/declarations.js";
import type { Use } from "../../workspace/graph/references.js";
import { isStateAddress, nameIn, outputsRead, standsIn } from "../../workspace/graph/uses.js";
import type { Editing } from "./editor.js";
import { type IncomingCall, type ModuleText, ModuleTexts } from "./module-text.js";
import { described } from "./place.js";
import { warnOfTests } from "./test-mentions.js";

/** The places in a Packer build that may name a source. */
function sourceNamesIn({ items }: Body): Span[] {
  return items.flatMap((item): readonly Span[] => {
    if (item.kind === "block") return item.type === "source" ? item.header.slice(1) : sourceNamesIn(item.body);
    const { name, expression } = item;
    return ["sources", "only", "except"].includes(name) && expression.kind === "tuple" ? expression.items : [];
  });
}

const sameHeader = (a: Block, b: Block): boolean =>
  a.labels.length === b.labels.length && a.labels.every((label, index) => label === b.labels[index]);

/** A top-level block in each file that has it: its base, and its overrides. */
const twinsOf = (block: Block, { bodies }: ModuleText): [Body, Block][] =>
  bodies.flatMap((body) =>
    blocksOf(body, block.type).flatMap((other): [Body, Block][] => (sameHeader(block, other) ? [[body, other]] : [])),
  );

export class Follower {
  private readonly modules: ModuleTexts;

  /** @param chained Whether a new `moved` block goes on from the old name, so that the earlier ones must keep it. */
  constructor(
    private readonly editing: Editing,
    private readonly name: string,
    private readonly chained: boolean,
  ) {
    this.modules = new ModuleTexts(editing.workspace);
  }

  moduleOf(node: Node): ModuleText {
    return this.modules.around((documentOf(node) as DocumentNode).body);
  }

  follow(node: Node): void {
    const { parent } = node;
    const module = this.moduleOf(node);
    const holder = parent?.kind === "block" && parent.parent.kind === "document" ? parent.block.type : undefined;
    if (node.kind === "block" && node.block.labels.length > 0 && (parent?.kind === "document" || holder === "check")) {
      this.followBlock(node.block, module);
    } else if (node.kind === "attribute" && holder === "locals") this.followLocal(node.key as string, module);
    else if (node.kind === "attribute" && parent?.kind === "document" && !module.dialect.moduleFiles) {
      for (const { root } of referencesIn(parent.body)) if (root.name === node.key) this.respell(parent.body, root);
    } else {
      const detail = `${described(node)}. References are followed to top-level blocks with labels, and to locals.`;
      report(warning("no-references-were-followed", detail, node.span));
    }
  }

  private followBlock(block: Block, module: ModuleText): void {
    const old = block.labels.at(-1) as string;
    for (const [body, twin] of twinsOf(block, module)) this.editing.drafts.of(body).renameBlock(twin, this.name);
    const key = declarationKey(block, module.dialect);
    for (const use of key === undefined ? [] : module.uses(key)) this.followUse(use);
    // The index knows other HCL's `type.first.second` only up to its first label.
    for (const use of block.labels.length > 1 ? module.uses(`${block.type}.${block.labels[0]}`) : []) {
      const names = use.reference.steps.slice(0, block.labels.length).map(nameIn);
      const last = names[block.labels.length - 1];
      if (last && names.every((step, index) => step?.name === block.labels[index])) this.respell(use.body, last.at);
    }
    warnOfTests(module.tests(), key ?? `${block.type}.${old}`);
    if (block.type === "provider") {
      const detail = 'A provider\'s name is not followed into "provider", "providers" and "required_providers".';
      report(warning("references-may-be-left", detail, block.header.at(-1)));
    }
    if (block.type === "source") for (const body of module.bodies) this.followSource(block, body);
    if (block.type === "output") for (const call of module.calls()) this.followOutput(old, call);
    if (block.type !== "variable") return;
    for (const body of module.values()) this.renameAttribute(body, body, old);
    for (const { caller, block: call } of module.calls()) {
      for (const [body, twin] of twinsOf(call, caller)) this.renameAttribute(body, twin.body, old);
    }
  }

  private followLocal(old: string, module: ModuleText): void {
    for (const body of module.bodies) {
      for (const locals of blocksOf(body, "locals")) this.renameAttribute(body, locals.body, old);
    }
    for (const use of module.uses(`local.${old}`)) this.followUse(use);
    warnOfTests(module.tests(), `local.${old}`);
  }

  /** Packer's builds name a source in strings: `"source.docker.base"`, or without the first word. */
  private followSource({ labels }: Block, file: Body): void {
    const spellings = [`"${labels.join(".")}"`, `"source.${labels.join(".")}"`];
    const { length } = labels.at(-1) as string;
    for (const at of blocksOf(file, "build").flatMap(({ body }) => sourceNamesIn(body))) {
      if (spellings.includes(textOf(at))) this.respell(file, spanOf(at.source, at.end - 1 - length, at.end - 1));
    }
  }

  /** The `from` of a `moved` or `removed` block names what is in the state, not what is declared. */
  private followUse(use: Use): void {
    const { owner, body, nameStep } = use;
    const isHistory = isStateAddress(use) && nameOf(owner) !== "import" && (this.chained || standsIn(use, "from"));
    if (!isHistory) this.respell(body, nameIn(nameStep)?.at as Span);
  }

  private followOutput(old: string, { caller, block }: IncomingCall): void {
    const repeated = twinsOf(block, caller).some(
      ([, { body }]) => findAttribute(body, "count") || findAttribute(body, "for_each"),
    );
    for (const use of caller.uses(`module.${block.labels[0]}`)) {
      if (isStateAddress(use)) continue;
      for (const [place, step] of outputsRead(use, repeated)) {
        const output = nameIn(step);
        if (output?.name === old) this.respell(use.body, output.at);
        else if (!output && !standsIn(use, "depends_on")) {
          const detail = `The module is used as a whole here. If its output "${old}" is read from this value, rename that by hand.`;
          report(warning("a-reference-may-be-left", detail, place));
        }
      }
    }
  }

  private renameAttribute(file: Body, holder: Body, old: string): void {
    const attribute = findAttribute(holder, old);
    if (!attribute) return;
    const draft = this.editing.drafts.of(file);
    const member = draft.splicer.outline.memberAt(attribute);
    if (member) draft.rename(member, this.name);
  }

  private respell(file: Body, at: Span): void {
    this.editing.drafts.of(file).splicer.splice(inFile(at), this.name);
  }
}
