// Moving native text sideways without changing what it means.
import { type Source, type Span, textOf } from "../diagnostics/source.js";
import { trimSpace } from "../syntax/template-parts.js";
import { depthChange } from "./spacing.js";
import { eachToken, heredocsIn } from "./tokens.js";

const INDENT = /[ \t]*/y;

/** The indentation of the line that holds an offset. */
export function marginAt(source: Source, offset: number): string {
  INDENT.lastIndex = Math.max(source.firstOffset, source.text.lastIndexOf("\n", offset - 1) + 1);
  return INDENT.exec(source.text)?.[0] ?? "";
}

function movedLines(text: string, from: string, to: string): string {
  const move = (_: string, indent: string, end: string | undefined): string =>
    `\n${end === undefined ? to : ""}${indent.slice(from.length)}`;
  return text.replace(/\n([ \t]*)(?=(\r?\n)?)/g, move);
}

/**
 * Only a `<<-` heredoc can move, as its indentation is no part of its value. Its blank lines stay, as theirs is.
 * It does not move if it has a strip marker or holds another heredoc, since indentation may count there too.
 */
function movedHeredoc(text: string, from: string, to: string): string {
  if (!text.startsWith("<<-") || /~\}|\{~/.test(text) || text.includes("<<", 2)) return text;
  const [opening, ...lines] = text.split("\n");
  const marker = lines.pop() as string;
  const isBlank = (line: string): boolean => trimSpace(line) === "";
  if (!lines.every((line) => line.startsWith(from) || isBlank(line))) return text;
  const content = lines.map((line) => (isBlank(line) ? line : to + line.slice(from.length)));
  return [opening, ...content].join("\n") + movedLines(`\n${marker}`, from, to);
}

/** Items or an expression whose first line had the indentation `from`, for a line that has `to`. */
export function moved(text: string, from: string, to: string): string {
  if (from === to || !text.includes("\n")) return text;
  let result = "";
  let at = 0;
  for (const [start, end] of heredocsIn(text)) {
    result += movedLines(text.slice(at, start), from, to) + movedHeredoc(text.slice(start, end), from, to);
    at = end;
  }
  return result + movedLines(text.slice(at), from, to);
}

/** Whether an expression ends with a heredoc's marker, after which nothing may follow on the line. */
export const endsInHeredoc = (text: string): boolean => heredocsIn(text).at(-1)?.[1] === text.length;

/** Whether a line ends outside all brackets, which would end an attribute. */
function breaksLine(text: string): boolean {
  let depth = 0;
  let breaks = false;
  eachToken(text, (token) => {
    depth += depthChange(token);
    breaks ||= depth === 0 && (token.kind === "newline" || token.kind === "line-comment");
  });
  return breaks;
}

/** A native expression from anywhere, even from inside brackets, as the value on a line that starts with `indent`. */
export function standingAlone(expression: Span, indent: string): string {
  const written = textOf(expression);
  if (!written.includes("\n")) return written;
  const text = moved(written, marginAt(expression.source, expression.start), indent);
  return breaksLine(text) ? `(\n${indent}  ${moved(text, "", "  ")}\n${indent})` : text;
}
