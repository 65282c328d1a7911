// The names that a module may declare only once, whichever of its files and blocks holds them.

import { entryOf, groupedBy } from "../../src/base/lazy.js";
import { error } from "../../src/diagnostics/diagnostic.js";
import { Source, type Span } from "../../src/diagnostics/source.js";
import { collecting, report } from "../../src/eval/cell.js";
import { readSource } from "../../src/read.js";
import { type Body, headerText } from "../../src/syntax/body.js";
import type { Dialect } from "../../workspace/dialects/dialect.js";
import { isOverrideFile } from "../../workspace/dialects/dialect.js";
import { declarationsOf } from "../../workspace/graph/declarations.js";
import type { Workspace } from "../../workspace/workspace.js";
import { fromPieces } from "./reparse.js";

interface Declared {
  /** A block's header, or `local.NAME`. */
  readonly name: string;
  readonly at: Span;
}

/** An override file declares nothing: it repeats the names of the other files. */
function declarationsIn({ source, items }: Body, dialect: Dialect): Declared[] {
  if (isOverrideFile(dialect, source.name)) return [];
  return items
    .flatMap((item) => (item.kind === "block" ? declarationsOf(item, dialect) : []))
    .filter(({ kind }) => kind !== "provider")
    .map(({ item, key, at }) => ({ name: item.kind === "block" ? headerText(item) : key, at }));
}

export const declaredNames = (body: Body, dialect: Dialect): string[] =>
  declarationsIn(body, dialect).map(({ name }) => name);

function countsOf(names: readonly string[]): Map<string, number> {
  const counts = new Map<string, number>();
  for (const name of names) counts.set(name, (counts.get(name) ?? 0) + 1);
  return counts;
}

/** What an edited file declares. */
export interface Gain {
  readonly added: readonly string[];
  readonly all: readonly string[];
}

/** The names that a file declares more often after an edit than before. */
export function newlyDeclared(before: readonly string[], after: readonly string[]): string[] {
  const old = countsOf(before);
  return [...countsOf(after)].filter(([name, count]) => count > (old.get(name) ?? 0)).map(([name]) => name);
}

/** Reports the names at the place of their other declaration, which is not the last in the file that has gained them. */
function reportRepeats(names: readonly string[], path: string, declared: readonly Declared[]): void {
  const byName = groupedBy(declared, ({ name }) => name);
  for (const name of names) {
    const all = byName.get(name) ?? [];
    const gained = all.findLast(({ at }) => at.source.name === path);
    const other = all.find((one) => one !== gained);
    report(error("duplicate-name", `The edit would declare ${name} twice in its module.`, other?.at));
  }
}

/**
 * Reports the new names that their module has twice.
 * @param gained By the path of each file that has new names.
 * @param edited The new text of a file, if it has changed.
 */
export function checkDeclarations(
  workspace: Workspace,
  gained: ReadonlyMap<string, Gain>,
  edited: (path: string) => Source | undefined,
): void {
  function sourcesOf(paths: readonly string[]): Source[] {
    return paths.flatMap((path) => {
      const source = edited(path) ?? collecting(() => readSource(workspace.host, path)).result?.source;
      return source ? new Source(path, source.text, source.syntax) : [];
    });
  }
  const parse = (source: Source): Body => workspace.dialects.parse(source).body;
  const modules = new Map<readonly string[], Map<string, number>>();
  for (const [path, { added }] of gained) {
    const { paths, dialect } = workspace.groups.of(path);
    const namesIn = (body: Body): string[] => declaredNames(body, dialect);
    const namesOf = (source: Source): readonly string[] =>
      gained.get(source.name)?.all ?? fromPieces(source, namesIn) ?? namesIn(parse(source));
    const counts = entryOf(modules, paths, () => countsOf(sourcesOf(paths).flatMap(namesOf)));
    const repeated = added.filter((name) => (counts.get(name) ?? 0) > 1);
    if (repeated.length > 0)
      reportRepeats(
        repeated,
        path,
        sourcesOf(paths).flatMap((source) => declarationsIn(parse(source), dialect)),
      );
  }
}
