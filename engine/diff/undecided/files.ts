// The changed files that may bear on a deployment in ways that its values do not show.

import { directoryOf, isWithin, relativePath } from "../../../src/base/paths.js";
import { namesText } from "../../../workspace/deployments/diagnostics.js";
import { upwards } from "../../../workspace/deployments/owners.js";
import type { Sides } from "../sides/request.js";
import { type FileKinds, isIncidental } from "./file-kinds.js";
import type { Footprint } from "./footprint.js";

class ChangedFiles {
  private readonly read: ReadonlySet<string>;

  constructor(
    private readonly sides: Sides,
    private readonly kinds: FileKinds,
    private readonly footprint: Footprint,
  ) {
    this.read = new Set(footprint.read);
  }

  /** Whether all that a file does is compared: as configuration, or as something that was read. */
  private isCompared(path: string): boolean {
    return this.read.has(path) || this.kinds.isConfiguration(path);
  }

  besideModules(): string[] {
    return this.footprint.directories.flatMap((directory) => {
      const isOtherModule = (outer: string): boolean =>
        outer !== directory && isWithin(outer, directory) && this.kinds.holdsModule(outer);
      const counts = (path: string): boolean => {
        if (!isWithin(path, directory) || isIncidental(relativePath(directory, path))) return false;
        return ![...upwards(directoryOf(path))].some(isOtherModule) && !this.isCompared(path);
      };
      return this.sides.files.below(directory).filter(counts);
    });
  }

  named(): string[] {
    const { directories, named } = this.footprint;
    return [...named].flatMap(([place, isWrittenAsPath]) => {
      const changed = this.sides.files.below(place);
      if (changed.length === 0) return [];
      // `path.module`, and a name that happens to be a folder's, say nothing of the configuration in that folder.
      const holdsOwnModule = directories.some((directory) => isWithin(directory, place));
      if (!holdsOwnModule && isWrittenAsPath) return changed;
      const isPlain = (path: string): boolean => holdsOwnModule && isIncidental(relativePath(place, path));
      return changed.filter((path) => path === place || !(isPlain(path) || this.isCompared(path)));
    });
  }

  unusedVariableFiles(): string[] {
    const { root, variables } = this.footprint;
    const setsVariable = (names: readonly string[] | undefined): boolean =>
      !names || !variables || names.some((name) => variables.has(name));
    return this.kinds
      .unusedVariableFiles()
      .filter(({ path, names }) => !this.read.has(path) && (isWithin(path, root) || setsVariable(names)))
      .map(({ path }) => path);
  }

  readBlindly(): string[] {
    return this.footprint.readBlindly.flatMap((path) => this.sides.files.below(path));
  }

  anyOther(): string[] {
    return this.footprint.readsUnknownPath ? this.sides.files.all().filter((path) => !this.isCompared(path)) : [];
  }
}

/** Each kind of changed file, and what follows its name in the cause. */
const RULES: readonly [find: (files: ChangedFiles) => readonly string[], words: string][] = [
  [(files) => files.named(), "changed, which one of its arguments names"],
  [(files) => files.unusedVariableFiles(), "changed, which no deployment is known to use"],
  [(files) => files.readBlindly(), "changed, which it reads"],
  [(files) => files.besideModules(), "changed in the folder of one of its modules"],
  [(files) => files.anyOther(), "changed, and it reads a path that is not known"],
];

/** Why changed files leave a deployment undecided, if they do. */
export function fileCause(sides: Sides, kinds: FileKinds, footprint: Footprint): string | undefined {
  const files = new ChangedFiles(sides, kinds, footprint);
  for (const [find, words] of RULES) {
    const paths = Array.from(new Set(find(files)), (path) => relativePath(sides.after.host.realPath("."), path));
    if (paths.length > 0) return `${namesText(paths.sort())} ${words}`;
  }
  return undefined;
}
