// What a commit has in the place of the work tree's files. All others are read from the disk, so that a file which did
// not change, and one that Git ignores, is the same on both sides.

import { lstatSync, readFileSync } from "node:fs";
import { below, directoryOf } from "../../../src/base/paths.js";
import { Blobs } from "./blobs.js";
import type { Git } from "./git.js";
import { EXECUTABLE, type IndexEntry, LINK, readIndex, readTree, SUBMODULE, type TreeEntry } from "./output.js";

export interface Replacement extends TreeEntry {
  read(): Buffer;
}

function statusOf(path: string): ReturnType<typeof lstatSync> {
  try {
    return lstatSync(path, { throwIfNoEntry: false });
  } catch {
    return undefined;
  }
}

/** Whether a file on the disk has the content and the mode of an entry, whatever the index says. */
function isOnDisk(path: string, { id, mode }: TreeEntry): boolean {
  const status = statusOf(path);
  if (!status?.isFile() || mode === LINK || (mode === EXECUTABLE) !== ((Number(status.mode) & 0o100) !== 0))
    return false;
  try {
    const bytes = readFileSync(path);
    const hash = process.getBuiltinModule("node:crypto").createHash(id.length === 40 ? "sha1" : "sha256");
    return hash.update(`blob ${bytes.length}\0`).update(bytes).digest("hex") === id;
  } catch {
    return false;
  }
}

const isSameEntry = (a: TreeEntry, b: TreeEntry | undefined): boolean => a.id === b?.id && a.mode === b.mode;

/** Paths are absolute. */
export class Overlay {
  /** Undefined for what only the work tree has. */
  readonly replaced = new Map<string, Replacement | undefined>();
  /** The directories of the commit. */
  readonly directories = new Set<string>();
  readonly links = new Set<string>();
  /** The submodules whose recorded commit cannot be read, each with that commit. */
  readonly unreadable = new Map<string, string>();
  /** The files that differ, but that a sparse checkout leaves out. */
  readonly leftOut: string[] = [];

  /** @param listing What `git ls-tree` gives for the commit. */
  add(git: Git, listing: Buffer): void {
    const top = git.directory;
    const tree = readTree(listing);
    const { tracked, untracked } = readIndex(
      git.output(["ls-files", "-z", "-v", "--stage", "--modified", "--others", "--exclude-standard"]),
    );
    this.directories.add(top);
    for (const name of [...tracked.keys(), ...untracked]) {
      const path = below(top, name);
      const entry = tracked.get(name);
      if (entry ? entry.mode === LINK : statusOf(path)?.isSymbolicLink()) this.links.add(path);
      if (tree.has(name)) continue;
      if (statusOf(path)) this.replaced.set(path, undefined);
      else if (entry?.state === "sparse") this.leftOut.push(path);
      else if (!entry) this.replaced.set(path, undefined);
    }

    const blobs = new Blobs(git);
    for (const [name, entry] of tree) {
      const path = below(top, name);
      const isBelowReplaced = this.enter(directoryOf(path));
      const indexed = isBelowReplaced ? undefined : tracked.get(name);
      if (entry.mode === LINK) this.links.add(path);
      if (entry.mode === SUBMODULE) this.addSubmodule(git, path, entry, indexed);
      else if (indexed?.state === "sparse" && !statusOf(path)) {
        if (!isSameEntry(entry, indexed)) this.leftOut.push(path);
      } else if (
        isBelowReplaced ||
        !((indexed?.state === "clean" && isSameEntry(entry, indexed)) || isOnDisk(path, entry))
      ) {
        blobs.expect(name, entry);
        this.replaced.set(path, { ...entry, read: () => blobs.read(name) });
      }
    }
  }

  private readonly belowReplaced = new Set<string>();

  /** Notes a directory of the commit. Gives whether the work tree has a file, a link or a submodule in its place or above it. */
  private enter(directory: string): boolean {
    if (!this.directories.has(directory)) {
      this.directories.add(directory);
      if (this.enter(directoryOf(directory)) || this.replaced.has(directory)) this.belowReplaced.add(directory);
    }
    return this.belowReplaced.has(directory);
  }

  private addSubmodule(outer: Git, path: string, entry: TreeEntry, indexed: IndexEntry | undefined): void {
    const git = statusOf(below(path, ".git")) ? outer.inSubmodule(path) : undefined;
    const listing = git?.run(["ls-tree", "-r", "-z", "--full-tree", entry.id]).output;
    if (git && listing) this.add(git, listing);
    else if (git || !isSameEntry(entry, indexed)) {
      this.directories.add(path);
      this.unreadable.set(path, entry.id);
    }
  }
}
