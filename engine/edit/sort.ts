// `sort`: reorders the matches among the places that they hold in each body, object or list.

import type { Program } from "../../query/language/compile.js";
import { evaluateOn } from "../../query/match/evaluator.js";
import { compareValues } from "../../query/stages/keys/order.js";
import { isBodyNode, type Node } from "../../query/tree/node.js";
import { entryOf } from "../../src/base/lazy.js";
import { warning } from "../../src/diagnostics/diagnostic.js";
import { report } from "../../src/eval/cell.js";
import { Null, unknownIn, type Value } from "../../src/values/value.js";
import type { Member } from "../../src/write/splice/outline.js";
import { reordering } from "../../src/write/splice/rearrange.js";
import { compileExpression } from "./argument.js";
import { enteredCall } from "./calls/kinds.js";
import { type Editor, eachMatch } from "./editor.js";
import { ByContainer, checkSameContainer, siblingOf } from "./siblings.js";

/** Members with equal keys keep their order. */
const inOrder = (keys: ReadonlyMap<Member, Value>): Member[] =>
  [...keys].sort(([a, aKey], [b, bKey]) => compareValues(aKey, bKey) || a.position - b.position).map(([one]) => one);

/** What `var.tags` brings to `merge(var.tags, { … })` holds no place in the text, so the rest is sorted without it. */
function isUnwrittenPartOfCall(node: Node): boolean {
  const { parent } = node;
  if (isBodyNode(node) || node.kind === "fact" || node.attribute || !parent || isBodyNode(parent)) return false;
  return parent.written !== undefined && enteredCall(parent.written) !== undefined;
}

/** @param by An expression of the query language, which gives the key of a match. */
export function sorter(by: string, args: Program["args"]): Editor {
  const expression = compileExpression("<key>", by, args);
  const keys = new ByContainer<Map<Member, Value>>();
  /** The first match among the items of each JSON body. */
  const firstIn = new WeakMap<Node, Member>();
  const counts = { matches: 0, withKey: 0 };
  const editor = eachMatch((node, { drafts, context }) => {
    const sibling = siblingOf(node, drafts);
    const { member } = sibling;
    if (member.source.syntax === "json") {
      const first = entryOf(firstIn, node.parent as Node, () => member);
      checkSameContainer(node, member, first);
    }
    const { value, doubt } = evaluateOn(context, expression, node);
    const cause = doubt ?? unknownIn(value)?.cause;
    if (cause) return cause;
    keys.get(sibling, () => new Map()).set(member, value);
    counts.matches++;
    if (!(value instanceof Null)) counts.withKey++;
    return undefined;
  });
  const flush = (): void => keys.rearrange((members) => reordering(inOrder(members)));
  const end = (): void => {
    if (counts.matches === 0 || counts.withKey > 0) return;
    const detail = "It is null for every match. Its paths start at the match: @name is the name, and @value the value.";
    report(warning({ code: "no-sort-key", summary: "The key sorts nothing" }, detail, expression));
  };
  return { ...editor, ignores: isUnwrittenPartOfCall, flush, end };
}
