// The names of files in a diff. Git patches neither a link, nor a path that starts at the root or with "..".

import type { Host } from "../../src/base/host.js";
import { isWithin, relativePath } from "../../src/base/paths.js";
import { STDIN } from "../../src/read.js";
import { Root } from "../../workspace/root.js";

export interface DiffNames {
  readonly names: readonly string[];
  /** The way to the top of the work tree, if the names start there and not in the working directory. */
  readonly top?: string;
}

export function diffNames(host: Host, paths: readonly string[]): DiffNames {
  const here = host.realPath(".");
  const places = paths.map((path) => ({ path, real: path === STDIN ? undefined : host.realPath(path) }));
  const allLieIn = (directory: string): boolean =>
    places.every(({ real }) => real === undefined || isWithin(real, directory));
  const namesFrom = (directory: string): string[] =>
    places.map(({ path, real }) =>
      real !== undefined && isWithin(real, directory) ? relativePath(directory, real) : path.replace(/^\/+/, ""),
    );
  if (allLieIn(here)) return { names: namesFrom(here) };
  const top = Root.around(host, ".").directory;
  return allLieIn(top) ? { names: namesFrom(top), top: relativePath(here, top) } : { names: namesFrom(here) };
}
