// Whether a block means the same in another file.

import type { Node } from "../../query/tree/node.js";
import { below, directoryOf, fileNameOf } from "../../src/base/paths.js";
import { warning } from "../../src/diagnostics/diagnostic.js";
import type { Source } from "../../src/diagnostics/source.js";
import { report } from "../../src/eval/cell.js";
import { STDIN } from "../../src/read.js";
import { syntaxOfName } from "../../src/syntax/parse.js";
import { isOverrideFile } from "../../workspace/dialects/dialect.js";
import type { Workspace } from "../../workspace/workspace.js";
import { refusal } from "./place.js";

export const CANNOT_MOVE = { code: "cannot-move-there", summary: "Cannot move this there" } as const;

/** A bare name is beside the source. Any other path starts at the working directory. */
export const targetFor = (source: Source, target: string): string =>
  target.includes("/") ? target : below(directoryOf(source.name), target);

const extensionOf = (path: string): string => fileNameOf(path).replace(/^.*\./, "");

/** Why the program that reads a module would not read the same blocks after the move. */
function moduleProblem({ dialects, groups }: Workspace, from: string, to: string): string | undefined {
  const { dialect, names, paths } = groups.of(from);
  const name = fileNameOf(to);
  if (dialects.of(to) !== dialect || extensionOf(to) !== extensionOf(from) || name.startsWith("."))
    return `${to} would not be read as ${from} is. Give it the same ending, and no dot at its start.`;
  const override = [from, to].find((path) => isOverrideFile(dialect, path));
  if (override) return `${override} is an override file, where a block changes another and declares nothing.`;
  const visible = new Set(dialect.moduleFiles?.([...new Set([...names.filter(dialect.claims), name])]));
  const hidden = [to, from, ...paths].find((path) => !visible.has(fileNameOf(path)));
  return hidden && `${hidden} would be left out of the module, as a file with the same base name takes its place.`;
}

function problemOf(workspace: Workspace, { name: from, syntax }: Source, to: string): string | undefined {
  const { host } = workspace;
  if (from === STDIN) return "Standard input has no other file beside it.";
  const kind = host.kind(to);
  if (kind !== undefined && kind !== "file") return `${to} is not a file.`;
  if (host.kind(directoryOf(to)) !== "directory" || host.realPath(directoryOf(to)) !== host.realPath(directoryOf(from)))
    return `${to} is in another directory than ${from}. In another module, the block's references would mean something else.`;
  const home = host.realPath(directoryOf(from));
  const link = [from, ...(kind ? [to] : [])].find((path) => directoryOf(host.realPath(path)) !== home);
  if (link) return `${link} is a link to a file that other modules may share, and the move would change those.`;
  if (syntaxOfName(to) !== syntax)
    return `${from} and ${to} differ in their syntax. hclq convert writes a file in the other one.`;
  return workspace.groups.of(from).dialect.moduleFiles && moduleProblem(workspace, from, to);
}

/** Throws a `DiagnosticError` at the node if its block cannot move from `source` to the file `to`. */
export function checkTarget(workspace: Workspace, node: Node, source: Source, to: string): void {
  const problem = problemOf(workspace, source, to);
  if (problem) throw refusal(CANNOT_MOVE, problem, node);
  if (workspace.dialects.of(source.name).moduleFiles) return;
  const detail = `hclq reads ${source.name} by itself. Check that its program also reads ${to}.`;
  report(warning({ code: "moved-out-of-its-file", summary: "The block leaves its file" }, detail, node.span));
}
