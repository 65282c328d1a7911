/** Puts `text` in the place of the offsets from `start` up to `end`. */
export interface Splice {
  readonly start: number;
  readonly end: number;
  readonly text: string;
}

export const insertion = (at: number, text: string): Splice => ({ start: at, end: at, text });

export const deletion = (start: number, end: number): Splice => ({ start, end, text: "" });

/**
 * Splices in order and apart from each other. One that lies inside another gives way to it, deletions that overlap are
 * joined, and insertions at one offset keep their order.
 */
export function settle(splices: readonly Splice[]): Splice[] {
  // At one offset, insertions come first, and then the longer of two splices.
  const rank = ({ start, end }: Splice): number => (start === end ? Number.MAX_SAFE_INTEGER : end);
  const settled: Splice[] = [];
  for (const splice of splices.toSorted((a, b) => a.start - b.start || rank(b) - rank(a))) {
    const reached = settled.at(-1)?.end ?? 0;
    if (splice.start >= reached) settled.push(splice);
    else if (splice.end > reached) settled.push({ ...splice, start: reached });
  }
  return settled;
}

/** The splices must be settled. */
export function applySplices(text: string, splices: readonly Splice[]): string {
  const parts: string[] = [];
  let at = 0;
  for (const splice of splices) {
    parts.push(text.slice(at, splice.start), splice.text);
    at = splice.end;
  }
  return parts.join("") + text.slice(at);
}

/** Leads from offsets of the new text, asked for in rising order, back to the old text. What was inserted has none. */
export type Origins = (offset: number) => number | undefined;

export function originsOf(splices: readonly Splice[]): Origins {
  let next = 0;
  let shift = 0;
  return (offset) => {
    for (let splice = splices[next]; splice && splice.start + shift <= offset; splice = splices[next]) {
      if (offset < splice.start + shift + splice.text.length) return undefined;
      shift += splice.text.length - (splice.end - splice.start);
      next++;
    }
    return offset - shift;
  };
}

/** The one of some spans, which are in order and apart, that holds an offset. */
export function spanAround<T extends Pick<Splice, "start" | "end">>(
  spans: readonly T[],
  offset: number,
): T | undefined {
  let low = 0;
  let high = spans.length;
  while (low < high) {
    const middle = (low + high) >> 1;
    const span = spans[middle] as T;
    if (offset < span.start) high = middle;
    else if (offset >= span.end) low = middle + 1;
    else return span;
  }
  return undefined;
}
