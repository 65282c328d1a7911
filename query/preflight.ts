// What must be known of all the inputs before the first result: mistakes in flags, and which modules are roots.
import { error } from "../src/diagnostics/diagnostic.js";
import { didYouMean } from "../src/diagnostics/suggest.js";
import { collecting, report } from "../src/eval/cell.js";
import { entryOf } from "../src/lazy.js";
import { parseSource, readSource } from "../src/read.js";
import { type Body, blocksOf } from "../src/syntax/body.js";
import { dialectOf } from "../transforms/module-files.js";
import { localSource } from "../transforms/module-sources.js";
import { appliesNowhere, overlayModule } from "../transforms/overlay/apply.js";
import { directoryOf } from "../transforms/paths.js";
import { Declarations } from "../transforms/resolve/declarations.js";
import type { Workspace } from "../transforms/workspace.js";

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
      for (const name of new Declarations(prepared).variables.keys()) declared.add(name);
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

/** The real directories that each scanned directory calls. Only files that hold the word are parsed. */
function localCalls({ host, files }: Workspace): Map<string, Set<string>> {
  const calls = new Map<string, Set<string>>();
  for (const { path } of files.filter((file) => dialectOf(file.path) === "terraform")) {
    const directory = directoryOf(path);
    const targets = entryOf(calls, host.realPath(directory), () => new Set());
    const source = readSource(host, path)?.source;
    const body = source && /\bmodule["\s]/.test(source.text) ? parseSource(source) : undefined;
    for (const call of body ? blocksOf(body, "module") : []) {
      const target = localSource(call, directory);
      if (target !== undefined) targets.add(host.realPath(target));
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
    [...new Set(files.map(({ path, under }) => under ?? directoryOf(path)))].map((path) => host.realPath(path)),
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
