// Tells from one side alone that a deployment is the same on both, so that it is not evaluated twice.

import { directoryOf, isWithin } from "../../src/base/paths.js";
import type { Deployment } from "../../workspace/deployments/deployment.js";
import { realLocation } from "../../workspace/files.js";
import { flagFilesOf } from "../../workspace/settings.js";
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
    [...directories].some((directory) => hasChangedEntry(directory) || after.linksIn(directory).some(hasChanged)) ||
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
