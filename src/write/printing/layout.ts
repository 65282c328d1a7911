// A native body as written, cut into its items and the comments and blank lines around them.
import type { Source } from "../../diagnostics/source.js";
import type { Body, Item } from "../../syntax/body.js";
import { leadComments } from "../../syntax/comments.js";
import { commentEnd } from "../../syntax/scanning.js";
import { marginAt } from "../margin.js";

/** The place of a written item. */
export interface Slot {
  readonly item: Item;
  /** The whole lines between the item before and this one's own comments. */
  readonly gap: string;
  /** The comments directly above it, and its line up to where it starts. */
  readonly lead: string;
  readonly margin: string;
  /** The rest of its last line, with the line break. */
  readonly trail: string;
}

export interface BodyLayout {
  /** The rest of the opening brace's line. */
  readonly head: string;
  readonly slots: readonly Slot[];
  /** The whole lines after the last item. */
  readonly foot: string;
  /** The closing brace's line, up to the brace. */
  readonly close: string;
}

export const lineBreakOf = (source: Source): string => (source.text[source.lineEnd(1)] === "\r" ? "\r\n" : "\n");

/** The end of the spaces and comments at an offset, and of the line break if one follows them. */
function afterTrivia(text: string, from: number): number {
  let at = from;
  while (true) {
    const end = text[at] === " " || text[at] === "\t" || text[at] === "\r" ? at + 1 : commentEnd(text, at);
    if (end === at) return text[at] === "\n" ? at + 1 : at;
    at = end;
  }
}

/** Whether a block's body starts on the line of its opening brace. */
export const isOneLine = ({ source: { text }, start }: Body): boolean => text[afterTrivia(text, start) - 1] !== "\n";

/** The layout that a one-line block would have on several lines. */
function spreadLayout({ source, start, end, items }: Body, close: string): BodyLayout {
  const [item] = items;
  const comment = (from: number, to: number): string =>
    ` ${source.text.slice(from, to).trim()}`.trimEnd() + lineBreakOf(source);
  const margin = `${close}  `;
  const slots = item ? [{ item, gap: "", lead: margin, margin, trail: comment(item.end, end) }] : [];
  return { head: comment(start, item?.start ?? end), slots, foot: "", close };
}

/** `from` is where the line of the item before it ends. */
function slotOf(item: Item, from: number): Slot {
  const { source } = item;
  const { text } = source;
  const first = leadComments(item).find(({ start }) => start >= from) ?? item;
  const above = text.slice(from, first.start);
  // A comment that ends on the item's line may have begun lines before.
  const followsComment = /\*\/[ \t]*$/.test(above.slice(above.lastIndexOf("*/")));
  const gap = followsComment ? "" : above.slice(0, above.lastIndexOf("\n") + 1);
  const lead = text.slice(from + gap.length, item.start);
  const trail = text.slice(item.end, afterTrivia(text, item.end));
  return { item, gap, lead, margin: marginAt(source, item.start), trail };
}

/** `margin` is that of the block's header; a document has none. */
export function layoutOf(body: Body, margin: string | undefined): BodyLayout {
  if (margin !== undefined && isOneLine(body)) return spreadLayout(body, margin);
  const { text, firstOffset } = body.source;
  let at = margin === undefined ? firstOffset : afterTrivia(text, body.start);
  const head = margin === undefined ? "" : text.slice(body.start, at);
  const slots = body.items.map((item) => {
    const slot = slotOf(item, at);
    at = item.end + slot.trail.length;
    return slot;
  });
  const rest = text.slice(at, body.end);
  const lastLine = rest.slice(rest.lastIndexOf("\n") + 1);
  const close = lastLine.trim() === "" ? lastLine : "";
  return { head, slots, foot: rest.slice(0, rest.length - close.length), close };
}
