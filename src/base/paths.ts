// Paths as text. Inside hclq the separator is always "/", and an absolute path starts with "/" or with a drive: "C:/".

const ROOT = /^(?:[A-Za-z]:\/|\/\/(?=[^/]+\/[^/])|\/)/;

/** The start of an absolute path: "/", "C:/", or the "//" of a network share. Empty for a relative path. */
const rootOf = (path: string): string => ROOT.exec(path)?.[0] ?? "";

export const isAbsolute = (path: string): boolean => ROOT.test(path);

/** An empty name, or one of dots. */
const MAY_BE_SHORTENED = /^$|\/\/|\/$|(?:^|\/)\.\.?(?:\/|$)/;

/** The shortest form of a path: with no ".", no "a/..", and no repeated or final "/". */
export function normalizePath(path: string): string {
  if (!MAY_BE_SHORTENED.test(path)) return path;
  const root = rootOf(path);
  const names: string[] = [];
  for (const name of path.slice(root.length).split("/")) {
    if (name === "" || name === ".") continue;
    if (name !== "..") names.push(name);
    else if (names.length > 0 && names.at(-1) !== "..") names.pop();
    else if (root === "") names.push(name);
  }
  return root + names.join("/") || ".";
}

/** A name in a directory, with no leading `./`. */
export function below(directory: string, name: string): string {
  if (directory === ".") return name;
  return directory.endsWith("/") ? directory + name : `${directory}/${name}`;
}

/** A path that was written relative to a directory, in its shortest form. */
export const joinNormalized = (directory: string, path: string): string =>
  normalizePath(isAbsolute(path) ? path : below(directory, path));

export function directoryOf(path: string): string {
  const root = rootOf(path);
  const slash = path.lastIndexOf("/");
  if (slash < root.length) return root || ".";
  return path.slice(0, slash);
}

export const fileNameOf = (path: string): string => path.slice(path.lastIndexOf("/") + 1);

/** Whether a path is a directory or lies below it. Both must be in their shortest form. */
export function isWithin(path: string, directory: string): boolean {
  if (directory === ".") return !isAbsolute(path) && path !== ".." && !path.startsWith("../");
  return path === directory || path.startsWith(below(directory, ""));
}

/** The way from a directory to a path, both absolute and in their shortest form. Across drives it is the path itself. */
export function relativePath(from: string, to: string): string {
  const root = rootOf(from);
  if (root !== rootOf(to)) return to;
  const namesOf = (path: string): string[] => (path === root ? [] : path.slice(root.length).split("/"));
  const start = namesOf(from);
  const end = namesOf(to);
  let shared = 0;
  while (shared < start.length && start[shared] === end[shared]) shared++;
  return [...start.slice(shared).map(() => ".."), ...end.slice(shared)].join("/") || ".";
}
