// `rename --refs`: every other place that spells the name of a declaration.
import { warning } from "../../src/diagnostics/diagnostic.js";
import { inFile, type Span, spanOf, textOf } from "../../src/diagnostics/source.js";
import { report } from "../../src/eval/cell.js";
import { type Block, type Body, blocksOf, findAttribute, type Item } from "../../src/syntax/body.js";
import type { Step } from "../../src/syntax/expression.js";
import { referencesIn, walk } from "../../src/syntax/references.js";
import { dialectOf } from "../../transforms/module-files.js";
import { declarationKey, type Use } from "../reference-index.js";
import { type DocumentNode, documentOf, type Node } from "../tree/node.js";
import type { Editing } from "./editor.js";
import { type Call, type ModuleText, ModuleTexts } from "./module-text.js";
import { described } from "./place.js";

/** The name that a step spells, and where it stands without its dot or its quotes. */
function nameIn(step: Step | undefined): { readonly name: string; readonly at: Span } | undefined {
  if (step?.kind === "attribute") {
    const length = /[^\s./]+$/.exec(textOf(step))?.[0].length ?? 0;
    return { name: step.name, at: spanOf(step.source, step.end - length, step.end) };
  }
  if (step?.kind !== "index" || step.key.kind !== "literal" || typeof step.key.value !== "string") return undefined;
  return { name: step.key.value, at: spanOf(step.source, step.key.start + 1, step.key.end - 1) };
}

/** All the steps after a use's root. A reference has only those up to the first that is not constant. */
function stepsOf({ reference, owner }: Use): readonly Step[] {
  let steps = reference.steps;
  const search = (item: Item): void => {
    const { start } = inFile(reference);
    if (start < item.start || start >= item.end) return;
    if (item.kind === "block") item.body.items.forEach(search);
    else {
      walk(item.expression, (node) => {
        if (node.kind === "traversal" && node.target === reference.root) steps = node.steps;
      });
    }
  };
  search(owner);
  return steps;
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
    else if (
      node.kind === "attribute" &&
      parent?.kind === "document" &&
      dialectOf(parent.body.source.name) === "other"
    ) {
      for (const { root } of referencesIn(parent.body)) if (root.name === node.key) this.respell(parent.body, root);
    } else {
      const detail = `${described(node)}. References are followed to top-level blocks with labels, and to locals.`;
      report(warning("No references were followed", detail, node.span));
    }
  }

  private followBlock(block: Block, module: ModuleText): void {
    const old = block.labels.at(-1) as string;
    for (const [body, twin] of twinsOf(block, module)) this.editing.drafts.of(body).renameBlock(twin, this.name);
    const key = declarationKey(block);
    for (const use of key === undefined ? [] : module.uses(key)) this.followUse(use);
    // The index knows other HCL's `type.first.second` only up to its first label.
    for (const use of block.labels.length > 1 ? module.uses(`${block.type}.${block.labels[0]}`) : []) {
      const names = use.reference.steps.slice(0, block.labels.length).map(nameIn);
      const last = names[block.labels.length - 1];
      if (last && names.every((step, index) => step?.name === block.labels[index])) this.respell(use.body, last.at);
    }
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
  }

  /** The `from` of a `moved` or `removed` block names what is in the state, not what is declared. */
  private followUse({ owner, body, nameStep }: Use): void {
    if (owner.kind === "block" && (owner.type === "moved" || owner.type === "removed")) {
      const from = findAttribute(owner.body, "from");
      const { start } = inFile(nameStep);
      if (this.chained || (from && from.start <= start && start < from.end)) return;
    }
    this.respell(body, nameIn(nameStep)?.at as Span);
  }

  private followOutput(old: string, { caller, block }: Call): void {
    const repeated = twinsOf(block, caller).some(
      ([, { body }]) => findAttribute(body, "count") || findAttribute(body, "for_each"),
    );
    for (const use of caller.uses(`module.${block.labels[0]}`)) {
      const { owner, body, reference } = use;
      if (owner.kind === "block" && ["moved", "removed", "import"].includes(owner.type)) continue;
      const output = nameIn(stepsOf(use)[repeated ? 2 : 1]);
      if (output?.name === old) this.respell(body, output.at);
      else if (!output && !isDependency(use)) {
        const detail = `The module is used as a whole here. If its output "${old}" is read from this value, rename that by hand.`;
        report(warning("A reference may be left", detail, reference));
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

function isDependency({ owner, reference }: Use): boolean {
  const list = owner.kind === "block" ? findAttribute(owner.body, "depends_on") : undefined;
  const { start } = inFile(reference);
  return list !== undefined && list.start <= start && start < list.end;
}
