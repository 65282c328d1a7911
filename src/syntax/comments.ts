import { type Source, type Span, spanOf, textOf } from "../diagnostics/source.js";

/** How many comments of a source end at or before an offset. */
function countBefore({ comments }: Source, offset: number): number {
  let low = 0;
  let high = comments.length / 2;
  while (low < high) {
    const middle = (low + high) >> 1;
    if ((comments[middle * 2 + 1] as number) <= offset) low = middle + 1;
    else high = middle;
  }
  return low;
}

function commentAt(source: Source, index: number): Span | undefined {
  const start = source.comments[index * 2];
  return start === undefined ? undefined : spanOf(source, start, source.comments[index * 2 + 1]);
}

export const allComments = (source: Source): Span[] =>
  Array.from({ length: source.comments.length / 2 }, (_, index) => commentAt(source, index) as Span);

/** Whether only white space stands before an offset on its line. */
export function startsLine({ text, firstOffset }: Source, offset: number): boolean {
  let at = offset;
  while (text[at - 1] === " " || text[at - 1] === "\t") at--;
  return at <= firstOffset || text[at - 1] === "\n";
}

const ADJOINING = /[ \t]*(?:\r?\n)?[ \t]*/y;

function adjoins(text: string, from: number, to: number): boolean {
  ADJOINING.lastIndex = from;
  return ADJOINING.test(text) && ADJOINING.lastIndex === to;
}

/** The comments on lines of their own directly above a node, first to last. */
export function leadComments({ source, start }: Span): Span[] {
  const found: Span[] = [];
  let next = start;
  for (let index = countBefore(source, start) - 1; index >= 0; index--) {
    const comment = commentAt(source, index) as Span;
    if (!adjoins(source.text, comment.end, next) || !startsLine(source, comment.start)) break;
    found.push(comment);
    next = comment.start;
  }
  return found.reverse();
}

/** The comment that follows a node, and its comma if it has one, on the node's last line. */
export function lineComment({ source, end }: Span): Span | undefined {
  const comment = commentAt(source, countBefore(source, end));
  const gap = /[ \t]*,?[ \t]*/y;
  gap.lastIndex = end;
  return gap.test(source.text) && gap.lastIndex === comment?.start ? comment : undefined;
}

/** The comment that follows an opening bracket at the end of a node's first line. */
function openingComment({ source, start, end }: Span): Span | undefined {
  const comment = commentAt(source, countBefore(source, source.lineEnd(source.lineAt(start))) - 1);
  if (!comment || comment.start < start || comment.end > end || source.lineAt(start) === source.lineAt(end))
    return undefined;
  const isLast = source.text.slice(comment.end, source.lineEnd(source.lineAt(start))).trim() === "";
  return isLast && /[{[(][ \t]*$/.test(source.text.slice(start, comment.start)) ? comment : undefined;
}

/** The comment at the end of a node's line. Of several lines the first counts, and then the last. */
export const ownLineComment = (node: Span): Span | undefined => openingComment(node) ?? lineComment(node);

/** The text of a comment without its markers. */
export function commentText(comment: Span): string {
  const text = textOf(comment);
  if (!text.startsWith("/*")) return text.replace(/^(?:#+|\/\/+) ?/, "").trimEnd();
  const lines = text.slice(2, -2).split("\n");
  return lines
    .map((line) => line.replace(/^\s*(?:\*+ ?)?/, "").trimEnd())
    .join("\n")
    .trim();
}

/** The comment lines directly above a node, without their markers. */
export function leadCommentText(node: Span): string | undefined {
  const comments = leadComments(node);
  return comments.length > 0 ? comments.map(commentText).join("\n") : undefined;
}

/** Whether a comment lies inside a node. */
export const holdsComment = ({ source, start, end }: Span): boolean =>
  countBefore(source, end) > countBefore(source, start);
