// The warning of `rename` and `delete` without `--refs`, for the places that still have a name which is gone.

import type { DocumentNode } from "../../../query/tree/body-nodes.js";
import { documentOf, type Node } from "../../../query/tree/node.js";
import { entryOf, groupedBy } from "../../../src/base/lazy.js";
import { counted, type Diagnostic, warning } from "../../../src/diagnostics/diagnostic.js";
import { inFile } from "../../../src/diagnostics/source.js";
import { collecting, report } from "../../../src/eval/cell.js";
import type { Body } from "../../../src/syntax/body.js";
import { isOverrideFile } from "../../../workspace/dialects/dialect.js";
import { withoutQuotation } from "../../../workspace/value-files.js";
import type { Workspace } from "../../../workspace/workspace.js";
import type { Editing } from "../editor.js";
import type { Mention } from "./mention.js";
import { NameSearch } from "./search.js";
import type { Stretches } from "./stretches.js";
import { type Subject, subjectOf } from "./subject.js";
import type { FileFilter } from "./surroundings.js";

/** Any line of a variable file may hold a secret. */
export const quotingNoValue = (
  diagnostic: Diagnostic,
  { source }: Body,
  { dialects, settings }: Workspace,
): Diagnostic =>
  dialects.isValueFile(source.name) && !settings.showSensitive ? withoutQuotation(diagnostic) : diagnostic;

/** One mistake can leave something behind at every match. So many warnings show it well enough. */
const MAX_WARNINGS = 20;

interface Gone {
  readonly path: string;
  readonly subject: Subject;
}

/** Passes the files that have one of the names more often than they declare it, so that most are not parsed again. */
function filterFor(gone: readonly Gone[]): FileFilter {
  const names = new Set(gone.map(({ subject }) => subject.name));
  const byPath = groupedBy(gone, ({ path }) => path);
  return (path, text) => {
    const declared = new Map<string, number>();
    for (const { subject } of byPath.get(path) ?? []) declared.set(subject.name, (declared.get(subject.name) ?? 0) + 1);
    for (const [word] of text.matchAll(/[\p{L}_][\p{L}\p{M}\p{N}_-]*/gu)) {
      if (!names.has(word)) continue;
      const left = declared.get(word) ?? 0;
      if (left === 0) return true;
      declared.set(word, left - 1);
    }
    return false;
  };
}

export class LeftBehind {
  private readonly gone = new Map<string, Gone>();
  /** Only one file is kept from the query's parse, which is all there is where the input is one large file. */
  private lastFile: Body | undefined = undefined;

  /**
   * @param changed What the edit has renamed or removed.
   * @param keepsMoves Set if a new `moved` block goes on from the old name, so that earlier ones are right to keep it.
   */
  constructor(
    private readonly command: "rename" | "delete",
    private readonly changed: Stretches,
    private readonly keepsMoves = false,
  ) {}

  add(node: Node, { workspace: { dialects } }: Editing): void {
    const { body } = documentOf(node) as DocumentNode;
    const path = body.source.name;
    const dialect = dialects.of(path);
    const subject = subjectOf(node, dialect);
    // An override only repeats a name, and nothing refers to the entries of a variable file.
    if (!subject || subject.type === "provider" || isOverrideFile(dialect, path) || dialects.isValueFile(path)) return;
    this.lastFile = body;
    entryOf(this.gone, `${path} ${subject.key}`, () => ({ path, subject }));
  }

  private isLeft(mention: Mention): boolean {
    const { role, isGuess, sharedWith, at } = mention;
    if (isGuess || sharedWith?.length || (role === "move-target" && this.keepsMoves)) return false;
    return !this.changed.holds(at);
  }

  private warningFor({ path, subject }: Gone, search: NameSearch): Diagnostic | undefined {
    const module = search.surroundings.moduleOf(path);
    const left = search.mentionsOf(module, subject).filter((mention) => this.isLeft(mention));
    const isStillDeclared = ({ role, file }: Mention): boolean =>
      role === "twin" && module.bodies.includes(file) && !isOverrideFile(module.dialect, file.source.name);
    const [first] = left;
    if (!first || left.some(isStillDeclared)) return undefined;
    const places = new Set(left.map(({ file, at }) => `${file.source.name} ${inFile(at).start}`)).size;
    const more = places > 1 ? `, and in ${counted(places - 1, "other place")}` : "";
    const advice =
      this.command === "rename"
        ? "Pass --refs to rename it there too."
        : "--refs removes a variable's values too, and refuses what is still used.";
    const diagnostic = warning("references-are-left", `${subject.key} is still named here${more}. ${advice}`, first.at);
    return quotingNoValue(diagnostic, first.file, search.surroundings.workspace);
  }

  warn({ workspace }: Editing): void {
    const gone = [...this.gone.values()];
    if (gone.length === 0) return;
    const search = new NameSearch(workspace, filterFor(gone));
    if (this.lastFile) search.surroundings.adopt(this.lastFile);
    let count = 0;
    for (const one of gone) {
      // The faults of the files that the edit does not touch are not its own.
      const diagnostic = collecting(() => this.warningFor(one, search)).result;
      if (diagnostic) report(diagnostic);
      if (diagnostic && ++count === MAX_WARNINGS) return;
    }
  }
}
