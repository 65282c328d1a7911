// From the faults of a parse to diagnostics that name their cause.
import { codeOf, type Diagnostic, error } from "../diagnostics/diagnostic.js";
import { LIMIT_EXCEEDED } from "../diagnostics/limits.js";
import { type Source, spanOf } from "../diagnostics/source.js";
import { CR_ONLY, NATIVE_NEAR_MISSES, type NearMiss } from "./near-misses.js";
import { type Parser, run } from "./primitives.js";
import { unclosedByIndentation } from "./recovery.js";
import type { Fault } from "./scanning.js";

function diagnose(source: Source, fault: Fault, nearMisses: readonly NearMiss[]): Diagnostic {
  const { text } = source;
  const start = Math.min(fault.start, text.length);
  const explains = ([sticky, , , instead]: NearMiss): boolean => {
    sticky.lastIndex = start;
    return (instead?.test(codeOf(fault.heading)) ?? true) && sticky.test(text);
  };
  const miss = codeOf(fault.heading) === LIMIT_EXCEEDED ? undefined : nearMisses.find(explains);
  if (miss) {
    const [sticky, heading, detail] = miss;
    return error(heading, detail, spanOf(source, start, sticky.lastIndex));
  }
  const inner = fault.grade === "echo" && text[start] === "{" ? unclosedByIndentation(text, start) : start;
  const hint =
    inner === start ? "" : ` By the indentation, the bracket on line ${source.lineAt(inner)} lacks its partner.`;
  return error(fault.heading, fault.detail + hint, spanOf(source, start, Math.min(fault.end, text.length)));
}

/** In a binary file, or around a merge conflict, whatever else is wrong follows from that. */
function decisiveCause(source: Source, faults: readonly Fault[]): Diagnostic | undefined {
  const { text } = source;
  const zero = text.indexOf("\0");
  if (zero >= 0) {
    const detail = "A zero byte stands here. This is a binary file, or text in UTF-32 or in two encodings at once.";
    return error("control-character", detail, spanOf(source, zero, zero + 1));
  }
  const first = text.search(/(?<![^\n\ufeff])(?:<{7}|={7}|>{7})(?![^ \r\n])/);
  const last = Math.max(first, text.lastIndexOf("\n>>>>>>>") + 1);
  // If no fault lies between the markers, they are only the text of a heredoc or a comment.
  if (first < 0 || !faults.some(({ start }) => first - 2 <= start && start <= last + 7)) return undefined;
  const detail = "The file holds an unresolved merge conflict. Keep one side, and delete the marker lines.";
  return error("merge-conflict-marker", detail, spanOf(source, first, first + 7));
}

export function diagnoseAll(source: Source, faults: readonly Fault[], nearMisses: readonly NearMiss[]): Diagnostic[] {
  if (faults.length === 0) return [];
  const decisive = decisiveCause(source, faults);
  if (decisive) return [decisive];
  const diagnostics = faults
    .filter((fault, index) => index === 0 || fault.grade !== "echo")
    .sort((a, b) => a.start - b.start)
    // The inside of an unclosed block is read twice.
    .filter((fault, index, sorted) => fault.start !== sorted[index - 1]?.start)
    .map((fault) => diagnose(source, fault, nearMisses));
  const lineEnds = diagnostics.find(({ code }) => code === CR_ONLY.code);
  return lineEnds ? [lineEnds] : diagnostics;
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
