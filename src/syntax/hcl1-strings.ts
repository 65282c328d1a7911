// The strings and heredocs of HCL 1. An interpolation is text there: the program that reads the file gives it a meaning.
import P from "parsimmon";
import { normalize } from "../base/unicode.js";
import { offset, type Parser, spanned } from "./adapter.js";
import { Fault } from "./scanning.js";

const CONTROLS = new Map(Object.entries({ a: "\x07", b: "\b", f: "\f", n: "\n", r: "\r", t: "\t", v: "\v" }));

/** Hex and octal escapes are bytes, so a run of them is read as UTF-8. */
function escapedBytes(run: string): string {
  const byte = (digits: string): number =>
    digits.startsWith("x") ? Number.parseInt(digits.slice(1), 16) : Number.parseInt(digits, 8);
  return new TextDecoder().decode(Uint8Array.from(run.split("\\").slice(1), byte));
}

const isCharacter = (code: number): boolean => code <= 0x10ffff && (code < 0xd800 || code > 0xdfff);

/** Interpolation = "${" BalancedText "}". It counts the braces, as their depth has no limit. */
const interpolation: Parser<string> = P((input, start) => {
  if (!input.startsWith("${", start)) return P.makeFailure(start, "${");
  let depth = 0;
  for (let index = start + 1; index < input.length; index++) {
    if (input[index] === "{") depth++;
    if (input[index] === "}") depth--;
    if (depth === 0) return P.makeSuccess(index + 1, input.slice(start, index + 1));
  }
  throw new Fault("unclosed-interpolation", 'This "${" has no closing "}".', start, start + 2, "fatal");
});

function stringText([parts, closingQuote]: [string[], string[]], start: number): string {
  if (closingQuote.length > 0) return normalize(parts.join(""));
  throw new Fault("unclosed-string", "This string has no closing quote on its line.", start);
}

/** The lines lose the closing marker's indentation, if they all have it. */
function unindented(text: string, indent: string): string {
  const lines = text.split(/(?<=\n)/);
  return lines.every((line) => line.startsWith(indent))
    ? lines.map((line) => line.slice(indent.length)).join("")
    : text;
}

/** The lines of a heredoc whose opening stands at `start`, up to and with its closing marker. */
function heredocLines(start: number, dash: string, marker: string): Parser<string> {
  const closing = `[ \\t]*${marker}(?=\\r?\\n|$)`;
  const lines = P.regexp(new RegExp(`(?:|[^]*?\\n)(?=${closing})`));
  const closed = P.seqMap(lines, P.regexp(/[ \t]*/), P.string(marker), (text, indent) =>
    normalize(dash ? unindented(text, indent) : text),
  );
  const unclosed = offset.map((): never => {
    const end = start + `<<${dash}${marker}`.length;
    throw new Fault("unclosed-heredoc", `No line holds just "${marker}".`, start, end, "fatal");
  });
  return closed.or(unclosed);
}

interface StringRules {
  quoted: string;
  escapeSequence: string;
  heredoc: string;
}

export const { quoted, heredoc } = P.createLanguage<StringRules>({
  /** String = '"' (Character | Escape | Interpolation)* '"' */
  quoted({ escapeSequence }) {
    const quote = P.string('"');
    const part = P.alt(P.regexp(/[^"\\\n$]+|\$(?!\{)/), interpolation, escapeSequence);
    return spanned(quote.then(P.seq(part.many(), quote.atMost(1))), stringText);
  },

  /** Escape = "\" (Letter | "u" Hex{4} | "U" Hex{8} | "x" Hex{2} | Octal{3}) */
  escapeSequence: () =>
    P.alt(
      P.regexp(/\\([abfnrtv\\"])/, 1).map((letter) => CONTROLS.get(letter) ?? letter),
      P.regexp(/\\(?:u[\da-fA-F]{4}|U[\da-fA-F]{8})/)
        .map((sequence) => Number.parseInt(sequence.slice(2), 16))
        .assert(isCharacter, "a character")
        .map((code) => String.fromCodePoint(code)),
      P.regexp(/(?:\\(?:x[\da-fA-F]{2}|[0-3][0-7]{2}))+/).map(escapedBytes),
      spanned(P.string("\\"), (_, start) => {
        throw new Fault("invalid-escape-sequence", 'For a backslash itself, write "\\\\".', start, start + 2);
      }),
    ),

  /** Heredoc = "<<" "-"? Marker Newline Line* Marker */
  heredoc() {
    const opening = P.seq(offset.skip(P.string("<<")), P.regexp(/-?/), P.regexp(/([\p{L}\p{Nd}_]+)\r?\n/u, 1));
    const malformed = spanned(P.string("<"), (_, start) => {
      throw new Fault("invalid-heredoc", 'A heredoc starts with "<<MARKER" and a line break.', start);
    });
    return opening.chain(([start, dash, marker]) => heredocLines(start, dash, marker)).or(malformed);
  },
});
