import Parsimmon from "parsimmon";
import { checkMemory } from "../diagnostics/memory.js";
import type { Expression, ForClause } from "./expression.js";
import { identifierEnd } from "./identifier.js";
import { withLines } from "./nesting.js";
import {
  after,
  type Choice,
  choice,
  either,
  fail,
  keyword,
  mapped,
  matched,
  NO_MATCH,
  type Parser,
  pattern,
  primitive,
  type Reply,
  repeated,
  required,
  runnable,
} from "./primitives.js";
import { descend, Fault, type Problem, skip, state } from "./scanning.js";
import { type Marker, type Piece, type Tag, templateNode, trimSpace } from "./template-parts.js";

const ESCAPES = new Map(Object.entries({ n: "\n", r: "\r", t: "\t", '"': '"', "\\": "\\" }));

function unescaped(text: string, start: number, end: number): string {
  const simple = ESCAPES.get(text.slice(1));
  if (simple) return simple;
  const code = text.length > 2 ? Number.parseInt(text.slice(2), 16) : -1;
  if (code >= 0 && code <= 0x10ffff && (code < 0xd800 || code > 0xdfff)) return String.fromCodePoint(code);
  const detail =
    code < 0
      ? 'A string knows \\n, \\r, \\t, \\", \\\\, \\uNNNN and \\UNNNNNNNN. For a backslash, write two.'
      : "No Unicode character has this number.";
  throw new Fault("invalid-escape-sequence", detail, start, end);
}

const tight = <T>(sticky: RegExp, build: (text: string, start: number, end: number) => T): Parser<T> =>
  pattern(sticky, build, true);

const asIs = (text: string): string => text;

/** `$${` and `%%{` stand for `${` and `%{`; any other sign that opens no tag stands for itself. */
const sign = tight(/\$\$\{|%%\{|[$%](?!\{)/y, (text) => text.slice(-2));

/** Text of one part or more. A part is what the sticky pattern `plain` matches, or else what `special` reads. */
function joined(plain: RegExp, special: Choice<string>): Parser<string> {
  return primitive((input, index) => {
    let text = "";
    let end = index;
    while (end < input.length) {
      checkMemory();
      plain.lastIndex = end;
      if (plain.test(input)) {
        text += input.slice(end, plain.lastIndex);
        end = plain.lastIndex;
      }
      const reply = end < input.length ? special[input.charCodeAt(end)]?._(input, end) : undefined;
      if (!reply?.status) break;
      text += reply.value;
      end = reply.index;
    }
    return end > index ? matched(end, text) : NO_MATCH;
  });
}

const escapeSequence = tight(/\\(?:u[\da-fA-F]{4}|U[\da-fA-F]{8}|[^\r\n]?)/y, unescaped);

const quotedText = joined(/[^"\\$%\r\n]+/y, choice({ "\\": escapeSequence, "$%": sign }));

function lineBreakAt(input: string, at: number): string {
  if (input[at] === "\n") return "\n";
  return input.startsWith("\r\n", at) ? "\r\n" : "";
}

/** Text up to a tag, or else to the end of the line, with its line break. */
function lineText(special: Readonly<Record<string, Parser<string>>>): Parser<string> {
  const text = runnable(joined(/[^$%\r\n]+/y, choice(special)));
  return primitive((input, index) => {
    const reply = text._(input, index);
    const end = reply.status ? reply.index : index;
    const lineBreak = lineBreakAt(input, end);
    if (!lineBreak) return reply;
    const next = end + lineBreak.length;
    // A text without escapes is as long as it is written, and is then taken in one piece.
    const isAsWritten = !reply.status || reply.value.length === end - index;
    return matched(next, isAsWritten ? input.slice(index, next) : reply.value + lineBreak);
  });
}

/** A string with no escape, no tag and nothing to normalize. */
const PLAIN_STRING = /"[\t !#&-[\]-\u02ff]*"/y;

/** Tag = open "~"? content "~"? "}" */
function tag(open: string, content: Parser<Marker>, [heading, detail]: Problem): Parser<Tag> {
  const inner = runnable(withLines(true, content));
  return primitive((input, start) => {
    if (!input.startsWith(open, start)) return NO_MATCH;
    const stripBefore = input[start + 2] === "~";
    descend(start);
    const reply = inner._(input, start + (stripBefore ? 3 : 2));
    state.depth--;
    const close = skip(input, reply.index, true);
    const stripAfter = input[close] === "~";
    const end = close + (stripAfter ? 2 : 1);
    if (input[end - 1] === "}") return matched(end, { marker: reply.value, stripBefore, stripAfter, start, end });
    if (close < input.length && input[close] !== '"') throw new Fault(heading, detail, close);
    throw new Fault("unclosed-template-tag", `This "${open}" has no closing "}".`, start, start + 2);
  });
}

const isClosingLine = (line: string, name: string): boolean =>
  line.includes(name) && line.endsWith("\n") && trimSpace(line) === name;

export interface TemplateGrammar {
  /** `"text ${…}"` */
  readonly quoted: Parser<Expression>;
  readonly heredoc: Parser<Expression>;
  /** A whole text, as a template file or a JSON string holds it. */
  readonly bare: Parser<Expression>;
}

export function templateGrammar(expression: Parser<Expression>, forClause: Parser<ForClause>): TemplateGrammar {
  const closer = (word: "else" | "endif" | "endfor"): Parser<Marker> => keyword(word).result({ word });

  /** Directive = "if" Expression | "else" | "endif" | ForClause | "endfor" */
  const directive = required<Marker>(
    either(
      after(keyword("if"), expression).map((condition): Marker => ({ word: "if", expression: condition })),
      forClause.map((clause): Marker => ({ word: "for", clause })),
      Parsimmon.alt(closer("else"), closer("endif"), closer("endfor")),
    ),
    [
      "invalid-template-directive",
      'The directives are if, else, endif, for and endfor. For the text "%{", write "%%{".',
    ],
  );

  const anyTag = either(
    tag(
      "${",
      mapped(expression, (value): Marker => ({ word: "value", expression: value })),
      ["extra-text-in-an-interpolation", 'One expression fits between "${" and "}". For the text "${", write "$${".'],
    ),
    tag("%{", directive, ["extra-text-in-a-directive", 'The directive should end here, with "}".']),
  );

  const quotedPieces = runnable(repeated<Piece>(either(quotedText, anyTag)));

  function quotedTemplate(input: string, start: number): Reply<Expression> {
    const { value, index: close } = quotedPieces._(input, start + 1);
    if (input[close] === '"') return matched(close + 1, templateNode(value, start, close + 1));
    const detail = 'The string has no closing quote on its line. For several lines, write "\\n" or use a heredoc.';
    throw new Fault("unclosed-string", detail, start, close);
  }

  /** Quoted = '"' (Text | Tag)* '"' */
  const quoted = primitive<Expression>((input, index) => {
    const start = skip(input, index);
    if (state.next !== 34 /* " */) return NO_MATCH;
    PLAIN_STRING.lastIndex = start;
    if (!PLAIN_STRING.test(input)) return quotedTemplate(input, start);
    const end = PLAIN_STRING.lastIndex;
    return matched(end, { kind: "literal", source: state.source, start, end, value: input.slice(start + 1, end - 1) });
  });

  const heredocPiece = runnable(either(lineText({ "$%": sign }), anyTag));
  const badOpening = runnable(
    fail(["invalid-heredoc", 'A heredoc starts with "<<" or "<<-", a name, and a line break.']),
  );

  /** Heredoc = ("<<" | "<<-") Identifier Newline (Text | Tag)* Identifier Newline */
  const heredoc = primitive<Expression>((input, index) => {
    const start = skip(input, index);
    if (!input.startsWith("<<", start)) return NO_MATCH;
    const flushed = input[start + 2] === "-";
    const nameStart = start + (flushed ? 3 : 2);
    const nameEnd = identifierEnd(input, nameStart);
    const lineFeed = input[nameEnd] === "\r" ? nameEnd + 1 : nameEnd;
    if (nameEnd === nameStart || input[lineFeed] !== "\n") return badOpening._(input, start);
    const name = input.slice(nameStart, nameEnd);
    const pieces: Piece[] = [];
    let at = lineFeed + 1;
    while (true) {
      const { status, value, index: next } = heredocPiece._(input, at);
      if (!status && at < input.length) throw new Fault("invalid-character", "A heredoc cannot hold this.", at);
      if (!status) {
        const last = pieces.at(-1);
        const detail =
          typeof last === "string" && trimSpace(last) === name
            ? `The closing ${name} needs a line break after it, even at the end of the file.`
            : `It needs a line that holds only ${name}.`;
        throw new Fault("unclosed-heredoc", detail, start, input.length);
      }
      if (typeof value === "string" && isClosingLine(value, name) && input[at - 1] === "\n") {
        const end = next - (value.endsWith("\r\n") ? 2 : 1);
        return matched(end, templateNode(pieces, start, end, flushed));
      }
      pieces.push(value);
      checkMemory();
      at = next;
    }
  });

  const barePieces = repeated<Piece>(either(lineText({ "$%": sign, "\r": tight(/\r(?!\n)/y, asIs) }), anyTag));
  const bare = barePieces.map((pieces) => templateNode(pieces, 0, state.source.text.length));

  return { quoted, heredoc, bare };
}
