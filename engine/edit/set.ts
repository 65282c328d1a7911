import { isBodyNode, type Node } from "../../query/tree/node.js";
import type { Cause } from "../../src/values/cause.js";
import { replacementDoubt } from "./calls/rivals.js";
import { commentTextOf, isComment, setComment } from "./comment.js";
import { type Editing, type Editor, eachMatch } from "./editor.js";
import type { ValueSource } from "./new-value.js";
import { described, draftOf, innerMemberOf, refusal, replaceValue } from "./place.js";

export function setValue(node: Node, source: ValueSource, { drafts, context }: Editing): Cause | undefined {
  if (isComment(node)) {
    const text = source(node, context);
    if (text && "reason" in text) return text;
    if (text) setComment(node, commentTextOf(text, node), drafts);
    return undefined;
  }
  const draft = draftOf(node, drafts);
  if (isBodyNode(node)) {
    const detail = `${described(node)}, which has no value of its own. Add the name of an argument in it.`;
    throw refusal("cannot-set-this", detail, node);
  }
  const member = innerMemberOf(node, draft);
  const value = replacementDoubt(node) ?? source(node, context);
  if (!value || "reason" in value) return value;
  if (!draft.isNew(member)) return undefined;
  if (value.editInParts) value.editInParts(draft);
  else replaceValue(node, value, draft);
  return undefined;
}

export const setter = (source: ValueSource): Editor => ({
  ...eachMatch((node, editing) => setValue(node, source, editing)),
  setsValues: true,
});
