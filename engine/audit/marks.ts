// The comments by which a test file says what a rule should give on a line.

import { error } from "../../src/diagnostics/diagnostic.js";
import type { Source, Span } from "../../src/diagnostics/source.js";
import { didYouMean } from "../../src/diagnostics/suggest.js";
import { report } from "../../src/eval/cell.js";
import { allComments, commentText, startsLine } from "../../src/syntax/comments.js";

export type Outcome = "finding" | "undecided";

export interface Mark {
  readonly rule: string;
  /** Undefined for `hclq:expect-none`. */
  readonly outcome: Outcome | undefined;
  readonly file: string;
  readonly line: number;
}

export const MARKER = "hclq:expect";

const OUTCOMES = new Map<string, Outcome | undefined>([
  [MARKER, "finding"],
  [`${MARKER}-undecided`, "undecided"],
  [`${MARKER}-none`, undefined],
]);

/** The marker, then a name in quotes or names joined by commas. One comment may hold several. */
const DIRECTIVE = /(hclq:expect\S*)[ \t]*(?:"([^"\n]*)"|((?:[^\s,]+,[ \t]*)*\S*))/g;

function marksInComment(comment: Span, names: ReadonlySet<string>): Mark[] {
  const { source, start } = comment;
  const marks: Mark[] = [];
  const refuse = (detail: string): void => report(error("invalid-mark", detail, comment));
  const text = commentText(comment);
  if (!text.startsWith(MARKER)) return marks;
  if (startsLine(source, start)) refuse("A mark stands at the end of the line that it is for.");
  for (const [, marker = "", quoted, word = ""] of text.matchAll(DIRECTIVE)) {
    if (!OUTCOMES.has(marker)) refuse(`The marks are ${[...OUTCOMES.keys()].join(", ")}; not ${marker}.`);
    for (const rule of quoted !== undefined || names.has(word) ? [quoted ?? word] : word.split(/,\s*/)) {
      if (rule === "") refuse(`Write ${marker} RULE.`);
      else if (!names.has(rule)) refuse(`No rule is named "${rule}".${didYouMean(rule, names)}`);
      else marks.push({ rule, outcome: OUTCOMES.get(marker), file: source.name, line: source.lineAt(start) });
    }
  }
  return marks;
}

/**
 * The marks of a file that was parsed. A mistake in one is reported.
 * @param names The rules that a mark may name.
 */
export const marksIn = (source: Source, names: ReadonlySet<string>): Mark[] =>
  allComments(source).flatMap((comment) => marksInComment(comment, names));
