// A large file in segments whose layout does not depend on each other, so that only the edited ones are laid out again.

import type { Body } from "../../syntax/body.js";
import type { Splice } from "./splices.js";

export interface Segment {
  readonly text: string;
  /** By offsets in its own text. */
  readonly splices: readonly Splice[];
}

const LEAST_LENGTH = 16 * 1024;

const BLANK_LINE = /\r?\n\r?\n/y;

/** Cuts a native file at blank lines between its items, where no splice is near. The splices must be settled. */
export function segmentsOf({ source: { text }, items }: Body, splices: readonly Splice[]): Segment[] {
  const segments: Segment[] = [];
  let from = 0;
  let taken = 0;
  let passed = 0;
  const cut = (to: number): void => {
    const own = splices
      .slice(taken, passed)
      .map((splice) => ({ ...splice, start: splice.start - from, end: splice.end - from }));
    segments.push({ text: text.slice(from, to), splices: own });
    from = to;
    taken = passed;
  };
  for (const { end } of items) {
    BLANK_LINE.lastIndex = end;
    if (end - from < LEAST_LENGTH || !BLANK_LINE.test(text)) continue;
    while ((splices[passed]?.end ?? end) < end) passed++;
    const next = splices[passed];
    if (!next || next.start > BLANK_LINE.lastIndex) cut(BLANK_LINE.lastIndex);
  }
  passed = splices.length;
  cut(text.length);
  return segments;
}
