// The strings and heredocs of HCL 1. An interpolation is text there: the program that reads the file gives it a meaning.
import { once } from "../base/lazy.js";
import { normalize } from "../base/unicode.js";
import { matched, NO_MATCH, type Parser, primitive } from "./primitives.js";
import { Fault, skip } from "./scanning.js";

const SPECIAL = /["\\\n]|\$\{/g;
const BRACE = /[{}]/g;
const ESCAPE = /\\(?:([abfnrtv\\"])|u([\da-fA-F]{4})|U([\da-fA-F]{8}))|(?:\\(?:x[\da-fA-F]{2}|[0-3][0-7]{2}))+/y;
const SIMPLE_ESCAPES: Readonly<Record<string, string>> = {
  a: "\x07",
  b: "\b",
  f: "\f",
  n: "\n",
  r: "\r",
  t: "\t",
  v: "\v",
};

function matchAt(pattern: RegExp, input: string, index: number): RegExpExecArray | null {
  pattern.lastIndex = index;
  return pattern.exec(input);
}

function interpolationEnd(input: string, start: number): number {
  let depth = 0;
  for (let brace = matchAt(BRACE, input, start); brace; brace = BRACE.exec(input)) {
    depth += brace[0] === "{" ? 1 : -1;
    if (depth === 0) return brace.index + 1;
  }
  throw new Fault("unclosed-interpolation", 'This "${" has no closing "}".', start, start + 2, "fatal");
}

/** Hex and octal escapes are bytes, so a run of them is read as UTF-8. */
function escapedBytes(run: string): string {
  const byte = (digits: string): number =>
    digits.startsWith("x") ? Number.parseInt(digits.slice(1), 16) : Number.parseInt(digits, 8);
  return new TextDecoder().decode(Uint8Array.from(run.split("\\").slice(1), byte));
}

function escaped([whole, simple, short, long]: RegExpExecArray): string | undefined {
  if (simple) return SIMPLE_ESCAPES[simple] ?? simple;
  const digits = short ?? long;
  if (!digits) return escapedBytes(whole);
  const code = Number.parseInt(digits, 16);
  return code > 0x10ffff || (code >= 0xd800 && code <= 0xdfff) ? undefined : String.fromCodePoint(code);
}

/** String = '"' (Character | Escape | "${" BalancedText "}")* '"' */
export const quoted: Parser<string> = primitive((input, index) => {
  const start = skip(input, index);
  if (input[start] !== '"') return NO_MATCH;
  let text = "";
  for (let from = start + 1; ; ) {
    const found = matchAt(SPECIAL, input, from);
    if (!found || found[0] === "\n") {
      throw new Fault("unclosed-string", "This string has no closing quote on its line.", start);
    }
    const at = found.index;
    text += input.slice(from, at);
    if (found[0] === '"') return matched(at + 1, normalize(text));
    if (found[0] === "${") {
      from = interpolationEnd(input, at);
      text += input.slice(at, from);
      continue;
    }
    const sequence = matchAt(ESCAPE, input, at);
    const character = sequence ? escaped(sequence) : undefined;
    if (!sequence || character === undefined) {
      throw new Fault("invalid-escape-sequence", 'For a backslash itself, write "\\\\".', at, at + 2);
    }
    text += character;
    from = at + sequence[0].length;
  }
});

/** The lines lose the closing marker's indentation, if they all have it. */
function unindented(text: string, indent: string): string {
  const lines = text.split(/(?<=\n)/);
  return lines.every((line) => line.startsWith(indent))
    ? lines.map((line) => line.slice(indent.length)).join("")
    : text;
}

const OPENING = once(() => /<<(-?)([\p{L}\p{Nd}_]+)\r?\n/uy);

/** Heredoc = "<<" "-"? Marker Newline Line* Marker */
export const heredoc: Parser<string> = primitive((input, index) => {
  const start = skip(input, index);
  const opening = matchAt(OPENING(), input, start);
  if (!opening) throw new Fault("invalid-heredoc", 'A heredoc starts with "<<MARKER" and a line break.', start);
  const [head, dash, marker] = opening;
  const from = start + head.length;
  const closing = matchAt(new RegExp(`(?<=\\n)([ \\t]*)${marker}(?=\\r?\\n|$)`, "g"), input, from);
  if (!closing) {
    throw new Fault(
      "unclosed-heredoc",
      `No line holds just "${marker}".`,
      start,
      start + head.trimEnd().length,
      "fatal",
    );
  }
  const text = input.slice(from, closing.index);
  return matched(closing.index + closing[0].length, normalize(dash ? unindented(text, closing[1] ?? "") : text));
});
