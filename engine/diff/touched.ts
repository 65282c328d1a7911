// Tells from one side alone that a deployment is the same on both, so that it is not evaluated twice.

import { directoryOf, isWithin, joinNormalized, relativePath } from "../../src/base/paths.js";
import type { Deployment } from "../../workspace/deployments/deployment.js";
import { realLocation } from "../../workspace/files.js";
import { flagFilesOf } from "../../workspace/settings.js";
import { entriesIn, onFirstSide } from "./sides/file-changes.js";
import type { Sides } from "./sides/request.js";
import type { OpenTree, Side } from "./sides/side.js";

/** All that a deployment is given beside the content of files. Its paths are relative to the top of its side. */
function definitionOf(
  { files, variableFiles, variables, workspace, skippedFiles = [] }: Deployment,
  { host, input }: Side,
  top: string,
): string {
  const here = host.realPath(".");
  const fromTop = (paths: readonly string[]): string[] =>
    paths.map((path) => relativePath(top, joinNormalized(here, path)));
  const paths = [files.map(({ path }) => path), variableFiles, skippedFiles, flagFilesOf(input.settings)].map(fromTop);
  return JSON.stringify([paths, variables.map(({ name, text }) => [name, text]), workspace]);
}

export function haveSameDefinition(first: Deployment, second: Deployment, { before, after, files }: Sides): boolean {
  if (
    before.host.environment !== after.host.environment &&
    JSON.stringify(before.host.environment) !== JSON.stringify(after.host.environment)
  )
    return false;
  return definitionOf(first, before, files.from) === definitionOf(second, after, files.to);
}

const directoriesOf = ({ deployment, modules }: OpenTree): string[] => [
  ...new Set([deployment.root, ...modules.map(({ module }) => module.directory)]),
];

const filesOf = ({ deployment, workspace, reads }: OpenTree): string[] => [
  ...deployment.variableFiles,
  ...flagFilesOf(workspace.settings),
  ...reads.files,
];

/**
 * Of two directories, only the files at the same places are compared. This tells whether all that was read for a tree so
 * far lies inside its directory, and is reached through no link on either side.
 */
export function liesInside(tree: OpenTree, { before, after, files }: Sides): boolean {
  const here = after.host.realPath(".");
  const { probed, listed } = tree.reads;
  return [...directoriesOf(tree), ...filesOf(tree), ...probed, ...listed].every((path) => {
    const own = joinNormalized(here, path);
    const former = onFirstSide(files, own);
    return isWithin(own, files.to) && after.host.realPath(path) === own && before.host.realPath(former) === former;
  });
}

/** Whether anything that was read for a tree so far, or anything beside its modules, differs on the first side. */
export function isTouched(tree: OpenTree, { before, after, files }: Sides): boolean {
  const { host } = after;
  const { probed, listed } = tree.reads;
  const former = (path: string): string => onFirstSide(files, joinNormalized(host.realPath("."), path));
  const hasChanged = (path: string): boolean =>
    files.below(realLocation(host, path)).length + files.below(host.realPath(path)).length > 0;
  const hasOtherEntries = (path: string): boolean =>
    JSON.stringify(entriesIn(before.host, former(path))) !== JSON.stringify(entriesIn(host, path));
  const hasChangedEntry = (path: string): boolean => {
    const directory = host.realPath(path);
    return files
      .below(directory)
      .some((changed) => directoryOf(changed) === directory || !isWithin(changed, directory));
  };
  return (
    directoriesOf(tree).some((directory) => hasChangedEntry(directory) || after.linksIn(directory).some(hasChanged)) ||
    filesOf(tree).some(hasChanged) ||
    [...probed].some((path) => hasChanged(path) && before.host.kind(former(path)) !== host.kind(path)) ||
    [...listed].some((path) => hasChanged(path) && (hasChangedEntry(path) || hasOtherEntries(path)))
  );
}
