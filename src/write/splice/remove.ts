// The splices that take members out of one container.
import { leadComments, startsLine } from "../../syntax/comments.js";
import type { Container, Member } from "./outline.js";
import { deletion, type Splice } from "./splices.js";
import {
  afterComma,
  afterComments,
  commaAfter,
  contentEnd,
  contentStart,
  endsLine,
  onOneLine,
  spaceEnd,
  spaceStart,
} from "./surroundings.js";

/** Removed members that follow each other on one line. */
interface Stretch {
  readonly first: Member;
  last: Member;
}

/** Whole lines to delete, by their numbers. */
interface Lines {
  readonly first: number;
  last: number;
  /** A blank line among them. */
  gap?: number | undefined;
}

function stretchesOf({ members, source }: Container, removed: ReadonlySet<Member>): Stretch[] {
  const stretches: Stretch[] = [];
  for (const member of members) {
    if (!removed.has(member)) continue;
    const open = stretches.at(-1);
    const goesOn = open?.last.position === member.position - 1;
    if (open && goesOn && onOneLine(source, afterComma(open.last), member.start)) open.last = member;
    else stretches.push({ first: member, last: member });
  }
  return stretches;
}

/** Where a member's own text starts: at the comments above it, or at those between it and the comma or bracket before. */
export function ownStart(member: Member): number {
  const { source, container, position, start } = member;
  const [lead] = leadComments(member);
  const previous = container.members[position - 1];
  const from = previous ? afterComma(previous) : container.start;
  if (lead && lead.start >= from) return lead.start;
  return container.kind !== "file" && onOneLine(source, from, start) ? spaceEnd(source.text, from) : start;
}

/** The deletion of a stretch that shares a line with a bracket or with a member that stays. */
function withinLine({ first, last }: Stretch, from: number): Splice {
  const { source, container } = first;
  const { text } = source;
  const end = afterComma(last);
  const next = container.members[last.position + 1];
  if (next && onOneLine(source, end, next.start)) return deletion(from, spaceEnd(text, end));
  const commented = afterComments(text, end);
  if (startsLine(source, from)) return deletion(from, spaceEnd(text, commented));
  // A comment that ends a shared line belongs to the whole line.
  return deletion(spaceStart(text, from), endsLine(text, commented) && first.position > 0 ? end : commented);
}

/** Adds lines to delete. If only blank lines lie between them and the last range, they extend that range. */
function joinLines({ source }: Container, ranges: Lines[], first: number, last: number): void {
  const open = ranges.at(-1);
  if (!open || contentStart(source.text, source.lineEnd(open.last)) < source.lineStart(first)) {
    ranges.push({ first, last });
    return;
  }
  if (open.last + 1 < first) open.gap = first - 1;
  open.last = last;
}

/** Deletes lines with the blank lines around them. One of those stays, except at the container's start or end. */
function wholeLines(container: Container, { first, last, gap }: Lines): Splice[] {
  const { source } = container;
  const { text } = source;
  const before = contentEnd(text, source.lineStart(first));
  const after = contentStart(text, source.lineEnd(last));
  const inFile = container.kind === "file";
  const atStart = before <= (inFile ? source.firstOffset : afterComments(text, container.start));
  const top = atStart && inFile ? 1 : source.lineAt(before) + 1;
  const bottom = after < text.length ? source.lineAt(after) : source.lineAt(after) + 1;
  const lines = (from: number, to: number): Splice => deletion(source.lineStart(from), source.lineStart(to));
  const blankAbove = top < first ? top : undefined;
  const blankBelow = last + 1 < bottom ? last + 1 : undefined;
  const kept = blankAbove ?? blankBelow ?? gap;
  if (atStart || after >= container.end || kept === undefined) return [lines(top, bottom)];
  return [lines(top, kept), lines(kept + 1, bottom)];
}

/** If the last member goes and had no comma, the member that becomes the last loses its own: in JSON, or on the same line. */
function danglingComma({ members, source, end }: Container, removed: ReadonlySet<Member>): Splice[] {
  const last = members.at(-1) as Member;
  const survivor = members.findLast((member) => !removed.has(member));
  const comma = survivor && survivor !== last && commaAfter(last) === undefined ? commaAfter(survivor) : undefined;
  if (comma === undefined) return [];
  // With the bracket right after the last member, the line break before that member goes too.
  const next = members[(survivor as Member).position + 1] as Member;
  const bare = contentStart(source.text, comma + 1) === ownStart(next) && onOneLine(source, next.start, end);
  if (bare || source.syntax === "json")
    return [deletion(comma, onOneLine(source, last.end, end) ? last.end : comma + 1)];
  return onOneLine(source, comma, last.start) ? [deletion(comma, comma + 1)] : [];
}

/** Removes members with their own comments and their commas. */
export function removeMembers(container: Container, removed: ReadonlySet<Member>): Splice[] {
  const { source, members, start, end } = container;
  const tight = container.kind !== "file" && onOneLine(source, start, (members[0] as Member).start);
  if (removed.size === members.length && tight && onOneLine(source, afterComma(members.at(-1) as Member), end)) {
    return [deletion(start, end)];
  }
  const ranges: Lines[] = [];
  const splices = danglingComma(container, removed);
  for (const stretch of stretchesOf(container, removed)) {
    const from = ownStart(stretch.first);
    const to = afterComments(source.text, afterComma(stretch.last));
    if (!startsLine(source, from) || !endsLine(source.text, to)) splices.push(withinLine(stretch, from));
    else joinLines(container, ranges, source.lineAt(from), source.lineAt(to));
  }
  return splices.concat(ranges.flatMap((lines) => wholeLines(container, lines)));
}
