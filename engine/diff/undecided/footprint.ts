// What one deployment has to do with files. Paths are absolute.

import { isWithin } from "../../../src/base/paths.js";
import { realLocation } from "../../../workspace/files.js";
import type { Snapshot } from "../model/snapshot.js";
import { type FileChanges, onSecondSide } from "../sides/file-changes.js";
import type { OpenTree } from "../sides/side.js";
import { type Uses, usesOf } from "./uses.js";

export interface Footprint extends Uses {
  readonly root: string;
  /** Those of its modules. */
  readonly directories: readonly string[];
  /** The files whose content went into its values. */
  readonly read: readonly string[];
  /** The files that it read, though what becomes of their content is not compared. */
  readonly readBlindly: readonly string[];
  /** The names of the root module's variables. Undefined if they are not known. */
  readonly variables: ReadonlySet<string> | undefined;
}

/** Without a snapshot, no argument names a path outside the folders of its modules. */
export function footprintOf(tree: OpenTree, snapshot: Snapshot | undefined): Footprint {
  const { deployment, modules, reads, root, gap, others } = tree;
  const { host, dialects } = tree.workspace;
  const directories = [
    deployment.root,
    ...(snapshot?.workingDirectories ?? []),
    ...modules.map(({ module }) => module.directory),
  ];
  const read = [...reads.files].flatMap((path) => [realLocation(host, path), host.realPath(path)]);
  return {
    root: host.realPath(deployment.root),
    directories: Array.from(new Set(directories), (directory) => host.realPath(directory)),
    read,
    readBlindly: others.length > 0 ? read : read.filter((path) => gap && dialects.isValueFile(path)),
    ...(snapshot ? usesOf(snapshot) : { named: new Map(), readsUnknownPath: false }),
    variables: gap ? undefined : new Set(root?.module.resolver?.declared.variables.keys()),
  };
}

/** The footprints of both sides as one, spelled as on the second. What both use outside their trees is the same file. */
export function joinedFootprint(files: FileChanges, before: Footprint, after: Footprint): Footprint {
  function both(old: readonly string[], fresh: readonly string[]): string[] {
    if (files.from === files.to) return [...new Set([...old, ...fresh])];
    const isOutside = (path: string): boolean => !isWithin(path, files.to) && !isWithin(path, files.from);
    const outside = new Set(old.filter(isOutside));
    const shared = new Set(fresh.filter((path) => outside.has(path)));
    const own = (paths: readonly string[]): string[] => paths.filter((path) => !shared.has(path));
    return [...new Set([...own(old).map((path) => onSecondSide(files, path)), ...own(fresh)])];
  }
  const named = both([...before.named.keys()], [...after.named.keys()]);
  return {
    root: after.root,
    directories: both(before.directories, after.directories),
    read: both(before.read, after.read),
    readBlindly: both(before.readBlindly, after.readBlindly),
    named: new Map(named.map((path) => [path, (after.named.get(path) ?? before.named.get(path)) !== false])),
    readsUnknownPath: before.readsUnknownPath || after.readsUnknownPath,
    variables: before.variables && after.variables && new Set([...before.variables, ...after.variables]),
  };
}
