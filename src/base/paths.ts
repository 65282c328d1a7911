import { posix } from "node:path";

/** A name in a directory, with no leading `./`. */
export const below = (directory: string, name: string): string =>
  directory === "." ? name : directory.endsWith("/") ? directory + name : `${directory}/${name}`;

/** A path that was written relative to a directory, in its shortest form. */
export const joinNormalized = (directory: string, path: string): string =>
  posix.normalize(posix.isAbsolute(path) ? path : `${directory}/${path}`).replace(/(?<=.)\/$/, "");

export const directoryOf = (path: string): string => posix.dirname(path);

export const fileNameOf = (path: string): string => path.slice(path.lastIndexOf("/") + 1);
