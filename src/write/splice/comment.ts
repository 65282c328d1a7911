// The splices that write a member's comments: the lines above it, and the one at the end of its line.

import { type Span, textOf } from "../../diagnostics/source.js";
import { leadComments, ownLineComment, startsLine } from "../../syntax/comments.js";
import { endsInHeredoc } from "../margin.js";
import type { Container, Member } from "./outline.js";
import { deletion, type Splice } from "./splices.js";
import { afterComma, afterComments, endsLine, eolAt, indentAt, spaceStart } from "./surroundings.js";

export interface CommentChange {
  readonly splice: Splice;
  /** A container whose members must each get a line of their own, as the comment needs one. */
  readonly unfolds?: Container | undefined;
}

/** One line of a comment, with the marker of the comment that it replaces. */
function marked(line: string, old: Span | undefined): string {
  const marker = old && textOf(old).startsWith("//") ? "//" : "#";
  return `${marker} ${line}`.trimEnd();
}

/** With no lines, the comment is removed. */
export function withLeadComment(member: Member, lines: readonly string[]): CommentChange {
  const { source, start, container } = member;
  const [old] = leadComments(member);
  const from = old?.start ?? start;
  if (lines.length === 0) return { splice: deletion(from, start) };
  const sharesLine = !startsLine(source, from) && container.kind !== "file";
  const indent = indentAt({ source, start: from }) + (sharesLine ? "  " : "");
  const comment = lines.map((line) => marked(line, old) + eolAt(source, start) + indent).join("");
  // Taking the member's first character along puts the comment after a line break that unfolding inserts there.
  const splice = { start: from, end: start + 1, text: comment + source.text.charAt(start) };
  return { splice, unfolds: sharesLine ? container : undefined };
}

/**
 * With an empty text, the comment is removed. Gives undefined after a heredoc, where no comment may stand.
 * @param body The inside of the member, if it is a block.
 */
export function withLineComment(member: Member, text: string, body: Container | undefined): CommentChange | undefined {
  const { source, container } = member;
  const old = ownLineComment(member);
  if (text === "") return { splice: old ? deletion(spaceStart(source.text, old.start), old.end) : deletion(0, 0) };
  const endsItsLine = (offset: number): boolean => endsLine(source.text, afterComments(source.text, offset));
  if (old) {
    const end = afterComments(source.text, old.end);
    const following = source.text.slice(old.end, end);
    // What follows a `/* */` on its line would become a part of a `#` comment.
    const comment = following === "" && endsItsLine(end) ? marked(text, old) : `/* ${text.replaceAll("*/", "* /")} */`;
    return { splice: { start: old.start, end: old.end, text: comment } };
  }
  if (endsInHeredoc(textOf(member))) return undefined;
  const end = body && endsItsLine(body.start) ? body.start : afterComma(member);
  // Taking the last character along puts the comment before a line break that unfolding inserts there.
  const splice = { start: end - 1, end, text: `${source.text.charAt(end - 1)} ${marked(text, undefined)}` };
  return { splice, unfolds: endsItsLine(end) ? undefined : container };
}
