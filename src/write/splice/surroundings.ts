// What stands around a member: white space, its comma, comments and line ends.
import type { Source, Span } from "../../diagnostics/source.js";
import { startsLine } from "../../syntax/comments.js";
import { commentEnd } from "../../syntax/scanning.js";
import type { Member, Outline } from "./outline.js";

const isSpace = (character: string | undefined): boolean => character === " " || character === "\t";

export function spaceEnd(text: string, from: number): number {
  let at = from;
  while (isSpace(text[at])) at++;
  return at;
}

export function spaceStart(text: string, to: number): number {
  let at = to;
  while (isSpace(text[at - 1])) at--;
  return at;
}

/** The offset after the last character before `to` that is neither a space nor a line break. */
export function contentEnd(text: string, to: number): number {
  let at = to;
  while (isSpace(text[at - 1]) || text[at - 1] === "\n" || text[at - 1] === "\r") at--;
  return at;
}

export function contentStart(text: string, from: number): number {
  let at = from;
  while (isSpace(text[at]) || text[at] === "\n" || text[at] === "\r") at++;
  return at;
}

/** Whether only white space follows an offset on its line. */
export function endsLine(text: string, offset: number): boolean {
  const next = text[spaceEnd(text, offset)];
  return next === undefined || next === "\n" || next === "\r";
}

export const onOneLine = (source: Source, from: number, to: number): boolean =>
  source.lineAt(from) === source.lineAt(to);

/** The offset after the comments that follow on the same line. */
export function afterComments(text: string, from: number): number {
  let end = from;
  while (true) {
    const start = spaceEnd(text, end);
    const next = commentEnd(text, start);
    if (next === start) return end;
    end = next;
  }
}

/** The offset of the comma after a member, which may stand on a later line. */
export function commaAfter({ source: { text }, end, container }: Member): number | undefined {
  if (container.kind === "file" || container.kind === "block") return undefined;
  let at = contentStart(text, end);
  while (commentEnd(text, at) > at) at = contentStart(text, commentEnd(text, at));
  return text[at] === "," ? at : undefined;
}

/** The offset after a member and its comma. */
export function afterComma(member: Member): number {
  const comma = commaAfter(member);
  return comma === undefined ? member.end : comma + 1;
}

/** Whether a member has its lines to itself, but for its comma and comments. */
export const standsAlone = (member: Member): boolean =>
  startsLine(member.source, member.start) &&
  endsLine(member.source.text, afterComments(member.source.text, afterComma(member)));

export function indentAt({ source, start }: Pick<Span, "source" | "start">): string {
  const lineStart = source.lineStart(source.lineAt(start));
  return source.text.slice(lineStart, spaceEnd(source.text, lineStart));
}

/** The line end of the line at an offset, or of the one before if it has none. */
export function eolAt(source: Source, offset: number): string {
  const line = source.lineAt(offset);
  const end = source.lineEnd(line) < source.text.length ? source.lineEnd(line) : source.lineEnd(Math.max(1, line - 1));
  return source.text[end] === "\r" ? "\r\n" : "\n";
}

/** One level of indentation, as the first indented member of the file has it. */
export function indentUnit(outline: Outline): string {
  for (const container of outline.allContainers()) {
    const [first] = container.members;
    if (container.kind === "file" || !first || !startsLine(first.source, first.start)) continue;
    const outer = indentAt(container);
    const inner = indentAt(first);
    if (inner.length > outer.length && inner.startsWith(outer)) return inner.slice(outer.length);
  }
  return "  ";
}
