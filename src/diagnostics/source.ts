import { entryOf } from "../base/lazy.js";
import { graphemeCount } from "../base/unicode.js";
import type { BodySchema } from "../syntax/schema.js";
import { TEMPLATE_BODY } from "../syntax/schema.js";

export interface Position {
  /** From 1. */
  readonly line: number;
  /** From 1, in characters as a reader counts them (grapheme clusters). */
  readonly column: number;
  /** From 0, in UTF-16 code units: an index into the text. */
  readonly offset: number;
}

export interface Range {
  readonly file: string;
  readonly start: Position;
  /** Just past the last character. */
  readonly end: Position;
}

/** A stretch of a source, in offsets. Every node is one; lines and columns are worked out on demand. */
export interface Span {
  readonly source: Source;
  readonly start: number;
  readonly end: number;
}

export type Syntax = "native" | "json" | "hcl1";

/** Where a text that was written inside a string of another source comes from. */
export interface Embedding {
  readonly parent: Source;
  parentOffset(offset: number): number;
  /** Set if the text is not written in the parent, but stands in for a place there, as an overlay's value does. */
  readonly standsIn?: boolean | undefined;
}

const STRIDE = 128;
/** An ASCII character starts a grapheme, except the second of a CRLF, which lies past any column of its line. */
const CHARACTER_START = /[^\u0080-\uffff]/g;

/** The last index for which `holds`, which is true up to some index and false after it; 0 if there is none. */
function lastWhere(length: number, holds: (index: number) => boolean): number {
  let low = 0;
  let high = length - 1;
  while (low < high) {
    const middle = (low + high + 1) >> 1;
    if (holds(middle)) low = middle;
    else high = middle - 1;
  }
  return low;
}

/** A named text. */
export class Source {
  /** @internal The start and end offset of each comment in turn, filled by the parser. */
  readonly comments: number[] = [];
  /** @internal The header of the top-level block around an offset, supplied by the parser. */
  contextAt: ((offset: number) => string | undefined) | undefined = undefined;
  /** @internal What the file's language says about its blocks, supplied by the parser. */
  schema: BodySchema = TEMPLATE_BODY;
  /** @internal The plain JSON of a file that was read as a body, which spares an edit a second parse. */
  jsonTree: Span | undefined = undefined;
  /** @internal For a file that is not on disk, the block that generates it. */
  generatedAt: Span | undefined = undefined;
  private lineStarts: number[] | undefined = undefined;
  /** For each long line, positions about a `STRIDE` apart, as far along it as any was asked for. */
  private marks: Map<number, Position[]> | undefined = undefined;

  constructor(
    readonly name: string,
    readonly text: string,
    readonly syntax: Syntax = "native",
    readonly embedding: Embedding | undefined = undefined,
  ) {}

  /** Where the content starts: after the byte order mark, if there is one. */
  get firstOffset(): number {
    return this.text.charCodeAt(0) === 0xfeff ? 1 : 0;
  }

  lineAt(offset: number): number {
    const starts = this.lines();
    return lastWhere(starts.length, (index) => (starts[index] as number) <= offset) + 1;
  }

  lineStart(line: number): number {
    return this.lines()[line - 1] ?? this.text.length;
  }

  /** The offset of the line's line break, or of the end of the text. */
  lineEnd(line: number): number {
    const next = this.lines()[line];
    if (next === undefined) return this.text.length;
    return this.text[next - 2] === "\r" ? next - 2 : next - 1;
  }

  positionAt(offset: number): Position {
    const line = this.lineAt(offset);
    const start = { line, column: 1, offset: this.lineStart(line) };
    const isNearStart = offset - start.offset < 2 * STRIDE;
    return this.countOn(isNearStart ? start : this.markBefore(start, offset), offset);
  }

  private countOn(from: Position, offset: number): Position {
    return { line: from.line, column: from.column + graphemeCount(this.text.slice(from.offset, offset)), offset };
  }

  /** The nearest known position before an offset. Without these marks, a file of one long line would take quadratic time. */
  private markBefore(start: Position, offset: number): Position {
    this.marks ??= new Map();
    const marks = entryOf(this.marks, start.line, () => [start]);
    let last = marks.at(-1) as Position;
    while (last.offset + STRIDE <= offset) {
      CHARACTER_START.lastIndex = last.offset + STRIDE;
      last = this.countOn(last, CHARACTER_START.exec(this.text)?.index ?? this.text.length);
      marks.push(last);
    }
    return marks[lastWhere(marks.length, (index) => (marks[index] as Position).offset <= offset)] as Position;
  }

  private lines(): number[] {
    if (this.lineStarts) return this.lineStarts;
    const starts = [this.firstOffset];
    for (let at = this.text.indexOf("\n"); at >= 0; at = this.text.indexOf("\n", at + 1)) starts.push(at + 1);
    this.lineStarts = starts;
    return starts;
  }
}

export const textOf = (span: Span): string => span.source.text.slice(span.start, span.end);

export const spanOf = (source: Source, start: number, end: number = start): Span => ({ source, start, end });

/** The same place in the file itself, for a span inside embedded text. */
export function inFile(span: Span): Span {
  const { embedding } = span.source;
  if (!embedding) return span;
  return inFile(spanOf(embedding.parent, embedding.parentOffset(span.start), embedding.parentOffset(span.end)));
}

export function rangeOf(span: Span): Range {
  const { source, start, end } = inFile(span);
  return { file: source.name, start: source.positionAt(start), end: source.positionAt(end) };
}

/** `main.tf:3` */
export function placeOf(span: Span): string {
  const { source, start } = inFile(span);
  return `${source.name}:${source.lineAt(start)}`;
}
