// The elements to add, remove, move and change, so that a written list gives a computed result.

import type { ValueNode } from "../../../query/tree/value-node.js";
import { inFile, textOf } from "../../../src/diagnostics/source.js";
import { leadComments, lineComment } from "../../../src/syntax/comments.js";
import type { Expression } from "../../../src/syntax/expression.js";
import { isKnown, type Sequence, type Value } from "../../../src/values/value.js";
import type { Addition } from "../../../src/write/splice/insert.js";
import { valueText } from "../../../src/write/value-text.js";
import { extend } from "../calls/extend.js";
import { withElements } from "../calls/extensions.js";
import { enteredCall } from "../calls/kinds.js";
import { fragmentOf } from "../expression-value.js";
import { innerMemberOf } from "../place.js";
import { align } from "./align.js";
import { identityOf, independentPart, isIndependent, type PartEdits, type Step, type ValueChange } from "./change.js";
import { holdsReference } from "./independence.js";
import { removing } from "./object-edits.js";

/** An element as it is written, with its comments. */
function copyOf(element: Expression): Addition {
  const text = fragmentOf(element);
  if (inFile(element).source.syntax === "json") return { text };
  const above = leadComments(element).map((comment) => `${textOf(comment).trimEnd()}\n`);
  const comment = lineComment(element);
  return { text: above.join("") + text, comment: comment && textOf(comment).trimEnd() };
}

const inserting =
  (additions: readonly Addition[], next: ValueNode): Step =>
  (draft) => {
    const member = innerMemberOf(next, draft);
    for (const addition of additions) draft.splicerAt(member).addElement(member.container, addition, member);
  };

/** Whether some elements of a list come from a set, whose order is not the written one. */
function holdsSet(expression: Expression): boolean {
  const entered = enteredCall(expression);
  return entered !== undefined && (entered.name === "toset" || entered.call.args.some(holdsSet));
}

const withoutRepeats = (items: readonly Value[]): Value[] => [
  ...new Map(items.map((item) => [identityOf(item), item])).values(),
];

/** Undefined if no such edits give the result, or if they would write the value of a reference in its place. */
export function listEdits(change: ValueChange, old: Sequence, result: Sequence): PartEdits | undefined {
  const { node } = change;
  const written = node.written as Expression;
  const { nodes, open } = node.parts;
  const isSet = enteredCall(written)?.name === "toset";
  if (open || nodes.length !== old.items.length || (!isSet && holdsSet(written))) return undefined;
  const items = isSet ? withoutRepeats(result.items) : result.items;
  const { staying, moving } = align(old.items, items, isSet);
  const stays = new Set(staying.values());
  const moves = new Set(moving.values());
  const leaving = nodes.filter((_, position) => !stays.has(position));
  if (leaving.some(({ attribute }) => !attribute)) return undefined;
  const losesReference = leaving.some((part) => !moves.has(part.order) && holdsReference(part));

  const steps = leaving.map(removing);
  const changes: ValueChange[] = [];
  let additions: Addition[] = [];
  for (const [position, value] of items.entries()) {
    const independent = (): Value | undefined =>
      items.length === result.items.length ? independentPart(change, position) : undefined;
    const kept = nodes[staying.get(position) ?? -1];
    const movedHere = nodes[moving.get(position) ?? -1];
    if (kept) {
      const before = old.items[kept.order] as Value;
      const takesAdditions = additions.length > 0 && !isSet;
      if (!kept.attribute && (takesAdditions || identityOf(before) !== identityOf(value))) return undefined;
      changes.push({ ...change, node: kept, old: before, result: value, independent });
      if (takesAdditions) {
        steps.push(inserting(additions, kept));
        additions = [];
      }
    } else if (movedHere) additions.push(copyOf(movedHere.attribute?.expression as Expression));
    else if (isKnown(value) && (!losesReference || isIndependent(independent())))
      additions.push({ text: valueText(value) });
    else return undefined;
  }
  if (additions.length > 0) steps.push((draft) => extend(node, draft, withElements(additions)));
  return { steps, changes };
}
