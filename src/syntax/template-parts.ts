// From the flat pieces of a template to its tree: strip markers, heredoc indentation and nested directives.

import { normalize } from "../base/unicode.js";
import { checkMemory } from "../diagnostics/memory.js";
import type { Expression, ForClause, TemplatePart } from "./expression.js";
import { descend, Fault, state } from "./scanning.js";

export type Marker =
  | { readonly word: "value" | "if"; readonly expression: Expression }
  | { readonly word: "for"; readonly clause: ForClause }
  | { readonly word: "else" | "endif" | "endfor" };

/** `${…}` or `%{…}` */
export interface Tag {
  readonly marker: Marker;
  readonly stripBefore: boolean;
  readonly stripAfter: boolean;
  readonly start: number;
  readonly end: number;
}

/** Outside quotes, a piece of text never runs past a line break. That bounds what a strip marker removes. */
export type Piece = string | Tag;

/** Go's idea of white space, which differs from JavaScript's in U+0085 and U+FEFF. */
const SPACE = /[\t-\r \u0085\u00a0\u1680\u2000-\u200a\u2028\u2029\u202f\u205f\u3000]/;

function isSpaceAt(text: string, index: number): boolean {
  const code = text.charCodeAt(index);
  return code === 32 || ((code < 32 || code > 127) && SPACE.test(text.charAt(index)));
}

function leadingSpace(text: string): number {
  let count = 0;
  while (count < text.length && isSpaceAt(text, count)) count++;
  return count;
}

function trimEnd(text: string): string {
  let end = text.length;
  while (end > 0 && isSpaceAt(text, end - 1)) end--;
  return text.slice(0, end);
}

const trimStart = (text: string): string => text.slice(leadingSpace(text));

export const trimSpace = (text: string): string => trimEnd(trimStart(text));

function strip(pieces: Piece[]): void {
  for (let index = 0; index < pieces.length; index++) {
    const piece = pieces[index] as Piece;
    if (typeof piece === "string" || !(piece.stripBefore || piece.stripAfter)) continue;
    const before = pieces[index - 1];
    const next = pieces[index + 1];
    if (piece.stripBefore && typeof before === "string") pieces[index - 1] = trimEnd(before);
    if (piece.stripAfter && typeof next === "string") pieces[index + 1] = trimStart(next);
  }
}

/** Removes the indentation that all lines share. Blank lines neither count nor change. */
function flush(pieces: Piece[]): void {
  const indented: number[] = [];
  let shared = Number.POSITIVE_INFINITY;
  for (let index = 0; index < pieces.length; index++) {
    const piece = pieces[index] as Piece;
    const before = index > 0 ? pieces[index - 1] : "\n";
    if (typeof before !== "string" || !before.endsWith("\n")) continue;
    if (typeof piece !== "string") return;
    const indent = leadingSpace(piece);
    if (indent === piece.length && piece.endsWith("\n")) continue;
    shared = Math.min(shared, indent);
    indented.push(index);
  }
  for (const index of indented) pieces[index] = (pieces[index] as string).slice(shared);
}

function nest(pieces: readonly Piece[]): TemplatePart[] {
  const { source } = state;
  let position = 0;

  /** The parts up to the next closing tag, and that tag. */
  function section(): [TemplatePart[], Tag | undefined] {
    const parts: TemplatePart[] = [];
    while (position < pieces.length) {
      const piece = pieces[position++] as Piece;
      checkMemory();
      if (typeof piece !== "string") {
        const { marker } = piece;
        if (marker.word === "value") parts.push(marker.expression);
        else if (marker.word === "if" || marker.word === "for") parts.push(directive(piece));
        else return [parts, piece];
      } else if (typeof parts.at(-1) === "string") parts[parts.length - 1] += piece;
      else parts.push(piece);
    }
    return [parts, undefined];
  }

  function directive(open: Tag): TemplatePart {
    const { marker, start } = open;
    descend(start);
    const [body, first] = section();
    const hasElse = marker.word === "if" && first?.marker.word === "else";
    const [whenFalse, close] = hasElse ? section() : [[], first];
    state.depth--;
    const wanted = `end${marker.word}`;
    if (!close)
      throw new Fault(
        { code: "unclosed-directive", summary: `Unclosed ${marker.word} directive` },
        `It needs a "%{ ${wanted} }".`,
        start,
        open.end,
      );
    if (close.marker.word !== wanted) throw unexpected(close, `The open directive needs a "%{ ${wanted} }" first.`);
    const { end } = close;
    if (marker.word === "for") return { kind: "for-directive", source, start, end, ...marker.clause, body };
    const condition = (marker as { expression: Expression }).expression;
    return { kind: "if-directive", source, start, end, condition, whenTrue: body, whenFalse };
  }

  const [parts, stray] = section();
  if (stray) throw unexpected(stray, "No directive is open here.");
  return parts;
}

const unexpected = ({ marker, start, end }: Tag, detail: string): Fault =>
  new Fault({ code: "unexpected-directive", summary: `Unexpected ${marker.word} directive` }, detail, start, end);

export function templateNode(pieces: Piece[], start: number, end: number, flushed = false): Expression {
  const { source } = state;
  const first = pieces[0];
  if (pieces.length === 1 && typeof first === "object" && first.marker.word === "value") {
    return { kind: "group", source, start, end, inner: first.marker.expression };
  }
  strip(pieces);
  if (flushed) flush(pieces);
  const parts = nest(pieces);
  if (parts.some((part) => typeof part !== "string")) return { kind: "template", source, start, end, parts };
  return { kind: "literal", source, start, end, value: normalize((parts[0] as string | undefined) ?? "") };
}
