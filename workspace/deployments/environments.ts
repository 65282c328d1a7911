// From the variable files of one root to the sets of them that are deployed together, and their names.

import { groupedBy } from "../../src/base/lazy.js";
import { directoryOf, fileNameOf, isWithin, relativePath } from "../../src/base/paths.js";
import { compareText } from "../../src/base/unicode.js";
import type { Directory } from "./layout.js";
import { isCommon, type VariableFile, withoutEndings } from "./variable-file.js";

export interface Environment {
  /** Undefined for the one environment of a root whose files are all common. */
  readonly name: string | undefined;
  /** A later one wins. */
  readonly files: readonly VariableFile[];
}

/** The files that make one deployment, before common files go under them. */
interface FileSet {
  readonly folder: string;
  readonly files: readonly VariableFile[];
  /** Each is used only if the one before it would clash with another's. */
  readonly names: readonly string[];
}

const isOwn = ({ path }: VariableFile): boolean => !isCommon(path);

/** Whether no two files set one variable, so that they are parts of a whole and not alternatives. */
function setDifferentVariables(files: readonly VariableFile[]): boolean {
  const names = files.flatMap((file) => [...(file.sets() ?? [])]);
  return new Set(names).size === names.length;
}

/** Of sibling folders, those that are each one deployment. */
function wholeFolders(siblings: readonly (readonly VariableFile[])[]): Set<string> {
  const holders = groupedBy(siblings.flat(), ({ stem }) => stem);
  const hasNamesake = ({ stem, folder }: VariableFile): boolean =>
    holders.get(stem)?.some((other) => other.folder !== folder) ?? false;
  const followsPattern = siblings.some((files) => files.filter(hasNamesake).length >= 2);
  const isWhole = (files: readonly VariableFile[]): boolean => {
    if (!files.some(hasNamesake)) return false;
    // `dev/secrets.tfvars` and `prod/secrets.tfvars` cannot both go under one deployment.
    if (!files.some(isOwn)) return true;
    return followsPattern && setDifferentVariables(files.filter(isOwn));
  };
  return new Set(siblings.filter(isWhole).map((files) => (files[0] as VariableFile).folder));
}

function folderSet(root: Directory, folder: string, files: readonly VariableFile[]): FileSet {
  const ordered = [...files.filter((file) => !isOwn(file)), ...files.filter(isOwn)];
  const path = relativePath(root.real, folder);
  return { folder, files: ordered, names: [fileNameOf(folder), path, `${path}/`] };
}

function singleSet(root: Directory, file: VariableFile): FileSet {
  const path = relativePath(root.real, file.location);
  return { folder: file.folder, files: [file], names: [file.nameFor(root), withoutEndings(path), path] };
}

/** Gives each set the first of its names that no other has. */
function distinctNames(sets: readonly FileSet[]): Map<FileSet, string> {
  const names = new Map(sets.map((set) => [set, set.names[0] as string]));
  for (const level of [1, 2]) {
    for (const same of groupedBy(sets, (set) => names.get(set) as string).values()) {
      if (same.length > 1) for (const set of same) names.set(set, set.names[level] as string);
    }
  }
  return names;
}

/** The environments of a root, by name. There is at least one. */
export function environmentsOf(root: Directory, files: readonly VariableFile[]): Environment[] {
  const byFolder = groupedBy(files, ({ folder }) => folder);
  const byParent = groupedBy(byFolder.keys(), directoryOf);
  const filesIn = (folder: string): VariableFile[] => byFolder.get(folder) ?? [];
  const sets: FileSet[] = [];
  const common: VariableFile[] = [];
  for (const siblings of byParent.values()) {
    const whole = wholeFolders(siblings.filter((folder) => folder !== root.real).map(filesIn));
    for (const folder of siblings) {
      if (whole.has(folder)) sets.push(folderSet(root, folder, filesIn(folder)));
      else {
        for (const file of filesIn(folder)) {
          if (isOwn(file)) sets.push(singleSet(root, file));
          else common.push(file);
        }
      }
    }
  }

  // The outermost goes lowest.
  const depthOf = ({ location }: VariableFile): number => location.split("/").length;
  common.sort((a, b) => depthOf(a) - depthOf(b));
  if (sets.length === 0) return [{ name: undefined, files: common }];

  /** A common file in the folder of one environment does not reach into the folders beside it. */
  function goesUnder({ folder }: VariableFile, set: FileSet): boolean {
    const liesBeside =
      folder !== root.real &&
      !isWithin(set.folder, folder) &&
      set.folder !== directoryOf(folder) &&
      isWithin(set.folder, directoryOf(folder));
    return !liesBeside || !sets.some((other) => isWithin(other.folder, folder));
  }
  const environments = Array.from(distinctNames(sets), ([set, name]) => ({
    name,
    files: [...common.filter((file) => goesUnder(file, set)), ...set.files],
  }));
  return environments.sort((a, b) => compareText(a.name, b.name));
}
