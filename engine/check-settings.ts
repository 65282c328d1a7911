// What must be known of all the inputs before the first result: mistakes in flags, and which modules are roots.
import { error } from "../src/diagnostics/diagnostic.js";
import { didYouMean } from "../src/diagnostics/suggest.js";
import { collecting, report } from "../src/eval/cell.js";
import { entryOf } from "../src/base/lazy.js";
import { parseSource, readSource } from "../src/read.js";
import { type Block, type Body, blocksOf } from "../src/syntax/body.js";
import { dialectOf, isOverrideFile } from "../transforms/module-files.js";
import { localSource } from "../workspace/graph/module-sources.js";
import { appliesNowhere, overlayModule } from "../transforms/overlay/apply.js";
import { mergeOverrides } from "../workspace/dialects/terraform/overrides.js";
import { directoryOf } from "../src/base/paths.js";
import { Declarations } from "../workspace/graph/declarations.js";
import type { InputFile, Workspace } from "../workspace/workspace.js";

/** Reports each `--var` that no module declares and each overlay that applies nowhere. Gives whether there is none. */
export function checkSettings(workspace: Workspace): boolean {
  const { settings, files } = workspace;
  const names = new Set(settings.variables?.flatMap((setting) => ("name" in setting ? setting.name : [])));
  const overlays = new Set(
    files.length > 1 ? settings.steps.flatMap((step) => (step.kind === "overlay" ? step.overlays : [])) : [],
  );
  const [seen, declared] = [new Set<string>(), new Set<string>()];
  let sample: readonly Body[] = [];
  let broken = files.length === 0;
  for (const file of files) {
    if (names.size + overlays.size === 0) break;
    if (seen.has(file.path)) continue;
    const group = workspace.groupOf(file.path);
    for (const path of group.paths) seen.add(path);
    // The run itself reports whatever is wrong with the files.
    const { result: bodies } = collecting(() => {
      const prepared = workspace.prepare(group, file, "overlay").bodies;
      for (const name of new Declarations(prepared, group.dialect).variables.keys()) declared.add(name);
      return prepared;
    });
    broken ||= bodies.length < group.paths.length;
    sample = bodies;
    for (const name of names) if (declared.has(name)) names.delete(name);
    for (const overlay of overlayModule(bodies, [...overlays], settings).applied) overlays.delete(overlay);
  }
  if (broken) return true;
  for (const name of names)
    report(error("Undeclared variable", `No module declares a variable named "${name}".${didYouMean(name, declared)}`));
  for (const overlay of overlays) report(appliesNowhere(overlay, sample));
  return names.size + overlays.size === 0;
}

/** The start of a `module` block, in either syntax. */
const MAY_CALL = /(?:^|\*\/)[ \t\ufeff]*module[ \t"/]|"module"\s*:/m;

/** The module calls in some files of one directory. Only files that may hold one are parsed. */
function callsIn(workspace: Workspace, files: readonly InputFile[]): Block[] {
  const scanned = new Set(files.map(({ path }) => path));
  // A file that its directory's module leaves out counts only if it was named.
  const groups = files.map(({ path, under }) => [workspace.groupOf(path), under] as const);
  const counted = new Set(
    groups.flatMap(([group, under]) => (under === undefined || group.names.length > 0 ? group : [])),
  );
  const members = new Set([...counted].flatMap(({ paths }) => paths));
  const bodies = [...members].flatMap((path) => {
    const source = readSource(workspace.host, path)?.source;
    return (source && MAY_CALL.test(source.text) && parseSource(source)) || [];
  });
  const merged = workspace.has("merge") ? mergeOverrides(bodies, ({ source }) => isOverrideFile(source.name)) : bodies;
  return merged.flatMap((body) => (scanned.has(body.source.name) ? blocksOf(body, "module") : []));
}

/** The real directories that each scanned directory calls, and may follow. */
function localCalls(workspace: Workspace): Map<string, Set<string>> {
  const byDirectory = new Map<string, InputFile[]>();
  for (const file of workspace.files)
    if (dialectOf(file.path) === "terraform") entryOf(byDirectory, directoryOf(file.path), () => []).push(file);
  const calls = new Map<string, Set<string>>();
  for (const [directory, files] of byDirectory) {
    const root = workspace.rootOf(files[0] as InputFile);
    const targets = entryOf(calls, root.realPath(directory), () => new Set());
    for (const call of callsIn(workspace, files)) {
      const source = localSource(call, ".");
      const target = source && root.locate(directory, source);
      if (target && root.holds(target)) targets.add(root.realPath(target));
    }
  }
  return calls;
}

/** The real paths of the directories that a walk found, and that are reported only through the calls of other modules. */
export function calledDirectories(workspace: Workspace): Set<string> {
  const { host, files } = workspace;
  const calls = collecting(() => localCalls(workspace)).result;
  const called = new Set([...calls.values()].flatMap((targets) => [...targets]));
  const named = new Set(
    [...new Set(files.map(({ path, under, named }) => (!named && under) || directoryOf(path)))].map((path) =>
      host.realPath(path),
    ),
  );
  const reached = new Set<string>();
  const roots = new Set<string>();
  const addRoot = (root: string): void => {
    roots.add(root);
    const pending = new Set([root]);
    for (const directory of pending) {
      reached.add(directory);
      for (const target of calls.get(directory) ?? []) if (!reached.has(target)) pending.add(target);
    }
  };
  for (const directory of calls.keys()) if (named.has(directory) || !called.has(directory)) addRoot(directory);
  // Modules that only call each other would otherwise not be reported at all.
  for (const directory of calls.keys()) if (!reached.has(directory)) addRoot(directory);
  return new Set([...reached].filter((directory) => !roots.has(directory)));
}
