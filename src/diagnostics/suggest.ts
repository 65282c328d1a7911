/** Edits between two names, where swapping two neighbours counts as one. */
function distance(a: string, b: string): number {
  let older: number[] = [];
  let previous = Array.from({ length: b.length + 1 }, (_, index) => index);
  for (let i = 1; i <= a.length; i++) {
    const row = [i];
    for (let j = 1; j <= b.length; j++) {
      const replaced = (previous[j - 1] as number) + (a[i - 1] === b[j - 1] ? 0 : 1);
      const swapped = i > 1 && j > 1 && a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1];
      const best = Math.min(replaced, (previous[j] as number) + 1, (row[j - 1] as number) + 1);
      row.push(swapped ? Math.min(best, (older[j - 2] as number) + 1) : best);
    }
    [older, previous] = [previous, row];
  }
  return previous[b.length] as number;
}

/** The candidate that `name` is most likely a misspelling of. */
export function nearest(name: string, candidates: Iterable<string>): string | undefined {
  if (name.length > 100) return undefined;
  let best: string | undefined;
  let bound = name.length <= 3 ? 2 : 3;
  for (const candidate of candidates) {
    if (candidate === name || Math.abs(candidate.length - name.length) >= bound) continue;
    const edits = distance(name.toLowerCase(), candidate.toLowerCase());
    if (edits < bound && edits < name.length) [best, bound] = [candidate, edits];
  }
  return best;
}

/** A sentence to append to a detail, with its leading space, or nothing. */
export function didYouMean(name: string, candidates: Iterable<string>, prefix = ""): string {
  const near = nearest(name, candidates);
  return near === undefined ? "" : ` Did you mean "${prefix}${near}"?`;
}
