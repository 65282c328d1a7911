import { textOf } from "../../diagnostics/source.js";
import type { Expression } from "../../syntax/expression.js";
import { trimSpace } from "../../syntax/template-parts.js";
import { escapeTemplate } from "../../syntax/template-text.js";

const OPENING = /^<<(-?)([^\r\n]+)\r?\n/;

/** What a heredoc cannot hold, as it has no escapes. */
const UNFIT = /[^\P{Cc}\t\r\n]|\r(?!\n)/u;

const leadingSpace = (line: string): string => /^[ \t]*/.exec(line)?.[0] ?? "";

/** A text as a heredoc with the marker and indentation of an old one, if that is a heredoc and the text can be one. */
export function heredocLike(old: Expression, text: string, unit: string): string | undefined {
  const written = textOf(old);
  const [opening, dash, name] = OPENING.exec(written) ?? [];
  const whole = old.kind === "literal" || old.kind === "template";
  if (!whole || !opening || !name || !text.endsWith("\n") || UNFIT.test(text)) return undefined;
  const oldLines = written.slice(opening.length).split("\n");
  const closingIndent = leadingSpace(oldLines.pop() as string);
  const lines = escapeTemplate(text).slice(0, -1).split("\n");
  const taken = new Set(lines.map(trimSpace));
  let marker = name;
  for (let count = 2; taken.has(marker); count++) marker = `${name}${count}`;
  const filled = (line: string): boolean => trimSpace(line) !== "";
  // `<<-` strips the indentation that all lines share, so it can hold only a text that has none.
  const isUnindented = (line: string): boolean => filled(line) && line.startsWith(trimSpace(line));
  const flush = dash === "-" && (!lines.some(filled) || lines.some(isUnindented));
  const oldIndents = oldLines.filter(filled).map(leadingSpace);
  const shortestIndent = oldIndents.reduce(
    (a, b) => (b.length < a.length ? b : a),
    oldIndents[0] ?? closingIndent + unit,
  );
  const indent = flush ? shortestIndent : "";
  const body = lines.map((line) => `${filled(line) ? indent : ""}${line}\n`).join("");
  return `<<${flush ? "-" : ""}${marker}\n${body}${closingIndent}${marker}`;
}
