// What the engine needs of Git. `engine/node/git/` has the one implementation.

import { type Host, HostError } from "../../../src/base/host.js";
import { isWithin } from "../../../src/base/paths.js";

/** A commit, seen in the place of the work tree. Paths are absolute and real. */
export interface Revision {
  readonly host: Host;
  /** The top of the work tree. */
  readonly top: string;
  /** The paths that differ from the work tree, each with a text that is equal for equal content. */
  readonly changed: ReadonlyMap<string, string>;
  /** The links of the commit and of the work tree. */
  readonly links: readonly string[];
  /** The submodules whose recorded commit cannot be read. */
  readonly unreadable: readonly string[];
}

export interface Revisions {
  /** Whether a word names a commit. Without Git or a work tree, none does. */
  has(word: string): boolean;
  /** Throws a `DiagnosticError` that says why the word names no commit. */
  open(word: string): Revision;
}

/** Gives the revisions of the work tree that holds some paths. */
export type RevisionsOf = (host: Host, paths: readonly string[]) => Revisions;

/** The same host, on which some directories are empty. What one side cannot read must not count as added on the other. */
export function withEmptyDirectories(host: Host, directories: readonly string[]): Host {
  if (directories.length === 0) return host;
  const emptied = (path: string): string | undefined =>
    directories.find((directory) => isWithin(host.realPath(path), directory));
  return {
    ...host,
    kind(path) {
      const directory = emptied(path);
      if (directory === undefined) return host.kind(path);
      return directory === host.realPath(path) ? "directory" : undefined;
    },
    list: (path) => (emptied(path) === undefined ? host.list(path) : []),
    read(path) {
      if (emptied(path) !== undefined) throw new HostError("It lies in a submodule that cannot be read.");
      return host.read(path);
    },
  };
}
