// Finding roots, finding deployments and the scan each ask about the same directories.

import type { Entry, EntryKind, Host } from "../../src/base/host.js";
import { entryOf } from "../../src/base/lazy.js";

/** A host that asks another about each path only once. It reads a file each time, and so holds no content. */
export function remembering(host: Host): Host {
  const listings = new Map<string, readonly Entry[]>();
  const kinds = new Map<string, EntryKind | null>();
  const realPaths = new Map<string, string>();
  return {
    ...host,
    list: (path) => entryOf(listings, path, () => host.list(path)),
    kind: (path) => entryOf(kinds, path, () => host.kind(path) ?? null) ?? undefined,
    realPath: (path) => entryOf(realPaths, path, () => host.realPath(path)),
  };
}
