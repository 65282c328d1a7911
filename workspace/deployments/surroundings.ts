// The rest of the repository. A root's variable files may lie outside the input, and its deployments must not depend
// on which directory was named.

import { once } from "../../src/base/lazy.js";
import { directoryOf } from "../../src/base/paths.js";
import { collecting } from "../../src/eval/cell.js";
import { type FileOptions, findFiles, type InputFile, realLocation, spellerLike } from "../files.js";
import type { Workspace } from "../workspace.js";
import type { Exclusion } from "./deployment.js";
import { isExcluded } from "./exclusions.js";

/** The directories that the input starts at: those that were walked, and those of the files that were named. */
export const startsOf = (files: readonly InputFile[]): string[] => [
  ...new Set(files.map(({ path, under }) => under ?? directoryOf(path))),
];

/** The files inside hclq's root that are not among the input. None is read, and no fault of the walk is reported. */
export function filesAround(workspace: Workspace, options: FileOptions, exclusions: readonly Exclusion[]): InputFile[] {
  const { host, files, dialects } = workspace;
  const starts = startsOf(files);
  const walked = new Set(options.maxDepth === undefined ? files.flatMap(({ under }) => under ?? []) : []);
  const covered = new Set(Array.from(walked, (directory) => host.realPath(directory)));
  const known = once(() => new Set(files.map(({ path }) => realLocation(host, path))));
  const realStarts = starts.map((start) => host.realPath(start));
  // A glob without a slash means the same from any directory, and spares the walk what it matches.
  const exclude = options.exclude?.filter((glob) => !glob.includes("/"));
  const found: InputFile[] = [];
  for (const start of starts) {
    const { directory } = workspace.rootOf({ path: start, under: start });
    if (covered.has(directory)) continue;
    covered.add(directory);
    const spell = spellerLike(host, start);
    // The walk starts at a real path and enters no link, so each of its paths is a real location.
    for (const { path } of collecting(() => findFiles(host, [directory], { exclude }, dialects)).result) {
      if (known().has(path) || isExcluded(host, exclusions, path, realStarts)) continue;
      found.push({ path: spell(path), under: spell(directory) });
    }
  }
  return found;
}
