// The disk, as a host.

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
import { type Entry, type EntryKind, type Host, HostError } from "../../src/base/host.js";
import { limitDetail, MAX_FILE_BYTES } from "../../src/diagnostics/limits.js";
import type { HostInput } from "../hosts/adapt.js";
import { adaptHost } from "../hosts/adapt.js";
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

function kind(path: string): EntryKind | undefined {
  try {
    const found = statSync(path, { throwIfNoEntry: false });
    return found && kindOf(found);
  } catch {
    return undefined;
  }
}

function read(path: string): Uint8Array {
  const descriptor = guarded(() => openSync(path, "r"));
  try {
    return readDescriptor(descriptor);
  } finally {
    closeSync(descriptor);
  }
}

function list(path: string): Entry[] {
  return guarded(() => readdirSync(path, { withFileTypes: true })).map((entry): Entry => {
    const link = entry.isSymbolicLink();
    return { name: entry.name, link, kind: link ? (kind(`${path}/${entry.name}`) ?? "file") : kindOf(entry) };
  });
}

function disk(directory: string = process.cwd(), environment: Host["environment"] = process.env): HostInput {
  useNativeCode();
  return { directory, environment, read, list, kind, realPath: (path) => realpathSync.native(path) };
}

export const diskHost = (directory?: string, environment?: Host["environment"]): Host =>
  adaptHost(disk(directory, environment));

/** The options of a library call, with the disk as their host unless they have one. */
export function onDisk<Options extends { readonly host?: HostInput | undefined }>(
  options: Options,
): Options & { readonly host: HostInput } {
  return { ...options, host: options.host ?? disk() };
}
