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
  const [old, fresh] = [positions(before), positions(after)];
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

/** The hunks that turn one text into another. */
export function diffHunks(before: string, after: string): string {
  const rows = stretches(linesOf(before), linesOf(after)).flatMap(({ sign, lines }) =>
    lines.map((line) => sign + line),
  );
  const hunks: { from: number; to: number }[] = [];
  for (const [index, row] of rows.entries()) {
    if (row[0] === " ") continue;
    const open = hunks.at(-1);
    if (open && index - CONTEXT <= open.to) open.to = index + 1 + CONTEXT;
    else hunks.push({ from: Math.max(0, index - CONTEXT), to: index + 1 + CONTEXT });
  }
  const range = (passed: number, count: number): string => `${count === 0 ? passed : passed + 1},${count}`;
  let [added, removed] = [0, 0];
  const hunkText = ({ from, to }: { from: number; to: number }): string => {
    const shown = rows.slice(from, to);
    const [plus, minus] = ["+", "-"].map((sign) => shown.filter((row) => row[0] === sign).length) as [number, number];
    const head = `@@ -${range(from - added, shown.length - plus)} +${range(from - removed, shown.length - minus)} @@\n`;
    added += plus;
    removed += minus;
    return head + shown.map((row) => (row.endsWith("\n") ? row : `${row}\n\\ No newline at end of file\n`)).join("");
  };
  return hunks.map(hunkText).join("");
}
