// Which files are read together, as one module.

import type { Host } from "../src/base/host.js";
import { below, directoryOf, isWithin } from "../src/base/paths.js";
import { orReport } from "../src/read.js";
import type { Dialect } from "./dialects/dialect.js";
import type { Dialects } from "./dialects/dialects.js";
import type { InputFile } from "./files.js";

/** The files that share a scope. */
export interface ModuleFiles {
  readonly directory: string;
  readonly dialect: Dialect;
  readonly paths: readonly string[];
  /** Set if they are the module of their directory, and not one file that stands alone. */
  readonly shared: boolean;
  /** The names of all files in the directory. Empty for a file that stands alone. */
  readonly names: readonly string[];
  /** Those of `paths` that are links. */
  readonly links: readonly string[];
  /** Those of `names` that are links. */
  readonly linkedNames: readonly string[];
}

/** Keeps something for each directory that a walk is still inside, so that memory does not grow with the tree. */
export class WalkCache<T> {
  private readonly entries = new Map<string, { readonly directory: string; readonly value: T }>();

  get(directory: string, dialect: Dialect, create: () => T): T {
    const key = `${dialect.name} ${directory}`;
    const kept = this.entries.get(key);
    if (kept) return kept.value;
    for (const [other, entry] of this.entries) if (!isWithin(directory, entry.directory)) this.entries.delete(other);
    const value = create();
    this.entries.set(key, { directory, value });
    return value;
  }
}

export class FileGroups {
  private readonly listings = new WalkCache<{ files: ModuleFiles; members: ReadonlySet<string> } | undefined>();

  /** @param solitary Set if no file has siblings, as a body that a program hands over has none. */
  constructor(
    private readonly host: Host,
    private readonly dialects: Dialects,
    private readonly solitary = false,
  ) {}

  /** The module of the file's directory. A file that is no part of one stands alone. */
  of(path: string): ModuleFiles {
    const dialect = this.dialects.of(path);
    if (this.solitary || !dialect.moduleFiles) return this.alone(path);
    const directory = directoryOf(path);
    const listing = this.listings.get(directory, dialect, () => {
      if (this.host.kind(directory) !== "directory") return undefined;
      const files = this.inDirectory(directory, dialect);
      return { files, members: new Set(files.paths) };
    });
    return listing?.members.has(path) ? listing.files : this.alone(path);
  }

  /** Whether a walk found a file that the module of its directory leaves out, such as one that its `.tofu` twin hides. */
  isLeftOut({ path, under }: InputFile): boolean {
    return under !== undefined && this.dialects.of(path).moduleFiles !== undefined && !this.of(path).shared;
  }

  alone(path: string): ModuleFiles {
    const dialect = this.dialects.of(path);
    return {
      directory: directoryOf(path),
      dialect,
      paths: [path],
      shared: false,
      names: [],
      links: [],
      linkedNames: [],
    };
  }

  inDirectory(directory: string, dialect: Dialect): ModuleFiles {
    const entries = orReport(directory, () => this.host.list(directory)) ?? [];
    const names = entries.filter(({ kind }) => kind === "file").map(({ name }) => name);
    const claimed = names.filter((name) => (dialect.readsHiddenFiles || !name.startsWith(".")) && dialect.claims(name));
    const paths = (dialect.moduleFiles?.(claimed) ?? []).map((name) => below(directory, name));
    const linkedNames = entries.filter(({ kind, link }) => link && kind === "file").map(({ name }) => name);
    const links = linkedNames.map((name) => below(directory, name)).filter((path) => paths.includes(path));
    return { directory, dialect, paths, shared: true, names, links, linkedNames };
  }
}
