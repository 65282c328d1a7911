import { entryOf } from "../../../src/base/lazy.js";
import { inFile, type Span } from "../../../src/diagnostics/source.js";
import { deletion, type Splice, settle, spanAround } from "../../../src/write/splice/splices.js";
import type { Drafts } from "../drafts.js";

/** Stretches of text in some files, by their offsets alone, so that any parse of a file can be looked up in them. */
export class Stretches {
  private readonly byFile = new Map<string, Splice[]>();
  private readonly identities = new Map<string, string>();
  private readonly settled = new Set<string>();

  constructor(private readonly drafts: Drafts) {}

  private fileOf({ source: { name } }: Span): string {
    return entryOf(this.identities, name, () => this.drafts.identity(name));
  }

  add(span: Span): void {
    const { start, end } = inFile(span);
    entryOf(this.byFile, this.fileOf(span), () => []).push(deletion(start, end));
    this.settled.delete(this.fileOf(span));
  }

  /** Whether a span starts in one of them. */
  holds(span: Span): boolean {
    const file = this.fileOf(span);
    if (!this.settled.has(file)) this.byFile.set(file, settle(this.byFile.get(file) ?? []));
    this.settled.add(file);
    return spanAround(this.byFile.get(file) ?? [], inFile(span).start) !== undefined;
  }
}
