// `move --to`: moves top-level blocks to the end of another file of their module.

import { documentOf, type Node } from "../../query/tree/node.js";
import { entryOf } from "../../src/base/lazy.js";
import { DiagnosticError, error } from "../../src/diagnostics/diagnostic.js";
import type { Source } from "../../src/diagnostics/source.js";
import type { MovedBlock } from "../../src/write/splice/outline.js";
import { reporting } from "./drafts.js";
import { type Editing, type Editor, eachMatch } from "./editor.js";
import { CANNOT_MOVE, checkTarget, targetFor } from "./move-target.js";
import { described, draftOf, refusal, writtenMember } from "./place.js";

/** The blocks that one file is to get, in the order of the matches. */
interface Arrivals {
  readonly path: string;
  readonly blocks: MovedBlock[];
}

function deliver({ path, blocks }: Arrivals, { workspace, drafts }: Editing): void {
  const { host, dialects } = workspace;
  if (host.kind(path) === undefined) {
    const { syntax } = (blocks[0] as MovedBlock).block.source;
    drafts.create(path, syntax).splicer.adoptBlocks(blocks);
    return;
  }
  // Reading reports a file that does not parse.
  const body = dialects.read(host, path);
  if (body) drafts.of(body).splicer.adoptBlocks(blocks);
}

/** @param target A path, or a bare name that is taken beside each match. */
export function moverTo(target: string): Editor {
  if (target === "") throw new DiagnosticError(error(CANNOT_MOVE, "The file's name is empty."));
  /** By the identity of each file. */
  const arrivals = new Map<string, Arrivals>();
  const checked = new WeakSet<Source>();
  const move = (node: Node, { workspace, drafts }: Editing): undefined => {
    const draft = draftOf(node, drafts);
    if (node.kind !== "block" || node.parent !== documentOf(node)) {
      const detail = `${described(node)}, and only a top-level block moves to another file. --before and --after move within a body.`;
      throw refusal(CANNOT_MOVE, detail, node);
    }
    const { block } = node;
    const path = targetFor(block.source, target);
    const identity = drafts.identity(path);
    if (identity === drafts.identity(block.source.name) || !draft.isNew(block.body)) return;
    // One refusal stops the whole edit, so a file needs no second one.
    if (!checked.has(block.source)) {
      checked.add(block.source);
      checkTarget(workspace, node, block.source, path);
    }
    draft.splicer.removeBlock(block);
    entryOf(arrivals, identity, () => ({ path, blocks: [] })).blocks.push({
      block,
      member: writtenMember(node, draft),
    });
  };
  const end = (editing: Editing): void => {
    for (const one of arrivals.values()) reporting(() => deliver(one, editing));
  };
  return { ...eachMatch(move), spreads: true, end };
}
