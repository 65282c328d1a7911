import type { Span } from "../diagnostics/source.js";
import type { Unknown } from "../values/value.js";

/**
 * The disk as the file functions see it. Paths are as written in the call. A path that may not be read gives
 * an unknown value, which the function returns; a failure to read throws `CallError`.
 */
export interface FileAccess {
  read(path: string, at: Span): Uint8Array | Unknown;
  kind(path: string, at: Span): "file" | "directory" | undefined | Unknown;
  /** The files at most `depth` levels below a directory, relative to it and with `/`. None if it does not exist. */
  list(directory: string, depth: number, at: Span): string[] | Unknown;
  absolute(path: string): string;
}
