// Shares out the variable files of a repository among its roots.

import { entryOf, once } from "../../src/base/lazy.js";
import { below, directoryOf, fileNameOf } from "../../src/base/paths.js";
import type { InputFile } from "../files.js";
import type { Workspace } from "../workspace.js";
import { type Directory, Layout } from "./layout.js";
import { RootIndex, upwards } from "./owners.js";
import { isCommon, VariableFile } from "./variable-file.js";

export interface Assignment {
  /** The files of each root, by its real path. Examples and backend settings are not among them. */
  readonly byRoot: ReadonlyMap<string, readonly VariableFile[]>;
  /** The files of the input that no root takes, and that are no example or backend settings. */
  unused(): readonly VariableFile[];
}

/** Whether a file of this name holds values for Terraform. */
export const isVariableFile = ({ dialects }: Pick<Workspace, "dialects">, path: string): boolean =>
  dialects.called.variables.isValueFile?.(fileNameOf(path).toLowerCase()) ?? false;

/** The variable files of the input and around it, and the modules that they lie among. */
export class VariableFiles {
  /** Those that Terraform does not load by itself. */
  readonly candidates: VariableFile[] = [];
  private readonly inInput = new Set<VariableFile>();
  /** The real paths of the directories that hold a module. */
  private readonly moduleFolders = new Set<string>();
  /** For the real path of each file that variable files are links to, the real folders of those links. */
  private readonly linkFolders = new Map<string, string[]>();
  /** The roots of the whole repository. Only a file that lies under no root of the input needs them. */
  private readonly wholeIndex = once(() => {
    // As one walk would have found them, so that no directory is a root because it was named.
    const under = this.around[0]?.under;
    const files = [...this.workspace.files, ...this.around].map(({ path }) => ({ path, under }));
    const layout = new Layout(this.workspace.withFiles(files), this.declared);
    return { index: indexOf(layout.roots()), usedFiles: layout.usedByOwnRoots("valueFiles") };
  });

  /** @param around The other files inside hclq's root. */
  constructor(
    private readonly workspace: Workspace,
    private readonly around: readonly InputFile[],
    private readonly declared: ReadonlySet<string>,
  ) {
    const { host, dialects, files } = workspace;
    const all = [...files, ...around];
    if (!all.some(({ path }) => isVariableFile(workspace, path))) return;
    const realPaths = new Map<string, string>();
    const folderOf = (path: string): string =>
      entryOf(realPaths, directoryOf(path), () => host.realPath(directoryOf(path)));
    const testFolders = new Set<string>();
    for (const { path } of all) {
      const { callable, ownRoot } = dialects.of(path);
      if (callable || ownRoot) this.moduleFolders.add(folderOf(path));
      else if (dialects.called.isTestFile?.(fileNameOf(path))) testFolders.add(folderOf(path));
    }
    for (const [index, { path }] of all.entries()) {
      if (!isVariableFile(workspace, path)) continue;
      const file = new VariableFile(workspace, path, below(folderOf(path), fileNameOf(path)));
      const real = host.realPath(path);
      if (real !== file.location) entryOf(this.linkFolders, real, () => []).push(file.folder);
      const isBesideReader = this.moduleFolders.has(file.folder) || testFolders.has(file.folder);
      if (isBesideReader && dialects.called.variables.isAutomatic?.(fileNameOf(path))) continue;
      this.candidates.push(file);
      if (index < files.length) this.inInput.add(file);
    }
  }

  /** The real path of the nearest directory, at or above a folder, that holds a module. */
  private moduleAbove(folder: string, { linkedFolders }: Layout): string | undefined {
    for (const outer of upwards(folder)) if (this.moduleFolders.has(outer) && !linkedFolders.has(outer)) return outer;
    return undefined;
  }

  assign(layout: Layout, roots: readonly Directory[]): Assignment {
    const byReal = new Map(roots.filter(takesFiles).map((root) => [root.real, root]));
    const index = indexOf(roots);
    const usedByOwnRoots = layout.usedByOwnRoots("valueFiles");
    const byRoot = new Map<string, VariableFile[]>();
    const untaken: { file: VariableFile; owners: Directory[] }[] = [];
    const linkedTo: VariableFile[] = [];
    for (const file of this.candidates) {
      const above = this.moduleAbove(file.folder, layout);
      const root = above === undefined ? undefined : byReal.get(above);
      if (!root && usedByOwnRoots.has(file.location)) continue;
      if (!root && this.linkFolders.has(file.location)) {
        linkedTo.push(file);
        continue;
      }
      let owners: Directory[] = [];
      if (root) owners = ownersUnder(root, file, index);
      else if (above === undefined) owners = this.ownersOfStray(file, index);
      if (file.isExample(owners[0])) continue;
      const takers =
        owners.length > 0 && file.locatesState(owners) ? [] : owners.filter((owner) => file.setsVariableOf(owner));
      for (const { real } of takers) entryOf(byRoot, real, () => []).push(file);
      if (takers.length === 0 && this.inInput.has(file)) untaken.push({ file, owners });
    }
    for (const file of linkedTo) this.addIfSelected(file, byRoot);
    // This may read the variables of every root.
    const unused = (): VariableFile[] =>
      untaken.filter(({ file, owners }) => this.isWorthNaming(file, owners, roots)).map(({ file }) => file);
    return { byRoot, unused };
  }

  /** Whether to name a file that no root takes. One that only looks like backend settings is named, so that the guess shows. */
  private isWorthNaming(file: VariableFile, owners: readonly Directory[], roots: readonly Directory[]): boolean {
    if (owners.some(({ real }) => this.declared.has(real))) return false;
    if (file.locatesState(owners)) return owners.some((owner) => file.setsMoreThanBackend(owner));
    return owners.length === 0 || roots.some((root) => file.setsMoreThanBackend(root));
  }

  /**
   * A file that a link leads to is used where the link is. But a root's `terraform.tfvars` may only select one of
   * several files in a folder, and then that one is a deployment like the others.
   */
  private addIfSelected(file: VariableFile, byRoot: ReadonlyMap<string, VariableFile[]>): void {
    if (isCommon(file.path)) return;
    for (const folder of this.linkFolders.get(file.location) ?? []) {
      const files = byRoot.get(folder) ?? [];
      const hasSibling = files.some((other) => other.folder === file.folder && !isCommon(other.path));
      if (hasSibling && !files.includes(file)) files.push(file);
    }
  }

  /** A root that is not among the input may be nearer to the file than those that are. */
  private ownersOfStray(file: VariableFile, index: RootIndex): Directory[] {
    if (file.isExample(undefined) && index.namedBy(file).length === 0) return [];
    const ofInput = index.ownersOf(file);
    if (this.around.length === 0 || (ofInput.length === 0 && !this.inInput.has(file))) return ofInput;
    const whole = this.wholeIndex();
    if (whole.usedFiles.has(file.location)) return [];
    const ofWhole = whole.index.ownersOf(file);
    return ofWhole.length > 0 ? ofWhole : ofInput;
  }
}

/** A file that is a root of its own has no variable files to discover. */
const takesFiles = ({ ownRoots }: Directory): boolean => ownRoots.size === 0;

const indexOf = (roots: readonly Directory[]): RootIndex => new RootIndex(roots.filter(takesFiles));

/** A module at the top of a repository has all folders below it, also those with the files of other roots. */
function ownersUnder(root: Directory, file: VariableFile, index: RootIndex): Directory[] {
  if (file.isExample(root) || file.setsVariableOf(root)) return [root];
  const named = index.namedBy(file);
  return named.length > 0 ? named : [root];
}
