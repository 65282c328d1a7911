/**
 * Whether at most `edits` edits turn `a`, from `startOfA` on, into `b`, from `startOfB` on.
 * Swapping two neighbouring characters counts as one edit.
 */
function within(edits: number, a: string, b: string, startOfA = 0, startOfB = 0): boolean {
  let i = startOfA;
  let j = startOfB;
  while (i < a.length && a[i] === b[j]) {
    i++;
    j++;
  }
  if (i >= a.length || j >= b.length) return Math.max(a.length - i, b.length - j) <= edits;
  if (edits === 0) return false;
  const swapped = a[i] === b[j + 1] && a[i + 1] === b[j];
  return (
    within(edits - 1, a, b, i + 1, j + 1) ||
    within(edits - 1, a, b, i + 1, j) ||
    within(edits - 1, a, b, i, j + 1) ||
    (swapped && within(edits - 1, a, b, i + 2, j + 2))
  );
}

/** Thousands of faults among thousands of names would take quadratic time. */
const MAX_CANDIDATES = 1000;

/** The candidate that `name` is most likely a misspelling of, with at most `edits` edits. */
export function nearest(
  name: string,
  candidates: Iterable<string>,
  edits = name.length <= 3 ? 1 : 2,
): string | undefined {
  const lower = name.toLowerCase();
  let best: string | undefined;
  let most = Math.min(edits, name.length - 1);
  let seen = 0;
  for (const candidate of candidates) {
    seen++;
    if (seen > MAX_CANDIDATES) break;
    if (candidate === name || Math.abs(candidate.length - name.length) > most) continue;
    const other = candidate.toLowerCase();
    // From here on, a candidate must be nearer than this one.
    while (most >= 0 && within(most, lower, other)) {
      best = candidate;
      most--;
    }
  }
  return best;
}

/** A sentence to append to a detail, with its leading space, or nothing. */
export function didYouMean(name: string, candidates: Iterable<string>, prefix = ""): string {
  const near = nearest(name, candidates);
  return near === undefined ? "" : ` Did you mean "${prefix}${near}"?`;
}
