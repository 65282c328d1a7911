// The files of one edit, from their first splice to their checked new text. Nothing here writes.

import { entryOf } from "../../src/base/lazy.js";
import { DiagnosticError, error } from "../../src/diagnostics/diagnostic.js";
import { inFile, Source, type Span, type Syntax, spanOf } from "../../src/diagnostics/source.js";
import { report } from "../../src/eval/cell.js";
import { STDIN } from "../../src/read.js";
import type { Block, Body } from "../../src/syntax/body.js";
import { JsonSplicer } from "../../src/write/splice/json-splicer.js";
import { NativeSplicer } from "../../src/write/splice/native-splicer.js";
import type { Member } from "../../src/write/splice/outline.js";
import type { Splicer } from "../../src/write/splice/splicer.js";
import type { Workspace } from "../../workspace/workspace.js";
import { checkDeclarations, declaredNames, type Gain, newlyDeclared } from "./declarations.js";
import { checkOverride } from "./overrides.js";
import { fromPieces, parseEdited } from "./reparse.js";

/** A file whose text an edit has changed. */
export interface Change {
  readonly path: string;
  readonly before: string;
  readonly after: string;
  /** Set for a file that the edit creates. Its `before` is empty. */
  readonly isNew?: boolean;
}

export const splicerFor = (body: Body): Splicer =>
  body.source.syntax === "json" ? new JsonSplicer(body) : new NativeSplicer(body);

/** The file with its splices applied, parsed again. */
export function reparsed(splicer: Splicer): Body {
  const { source } = splicer.body;
  const text = splicer.text();
  if (text === source.text) return splicer.body;
  return parseEdited(source, text);
}

/** Runs an action, and reports the diagnostics that end it. */
export function reporting(action: () => void): void {
  try {
    action();
  } catch (thrown) {
    if (!(thrown instanceof DiagnosticError)) throw thrown;
    for (const diagnostic of thrown.diagnostics) report(diagnostic);
  }
}

/** A file that is being edited. */
export class Draft {
  readonly splicer: Splicer;
  private readonly visited = new Set<string>();

  constructor(body: Body) {
    this.splicer = splicerFor(body);
  }

  /** The splicer for the text that holds a node: the file's own, or that of a template in a JSON string. */
  splicerAt(node: Span): Splicer {
    return this.splicer.within(node);
  }

  /** Whether this is the first time that a place is reached. Several paths, or several links, may lead to one. */
  isNew(place: Span | Pick<Span, "start">, purpose = ""): boolean {
    const { start } = "source" in place ? inFile(place) : place;
    const key = `${start} ${purpose}`;
    if (this.visited.has(key)) return false;
    this.visited.add(key);
    return true;
  }

  rename(member: Member, name: string): void {
    if (this.isNew(member, "rename")) this.splicerAt(member).rename(member, name);
  }

  remove(member: Member): void {
    this.splicerAt(member).remove(member);
  }

  renameBlock(block: Block, name: string): void {
    if (this.isNew(block.body, "rename")) this.splicer.renameBlock(block, name);
  }
}

export class Drafts {
  /** All by real path, so that a file is one draft under each of its names. */
  private readonly open = new Map<string, Draft>();
  private readonly closed = new Map<string, Change>();
  private readonly declared = new Map<string, Gain>();
  private readonly edited = new Map<string, Source>();
  private readonly created = new Set<string>();
  private bySource = new WeakMap<Source, Draft>();

  constructor(private readonly workspace: Workspace) {}

  /** The draft of a file, given the body of any parse of it. */
  of(document: Body): Draft {
    const { source } = document;
    return entryOf(this.bySource, source, () => {
      const draft = entryOf(this.open, this.identity(source.name), () => new Draft(document.written ?? document));
      if (draft.splicer.body.source.text === source.text) return draft;
      const detail = "Another program has written to it since it was first read.";
      throw new DiagnosticError(
        error({ code: "file-changed", summary: `${source.name} has changed` }, detail, spanOf(source, 0)),
      );
    });
  }

  /** The draft of a file that is not there yet. */
  create(path: string, syntax: Syntax): Draft {
    this.created.add(this.identity(path));
    return this.of(this.workspace.dialects.parse(new Source(path, syntax === "json" ? "{}\n" : "", syntax)).body);
  }

  /** Finishes the files that are open, and lets go of their trees. */
  close(): void {
    for (const { splicer } of this.open.values()) reporting(() => this.record(splicer.body, splicer.text()));
    this.open.clear();
    this.bySource = new WeakMap();
  }

  /** Throws a `DiagnosticError` if the new text does not parse. */
  record(before: Body, after: string): void {
    const { source } = before;
    const { name: path, text, syntax } = source;
    if (text === after) return;
    const dialect = this.workspace.dialects.of(path);
    const namesIn = (body: Body): string[] => declaredNames(body, dialect);
    const edited = new Source(path, after, syntax);
    const names = fromPieces(edited, namesIn) ?? namesIn(parseEdited(source, after));
    const change = entryOf(this.closed, this.identity(path), () => ({ path, before: text, after }));
    if (change.after !== after) {
      const detail = `${path} and ${change.path} are one file, and would be edited differently. Leave one of them out.`;
      throw new DiagnosticError(error("conflicting-edits", detail));
    }
    this.edited.set(this.identity(path), edited);
    const added = newlyDeclared(namesIn(before), names);
    if (added.length > 0) this.declared.set(path, { added, all: names });
  }

  /** All the changes. Reports each name that a module would then declare twice, and what an override cannot hold. */
  changes(): Change[] {
    this.close();
    const edited = (path: string): Source | undefined => this.edited.get(this.identity(path));
    checkDeclarations(this.workspace, this.declared, edited);
    for (const { path, before } of this.closed.values())
      checkOverride(this.workspace, path, before, (name) => edited(name)?.text);
    return Array.from(this.closed, ([identity, change]) =>
      this.created.has(identity) ? { ...change, before: "", isNew: true } : change,
    );
  }

  /** The same for each name of one file. */
  identity(path: string): string {
    return path === STDIN ? path : this.workspace.host.realPath(path);
  }
}
