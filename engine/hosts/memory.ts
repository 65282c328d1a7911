import type { EntryKind } from "../../src/base/host.js";
import { entryOf } from "../../src/base/lazy.js";
import { directoryOf, fileNameOf, isAbsolute, joinNormalized } from "../../src/base/paths.js";
import { ownDirectory, ownPath } from "../../src/base/windows.js";
import type { HostInput } from "./adapt.js";

type Content = string | Uint8Array;

/** A host with these files, each by its path, and the directories that hold them. Later changes to `files` are not seen. */
export function memoryHost(
  files: Readonly<Record<string, Content>> | ReadonlyMap<string, Content>,
  { directory = "/", environment }: Pick<HostInput, "directory" | "environment"> = {},
): HostInput {
  const start = ownDirectory(directory);
  if (!isAbsolute(start)) throw new TypeError(`The directory of a host must be absolute, not "${directory}".`);
  const keyOf = (path: string): string => joinNormalized(start, ownPath(start, path));
  const contents = new Map<string, Content>();
  const listings = new Map([[keyOf("."), new Map<string, EntryKind>()]]);

  /** Adds a file or a directory to the listing of its own directory, and that one to the next. */
  function enter(path: string, kind: EntryKind): void {
    let current = path;
    for (let parent = directoryOf(current); parent !== current; parent = directoryOf(current)) {
      entryOf(listings, parent, () => new Map()).set(fileNameOf(current), current === path ? kind : "directory");
      current = parent;
    }
  }

  enter(keyOf("."), "directory");
  for (const [path, content] of Symbol.iterator in files ? files : Object.entries(files)) {
    contents.set(keyOf(path), content);
    enter(keyOf(path), "file");
  }
  const clash = [...contents.keys()].find((path) => listings.has(path));
  if (clash !== undefined) throw new TypeError(`${clash} cannot be both a file and a directory.`);

  function kind(path: string): EntryKind | undefined {
    if (contents.has(keyOf(path))) return "file";
    return listings.has(keyOf(path)) ? "directory" : undefined;
  }

  function read(path: string): Content {
    const content = contents.get(keyOf(path));
    if (content !== undefined) return content;
    throw new Error(kind(path) ? "It is a directory, where a file is needed." : "There is no such file or directory.");
  }

  function list(path: string): { name: string; kind: EntryKind }[] {
    const listing = listings.get(keyOf(path));
    if (!listing) throw new Error("There is no such directory.");
    return Array.from(listing, ([name, kind]) => ({ name, kind }));
  }

  return { directory, environment, read, list, kind };
}
