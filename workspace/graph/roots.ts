// Which directories of the input are root modules.

import { directoryOf } from "../../src/base/paths.js";
import { collecting } from "../../src/eval/cell.js";
import type { Deployment } from "../deployments/deployment.js";
import type { Workspace } from "../workspace.js";
import type { CallGraph } from "./calls.js";
import { automaticNamesOf, backendsOf } from "./module-summary.js";

/** What deployments add to the question. All paths are real. */
export interface RootHints {
  /** Directories that are roots, whoever calls them. */
  readonly roots?: Iterable<string>;
  /** Directories that a file which is a root of its own deploys. */
  readonly deployed?: ReadonlySet<string>;
  /** The deployments whose values decide where a root's computed sources lead. */
  readonly deploymentsOf?: (directory: string) => readonly Deployment[] | undefined;
}

/** The real paths of the directories that were named, or that a named file lies in. */
export function namedDirectories({ host, files }: Workspace): Set<string> {
  const directories = new Set(files.map(({ path, under, named }) => (named ? undefined : under) ?? directoryOf(path)));
  return new Set(Array.from(directories, (directory) => host.realPath(directory)));
}

/**
 * Whether a module has what only a root has use for: a backend, or a variable file that is loaded unasked.
 * @param isDeployed Set if Terragrunt deploys it. An empty backend is then only a place for Terragrunt's settings.
 */
function showsItIsRoot(workspace: Workspace, directory: string, isDeployed: boolean): boolean {
  const files = collecting(() => workspace.groups.inDirectory(directory, workspace.dialects.called)).result;
  if (automaticNamesOf(files).length > 0) return true;
  return backendsOf(workspace, files).some(({ body }) => !isDeployed || body.items.length > 0);
}

/** The real paths of the directories that a walk found, and that are reported only through the calls of other modules. */
export function calledDirectories(workspace: Workspace, graph: CallGraph, hints: RootHints = {}): Set<string> {
  const { deployed = new Set<string>() } = hints;
  const named = new Set([...namedDirectories(workspace), ...(hints.roots ?? [])]);
  const below = (directory: string): ReadonlySet<string> => graph.below(directory, hints.deploymentsOf?.(directory));
  const roots = new Set<string>();
  const reached = new Set<string>();
  const reach = (start: string): void => {
    reached.add(start);
    for (const directory of below(start)) reached.add(directory);
  };
  const addRoot = (root: string): void => {
    roots.add(root);
    reach(root);
  };
  const { constantTargets } = graph;
  for (const directory of graph.directories) {
    const isDeployed = deployed.has(directory);
    const mayBeCalled = isDeployed || graph.hasComputedSource || constantTargets.has(directory);
    if (named.has(directory) || (mayBeCalled && showsItIsRoot(workspace, directory, isDeployed))) addRoot(directory);
    else if (isDeployed) reach(directory);
  }
  // A computed source may call a directory that seems to be a root. What that one would call with its defaults is then
  // not called after all, so each round takes only the directories that no other candidate calls.
  let candidates = graph.directories.filter((directory) => !reached.has(directory) && !constantTargets.has(directory));
  while (candidates.length > 0) {
    const called = new Set(candidates.flatMap((directory) => [...below(directory)]));
    const uncalled = candidates.filter((directory) => !called.has(directory));
    for (const directory of uncalled.length > 0 ? uncalled : candidates.slice(0, 1)) addRoot(directory);
    candidates = candidates.filter((directory) => !reached.has(directory));
  }
  // Modules that only call each other would otherwise not be reported at all.
  for (const directory of graph.directories) if (!reached.has(directory)) addRoot(directory);
  return new Set([...reached].filter((directory) => !roots.has(directory)));
}
