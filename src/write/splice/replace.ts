// The splices that give a member another value.
import { lineComment, startsLine } from "../../syntax/comments.js";
import type { Expression } from "../../syntax/expression.js";
import { endsInHeredoc } from "../margin.js";
import { styled, withLineEnds } from "./fragment.js";
import { heredocLike } from "./heredoc.js";
import { unfold } from "./insert.js";
import type { Member } from "./outline.js";
import { insertion, type Splice } from "./splices.js";
import { afterComma, afterComments, endsLine, eolAt, indentAt, spaceEnd } from "./surroundings.js";

export interface NewValue {
  /** An expression, as a fragment. */
  readonly text: string;
  /** Its value, if it is a string that may as well be written as a heredoc. */
  readonly string?: string | undefined;
  /** The comment for the end of its line, with its marker. It takes the place of the one that is there. */
  readonly comment?: string | undefined;
}

const asInlineComment = (comment: string): string =>
  comment.startsWith("/*") ? comment : `/* ${comment.replace(/^(?:#|\/\/) ?/, "").replaceAll("*/", "* /")} */`;

export function replaceValue(member: Member, value: NewValue, unit: string): Splice[] {
  const { text, comment } = value;
  if (comment === undefined) return replaceExpression(member, value, unit);
  const end = afterComma(member);
  if (!endsLine(member.source.text, afterComments(member.source.text, end)))
    return replaceExpression(member, { text: `${text} ${asInlineComment(comment)}` }, unit);
  const old = lineComment(member);
  const splice = old
    ? { start: old.start, end: afterComments(member.source.text, old.end), text: comment }
    : insertion(end, ` ${comment}`);
  return [...replaceExpression(member, value, unit), splice];
}

function replaceExpression(member: Member, { text, string }: NewValue, unit: string): Splice[] {
  const { source, container } = member;
  const old = member.value as Expression;
  const { start, end } = old;
  const eol = eolAt(source, start);
  const heredoc = string === undefined ? undefined : heredocLike(old, string, unit);
  if (heredoc) return [{ start, end, text: withLineEnds(heredoc, eol) }];
  if (!text.includes("\n")) return [{ start, end, text }];

  if (container.kind === "block" && !endsLine(source.text, afterComments(source.text, container.start))) {
    const inner = styled(text, { indent: indentAt(container) + unit, unit, eol });
    const commented = spaceEnd(source.text, end) < container.end && endsInHeredoc(text);
    return [{ start, end, text: commented ? inner + eol : inner }, ...unfold(container, [], unit)];
  }
  const style = { indent: indentAt(startsLine(source, member.start) ? member : old), unit, eol };
  if (!endsInHeredoc(text)) return [{ start, end, text: styled(text, style) }];
  const after = spaceEnd(source.text, end);
  if (endsLine(source.text, end)) {
    return [{ start, end: after, text: styled(text, style) + (after === source.text.length ? eol : "") }];
  }
  // Nothing may follow a heredoc's marker, and in an object no comma may follow the line break after it.
  const enclosed = container.kind === "object" && !endsLine(source.text, afterComments(source.text, end));
  if (enclosed) return [{ start, end, text: styled(`(${text}\n)`, style) }];
  return [{ start, end: after, text: styled(text, style) + eol + style.indent }];
}
