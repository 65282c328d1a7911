// The splices that add members to one container.
import { leadComments, startsLine } from "../../syntax/comments.js";
import { endsInHeredoc } from "../margin.js";
import { type Style, styled, withCodeLineEnds } from "./fragment.js";
import type { Container, Member } from "./outline.js";
import { insertion, type Splice } from "./splices.js";
import {
  afterComma,
  afterComments,
  commaAfter,
  contentEnd,
  endsLine,
  eolAt,
  indentAt,
  onOneLine,
  spaceEnd,
  spaceStart,
  standsAlone,
} from "./surroundings.js";

/** New members, as a fragment without a comma. */
export interface Addition {
  readonly text: string;
  /** Whether a blank line sets it off from what comes before. */
  readonly apart?: boolean | undefined;
  /** Set for a block that moves in from another file, and keeps its own indentation. */
  readonly isAsWritten?: boolean | undefined;
  /** The comment that ends its last line. */
  readonly comment?: string | undefined;
}

const hasCommas = ({ kind, source }: Container): boolean =>
  kind === "list" || kind === "arguments" || source.syntax === "json";

/** The style of a container's members, when each has a line of its own. */
function memberStyle(container: Container, unit: string): Style {
  const { source, members, kind, end } = container;
  const model = members.findLast((member) => startsLine(source, member.start));
  const oneLevelIn = (): string => (kind === "file" ? "" : indentAt(container) + unit);
  const indent = model ? indentAt(model) : oneLevelIn();
  return { indent, unit, eol: eolAt(source, members.at(-1)?.end ?? end) };
}

/** Nothing may follow a heredoc on its line, so there a comma goes on the next, and only if it is needed. */
function commaFor(text: string, needed: boolean, trailing: boolean): string {
  if (endsInHeredoc(text)) return needed ? "\n," : "";
  return needed || trailing ? "," : "";
}

/** Each addition on a new line, with the line break before it. */
function newLines(container: Container, additions: readonly Addition[], style: Style): string {
  const last = container.members.at(-1);
  const trailing = last
    ? commaAfter(last) !== undefined
    : container.kind === "list" && container.source.syntax !== "json";
  const line = ({ text, apart, comment }: Addition, index: number): string => {
    const needed = hasCommas(container) && index < additions.length - 1;
    const comma = commaFor(text, needed, trailing);
    const followsBlock = index === 0 && last && !last.value;
    const blank = followsBlock || (apart && (last || index > 0)) ? style.eol : "";
    return blank + style.eol + style.indent + styled(text + comma + (comment ? ` ${comment}` : ""), style);
  };
  return additions.map(line).join("");
}

/** The comma that the last member needs before another can follow it. */
function missingComma(container: Container, style: Style): Splice[] {
  const last = container.members.at(-1);
  if (!last || !hasCommas(container) || commaAfter(last) !== undefined) return [];
  const heredoc = endsInHeredoc(last.source.text.slice(last.start, last.end));
  return [insertion(last.end, heredoc ? `${style.eol}${style.indent},` : ",")];
}

function atEndOfFile(container: Container, additions: readonly Addition[], style: Style): Splice[] {
  const { source, members } = container;
  const end = contentEnd(source.text, container.end);
  const last = members.at(-1);
  const lines = additions.map(({ text: item, comment, apart, isAsWritten }, index) => {
    const text = comment ? `${item} ${comment}` : item;
    // Without a blank line, a comment at the end would become that of the new item.
    const follows = index === 0 && (!last?.value || end > afterComments(source.text, last.end));
    const first = index === 0 && end <= source.firstOffset;
    const lineBreaks = style.eol.repeat(apart || follows ? 2 : 1);
    return (
      (first ? "" : lineBreaks) + (isAsWritten ? withCodeLineEnds(text, style.eol) : styled(style.indent + text, style))
    );
  });
  const at = end <= source.firstOffset ? source.firstOffset : source.lineEnd(source.lineAt(end));
  return [insertion(at, lines.join("") + (at === source.text.length ? style.eol : ""))];
}

/** Puts each member of a container on a line of its own, then the additions, and then its closing bracket. */
export function unfold(container: Container, additions: readonly Addition[], unit: string): Splice[] {
  const { source, members, end } = container;
  const { text } = source;
  const style = memberStyle(container, unit);
  const splices = additions.length > 0 ? missingComma(container, style) : [];
  let from = container.start;
  for (const member of members) {
    if (onOneLine(source, from, member.start)) {
      splices.push({ start: from, end: spaceEnd(text, from), text: style.eol + style.indent });
    }
    from = afterComma(member);
  }
  const closing = newLines(container, additions, style) + style.eol + indentAt(container);
  return [...splices, { start: spaceStart(text, end), end, text: closing }];
}

/** What follows a comma between the members of a container that is written on one line. */
function inlineGap({ members: [first, second], source }: Container): string {
  if (first && second && onOneLine(source, first.end, second.start))
    return source.text[afterComma(first)] === " " ? " " : "";
  return source.syntax === "json" && !/[:,]\s/.test(source.text.slice(0, 1000)) ? "" : " ";
}

function inline(container: Container, additions: readonly Addition[], unit: string): Splice[] {
  const { source, members, kind, start, end } = container;
  const last = members.at(-1);
  const style = { indent: indentAt({ source, start: last?.end ?? end }), unit, eol: eolAt(source, end) };
  const gap = inlineGap(container);
  const text = additions.map((addition) => styled(addition.text, style)).join(`,${gap}`);
  if (last) return [insertion(last.end, `,${gap}${text}`)];
  const padding = kind === "object" && source.syntax !== "json" ? " " : "";
  return [{ start: Math.max(start, spaceStart(source.text, end)), end, text: padding + text + padding }];
}

/** Whether a new member gets a line of its own, going by how the container is written. */
export function takesLines(container: Container): boolean {
  const { source, members, kind, owner, start, end } = container;
  const last = members.at(-1);
  if (kind === "file" || kind === "block") return true;
  if (last) return !onOneLine(source, afterComma(last), end);
  if (!onOneLine(source, start, end)) return true;
  return kind === "object" && (!owner || standsAlone(owner));
}

/** Adds members after the last one, in the manner of those that are there. */
export function addMembers(container: Container, additions: readonly Addition[], unit: string): Splice[] {
  const { source, members, kind, end } = container;
  const style = memberStyle(container, unit);
  if (kind === "file") return atEndOfFile(container, additions, style);
  const last = members.at(-1);
  const tail = last ? afterComments(source.text, afterComma(last)) : contentEnd(source.text, end);
  if (endsLine(source.text, tail)) {
    const lineEnd = source.lineEnd(source.lineAt(tail));
    return [...missingComma(container, style), insertion(lineEnd, newLines(container, additions, style))];
  }
  const needsLine = ({ text, comment }: Addition): boolean =>
    comment !== undefined || endsInHeredoc(text) || (kind === "object" && text.includes("\n"));
  const unfolds = takesLines(container) || additions.some(needsLine);
  return unfolds ? unfold(container, additions, unit) : inline(container, additions, unit);
}

/** Adds elements to a list before one that is there, and before the comments above that one. */
export function insertBefore(next: Member, additions: readonly Addition[], unit: string): Splice {
  const { source, container } = next;
  const { start } = leadComments(next)[0] ?? next;
  const style = { indent: indentAt({ source, start }), unit, eol: eolAt(source, start) };
  const element = ({ text, comment }: Addition): string => {
    const gap = comment || startsLine(source, start) ? style.eol + style.indent : inlineGap(container);
    return styled(text + commaFor(text, true, true) + (comment ? ` ${comment}` : ""), style) + gap;
  };
  return insertion(start, additions.map(element).join(""));
}
