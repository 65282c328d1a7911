import { graphemeCount } from "../unicode.js";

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
}

/** A named text. */
export class Source {
  /** @internal The start and end offset of each comment in turn, filled by the parser. */
  readonly comments: number[] = [];
  /** @internal The header of the top-level block around an offset, supplied by the parser. */
  contextAt: ((offset: number) => string | undefined) | undefined = undefined;
  private lineStarts: number[] | undefined = undefined;
  private lastPosition: Position | undefined = undefined;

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
    let low = 0;
    let high = starts.length - 1;
    while (low < high) {
      const middle = (low + high + 1) >> 1;
      if ((starts[middle] as number) <= offset) low = middle;
      else high = middle - 1;
    }
    return low + 1;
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
    // Counting on from the last answer keeps a file of one long line linear.
    const last = this.lastPosition;
    const from = last?.line === line && last.offset <= offset ? last : { column: 1, offset: this.lineStart(line) };
    this.lastPosition = { line, column: from.column + graphemeCount(this.text.slice(from.offset, offset)), offset };
    return this.lastPosition;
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
