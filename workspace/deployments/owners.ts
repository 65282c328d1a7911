// Which roots a variable file belongs to.

import { entryOf, once } from "../../src/base/lazy.js";
import { directoryOf, fileNameOf, isWithin } from "../../src/base/paths.js";
import type { Directory } from "./layout.js";
import { isCommon, type VariableFile } from "./variable-file.js";

/** A real directory and all above it, the nearest first. */
export function* upwards(start: string): Generator<string> {
  let directory = start;
  for (; directory !== directoryOf(directory); directory = directoryOf(directory)) yield directory;
  yield directory;
}

/** Finds the roots for files that lie under none. */
export class RootIndex {
  private readonly byName = new Map<string, Directory[]>();
  private readonly byAncestor = once(() => {
    const index = new Map<string, Directory[]>();
    for (const root of this.roots) for (const outer of upwards(root.real)) entryOf(index, outer, () => []).push(root);
    return index;
  });

  constructor(private readonly roots: readonly Directory[]) {
    for (const root of roots) entryOf(this.byName, root.name, () => []).push(root);
  }

  ownersOf(file: VariableFile): Directory[] {
    const named = this.namedBy(file);
    if (named.length > 0) return named;
    for (const outer of upwards(file.folder)) {
      const owners = (this.byAncestor().get(outer) ?? []).filter((root) => file.setsVariableOf(root));
      if (owners.length > 0) return owners;
    }
    return [];
  }

  /** The nearest roots whose folder has the name of the file (`prod/api.tfvars`), or else of its folder (`api/prod.tfvars`). */
  namedBy(file: VariableFile): Directory[] {
    const takes = (root: Directory): boolean => file.setsVariableOf(root);
    const byStem = this.byName.get(file.stem) ?? [];
    // A root may happen to be called `shared` or `global`.
    const candidates = isCommon(file.path) ? byStem.filter(takes) : byStem;
    if (candidates.length > 0) return nearest(file, candidates);
    return nearest(file, (this.byName.get(fileNameOf(file.folder)) ?? []).filter(takes));
  }
}

/** The roots that share the longest start of their path with a file. */
function nearest(file: VariableFile, roots: readonly Directory[]): Directory[] {
  if (roots.length < 2) return [...roots];
  for (const outer of upwards(file.folder)) {
    const inside = roots.filter(({ real }) => isWithin(real, outer));
    if (inside.length > 0) return inside;
  }
  return [];
}
