// The tokens of text that is known to parse, for work on its layout. White space between them is dropped.
import { checkMemory } from "../diagnostics/memory.js";
import { identifierEnd } from "../syntax/identifier.js";
import { commentEnd } from "../syntax/scanning.js";
import { trimSpace } from "../syntax/template-parts.js";

/**
 * A `string` is quoted text or a heredoc with no tag in it. One with tags is cut as JavaScript cuts its templates:
 * a `head` runs to the first `${` or `%{`, a `middle` from a tag's `}` to the next tag, and a `tail` to the end.
 * A `line-comment` runs to the end of its line, and holds the line break.
 */
export type TokenKind =
  "word" | "number" | "sign" | "string" | "head" | "middle" | "tail" | "comment" | "line-comment" | "newline";

export interface Token {
  readonly kind: TokenKind;
  readonly text: string;
  readonly start: number;
}

/** A template whose tag is being read, with the number of braces that are open inside the tag. */
interface OpenTemplate {
  readonly marker: string | undefined;
  braces: number;
}

const SIGN = /\.\.\.|::|=>|[=!<>]=|&&|\|\||[\s\S]/y;
const NUMBER = /\d+(?:\.*(?:\d+|[eE][+-]?\d+))*/y;
const QUOTED_STOP = /\\.|\$\$\{|%%\{|[$%]\{~?|"/g;
const HEREDOC_STOP = /\$\$\{|%%\{|[$%]\{~?|\n/g;

function endOf(sticky: RegExp, text: string, start: number): number {
  sticky.lastIndex = start;
  return sticky.test(text) ? sticky.lastIndex : start;
}

function afterLineBreak(text: string, start: number): number {
  if (text[start] === "\n") return start + 1;
  return text.startsWith("\r\n", start) ? start + 2 : start;
}

/** Reads literal text up to the opener of the next tag, or else to the end of the template. */
function literalEnd(text: string, from: number, marker: string | undefined): { end: number; closed: boolean } {
  const stops = marker === undefined ? QUOTED_STOP : HEREDOC_STOP;
  stops.lastIndex = from;
  let lineStart = text[from - 1] === "\n" ? from : -1;
  for (let stop = stops.exec(text); stop; stop = stops.exec(text)) {
    const [found] = stop;
    if (found === '"') return { end: stops.lastIndex, closed: true };
    if (found[1] === "{") return { end: stops.lastIndex, closed: false };
    if (found !== "\n") continue;
    if (lineStart >= 0 && trimSpace(text.slice(lineStart, stop.index)) === marker) {
      return { end: text[stop.index - 1] === "\r" ? stop.index - 1 : stop.index, closed: true };
    }
    lineStart = stops.lastIndex;
  }
  return { end: text.length, closed: true };
}

/** Gives each token of a file, a block or an expression in turn. */
export function eachToken(text: string, receive: (token: Token) => void, from = 0): void {
  const templates: OpenTemplate[] = [];
  let at = from;

  const emit = (kind: TokenKind, end: number): void => {
    receive({ kind, text: text.slice(at, end), start: at });
    at = end;
    checkMemory();
  };
  const openTemplate = (textStart: number, marker?: string): void => {
    const { end, closed } = literalEnd(text, textStart, marker);
    if (!closed) templates.push({ marker, braces: 0 });
    emit(closed ? "string" : "head", end);
  };
  const resumeTemplate = ({ marker }: OpenTemplate): void => {
    const { end, closed } = literalEnd(text, text.indexOf("}", at) + 1, marker);
    if (closed) templates.pop();
    emit(closed ? "tail" : "middle", end);
  };
  const other = (first: string): void => {
    const template = templates.at(-1);
    if (template?.braces === 0 && (first === "}" || first === "~")) resumeTemplate(template);
    else if (first === '"') openTemplate(at + 1);
    else if (first === "<" && text[at + 1] === "<") {
      const nameStart = at + (text[at + 2] === "-" ? 3 : 2);
      const nameEnd = identifierEnd(text, nameStart);
      openTemplate(afterLineBreak(text, nameEnd), text.slice(nameStart, nameEnd));
    } else if (first >= "0" && first <= "9") emit("number", endOf(NUMBER, text, at));
    else if (afterLineBreak(text, at) > at) emit("newline", afterLineBreak(text, at));
    else {
      if (template && first === "{") template.braces++;
      if (template && first === "}") template.braces--;
      emit("sign", endOf(SIGN, text, at));
    }
  };

  while (at < text.length) {
    const first = text.charAt(at);
    if (first === " " || first === "\t") {
      at++;
      continue;
    }
    const word = identifierEnd(text, at);
    const comment = commentEnd(text, at);
    if (word > at) emit("word", word);
    else if (comment === at) other(first);
    else if (text.startsWith("/*", at)) emit("comment", comment);
    else emit("line-comment", afterLineBreak(text, comment));
  }
}

/** How many more templates have an open tag after a token than before it. */
export function tagDepthChange(kind: TokenKind): number {
  if (kind === "head") return 1;
  return kind === "tail" ? -1 : 0;
}

export const opensHeredoc = ({ kind, text }: Token): boolean =>
  (kind === "string" || kind === "head") && text[0] === "<";

/** The start and end of each heredoc that is not inside another. */
export function heredocsIn(text: string): [start: number, end: number][] {
  const found: [number, number][] = [];
  if (!text.includes("<<")) return found;
  let start = -1;
  let depth = 0;
  eachToken(text, (token) => {
    if (start < 0 && !opensHeredoc(token)) return;
    if (start < 0) start = token.start;
    depth += tagDepthChange(token.kind);
    if (depth > 0) return;
    found.push([start, token.start + token.text.length]);
    start = -1;
  });
  return found;
}
