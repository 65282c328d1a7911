import type { Host } from "../src/base/host.js";
import packages from "../src/base/packages.cjs";
import { below, directoryOf, fileNameOf, isAbsolute, joinNormalized, relativePath } from "../src/base/paths.js";
import { isOnWindows, ownPath } from "../src/base/windows.js";
import { error } from "../src/diagnostics/diagnostic.js";
import { report } from "../src/eval/cell.js";
import { orReport, STDIN } from "../src/read.js";
import { DIALECTS, type Dialects } from "./dialects/dialects.js";

export interface InputFile {
  /** The path as given, joined with the path below it. */
  readonly path: string;
  /** The directory that was given, if a walk found the file. */
  readonly under?: string | undefined;
  /** Set if it, or its own directory, was given too, whichever walk found it first. */
  readonly named?: boolean | undefined;
  /** False if a walk has seen that the file itself is no link. */
  readonly mayBeLink?: boolean | undefined;
}

export interface FileOptions {
  /** Globs for files and directories to leave out of a walk. One without a `/` matches a name at any depth. */
  readonly exclude?: readonly string[] | undefined;
  /** How many levels a walk may see. 1 stays in the directory itself. */
  readonly maxDepth?: number | undefined;
}

export interface WalkOptions extends FileOptions {
  /** Is told of each linked directory that a walk would have entered if it were no link. */
  readonly onLinkedDirectory?: ((directory: InputFile) => void) | undefined;
  /** Is told, after each directory, how many files a walk has found so far. */
  readonly onProgress?: ((count: number) => void) | undefined;
}

/** Whether the input is a directory or several files, as opposed to one named file. */
export const isTreeOrSeveral = (files: readonly InputFile[]): boolean =>
  files.length > 1 || files[0]?.under !== undefined;

/** A file's name in its real directory. Unlike its real path, this is not where it leads if it is a link. */
export const realLocation = (host: Host, path: string): string =>
  below(host.realPath(directoryOf(path)), fileNameOf(path));

/** Spells real paths as the user's own path, `model`, is spelled: absolute, or relative to the working directory. */
export function spellerLike(host: Host, model: string): (real: string) => string {
  const workingDirectory = host.realPath(".");
  return (real) => (isAbsolute(model) ? real : relativePath(workingDirectory, real));
}

const withoutDot = (path: string): string => path.replace(/^(?:\.\/+)+(?=.)/, "");

/** A path as a walk would spell it, so that a named file is known as a member of its directory's module. */
function tidied(host: Host, given: string): string {
  const own = withoutDot(ownPath(host.directory, given));
  const path = directoryOf(own) === own ? own : own.replace(/(?<=.)\/+$/, "");
  const maySpellOtherwise = path.includes("//") || isOnWindows(host.directory);
  if (!maySpellOtherwise || host.kind(path) !== "file") return path;
  // Windows takes a name in any letter case.
  const name = fileNameOf(path);
  const realName = fileNameOf(host.realPath(path));
  const directory = path.slice(0, -name.length).replace(/\/+$/, "/");
  return directory + (realName.toLowerCase() === name.toLowerCase() ? realName : name);
}

/** A glob may match the name, the path below the given directory (a `/` may lead it), or the printed or absolute path. */
export function excluder(
  host: Host,
  globs: readonly string[],
): (name: string, relative: string, path: string) => boolean {
  const slashed = isOnWindows(host.directory) ? globs.map((glob) => glob.replaceAll("\\", "/")) : globs;
  const patterns = slashed.map((glob) => withoutDot(glob).replace(/\/+$/, "")).filter((glob) => glob !== "");
  if (patterns.length === 0) return () => false;
  const matches = packages.picomatch()(patterns, { dot: true, nonegate: true, windows: false });
  const rooted = packages.picomatch()(patterns.filter(isAbsolute), { dot: true, windows: false });
  return (name, relative, path) =>
    [name, relative, path].some((spelling) => matches(spelling)) ||
    rooted(`/${relative}`) ||
    rooted(joinNormalized(host.directory, path));
}

/** The first of the files at each place. Those at one of the given paths, or directly in it, are marked as named. */
function eachOnce(host: Host, files: readonly InputFile[], given: readonly string[]): InputFile[] {
  function keyOf(path: string): string {
    // Only the disk knows where `..` leads after a link.
    const directory = path.includes("..") ? host.realPath(directoryOf(path)) : directoryOf(path);
    return joinNormalized(host.directory, below(directory, fileNameOf(path)));
  }
  const named = new Set(given.map((path) => keyOf(tidied(host, path))));
  const byKey = new Map<string, InputFile>();
  for (const file of files) {
    const key = keyOf(file.path);
    if (!byKey.has(key)) byKey.set(key, { ...file, named: named.has(key) || named.has(directoryOf(key)) });
  }
  return [...byKey.values()];
}

/** The files to read for some paths, in order and each once. A path with nothing to read is reported. */
export function findFiles(
  host: Host,
  paths: readonly string[],
  options: WalkOptions = {},
  dialects: Dialects = DIALECTS,
): InputFile[] {
  const excluded = excluder(host, options.exclude ?? []);

  function filesUnder(under: string): InputFile[] {
    const found: InputFile[] = [];
    function walk(directory: string, relative: string, depth: number): void {
      for (const { name, kind, link } of orReport(directory, () => host.list(directory)) ?? []) {
        if (name.startsWith(".") || name === "node_modules") continue;
        const wanted = kind === "directory" ? depth > 1 : kind === "file" && dialects.isConfiguration(name);
        const path = below(directory, name);
        if (!wanted || excluded(name, relative + name, path)) continue;
        if (kind === "file") found.push({ path, under, mayBeLink: link });
        else if (link) options.onLinkedDirectory?.({ path, under });
        else walk(path, `${relative}${name}/`, depth - 1);
      }
      options.onProgress?.(found.length);
    }
    walk(under, "", options.maxDepth ?? Number.POSITIVE_INFINITY);
    return found;
  }

  function filesAt(given: string): InputFile[] {
    const path = tidied(host, given);
    const found = path !== STDIN && host.kind(path) === "directory" ? filesUnder(path) : [{ path }];
    if (found.length === 0) {
      const detail =
        "It holds no .tf, .tofu, .tfvars, .hcl or .nomad file, nor a JSON form of one, that is not hidden or excluded.";
      report(error({ code: "nothing-to-read", summary: `Nothing to read in ${given}` }, detail));
    }
    return found;
  }

  const [only, second] = paths;
  if (second !== undefined) return eachOnce(host, paths.flatMap(filesAt), paths);
  return only === undefined ? [] : filesAt(only);
}
