// Which directories of the input are root modules.
import { directoryOf } from "../../src/base/paths.js";
import type { Workspace } from "../workspace.js";
import { callGraph } from "./calls.js";

/** The real paths of the directories that were named, or that a named file lies in. */
function namedDirectories({ host, files }: Workspace): Set<string> {
  const directories = new Set(files.map(({ path, under, named }) => (named ? undefined : under) ?? directoryOf(path)));
  return new Set(Array.from(directories, (directory) => host.realPath(directory)));
}

/** The real paths of the directories that a walk found, and that are reported only through the calls of other modules. */
export function calledDirectories(workspace: Workspace): Set<string> {
  const graph = callGraph(workspace);
  const called = new Set([...graph.values()].flatMap((targets) => [...targets]));
  const named = namedDirectories(workspace);
  const reached = new Set<string>();
  const roots = new Set<string>();
  const addRoot = (root: string): void => {
    roots.add(root);
    const pending = new Set([root]);
    for (const directory of pending) {
      reached.add(directory);
      for (const target of graph.get(directory) ?? []) if (!reached.has(target)) pending.add(target);
    }
  };
  for (const directory of graph.keys()) if (named.has(directory) || !called.has(directory)) addRoot(directory);
  // Modules that only call each other would otherwise not be reported at all.
  for (const directory of graph.keys()) if (!reached.has(directory)) addRoot(directory);
  return new Set([...reached].filter((directory) => !roots.has(directory)));
}
