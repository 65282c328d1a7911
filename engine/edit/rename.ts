import { nameOfNode } from "../../query/tree/facts.js";
import type { Node } from "../../query/tree/node.js";
import { DiagnosticError, error } from "../../src/diagnostics/diagnostic.js";
import { inFile, type Span } from "../../src/diagnostics/source.js";
import type { Cause } from "../../src/values/cause.js";
import { type Draft, reporting } from "./drafts.js";
import { type Editing, type Editor, eachMatch } from "./editor.js";
import { recordMove } from "./moved.js";
import { checkedName, HeaderCheck, type NameSource } from "./new-name.js";
import { allMembersOf, checkKeyIsFree, described, draftOf, refusal } from "./place.js";
import { outerAddresses } from "./references/callers.js";
import { type Followed, Follower } from "./references/follow.js";
import { LeftBehind } from "./references/left-behind.js";
import type { Mention } from "./references/mention.js";
import { Stretches } from "./references/stretches.js";
import { blockSubject } from "./references/subject.js";
import { stateRoleOf, stepsOf } from "./references/uses.js";

export interface RenameOptions {
  /** Also renames what refers to the match. */
  readonly refs?: boolean | undefined;
  /** Adds a `moved` block. */
  readonly moved?: boolean | undefined;
}

class Renaming {
  readonly headers: HeaderCheck;
  private readonly follower: Follower;
  private readonly renamed: Stretches;
  private readonly left: LeftBehind;

  constructor(
    private readonly source: NameSource,
    private readonly options: RenameOptions,
    private readonly editing: Editing,
  ) {
    this.headers = new HeaderCheck(typeof source !== "string");
    this.follower = new Follower(editing);
    this.renamed = new Stretches(editing.drafts);
    this.left = new LeftBehind("rename", this.renamed, options.moved);
  }

  add(node: Node): Cause | undefined {
    const { source, editing } = this;
    const { refs = false, moved = false } = this.options;
    const draft = draftOf(node, editing.drafts);
    if (node.kind !== "block" && node.kind !== "attribute")
      throw refusal("cannot-rename-this", `${described(node)}, which has no name.`, node);
    const given = typeof source === "string" ? source : source(node, editing.context);
    if (typeof given !== "string") return given;
    if (given === nameOfNode(node)) return undefined;
    const name = checkedName(given, refs || moved, node);
    this.checkReserved(node, name);
    if (refs || moved) this.checkRemoved(node, name);
    this.renameNode(node, name, draft);
    if (moved) recordMove(node, name, this.follower.moduleOf(node), editing.drafts);
    if (refs) this.follower.add(node, name);
    else this.left.add(node, editing);
    return undefined;
  }

  end(): void {
    this.left.warn(this.editing);
    for (const [mention, followed] of this.follower.places()) reporting(() => this.respell(mention, followed));
  }

  private renameNode(node: Node, name: string, draft: Draft): void {
    if (node.kind === "block") {
      this.headers.add(node, name);
      draft.renameBlock(node.block, name);
      this.renamed.add(node.block.header.at(-1) as Span);
    } else if (node.kind === "attribute") {
      checkKeyIsFree(node.parent, name);
      for (const member of allMembersOf(node, draft)) {
        draft.rename(member, name);
        this.renamed.add(member.key as Span);
      }
    }
  }

  private checkReserved(node: Node, name: string): void {
    if (node.kind !== "block" || node.parent.kind !== "document" || node.block.type !== "variable") return;
    const dialect = this.editing.workspace.dialects.of(node.block.source.name);
    if (!dialect.variables.reservedNames?.includes(name)) return;
    const detail = `A variable cannot be called "${name}", as that has a meaning of its own in a module block.`;
    throw new DiagnosticError(error("reserved-name", detail, node.block.header.at(-1)));
  }

  /** A `removed` block for the new address may stand in the module itself, or in any that calls it. */
  private checkRemoved(node: Node, name: string): void {
    if (node.kind !== "block" || node.parent.kind !== "document" || !["resource", "module"].includes(node.block.type))
      return;
    const own = this.follower.moduleOf(node);
    const { key } = blockSubject({ type: node.block.type, labels: node.block.labels.with(-1, name) }, own.dialect);
    for (const { module, address } of outerAddresses(this.follower.search.surroundings, own, key)) {
      const parts = module.stateAddresses(address);
      const removed = parts.find(
        ({ use, step }) => stateRoleOf(use) === "removed.from" && stepsOf(use).at(-1) === step,
      );
      if (!removed) continue;
      const detail = `This block removes ${address}, so Terraform would refuse an object of that name.`;
      throw new DiagnosticError(error("the-name-was-removed", detail, removed.use.reference));
    }
  }

  private respell(mention: Mention, followed: Followed): void {
    const { role, file, at, block } = mention;
    // The new `moved` block goes on from the old name, so the earlier ones must keep it.
    if (role === "move-target" && this.options.moved) return;
    const name = followed.newName as string;
    const draft = this.editing.drafts.of(file);
    if (block) draft.renameBlock(block, name);
    else if (role === "use" || role === "move-target") draft.splicer.splice(inFile(at), name);
    else for (const member of this.follower.membersAt(mention, followed, draft)) draft.rename(member, name);
  }
}

export function renamer(source: NameSource, options: RenameOptions): Editor {
  const spreads = options.refs === true || options.moved === true;
  // A bad name is an error even without a match.
  const checked = typeof source === "string" ? checkedName(source, spreads) : source;
  let renaming: Renaming | undefined;
  const editor = eachMatch((node, editing) => {
    renaming ??= new Renaming(checked, options, editing);
    return renaming.add(node);
  });
  return { ...editor, spreads, flush: () => renaming?.headers.flush(), end: () => renaming?.end() };
}
