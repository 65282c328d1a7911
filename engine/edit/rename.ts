import type { BlockNode } from "../../query/tree/body-nodes.js";
import type { Node } from "../../query/tree/node.js";
import { entryOf } from "../../src/base/lazy.js";
import { normalize } from "../../src/base/unicode.js";
import { DiagnosticError, error } from "../../src/diagnostics/diagnostic.js";
import { type Block, type Body, blocksOf, headerText } from "../../src/syntax/body.js";
import { isIdentifier } from "../../src/syntax/identifier.js";
import { quote } from "../../src/write/value-text.js";
import type { Draft } from "./drafts.js";
import { type Editor, eachMatch } from "./editor.js";
import { Follower } from "./follow.js";
import { recordMove } from "./moved.js";
import { allMembersOf, checkKeyIsFree, described, draftOf, refusal } from "./place.js";

export interface RenameOptions {
  /** Also renames what refers to the match. */
  readonly refs?: boolean | undefined;
  /** Adds a `moved` block. */
  readonly moved?: boolean | undefined;
}

/** Block types whose label tells a kind, and does not name the block. */
const KIND_LABELS = new Set(["provider", "provisioner", "post-processor", "dynamic"]);

const headers = new WeakMap<Body, Map<string, Block>>();

/** Refuses the header of a sibling. Two blocks that are given one header are found when the module is checked. */
function checkHeader({ block, parent }: BlockNode, name: string): void {
  if (block.labels.length === 0 || KIND_LABELS.has(block.type)) return;
  const header = headerText({ type: block.type, labels: block.labels.with(-1, name) });
  const siblings = entryOf(
    headers,
    parent.body,
    () => new Map(blocksOf(parent.body).map((one) => [headerText(one), one])),
  );
  const other = siblings.get(header);
  if (other) throw new DiagnosticError(error("duplicate-name", `There is a ${header} already.`, other.header.at(-1)));
}

function renameNode(node: Node, name: string, draft: Draft): void {
  if (node.kind === "block") {
    checkHeader(node, name);
    draft.renameBlock(node.block, name);
  } else if (node.kind === "attribute") {
    checkKeyIsFree(node.parent, name);
    for (const member of allMembersOf(node, draft)) draft.rename(member, name);
  } else throw refusal("cannot-rename-this", `${described(node)}, which has no name.`, node);
}

export function renamer(text: string, { refs, moved }: RenameOptions): Editor {
  const name = normalize(text);
  if (name === "") throw new DiagnosticError(error("invalid-name", "The new name is empty."));
  if ((refs || moved) && !isIdentifier(name)) {
    const detail = `No reference can spell ${quote(name)}. A name starts with a letter or "_", and goes on with those, digits or "-".`;
    throw new DiagnosticError(error("invalid-name", detail));
  }
  let follower: Follower | undefined;
  const editor = eachMatch((node, editing) => {
    const draft = draftOf(node, editing.drafts);
    const old =
      node.kind === "block" ? (node.block.labels.at(-1) ?? node.block.type) : node.kind === "attribute" && node.key;
    if (old === name) return undefined;
    renameNode(node, name, draft);
    follower ??= new Follower(editing, name, moved === true);
    if (moved) recordMove(node, name, follower.moduleOf(node), editing.drafts);
    if (refs) follower.follow(node);
    return undefined;
  });
  return { ...editor, spreads: refs || moved };
}
