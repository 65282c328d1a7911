// `move --before` and `move --after`: moves items within their body, object or list.

import { isPath, type Path } from "../../query/language/ast.js";
import type { Program } from "../../query/language/compile.js";
import { matchPath } from "../../query/match/evaluator.js";
import type { Match } from "../../query/match/match.js";
import { addressOf } from "../../query/tree/address.js";
import type { Node } from "../../query/tree/node.js";
import { entryOf } from "../../src/base/lazy.js";
import { DiagnosticError, error } from "../../src/diagnostics/diagnostic.js";
import type { Member } from "../../src/write/splice/outline.js";
import { moving, type Rearrangement, type Side } from "../../src/write/splice/rearrange.js";
import { compileExpression } from "./argument.js";
import { type Editing, type Editor, eachMatch } from "./editor.js";
import { refusal } from "./place.js";
import { ByContainer, CANNOT_REORDER, checkSameContainer, siblingOf } from "./siblings.js";

/** What moves in one container, and the members that the path to the new place matches there. */
interface Move {
  readonly moved: Set<Member>;
  readonly anchors: readonly Member[];
}

/** Before the first anchor, or after the last. One that moves itself does not count, so `--before '*'` is the top. */
function rearrangementOf({ moved, anchors }: Move, side: Side): Rearrangement | undefined {
  const staying = anchors.filter((anchor) => !moved.has(anchor)).sort((a, b) => a.position - b.position);
  const anchor = side === "before" ? staying[0] : staying.at(-1);
  return anchor && moving(moved, side, anchor);
}

function anchorsOf(node: Node, matches: readonly Match[], member: Member, { drafts }: Editing): Member[] {
  const holder = node.parent as Node;
  const place = holder.kind === "document" ? "its file" : addressOf(holder);
  if (matches.length === 0) {
    const detail = `The path to the new place matches nothing in ${place}. It starts there. A test in the query can leave such matches out.`;
    throw refusal({ code: "no-place-to-move-to", summary: "No place to move to" }, detail, node);
  }
  return matches.map(({ node: anchor }) => {
    if (anchor.parent !== holder)
      throw refusal(CANNOT_REORDER, `The new place is no item of ${place}, and a match cannot leave that.`, node);
    const other = siblingOf(anchor, drafts).member;
    checkSameContainer(node, member, other);
    return other;
  });
}

function compilePath(text: string, args: Program["args"]): Path {
  const path = compileExpression("<place>", text, args);
  if (isPath(path)) return path;
  throw new DiagnosticError(error("invalid-value", "The new place is a path, such as name or variable:region.", path));
}

/** @param place A path from the body, object or list that holds a match. */
export function moverBeside(side: Side, place: string, args: Program["args"]): Editor {
  const path = compilePath(place, args);
  const moves = new ByContainer<Move>();
  const matchesIn = new WeakMap<Node, readonly Match[]>();
  const editor = eachMatch((node, editing) => {
    const sibling = siblingOf(node, editing.drafts);
    const holder = node.parent as Node;
    const matches = entryOf(matchesIn, holder, () => matchPath(editing.context, path, holder));
    const doubt = matches.find((match) => match.doubt)?.doubt;
    if (doubt) return doubt;
    const create = (): Move => ({ moved: new Set(), anchors: anchorsOf(node, matches, sibling.member, editing) });
    moves.get(sibling, create).moved.add(sibling.member);
    return undefined;
  });
  return { ...editor, flush: () => moves.rearrange((move) => rearrangementOf(move, side)) };
}
