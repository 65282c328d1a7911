// The splices that give the members of containers other places. A member takes its own comments along.

import { entryOf } from "../../base/lazy.js";
import { startsLine } from "../../syntax/comments.js";
import { endsInHeredoc } from "../margin.js";
import type { Container, Member } from "./outline.js";
import { ownStart, removeMembers } from "./remove.js";
import { applySplices, insertion, type Splice, settle } from "./splices.js";
import { afterComma, afterComments, commaAfter, endsLine, eolAt, indentAt, spaceEnd } from "./surroundings.js";

/** The text of a member from the comments above it to its end, after all changes inside it. */
type OwnText = (member: Member) => string;

/** A change of places within one container. */
export type Rearrangement = (ownText: OwnText) => Splice[];

/** The end of the comments that follow a member and its comma. A comment that ends a shared line belongs to that line. */
function ownEnd(member: Member): number {
  const { source } = member;
  const from = afterComma(member);
  const end = afterComments(source.text, from);
  return startsLine(source, ownStart(member)) && endsLine(source.text, end) ? end : from;
}

const trailingComments = (member: Member): string => member.source.text.slice(afterComma(member), ownEnd(member));

/** A member with its own comments, as it is written. */
export const textWithComments = (member: Member): string =>
  member.source.text.slice(ownStart(member), member.end) + trailingComments(member);

/** Puts one member in the place of another, and leaves the comma of that place. */
function occupy(place: Member, occupant: Member, text: string): Splice[] {
  const { source, container } = place;
  const start = ownStart(place);
  const comma = commaAfter(place);
  const lineBreak = eolAt(source, place.end) + indentAt(place);
  const comments = trailingComments(occupant);
  const end = ownEnd(place);
  const rest = { start: afterComma(place), end: spaceEnd(source.text, end) };
  const isLastOnLine = endsLine(source.text, end);
  if (!endsInHeredoc(text)) {
    const own = { start, end: place.end, text };
    if (comments !== "" && !isLastOnLine) return [own, { ...rest, text: comments + lineBreak }];
    return [own, { start: rest.start, end, text: comments }];
  }
  // Nothing may follow a heredoc's marker on its line. In an object, the line break takes the place of the comma.
  const kept = source.text.slice(place.end, comma ?? place.end).trim();
  const separator = container.kind === "list" && comma !== undefined ? "," : "";
  const after = [kept, separator + comments].filter((part) => part !== "").map((part) => lineBreak + part);
  const endsFile = rest.end === source.text.length;
  const closing = endsFile ? eolAt(source, place.end) : isLastOnLine ? "" : lineBreak;
  return [{ start, end: rest.end, text: text + after.join("") + closing }];
}

/** Gives the places that some members hold to the same members, in the order in which they are listed. */
export function reordering(order: readonly Member[]): Rearrangement {
  const places = order.toSorted((a, b) => a.position - b.position);
  return (ownText) =>
    places.flatMap((place, index) => {
      const occupant = order[index] as Member;
      return occupant === place ? [] : occupy(place, occupant, ownText(occupant));
    });
}

export type Side = "before" | "after";

/** All members of a container, with some of them put beside another. */
function orderWith(moved: ReadonlySet<Member>, side: Side, anchor: Member): Member[] {
  const { members } = anchor.container;
  const group = members.filter((member) => moved.has(member));
  return members.flatMap((member) => {
    if (member === anchor) return side === "before" ? [...group, anchor] : [anchor, ...group];
    return moved.has(member) ? [] : [member];
  });
}

const isBlock = (member: Member | undefined): boolean => member !== undefined && !member.value;

/** Whether a blank line lies somewhere between two members of a body. */
function hasBlankLine(first: Member, second: Member): boolean {
  const { members, source } = first.container;
  return members.slice(first.position, second.position).some((member) => {
    const next = members[member.position + 1] as Member;
    return /\n[ \t]*\r?\n/.test(source.text.slice(ownEnd(member), ownStart(next)));
  });
}

/** Takes items out of a body, and writes them beside one that stays. A blank line sets a block off from its neighbours. */
function movedInBody(moved: ReadonlySet<Member>, side: Side, anchor: Member, ownText: OwnText): Splice[] {
  const { source, container } = anchor;
  const eol = eolAt(source, anchor.end);
  const gap = (first: Member, second: Member): string =>
    eol.repeat(isBlock(first) || isBlock(second) ? 2 : 1) + indentAt(anchor);
  const group = container.members.filter((member) => moved.has(member));
  const staying = container.members.filter((member) => !moved.has(member));
  const written = (member: Member): string => ownText(member) + trailingComments(member);
  const removal = removeMembers(container, moved);
  if (side === "before") {
    const previous = staying[staying.indexOf(anchor) - 1];
    const needsBlank = previous && isBlock(group[0]) && !hasBlankLine(previous, anchor);
    const text = group.map((member, index) => written(member) + gap(member, group[index + 1] ?? anchor)).join("");
    const blank = needsBlank ? [insertion(source.lineStart(source.lineAt(ownStart(anchor))), eol)] : [];
    return [...removal, ...blank, insertion(ownStart(anchor), text)];
  }
  const next = staying[staying.indexOf(anchor) + 1];
  const text = group.map((member, index) => gap(group[index - 1] ?? anchor, member) + written(member)).join("");
  const end = source.lineEnd(source.lineAt(ownEnd(anchor)));
  const needsBlank = next && isBlock(group.at(-1)) && !hasBlankLine(anchor, next);
  const needsLineEnd = end === source.text.length && endsInHeredoc(text);
  return [...removal, insertion(end, needsBlank || needsLineEnd ? text + eol : text)];
}

/** Puts some members directly before or after another one of their container. They keep their order. */
export function moving(moved: ReadonlySet<Member>, side: Side, anchor: Member): Rearrangement {
  const order = orderWith(moved, side, anchor);
  const { kind } = anchor.container;
  const isInPlace = order.every(({ position }, index) => position === index);
  if (isInPlace || kind === "object" || kind === "list") return reordering(order);
  return (ownText) => movedInBody(moved, side, anchor, ownText);
}

/** The splices for rearranged containers, which may lie inside each other. */
export function rearranged(rearrangements: ReadonlyMap<Container, Rearrangement>): Splice[] {
  /** The splices inside each member of a rearranged container, and under `undefined` those that lie in none. */
  const inside = new Map<Member | undefined, Splice[][]>();
  const splicesIn = (member: Member | undefined): Splice[] => inside.get(member)?.flat() ?? [];
  const ownText: OwnText = (member) => {
    const from = ownStart(member);
    const shifted = splicesIn(member).map(({ start, end, text }) => ({ start: start - from, end: end - from, text }));
    return applySplices(member.source.text.slice(from, member.end), settle(shifted));
  };
  const innermostFirst = [...rearrangements].sort(([a], [b]) => b.start - a.start);
  for (const [container, rearrangement] of innermostFirst) {
    let holder = container.owner;
    while (holder && !rearrangements.has(holder.container)) holder = holder.container.owner;
    // The splices inside a member that moves give way to the one that replaces or removes it.
    entryOf(inside, holder, () => []).push(rearrangement(ownText), container.members.flatMap(splicesIn));
  }
  return splicesIn(undefined);
}
