import { characterStart } from "../base/unicode.js";
import { inFile, type Range, rangeOf, type Span } from "./source.js";

export interface Diagnostic {
  readonly severity: "error" | "warning";
  /** The kind of problem, such as `unknown-function`. Unlike the wording, it stays the same in later releases. */
  readonly code: Lowercase<string>;
  readonly summary: string;
  readonly detail: string;
  readonly range?: Range;
  readonly snippet?: Snippet;
  /** In a run over deployments, the names of those that it holds in. */
  readonly deployments?: readonly string[];
}

/** A diagnostic as a program may write one of its own, which needs no `code`. Those of hclq always have one. */
export type DiagnosticInput = Omit<Diagnostic, "code"> & { readonly code?: string };

/** What it takes to show a diagnostic without its file. */
export interface Snippet {
  /** The header of the top-level block around the place. */
  readonly context?: string;
  /** The first line of the range, shortened if it is very long. */
  readonly code: string;
  /** The marked part of `code`, in UTF-16 code units. */
  readonly start: number;
  readonly end: number;
}

/** How much of a line is kept on each side of a mark. */
const MARGIN = 160;

export function snippetOf(span: Span): Snippet {
  const standsIn = span.source.embedding?.standsIn;
  const { source, start, end } = standsIn ? span : inFile(span);
  const line = source.lineAt(start);
  const from = characterStart(source.text, Math.max(source.lineStart(line), start - MARGIN));
  const to = characterStart(source.text, Math.min(source.lineEnd(line), start + MARGIN));
  const code = source.text.slice(from, to);
  const within = (offset: number): number => Math.max(0, Math.min(offset - from, code.length));
  const context = standsIn ? "an overlay" : source.contextAt?.(start);
  return { ...(context && { context }), code, start: within(start), end: within(end) };
}

/** Lower-case words joined by hyphens. */
export type DiagnosticCode = Lowercase<string>;

/**
 * What kind of problem a diagnostic is. A code alone also gives the summary: `unknown-flag` is "Unknown flag".
 * Programs rely on codes, so to reword a summary, keep the code and give both.
 */
export type Heading = DiagnosticCode | { readonly code: DiagnosticCode; readonly summary: string };

export const codeOf = (heading: Heading): DiagnosticCode => (typeof heading === "string" ? heading : heading.code);

export function summaryOf(heading: Heading): string {
  if (typeof heading !== "string") return heading.summary;
  return heading.charAt(0).toUpperCase() + heading.slice(1).replaceAll("-", " ");
}

function diagnostic(severity: Diagnostic["severity"], heading: Heading, detail: string, at?: Span): Diagnostic {
  const unplaced = { severity, code: codeOf(heading), summary: summaryOf(heading), detail };
  return at ? { ...unplaced, range: rangeOf(at), snippet: snippetOf(at) } : unplaced;
}

export const error = (heading: Heading, detail: string, at?: Span): Diagnostic =>
  diagnostic("error", heading, detail, at);

export const warning = (heading: Heading, detail: string, at?: Span): Diagnostic =>
  diagnostic("warning", heading, detail, at);

export const isError = (found: Diagnostic): boolean => found.severity === "error";

export const hasErrors = (diagnostics: readonly Diagnostic[]): boolean => diagnostics.some(isError);

/** Ends an operation early. Whoever started the operation catches it and reports its diagnostics. */
export class DiagnosticError extends Error {
  readonly diagnostics: readonly Diagnostic[];

  constructor(...diagnostics: Diagnostic[]) {
    super(diagnostics[0]?.summary);
    this.diagnostics = diagnostics;
  }
}

/** `1 label`, `2 labels` */
export const counted = (count: number, noun: string): string => `${count} ${noun}${count === 1 ? "" : "s"}`;

/** Ends an operation with an error that has no place in a file. */
export function refuse(heading: Heading, detail: string): never {
  throw new DiagnosticError(error(heading, detail));
}
