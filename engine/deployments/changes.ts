// Files that have changed, and a workspace that notes when one of them is read.

import type { Host } from "../../src/base/host.js";
import { entryOf } from "../../src/base/lazy.js";
import { directoryOf, fileNameOf, isWithin } from "../../src/base/paths.js";
import { upwards } from "../../workspace/deployments/owners.js";
import { type InputFile, realLocation } from "../../workspace/files.js";
import { Root } from "../../workspace/root.js";
import { Workspace } from "../../workspace/workspace.js";

/** Some files or directories that were changed, added or deleted. */
export class Changes {
  /** Each by its name in its real directory. */
  readonly locations: ReadonlySet<string>;
  /** The names of those in each real directory. */
  private readonly names = new Map<string, string[]>();
  private readonly verdicts = new Map<string, boolean>();

  constructor(
    private readonly host: Host,
    paths: readonly string[],
  ) {
    const locationOf = (path: string): string =>
      host.kind(path) === "directory" ? host.realPath(path) : realLocation(host, path);
    this.locations = new Set(paths.map(locationOf));
    for (const location of this.locations)
      entryOf(this.names, directoryOf(location), () => []).push(fileNameOf(location));
  }

  /** Whether a path, what it is a link to, or a directory above either is one of them. */
  touch(path: string): boolean {
    return entryOf(this.verdicts, path, () => {
      const spellings = [realLocation(this.host, path), this.host.realPath(path)];
      return spellings.some((spelling) => [...upwards(spelling)].some((outer) => this.locations.has(outer)));
    });
  }

  namesIn(directory: string): readonly string[] {
    return this.names.get(this.host.realPath(directory)) ?? [];
  }

  lieBelow(directory: string): boolean {
    const real = this.host.realPath(directory);
    return [...this.locations].some((location) => isWithin(location, real));
  }
}

/** Notes whether anything is read, on behalf of a module, that has changed. The module's own files do not come by here. */
export class WatchedWorkspace extends Workspace {
  hasReadChange = false;
  private readonly watchedRoots = new Map<Root, Root>();
  private readonly watched: Host;

  constructor({ host, settings, files }: Workspace, changes: Changes) {
    super(host, settings, files);
    this.watched = {
      ...host,
      read: (path) => {
        this.hasReadChange ||= changes.touch(path);
        return host.read(path);
      },
      kind: (path) => {
        const kind = host.kind(path);
        // A directory that is gone took its files with it.
        this.hasReadChange ||= kind === undefined ? changes.lieBelow(path) : changes.touch(path);
        return kind;
      },
      list: (directory) => {
        this.hasReadChange ||= changes.namesIn(directory).length > 0;
        return host.list(directory);
      },
    };
  }

  override rootOf(file: InputFile): Root {
    const root = super.rootOf(file);
    return entryOf(this.watchedRoots, root, () => new Root(this.watched, root.directory));
  }
}
