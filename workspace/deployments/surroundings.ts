// The rest of the repository. A root's variable files may lie outside the input, and its deployments must not depend
// on which directory was named.

import { directoryOf } from "../../src/base/paths.js";
import { collecting } from "../../src/eval/cell.js";
import { type FileOptions, findFiles, type InputFile, realLocation, spelledLike } from "../files.js";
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
  const found: InputFile[] = [];
  // A glob without a slash means the same from any directory, and spares the walk what it matches.
  const exclude = options.exclude?.filter((glob) => !glob.includes("/"));
  for (const start of starts) {
    const { directory } = workspace.rootOf({ path: start, under: start });
    if (covered.has(directory)) continue;
    covered.add(directory);
    const under = spelledLike(host, start, directory);
    const walk = collecting(() => [...findFiles(host, [directory], { exclude }, dialects)]).result;
    for (const { path } of walk) found.push({ path: spelledLike(host, start, path), under });
  }
  if (found.length === 0) return [];
  const known = new Set(files.map(({ path }) => realLocation(host, path)));
  const realStarts = starts.map((start) => host.realPath(start));
  return found.filter(
    ({ path }) => !known.has(realLocation(host, path)) && !isExcluded(host, exclusions, path, realStarts),
  );
}
