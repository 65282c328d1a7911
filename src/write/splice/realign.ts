// Keeps `=` signs and trailing comments in their columns, in the runs of lines that had them so before an edit.
import { graphemeCount } from "../../base/unicode.js";
import { depthChange } from "../spacing.js";
import { eachToken, type Token } from "../tokens.js";
import { applySplices, type Origins, originsOf, type Splice } from "./splices.js";
import { spaceStart } from "./surroundings.js";

/** A line's first `=`, or its trailing comment. */
interface Mark {
  readonly offset: number;
  /** The width of the line's text before the gap. */
  readonly width: number;
  readonly gap: string;
}

/** Marks on lines that follow each other. An `=` whose value goes on over more lines is a run by itself, and is `open`. */
interface Run {
  readonly marks: Mark[];
  readonly open: boolean;
}

/** Finds the mark among the tokens of a line. */
type Finder = (tokens: readonly Token[]) => { readonly token: Token; readonly open: boolean } | undefined;

const equalsSign: Finder = (tokens) => {
  const at = tokens.findIndex((token, index) => index > 0 && token.text === "=");
  const token = tokens[at];
  return token && { token, open: tokens.slice(at).reduce((depth, next) => depth + depthChange(next), 0) !== 0 };
};

const trailingComment: Finder = (tokens) => {
  const token = tokens.at(-1);
  return tokens.length > 1 && token?.kind === "line-comment" ? { token, open: false } : undefined;
};

function runsIn(text: string, find: Finder): Run[] {
  const runs: Run[] = [];
  let tokens: Token[] = [];
  let lineStart = text.startsWith("\ufeff") ? 1 : 0;
  let current: Run | undefined;
  const endLine = (): void => {
    const found = find(tokens);
    if (!found || found.open) current = undefined;
    if (found) {
      const offset = found.token.start;
      const gapStart = spaceStart(text, offset);
      const run = current ?? { marks: [], open: found.open };
      if (!current) runs.push(run);
      run.marks.push({
        offset,
        width: graphemeCount(text.slice(lineStart, gapStart)),
        gap: text.slice(gapStart, offset),
      });
      current = found.open ? undefined : run;
    }
    tokens = [];
  };
  const receive = (token: Token): void => {
    tokens.push(token);
    if (token.kind !== "newline" && token.kind !== "line-comment") return;
    endLine();
    lineStart = token.start + token.text.length;
  };
  eachToken(text, receive, lineStart);
  endLine();
  return runs;
}

const columnOf = ({ width, gap }: Mark): number => width + gap.length;

const tightColumn = ({ marks }: Run): number => marks.reduce((widest, { width }) => Math.max(widest, width), 0) + 1;

/** The column of a run that is padded more than it needs, and 0 for one that is not. Undefined if it is not aligned. */
function chosenColumn(run: Run): number | undefined {
  const column = columnOf(run.marks[0] as Mark);
  if (!run.marks.every((mark) => columnOf(mark) === column && /^ +$/.test(mark.gap))) return undefined;
  return column === tightColumn(run) ? 0 : column;
}

/** Splices for the gaps of the new text, whose marks `originOf` leads back to the old one. */
function gapSplices(before: string, after: string, originOf: Origins, find: Finder): Splice[] {
  const earlier = new Map<number | undefined, { readonly column: number | undefined; readonly size: number }>();
  for (const run of runsIn(before, find)) {
    const state = { column: chosenColumn(run), size: run.marks.length };
    for (const { offset } of run.marks) earlier.set(offset, state);
  }
  return runsIn(after, find).flatMap((run) => {
    const states = run.marks.flatMap(({ offset }) => earlier.get(originOf(offset)) ?? []);
    // A line that had no neighbour to align with, and still has none, keeps its gap.
    if (run.marks.length === 1 && states[0]?.size === 1) return [];
    if (states.some(({ column }) => column === undefined)) return [];
    const column = states.reduce(
      (widest, state) => Math.max(widest, run.open ? 0 : (state.column ?? 0)),
      tightColumn(run),
    );
    return run.marks
      .filter((mark) => columnOf(mark) !== column)
      .map(({ offset, width, gap }) => ({ start: offset - gap.length, end: offset, text: " ".repeat(column - width) }));
  });
}

/** Applies settled splices to native text, and realigns what they disturb. */
export function spliceAligned(before: string, splices: readonly Splice[]): string {
  const spliced = applySplices(before, splices);
  const signs = gapSplices(before, spliced, originsOf(splices), equalsSign);
  const after = applySplices(spliced, signs);
  const toSpliced = originsOf(signs);
  const toBefore = originsOf(splices);
  const originOf = (offset: number): number | undefined => toBefore(toSpliced(offset) as number);
  return applySplices(after, gapSplices(before, after, originOf, trailingComment));
}
