// Unified diffs that `git apply` takes.
import packages from "../../src/base/packages.cjs";

/** Lines that the two texts share, or that one has in the place of the other's. */
interface Stretch {
  readonly sign: " " | "-" | "+";
  readonly lines: readonly string[];
}

/** The shortest diff takes time in the square of its length, so it is sought only this far. */
const MAX_SEARCH = 300;
const CONTEXT = 3;

/** For each line its position, or -1 if it is there more than once. */
function positions(lines: readonly string[]): Map<string, number> {
  const found = new Map<string, number>();
  for (const [index, line] of lines.entries()) found.set(line, found.has(line) ? -1 : index);
  return found;
}

/** Where to cut both texts in two: at a line near the middle that each has once, or else in the middle of each. */
function cut(before: readonly string[], after: readonly string[]): [number, number] {
  const old = positions(before);
  const fresh = positions(after);
  const middle = before.length >> 1;
  for (let distance = 0; distance < middle / 2; distance++) {
    const line = before[middle + distance] as string;
    const other = fresh.get(line) ?? -1;
    if (other >= 0 && old.get(line) !== -1) return [middle + distance, other];
  }
  return [middle, after.length >> 1];
}

function stretches(before: string[], after: string[]): Stretch[] {
  const kept = new Set(after);
  if (!before.some((line) => kept.has(line))) {
    return [
      { sign: "-", lines: before },
      { sign: "+", lines: after },
    ];
  }
  const changes = packages.diff().diffArrays(before, after, { maxEditLength: MAX_SEARCH });
  if (changes)
    return changes.map(({ added, removed, value }) => ({ sign: added ? "+" : removed ? "-" : " ", lines: value }));
  const [a, b] = cut(before, after);
  return stretches(before.slice(0, a), after.slice(0, b)).concat(stretches(before.slice(a), after.slice(b)));
}

const linesOf = (text: string): string[] => text.match(/[^\n]*\n|[^\n]+/g) ?? [];

/** A path with a quote, a backslash or a control character is quoted as Git does it. One with a space is ended by a tab. */
function header(path: string): string {
  const escaped = path.replace(/["\\]|[^\x20-\uffff]/g, (character) =>
    character >= " " ? `\\${character}` : `\\${character.charCodeAt(0).toString(8).padStart(3, "0")}`,
  );
  return escaped !== path ? `"${escaped}"` : path.includes(" ") ? `${path}\t` : path;
}

/** The two lines that start the diff of a file. */
export const diffHeader = (path: string, isNew = false): string =>
  `--- ${isNew ? "/dev/null" : header(`a/${path}`)}\n+++ ${header(`b/${path}`)}\n`;

const LARGE_TEXT = 2 ** 20;

/** Two texts from some line on. */
interface Excerpts {
  readonly before: string;
  readonly after: string;
  readonly skippedLines: number;
}

/** Leaves out the lines that two large texts share at their start and their end, but for those that a hunk shows. */
function differingPart(before: string, after: string): Excerpts {
  const shortest = Math.min(before.length, after.length);
  if (shortest < LARGE_TEXT) return { before, after, skippedLines: 0 };
  let start = 0;
  while (start < shortest && before[start] === after[start]) start++;
  let tail = 0;
  while (tail < shortest - start && before[before.length - 1 - tail] === after[after.length - 1 - tail]) tail++;
  // The first step goes to the edge of the line that differs.
  for (let step = 0; step <= CONTEXT + 1; step++) {
    start = start > 1 ? before.lastIndexOf("\n", start - 2) + 1 : 0;
    const lineEnd = before.indexOf("\n", before.length - tail);
    tail = lineEnd < 0 ? 0 : before.length - lineEnd - 1;
  }
  let skippedLines = 0;
  for (let at = before.indexOf("\n"); at >= 0 && at < start; at = before.indexOf("\n", at + 1)) skippedLines++;
  return {
    before: before.slice(start, before.length - tail),
    after: after.slice(start, after.length - tail),
    skippedLines,
  };
}

/** The rows of a hunk, by their positions among all rows. */
interface Hunk {
  readonly from: number;
  to: number;
}

function hunksOf(rows: readonly string[]): Hunk[] {
  const hunks: Hunk[] = [];
  for (const [index, row] of rows.entries()) {
    if (row[0] === " ") continue;
    const open = hunks.at(-1);
    if (open && index - CONTEXT <= open.to) open.to = index + 1 + CONTEXT;
    else hunks.push({ from: Math.max(0, index - CONTEXT), to: index + 1 + CONTEXT });
  }
  return hunks;
}

/** An empty range is given by the line before it. */
const rangeText = (linesBefore: number, count: number): string =>
  `${count === 0 ? linesBefore : linesBefore + 1},${count}`;

const rowText = (row: string): string => (row.endsWith("\n") ? row : `${row}\n\\ No newline at end of file\n`);

/** The hunks that turn one text into another. */
export function diffHunks(wholeBefore: string, wholeAfter: string): string {
  const { before, after, skippedLines } = differingPart(wholeBefore, wholeAfter);
  const rows = stretches(linesOf(before), linesOf(after)).flatMap(({ sign, lines }) =>
    lines.map((line) => sign + line),
  );
  let addedSoFar = 0;
  let removedSoFar = 0;
  const hunkText = ({ from, to }: Hunk): string => {
    const shown = rows.slice(from, to);
    const added = shown.filter((row) => row[0] === "+").length;
    const removed = shown.filter((row) => row[0] === "-").length;
    const oldRange = rangeText(skippedLines + from - addedSoFar, shown.length - added);
    const newRange = rangeText(skippedLines + from - removedSoFar, shown.length - removed);
    addedSoFar += added;
    removedSoFar += removed;
    return `@@ -${oldRange} +${newRange} @@\n${shown.map(rowText).join("")}`;
  };
  return hunksOf(rows).map(hunkText).join("");
}
