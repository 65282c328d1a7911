// Which directories of the input are root modules.
import { directoryOf } from "../../src/base/paths.js";
import type { Workspace } from "../workspace.js";
import { CallGraph } from "./calls.js";

/** The real paths of the directories that were named, or that a named file lies in. */
function namedDirectories({ host, files }: Workspace): Set<string> {
  const directories = new Set(files.map(({ path, under, named }) => (named ? undefined : under) ?? directoryOf(path)));
  return new Set(Array.from(directories, (directory) => host.realPath(directory)));
}

/** The real paths of the directories that a walk found, and that are reported only through the calls of other modules. */
export function calledDirectories(workspace: Workspace): Set<string> {
  const graph = new CallGraph(workspace);
  const named = namedDirectories(workspace);
  const roots = new Set<string>();
  const reached = new Set<string>();
  const addRoot = (root: string): void => {
    roots.add(root);
    reached.add(root);
    for (const directory of graph.below(root)) reached.add(directory);
  };
  const { constantTargets } = graph;
  for (const directory of graph.directories) if (named.has(directory)) addRoot(directory);
  // A computed source may call a directory that seems to be a root. What that one would call with its defaults is then
  // not called after all, so each round takes only the directories that no other candidate calls.
  let candidates = graph.directories.filter((directory) => !reached.has(directory) && !constantTargets.has(directory));
  while (candidates.length > 0) {
    const called = new Set(candidates.flatMap((directory) => [...graph.below(directory)]));
    const uncalled = candidates.filter((directory) => !called.has(directory));
    for (const directory of uncalled.length > 0 ? uncalled : candidates.slice(0, 1)) addRoot(directory);
    candidates = candidates.filter((directory) => !reached.has(directory));
  }
  // Modules that only call each other would otherwise not be reported at all.
  for (const directory of graph.directories) if (!reached.has(directory)) addRoot(directory);
  return new Set([...reached].filter((directory) => !roots.has(directory)));
}
