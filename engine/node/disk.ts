// The one file-system adapter below the command.

import {
  closeSync,
  type Dirent,
  fstatSync,
  openSync,
  readdirSync,
  readSync,
  realpathSync,
  type Stats,
  statSync,
} from "node:fs";
import { basename, dirname, isAbsolute, join } from "node:path";
import { type Entry, type EntryKind, type Host, HostError } from "../../src/base/host.js";
import { compareText } from "../../src/base/unicode.js";
import { limitDetail, MAX_FILE_BYTES } from "../../src/diagnostics/limits.js";
import { useNativeCode } from "./native.js";

const REASONS = new Map([
  ["ENOENT", "There is no such file or directory."],
  ["ENOTDIR", "A part of the path is not a directory."],
  ["EACCES", "Permission is denied."],
  ["EISDIR", "It is a directory, where a file is needed."],
  ["ELOOP", "Its links lead in a circle."],
  ["EPERM", "The operation is not permitted."],
  ["EROFS", "The file system is read-only."],
  ["ENOSPC", "The disk is full."],
  ["EFBIG", "The file would be larger than the system allows."],
]);

export const errorCode = (thrown: unknown): string => (thrown as NodeJS.ErrnoException).code ?? "";

/** What the system or a host threw, as a sentence for users. */
export const reasonOf = (thrown: unknown): string =>
  thrown instanceof HostError ? thrown.message : (REASONS.get(errorCode(thrown)) ?? `${(thrown as Error).message}.`);

function guarded<T>(action: () => T): T {
  try {
    return action();
  } catch (thrown) {
    throw new HostError(reasonOf(thrown));
  }
}

/** Repeats a read or write on a descriptor that another process has made non-blocking, until it is ready. */
export function whenReady(transfer: () => number): number {
  for (;;) {
    try {
      return transfer();
    } catch (thrown) {
      if (errorCode(thrown) !== "EAGAIN") throw thrown;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 2);
    }
  }
}

/** Most files fit. Reading into it spares asking the system for their size. */
const scratch = Buffer.allocUnsafeSlow(128 * 1024);

/** Reads to the end, but never past the size limit: a pipe or a device tells no size beforehand. */
export function readDescriptor(descriptor: number): Uint8Array {
  return guarded(() => {
    let buffer = scratch;
    for (let length = 0; ; ) {
      const count = whenReady(() => readSync(descriptor, buffer, length, buffer.length - length, null));
      if (count === 0)
        return buffer === scratch ? Buffer.from(scratch.subarray(0, length)) : buffer.subarray(0, length);
      length += count;
      if (length < buffer.length) continue;
      const size = Math.max(length, fstatSync(descriptor).size);
      if (size > MAX_FILE_BYTES) throw new HostError(limitDetail("file"));
      buffer = Buffer.concat([buffer], Math.min(size > length ? size : length * 2, MAX_FILE_BYTES) + 1);
    }
  });
}

const kindOf = (found: Stats | Dirent): EntryKind =>
  found.isFile() ? "file" : found.isDirectory() ? "directory" : "other";

function realPath(path: string): string {
  try {
    return realpathSync.native(path);
  } catch {
    return dirname(path) === path ? path : join(realPath(dirname(path)), basename(path));
  }
}

export function diskHost(directory: string = process.cwd(), environment: Host["environment"] = process.env): Host {
  useNativeCode();
  // Not `resolve`, which would drop a `link/..` that the system follows.
  const absolute = (path: string): string => (isAbsolute(path) ? path : `${directory}/${path}`);

  function kind(path: string): EntryKind | undefined {
    try {
      const found = statSync(absolute(path), { throwIfNoEntry: false });
      return found && kindOf(found);
    } catch {
      return undefined;
    }
  }

  function read(path: string): Uint8Array {
    const descriptor = guarded(() => openSync(absolute(path), "r"));
    try {
      return readDescriptor(descriptor);
    } finally {
      closeSync(descriptor);
    }
  }

  function list(path: string): Entry[] {
    const entries = guarded(() => readdirSync(absolute(path), { withFileTypes: true })).map((entry): Entry => {
      const link = entry.isSymbolicLink();
      return { name: entry.name, link, kind: link ? (kind(`${path}/${entry.name}`) ?? "file") : kindOf(entry) };
    });
    return entries.sort((a, b) => compareText(a.name, b.name));
  }

  return { directory, environment, read, list, kind, realPath: (path) => realPath(absolute(path)) };
}
