// The names that a module may declare only once, whichever of its files and blocks holds them.

import { entryOf } from "../../src/base/lazy.js";
import { error } from "../../src/diagnostics/diagnostic.js";
import { Source, type Span } from "../../src/diagnostics/source.js";
import { collecting, report } from "../../src/eval/cell.js";
import { readSource } from "../../src/read.js";
import { type Body, headerText } from "../../src/syntax/body.js";
import { syntaxOfName } from "../../src/syntax/parse.js";
import type { Dialect } from "../../workspace/dialects/dialect.js";
import { isOverrideFile } from "../../workspace/dialects/dialect.js";
import { declarationsOf } from "../../workspace/graph/declarations.js";
import type { Workspace } from "../../workspace/workspace.js";

export interface Declared {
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

function byName(declarations: readonly Declared[]): Map<string, Declared[]> {
  const groups = new Map<string, Declared[]>();
  for (const declared of declarations) entryOf(groups, declared.name, () => []).push(declared);
  return groups;
}

/** The names that a file declares more often after an edit than before. */
export function newlyDeclared(before: Body, after: Body, dialect: Dialect): Declared[] {
  const old = byName(declarationsIn(before, dialect));
  return [...byName(declarationsIn(after, dialect))].flatMap(([name, all]) => all.slice(old.get(name)?.length ?? 0));
}

/**
 * Reports the new names that their module has twice.
 * @param gained The new names of each file.
 * @param editedText The text of a file, if it has changed.
 */
export function checkDeclarations(
  workspace: Workspace,
  gained: ReadonlyMap<string, readonly Declared[]>,
  editedText: (path: string) => string | undefined,
): void {
  const modules = new Map<readonly string[], Map<string, Declared[]>>();
  for (const [path, declarations] of gained) {
    const { paths, dialect } = workspace.groups.of(path);
    const declaredIn = (other: string): Declared[] => {
      const text = editedText(other) ?? collecting(() => readSource(workspace.host, other)).result?.source.text;
      const syntax = (other === path && declarations[0]?.at.source.syntax) || syntaxOfName(other);
      return text === undefined
        ? []
        : declarationsIn(workspace.dialects.parse(new Source(other, text, syntax)).body, dialect);
    };
    const all = entryOf(modules, paths, () => byName(paths.flatMap(declaredIn)));
    for (const { name, at } of declarations) {
      const same = all.get(name) ?? [];
      // In JSON, two blocks may stand under one key.
      const other = same.find((one) => one.at.source.name !== path || one.at.start !== at.start) ?? same[1];
      if (other) report(error("duplicate-name", `The edit would declare ${name} twice in its module.`, other.at));
    }
  }
}
