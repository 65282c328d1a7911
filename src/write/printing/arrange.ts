// Laying the items of a transformed body into the text of the body as written.

import { entryOf } from "../../base/lazy.js";
import { textOf } from "../../diagnostics/source.js";
import type { Item } from "../../syntax/body.js";
import { leadComments, lineComment } from "../../syntax/comments.js";
import type { BodyLayout, Slot } from "./layout.js";

const isDynamic = (item: Item): boolean => item.kind === "block" && item.type === "dynamic";

/** An item can replace one of the same role: an attribute of its name, or a block of its type. */
function roleOf(item: Item): string {
  if (item.kind === "attribute") return `=${item.name}`;
  return item.type === "dynamic" ? (item.labels[0] ?? item.type) : item.type;
}

/** For each item, the index of the slot where it was written, or else of the one whose item it replaces. */
function assignSlots(items: readonly Item[], slots: readonly Slot[]): (number | undefined)[] {
  const byStart = new Map(slots.map(({ item }, index) => [item.start, index]));
  const own = items.map(({ source, start }) => (source === slots[0]?.item.source ? byStart.get(start) : undefined));
  const taken = new Set(own);
  const vacant = new Map<string, number[]>();
  for (let index = slots.length - 1; index >= 0; index--) {
    if (!taken.has(index)) entryOf(vacant, roleOf((slots[index] as Slot).item), () => []).push(index);
  }
  return items.map((item, index) => own[index] ?? vacant.get(roleOf(item))?.pop());
}

/** Collects lines, and keeps blank lines from piling up where an item is gone. */
class Lines {
  private readonly parts: string[] = [];
  /** Whether the last line is blank, and whether it lacks its line break. */
  private blank = true;
  private unended = false;
  /** Whether something was left out since the last text. */
  skipped = false;

  constructor(private readonly lineBreak: string) {}

  add(lines: string): void {
    const text = this.skipped && this.blank ? lines.replace(/^\s*\n/, "") : lines;
    if (text === "") return;
    if (this.unended) this.parts.push(this.lineBreak);
    this.parts.push(text);
    this.unended = !text.endsWith("\n");
    this.blank = !this.unended && text.slice(text.lastIndexOf("\n", text.length - 2) + 1).trim() === "";
    this.skipped &&= text.trim() === "";
  }

  separate(): void {
    if (!this.blank) this.add(this.lineBreak);
  }

  finish(foot: string): string {
    this.add(foot);
    while (this.skipped && this.parts.at(-1)?.trim() === "") this.parts.pop();
    return this.parts.join("");
  }
}

export interface Arrangement {
  readonly layout: BodyLayout;
  readonly lineBreak: string;
  /** The margin of items in a body that has none written. */
  readonly margin: string;
  /** The text of an item, for a line that starts with `margin`. */
  print(item: Item, margin: string): string;
}

/** The whole lines of a body. Written comments stay, each once, unless the item that they describe is gone. */
export function arrange(items: readonly Item[], { layout, lineBreak, margin, print }: Arrangement): string {
  const { slots } = layout;
  const assigned = assignSlots(items, slots);
  const used = new Set(assigned);
  const lines = new Lines(lineBreak);
  const printed = new Set<Slot>();
  let next = 0;

  const passTo = (end: number): void => {
    for (; next < end; next++) {
      const { item, gap, lead } = slots[next] as Slot;
      lines.add(gap);
      if (used.has(next)) continue;
      if (isDynamic(item) && lead.trim() !== "") lines.add(lead.trimEnd() + lineBreak);
      else lines.skipped = true;
    }
  };
  const addNew = (item: Item, before: Item | undefined, indent: string): void => {
    const repeated = before?.source === item.source && before.start === item.start;
    if (item.kind === "block" || before?.kind === "block") lines.separate();
    const comments = repeated ? [] : leadComments(item).map((comment) => indent + textOf(comment) + lineBreak);
    const after = repeated ? undefined : lineComment(item);
    lines.add(`${comments.join("")}${indent}${print(item, indent)}${after ? ` ${textOf(after)}` : ""}${lineBreak}`);
  };

  for (const [position, item] of items.entries()) {
    const index = assigned[position];
    const slot = index === undefined ? undefined : slots[index];
    if (index !== undefined) passTo(index + 1);
    if (slot && !printed.has(slot)) {
      printed.add(slot);
      lines.add(slot.lead + print(item, slot.margin) + slot.trail);
      continue;
    }
    // What replaces a block that is gone, as an included file does, follows the comments that stood before that block.
    while (!slot && next < slots.length && !used.has(next)) passTo(next + 1);
    addNew(item, items[position - 1], (slot ?? slots[0])?.margin ?? margin);
  }
  passTo(slots.length);
  return lines.finish(layout.foot);
}
