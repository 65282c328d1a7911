// A commit as a host. It stands where the work tree does, so paths, and what is computed from them, are the same on both.

import { lstatSync, readlinkSync } from "node:fs";
import { type Entry, type EntryKind, type Host, HostError } from "../../../src/base/host.js";
import { entryOf } from "../../../src/base/lazy.js";
import { below, directoryOf, fileNameOf, isAbsolute } from "../../../src/base/paths.js";
import { ownPath } from "../../../src/base/windows.js";
import { isPipe } from "../../../src/read.js";
import { adaptHost } from "../../hosts/adapt.js";
import { LINK } from "./output.js";
import type { Overlay } from "./overlay.js";

/** As in the system, more links in a row than this are taken for a circle. */
const MAX_LINKS = 40;

class CommitFiles {
  private readonly realPaths = new Map<string, string>();
  /** For each directory above something that is replaced, the names that lead there. */
  private readonly touched = new Map<string, Set<string>>();

  constructor(
    private readonly disk: Host,
    private readonly overlay: Overlay,
  ) {
    for (const start of overlay.replaced.keys()) {
      for (let path = start; path !== directoryOf(path); path = directoryOf(path))
        entryOf(this.touched, directoryOf(path), () => new Set()).add(fileNameOf(path));
    }
  }

  /** Whether the disk has no say at a real path, as it or a directory above it is replaced. */
  private isCovered(real: string): boolean {
    if (this.overlay.replaced.has(real)) return true;
    const parent = directoryOf(real);
    return parent !== real && this.isCovered(parent);
  }

  private targetOf(location: string): string | undefined {
    const replacement = this.overlay.replaced.get(location);
    if (replacement) return replacement.mode === LINK ? replacement.read().toString() : undefined;
    if (this.isCovered(location) || this.overlay.directories.has(location)) return undefined;
    try {
      return lstatSync(location, { throwIfNoEntry: false })?.isSymbolicLink() ? readlinkSync(location) : undefined;
    } catch {
      return undefined;
    }
  }

  /** @param path Absolute. Throws `HostError` for a circle of links. */
  realPath(path: string, links = 0): string {
    const parent = directoryOf(path);
    if (parent === path) return path;
    return entryOf(this.realPaths, path, () => {
      const directory = this.realPath(parent, links);
      const name = fileNameOf(path);
      if (name === "" || name === ".") return directory;
      if (name === "..") return directoryOf(directory);
      const location = below(directory, name);
      const written = this.targetOf(location);
      if (written === undefined) return location;
      if (links >= MAX_LINKS) throw new HostError("Its links lead in a circle.");
      const target = ownPath(this.disk.directory, written);
      return this.realPath(isAbsolute(target) ? target : below(directory, target), links + 1);
    });
  }

  private realKind(real: string): EntryKind | undefined {
    if (this.overlay.replaced.get(real)) return "file";
    const isTouched = this.touched.has(real);
    if (isTouched && this.overlay.directories.has(real)) return "directory";
    if (this.isCovered(real)) return undefined;
    const kind = this.disk.kind(real);
    // A directory that holds only new files is new itself.
    return kind === "directory" && isTouched && this.entries(real).length === 0 ? undefined : kind;
  }

  kind(path: string): EntryKind | undefined {
    return this.realKind(this.realPath(path));
  }

  private entries(real: string): Entry[] {
    const onDisk = !this.isCovered(real) && this.disk.kind(real) === "directory" ? this.disk.list(real) : [];
    const names = this.touched.get(real) ?? new Set<string>();
    const isSettled = ({ name, link }: Entry): boolean => !link && !names.has(name);
    const others = new Set([...names, ...onDisk.filter((entry) => !isSettled(entry)).map(({ name }) => name)]);
    return [...onDisk.filter(isSettled), ...[...others].flatMap((name) => this.entry(real, name) ?? [])];
  }

  private entry(directory: string, name: string): Entry | undefined {
    const location = below(directory, name);
    if (this.targetOf(location) === undefined) {
      const kind = this.realKind(location);
      return kind && { name, kind, link: false };
    }
    try {
      return { name, kind: this.kind(location) ?? "file", link: true };
    } catch (thrown) {
      if (thrown instanceof HostError) return { name, kind: "file", link: true };
      throw thrown;
    }
  }

  list(path: string): Entry[] {
    const real = this.realPath(path);
    if (this.realKind(real) !== "directory") throw new HostError("There is no such directory.");
    return this.entries(real);
  }

  read(path: string): Uint8Array {
    const real = this.realPath(path);
    const replacement = this.overlay.replaced.get(real);
    if (replacement) return replacement.read();
    const kind = this.realKind(real);
    if (kind === "file" || kind === "other") return this.disk.read(real);
    throw new HostError(kind ? "It is a directory, where a file is needed." : "There is no such file or directory.");
  }
}

export function commitHost(disk: Host, overlay: Overlay): Host {
  const files = new CommitFiles(disk, overlay);
  const own = (path: string): string => ownPath(disk.directory, path);
  const host = adaptHost({
    directory: disk.directory,
    environment: disk.environment,
    read: (path) => files.read(own(path)),
    list: (path) => files.list(own(path)),
    kind: (path) => files.kind(own(path)),
    realPath: (path) => files.realPath(own(path)),
  });
  const hostOf = (path: string): Host => (isPipe(path) ? disk : host);
  return { ...host, read: (path) => hostOf(path).read(path), kind: (path) => hostOf(path).kind(path) };
}
