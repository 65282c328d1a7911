import type { Node } from "../../query/tree/node.js";
import { entryOf } from "../../src/base/lazy.js";
import { counted, error } from "../../src/diagnostics/diagnostic.js";
import { report } from "../../src/eval/cell.js";
import { isOverrideFile } from "../../workspace/dialects/dialect.js";
import { isComment, setComment } from "./comment.js";
import { type Drafts, reporting } from "./drafts.js";
import { type Editing, type Editor, eachMatch } from "./editor.js";
import { allMembersOf, described, draftOf, refusal } from "./place.js";
import { type Followed, Follower } from "./references/follow.js";
import { LeftBehind } from "./references/left-behind.js";
import type { Mention } from "./references/mention.js";
import { Stretches } from "./references/stretches.js";

export interface DeleteOptions {
  /** Also removes the overrides of a declaration and the values of a variable. One that is still used is refused. */
  readonly refs?: boolean | undefined;
}

function deleteNode(node: Node, drafts: Drafts): undefined {
  if (isComment(node)) {
    setComment(node, "", drafts);
    return;
  }
  const draft = draftOf(node, drafts);
  if (node.kind === "document") throw refusal("cannot-delete-this", `${described(node)}. * matches its items.`, node);
  if (node.kind === "value")
    throw refusal("cannot-delete-this", "The match is all that a call encodes. * matches its keys.", node);
  if (node.kind === "block") draft.splicer.removeBlock(node.block);
  else for (const member of allMembersOf(node, draft)) draft.remove(member);
}

/** Removes each match, and looks at nothing else. */
export const deleter: Editor = eachMatch((node, { drafts }) => deleteNode(node, drafts));

/** A match, or the declarations inside one that has no name of its own, such as a `locals` block. */
function namedNodes(node: Node): readonly Node[] {
  if (node.kind === "fact") return [];
  const isTopLevelBlock = node.kind === "block" && node.parent.kind === "document";
  return isTopLevelBlock && node.block.type === "locals" ? node.children : [node];
}

function warningDeleter(): Editor {
  let state: { readonly removed: Stretches; readonly left: LeftBehind } | undefined;
  const editor = eachMatch((node, editing) => {
    deleteNode(node, editing.drafts);
    if (!state) {
      const removed = new Stretches(editing.drafts);
      state = { removed, left: new LeftBehind("delete", removed) };
    }
    if (node.kind !== "fact" && node.span) state.removed.add(node.span);
    for (const named of namedNodes(node)) state.left.add(named, editing);
    return undefined;
  });
  return { ...editor, end: (editing) => state?.left.warn(editing) };
}

/** `delete --refs` */
class FollowingDeletion {
  private readonly follower: Follower;
  private readonly removed: Stretches;

  constructor(private readonly editing: Editing) {
    this.follower = new Follower(editing);
    this.removed = new Stretches(editing.drafts);
  }

  add(node: Node): undefined {
    deleteNode(node, this.editing.drafts);
    if (node.kind === "fact" || !node.span) return;
    this.removed.add(node.span);
    const { name } = node.span.source;
    // An override can go by itself, and leaves the declaration as it is.
    if (isOverrideFile(this.editing.workspace.dialects.of(name), name)) return;
    for (const named of namedNodes(node)) this.follower.add(named, undefined);
  }

  private remove(mention: Mention, followed: Followed): void {
    const { file, block } = mention;
    // Providers with one name are told apart by their aliases.
    if (followed.subject.type === "provider") return;
    const draft = this.editing.drafts.of(file);
    if (block) draft.splicer.removeBlock(block);
    const members = block ? [] : this.follower.membersAt(mention, followed, draft);
    for (const member of members) draft.remove(member);
    for (const span of block ? [block] : members) this.removed.add(span);
  }

  /** A use counts only once all removals are known, as it may lie in one of them. */
  end(): void {
    const uses = new Map<Followed, Mention[]>();
    for (const [mention, followed] of this.follower.places()) {
      if (mention.role === "value" || mention.role === "twin") reporting(() => this.remove(mention, followed));
      else entryOf(uses, followed, () => []).push(mention);
    }
    for (const [{ subject }, all] of uses) {
      const [first, ...others] = all.filter(({ at }) => !this.removed.holds(at));
      const more = others.length > 0 ? `, and in ${counted(others.length, "other place")}` : "";
      if (first)
        report(
          error({ code: "still-used", summary: `${subject.key} is still used` }, `It is used here${more}.`, first.at),
        );
    }
  }
}

/** `delete` as the command has it, which minds what refers to a match. */
export function deleterWith({ refs }: DeleteOptions): Editor {
  if (!refs) return warningDeleter();
  let deletion: FollowingDeletion | undefined;
  const editor = eachMatch((node, editing) => {
    deletion ??= new FollowingDeletion(editing);
    return deletion.add(node);
  });
  return { ...editor, spreads: true, end: () => deletion?.end() };
}
