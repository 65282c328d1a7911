import { type Diagnostic, error } from "../diagnostics/diagnostic.js";
import { LIMIT_SUMMARY } from "../diagnostics/limits.js";
import { type Source, spanOf } from "../diagnostics/source.js";
import { type Fault, type Parser, type Problem, run } from "./primitives.js";

/** Text that stands where a parse fails, and names the cause better than the grammar can. */
export type NearMiss = readonly [sticky: RegExp, ...problem: Problem];

/** What word processors, merges and old editors leave in a file of any syntax. */
export const STRAY_TEXT: readonly NearMiss[] = [
  [/[“”„‟‘’«»]/y, "Curly quotes", 'These quotes come from a word processor. Write straight quotes: ".'],
  [/[\u00a0\u202f\u2007]/y, "No-break space", "This looks like a space, but it is a no-break space. Type a plain one."],
  [
    /[\u2000-\u200f\u2028\u2029\u2060\u3000]/y,
    "Invisible character",
    "An invisible Unicode space or mark stands here. Delete it.",
  ],
  [/\ufeff/y, "Stray byte order mark", "A byte order mark may stand only at the start of a file. Delete it."],
  [/[–—−]/y, "Typographic dash", 'This dash comes from a word processor. Write a plain "-".'],
  [
    /\r(?!\n)/y,
    "CR-only line end",
    "This line ends in a carriage return (CR) alone. Save the file with LF or CRLF line ends.",
  ],
  [/(?<![^\n])(?:<{7}|={7}|>{7}|\|{7})/y, "Merge conflict marker", "The file holds an unresolved merge conflict."],
  [/[^\P{Cc}\t\r\n]/uy, "Control character", "A control character stands here. This may be a binary file."],
];

const OTHER_LANGUAGES: readonly NearMiss[] = [
  [/['`]/y, "Invalid quotes", 'Strings are written in double quotes: "text".'],
  [/;/y, "Unexpected semicolon", "A line break ends an argument; HCL has no semicolons."],
  [/\\(?=\r?\n)/y, "Unexpected backslash", "To continue an expression on the next line, put it in parentheses."],
  [/\$\{/y, "Interpolation outside a string", 'Outside quotes, write the expression without "${" and "}".'],
  [/[&|]/y, "Unsupported operator", 'The logical operators are "&&" and "||", each between two operands on one line.'],
  [/\/\*/y, "Unclosed comment", 'The comment that starts here has no closing "*/".'],
];

export const NATIVE_NEAR_MISSES: readonly NearMiss[] = [...STRAY_TEXT, ...OTHER_LANGUAGES];

function diagnose(source: Source, fault: Fault, nearMisses: readonly NearMiss[]): Diagnostic {
  const { length } = source.text;
  const start = Math.min(fault.start, length);
  const explains = ([sticky]: NearMiss): boolean => {
    sticky.lastIndex = start;
    return sticky.test(source.text);
  };
  const miss = fault.summary === LIMIT_SUMMARY ? undefined : nearMisses.find(explains);
  if (miss) return error(miss[1], miss[2], spanOf(source, start, miss[0].lastIndex));
  return error(fault.summary, fault.detail, spanOf(source, start, Math.min(fault.end, length)));
}

export function diagnoseAll(source: Source, faults: readonly Fault[], nearMisses: readonly NearMiss[]): Diagnostic[] {
  const diagnostics = faults
    .filter((fault, index) => index === 0 || fault.grade !== "echo")
    .map((fault) => diagnose(source, fault, nearMisses));
  // In a binary file, or around a merge conflict, whatever else is wrong follows from that.
  const decisive = diagnostics.find(({ summary }) => /^(Control character|Merge conflict)/.test(summary));
  return decisive
    ? [decisive]
    : diagnostics.sort((a, b) => (a.range?.start.offset ?? 0) - (b.range?.start.offset ?? 0));
}

/** Runs a parser that does not recover. There is a value exactly when there is no diagnostic. */
export function parseWhole<T>(
  parser: Parser<T>,
  source: Source,
  nearMisses: readonly NearMiss[] = NATIVE_NEAR_MISSES,
  comments = true,
): { value: T | undefined; diagnostics: Diagnostic[] } {
  const { value, faults } = run(parser, source, { multiline: true, comments });
  return { value: faults.length === 0 ? value : undefined, diagnostics: diagnoseAll(source, faults, nearMisses) };
}
