// What can be told of a module without resolving it. Only the files that may bear on a question are parsed, and their
// faults are left for the run itself to report.

import { hasErrors } from "../../src/diagnostics/diagnostic.js";
import { collecting } from "../../src/eval/cell.js";
import { parseSource, readSource } from "../../src/read.js";
import type { Block, Body } from "../../src/syntax/body.js";
import type { ModuleFiles } from "../groups.js";
import type { Workspace } from "../workspace.js";
import { Declarations } from "./declarations.js";

/** Parses those files of a module whose text matches a pattern. */
export function filesMatching({ host, dialects }: Workspace, { paths }: ModuleFiles, pattern: RegExp): Body[] {
  return paths.flatMap((path) => {
    const source = readSource(host, path)?.source;
    if (!source || !pattern.test(source.text)) return [];
    return parseSource(source, dialects.schemaOf(path, source.syntax)) ?? [];
  });
}

/** The names of a module's variables. Undefined if a file that may declare one cannot be read. */
export function variableNamesOf(workspace: Workspace, files: ModuleFiles): Set<string> | undefined {
  const { result: bodies, diagnostics } = collecting(() => filesMatching(workspace, files, /variable/));
  if (hasErrors(diagnostics)) return undefined;
  const { variables } = collecting(() => new Declarations(bodies, files.dialect)).result;
  // A copy, as a slice of a file's text would keep all of it in memory.
  return structuredClone(new Set(variables.keys()));
}

/** The `backend` and `cloud` blocks of a module. */
export function backendsOf(workspace: Workspace, files: ModuleFiles): Block[] {
  const { state } = files.dialect;
  if (!state) return [];
  return collecting(() => filesMatching(workspace, files, state.mayConfigure).flatMap(state.backends)).result;
}

/** The names of the variable files that a module's program loads by itself. */
export const automaticNamesOf = ({ names, dialect }: ModuleFiles): string[] =>
  names.filter((name) => dialect.variables.isAutomatic?.(name));
