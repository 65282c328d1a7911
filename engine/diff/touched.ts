// Tells from one side alone that a deployment is the same on both, so that it is not evaluated twice.

import { entryOf } from "../../src/base/lazy.js";
import { directoryOf, isWithin } from "../../src/base/paths.js";
import { type Source, textOf } from "../../src/diagnostics/source.js";
import { collecting } from "../../src/eval/cell.js";
import { blocksOf, findAttribute } from "../../src/syntax/body.js";
import { isCollection, Mapping, type Value } from "../../src/values/value.js";
import type { Deployment } from "../../workspace/deployments/deployment.js";
import { realLocation } from "../../workspace/files.js";
import { localSource } from "../../workspace/graph/module-sources.js";
import { flagFilesOf } from "../../workspace/settings.js";
import type { ModuleNode } from "./model/tree.js";
import type { Sides } from "./sides/choose.js";
import { entriesIn } from "./sides/file-changes.js";
import type { OpenTree, Side } from "./sides/side.js";

/** All that a deployment is given beside the content of files. */
function definitionOf({ files, variableFiles, variables, workspace, skippedFiles }: Deployment): string {
  return JSON.stringify([
    files.map(({ path }) => path),
    variableFiles,
    variables.map(({ name, text }) => [name, text]),
    workspace,
    skippedFiles,
  ]);
}

export const haveSameDefinition = (before: Deployment, after: Deployment): boolean =>
  definitionOf(before) === definitionOf(after);

/** Whether anything that was read for a tree so far, or anything beside its modules, differs on the first side. */
export function isTouched(
  { deployment, modules, reads, workspace }: OpenTree,
  { before, after, files }: Sides,
): boolean {
  const { host } = after;
  const hasChanged = (path: string): boolean =>
    files.below(realLocation(host, path)).length + files.below(host.realPath(path)).length > 0;
  const namesIn = (side: Side, path: string): string => JSON.stringify(entriesIn(side.host, path));
  const hasChangedEntry = (path: string): boolean => {
    const directory = host.realPath(path);
    return files
      .below(directory)
      .some((changed) => directoryOf(changed) === directory || !isWithin(changed, directory));
  };
  const directories = new Set([deployment.root, ...modules.map(({ module }) => module.directory)]);
  return (
    [...directories].some(hasChangedEntry) ||
    [
      ...deployment.variableFiles,
      ...flagFilesOf(workspace.settings),
      ...flagFilesOf(before.input.settings),
      ...reads.files,
    ].some(hasChanged) ||
    [...reads.probed].some((path) => hasChanged(path) && before.host.kind(path) !== host.kind(path)) ||
    [...reads.listed].some(
      (path) => hasChanged(path) && (hasChangedEntry(path) || namesIn(before, path) !== namesIn(after, path)),
    )
  );
}

const LEAVES_FOLDER = /\.\.(?=[/\\"'\s]|$)(?<!\.\.\.)/g;
const READS_OTHERS = /\b(?:file\w*|templatefile|dirname|abspath)\s*\(|path\.cwd|terraform_remote_state/;

const countOfExits = (text: string): number => text.match(LEAVES_FOLDER)?.length ?? 0;

const exitCounts = new WeakMap<Source, number>();

/** Whether the text of a module has a way out of its folder, other than in the sources of its calls. */
function textReachesOut({ module }: ModuleNode): boolean {
  let count = 0;
  for (const body of module.declared) {
    const { source } = body;
    count += entryOf(exitCounts, source, () =>
      READS_OTHERS.test(source.text) ? Number.POSITIVE_INFINITY : countOfExits(source.text),
    );
    for (const call of blocksOf(body, "module")) {
      const written = findAttribute(call.body, "source");
      if (written) count -= countOfExits(textOf(written));
    }
  }
  return count > 0;
}

function holdsPath(value: Value): boolean {
  if (typeof value === "string") return value.includes("..") || value.startsWith("/");
  if (!isCollection(value)) return false;
  return (value instanceof Mapping ? [...value.entries.values()] : value.items).some(holdsPath);
}

/** Whether only evaluating its arguments tells which files and states bear on a deployment. */
export function mayReachOut({ root, modules, unit, others }: OpenTree, { files }: Sides): boolean {
  const resolver = root?.module.resolver;
  if (!resolver || unit || others.length > 0) return true;
  const hasChangeBelow = ({ module }: ModuleNode): boolean =>
    files.below(resolver.surroundings.context.root.realPath(module.directory)).length > 0;
  const lacksModule = ({ calls }: ModuleNode): boolean =>
    [...calls].some(([call, child]) => !child && localSource(call, ".") !== undefined);
  if (modules.some((node) => textReachesOut(node) || hasChangeBelow(node) || lacksModule(node))) return true;
  const isGivenPath = (name: string): boolean => holdsPath(resolver.surroundings.inputs(name)?.value(false) ?? "");
  return collecting(() => [...resolver.declared.variables.keys()].some(isGivenPath)).result;
}
