// `set` and `delete` on the facts `@comment` and `@line_comment`.

import type { Node } from "../../query/tree/node.js";
import type { ValueNode } from "../../query/tree/value-node.js";
import { Source } from "../../src/diagnostics/source.js";
import { readExpression } from "../../src/syntax/parse-expression.js";
import { Null } from "../../src/values/value.js";
import { type CommentChange, withLeadComment, withLineComment } from "../../src/write/splice/comment.js";
import type { NewValue } from "../../src/write/splice/replace.js";
import type { Draft, Drafts } from "./drafts.js";
import { described, draftOf, refusal, writtenMember } from "./place.js";

const CANNOT_COMMENT = { code: "cannot-comment-this", summary: "No comment can stand there" } as const;

export const isComment = (node: Node): node is ValueNode & { readonly kind: "fact" } =>
  node.kind === "fact" && (node.key === "comment" || node.key === "line_comment");

/** The text of a comment, from a value for `set`. Null stands for no comment. */
export function commentTextOf({ text, string }: NewValue, fact: Node): string {
  if (string !== undefined) return string;
  const { expression } = readExpression(new Source("", `${text}\n`));
  const value = expression?.kind === "literal" ? expression.value : undefined;
  if (value === undefined) throw refusal(CANNOT_COMMENT, `A comment is text, and ${text} is not.`, fact);
  if (value instanceof Null) return "";
  return typeof value === "string" ? value : text;
}

function changeFor(fact: ValueNode, lines: readonly string[], draft: Draft): CommentChange {
  const node = fact.parent as Node;
  const member = writtenMember(node, draft);
  if (fact.key === "comment") return withLeadComment(member, lines);
  if (lines.length > 1) throw refusal(CANNOT_COMMENT, "@line_comment takes one line. @comment takes several.", node);
  const body = node.kind === "block" ? draft.splicer.outline.containerOf(node.body) : undefined;
  const change = withLineComment(member, lines[0] ?? "", body);
  if (change) return change;
  throw refusal(CANNOT_COMMENT, "Nothing may follow a heredoc's marker on its line. Set @comment instead.", node);
}

/** An empty text removes the comment. */
export function setComment(fact: ValueNode, text: string, drafts: Drafts): void {
  const node = fact.parent as Node;
  const draft = draftOf(node, drafts);
  if (node.kind === "document") throw refusal(CANNOT_COMMENT, `${described(node)}. * matches its items.`, node);
  const lines = text.trim() === "" ? [] : text.trimEnd().split(/\r\n|\r|\n/);
  const isAsAsked =
    fact.value instanceof Null ? lines.length === 0 : lines.length > 0 && fact.value === lines.join("\n");
  if (isAsAsked) return;
  const { splicer } = draft;
  if (splicer.body.source.syntax === "json") throw refusal(CANNOT_COMMENT, "JSON has no comments.", node);
  const { splice, unfolds } = changeFor(fact, lines, draft);
  if (!draft.isNew(splice, String(fact.key))) return;
  splicer.splice(splice, splice.text);
  if (unfolds && draft.isNew(unfolds, "unfold")) splicer.unfold(unfolds);
}
