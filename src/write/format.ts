// The canonical layout. Only the spaces between tokens change.

import { graphemeCount } from "../base/unicode.js";
import { type Diagnostic, hasErrors } from "../diagnostics/diagnostic.js";
import { Source } from "../diagnostics/source.js";
import { readBody } from "../syntax/parse.js";
import { depthChange, spaceBetween } from "./spacing.js";
import { eachToken, opensHeredoc, type Token } from "./tokens.js";

/** A line, cut at the two places that are aligned with its neighbours. A heredoc counts as part of one line. */
interface Line {
  /** With its indentation. */
  text: string;
  /** From the `=` on, if the value closes every bracket that it opens. */
  assignment: string | undefined;
  comment: string | undefined;
}

/** A line that opens brackets indents those after it by one level, however many it opens. */
class Indentation {
  /** For each level, the brackets of its line that are still open. */
  private readonly levels: number[] = [];

  /** The indentation of the next line, which changes the number of open brackets by `change`. */
  next(change: number): string {
    const { levels } = this;
    let closing = -change;
    while (closing > 0 && levels.length > 0) {
      const open = levels.pop() as number;
      if (open > closing) levels.push(open - closing);
      closing -= open;
    }
    const indent = "  ".repeat(levels.length);
    if (change > 0) levels.push(change);
    return indent;
  }
}

function depthOver(tokens: readonly Token[], from: number, to: number): number {
  let depth = 0;
  for (let index = from; index < to; index++) depth += depthChange(tokens[index] as Token);
  return depth;
}

function spaced(tokens: readonly Token[], from: number, to: number): string {
  let text = (tokens[from] as Token).text;
  for (let index = from + 1; index < to; index++) {
    const token = tokens[index] as Token;
    text += spaceBetween(tokens[index - 2], tokens[index - 1] as Token, token) ? ` ${token.text}` : token.text;
  }
  return text;
}

function lineOf(tokens: readonly Token[], indentation: Indentation): Line {
  const last = tokens.at(-1) as Token;
  if (tokens.length === 1 && last.kind === "newline")
    return { text: last.text, assignment: undefined, comment: undefined };
  const commented = tokens.length > 1 && (last.kind === "line-comment" || last.kind === "comment");
  const end = commented ? tokens.length - 1 : tokens.length;
  const equals = tokens.findIndex((token, index) => index > 0 && token.text === "=");
  const cut = equals > 0 && depthOver(tokens, equals, end) === 0 ? equals : end;
  const heredoc = tokens.findIndex(opensHeredoc);
  const indent = indentation.next(depthOver(tokens, 0, heredoc < 0 ? cut : Math.min(cut, heredoc)));
  return {
    text: indent + spaced(tokens, 0, cut),
    assignment: cut < end ? spaced(tokens, cut, end) : undefined,
    comment: commented ? last.text : undefined,
  };
}

/** Appends one cell to the text of each line that has it, in the same column all through a run of such lines. */
function align(lines: readonly Line[], cell: "assignment" | "comment"): void {
  for (let end = 0; end < lines.length; end++) {
    const start = end;
    while (lines[end]?.[cell] !== undefined) end++;
    if (end === start) continue;
    const run = lines.slice(start, end);
    const widths = run.map(({ text }) => graphemeCount(text));
    const column = widths.reduce((widest, width) => Math.max(widest, width)) + 1;
    for (const [index, line] of run.entries()) line.text += " ".repeat(column - (widths[index] as number)) + line[cell];
  }
}

/** After so many lines, the next that ends every run lets them be aligned and joined, which saves memory. */
const BATCH = 200;

/** Lays out text that is known to parse: a file, a block or an expression. A byte order mark stays. */
export function layOut(text: string): string {
  const bom = text.startsWith("\ufeff") ? "\ufeff" : "";
  const indentation = new Indentation();
  const pieces = [bom];
  let lines: Line[] = [];
  let tokens: Token[] = [];
  let end = bom.length;
  const endBatch = (): void => {
    align(lines, "assignment");
    align(lines, "comment");
    pieces.push(lines.map((line) => line.text).join(""));
    lines = [];
  };
  const addToken = (token: Token): void => {
    tokens.push(token);
    end = token.start + token.text.length;
    if (token.kind !== "newline" && token.kind !== "line-comment") return;
    const line = lineOf(tokens, indentation);
    lines.push(line);
    tokens = [];
    if (lines.length >= BATCH && line.assignment === undefined && line.comment === undefined) endBatch();
  };
  eachToken(text, addToken, bom.length);
  if (tokens.length > 0) lines.push(lineOf(tokens, indentation));
  endBatch();
  // HashiCorp's layout keeps the width of white space that no line break follows.
  return pieces.join("") + " ".repeat(text.length - end);
}

/** Text with the diagnostics that making it gave. */
export interface TextResult {
  readonly text: string;
  readonly diagnostics: Diagnostic[];
}

/** The canonical layout of native syntax, as HashiCorp's tools write it. Text that does not parse comes back unchanged. */
export function format(text: string, { file }: { readonly file?: string | undefined } = {}): TextResult {
  const { diagnostics } = readBody(new Source(file ?? "<input>", text));
  return { text: hasErrors(diagnostics) ? text : layOut(text), diagnostics };
}
