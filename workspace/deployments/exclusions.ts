// `--exclude` and the `exclude` of a configuration file, for paths that no walk has tested.

import type { Host } from "../../src/base/host.js";
import { entryOf } from "../../src/base/lazy.js";
import { directoryOf, fileNameOf, isWithin, relativePath } from "../../src/base/paths.js";
import { excluder, realLocation } from "../files.js";
import type { Exclusion } from "./deployment.js";

/** Tests one real path, whatever the directories above it are. */
type Test = (path: string) => boolean;

const tests = new WeakMap<Exclusion, Test>();

function testOf(host: Host, exclusion: Exclusion): Test {
  return entryOf(tests, exclusion, () => {
    const directory = host.realPath(exclusion.directory);
    const matches = excluder(host, exclusion.globs);
    return (path) => {
      if (path === directory || !isWithin(path, directory)) return false;
      const relative = relativePath(directory, path);
      return matches(fileNameOf(path), relative, relative);
    };
  });
}

/**
 * Whether a glob matches a file, or a directory above it.
 * @param starts Real directories that the user has chosen. As in a walk, they and those above them are not tested.
 */
export function isExcluded(
  host: Host,
  exclusions: readonly Exclusion[],
  file: string,
  starts: readonly string[],
): boolean {
  if (exclusions.length === 0) return false;
  const all = exclusions.map((exclusion) => testOf(host, exclusion));
  const isChosen = (path: string): boolean => starts.some((start) => isWithin(start, path));
  for (let path = realLocation(host, file); path !== directoryOf(path) && !isChosen(path); path = directoryOf(path)) {
    if (all.some((test) => test(path))) return true;
  }
  return false;
}
