// The disk as `file()` and its kin see it.

import { HostError } from "../src/base/host.js";
import { below, directoryOf, joinNormalized } from "../src/base/paths.js";
import { ownPath } from "../src/base/windows.js";
import { checkElements } from "../src/diagnostics/limits.js";
import type { Span } from "../src/diagnostics/source.js";
import { CallError } from "../src/functions/define.js";
import type { FileAccess } from "../src/functions/file-access.js";
import { fileFunctions } from "../src/functions/files.js";
import type { Cause } from "../src/values/cause.js";
import { ANY } from "../src/values/types.js";
import { Unknown } from "../src/values/value.js";
import type { Functions } from "../transforms/userfunc.js";
import type { Root } from "./root.js";

/** The disk for the file functions of one root module, whose directory relative paths start at. */
export function fileAccess(root: Root, directory: string): FileAccess {
  const { host } = root;

  function confined<T>(written: string, at: Span, request: (path: string) => T): T | Unknown {
    if (written.startsWith("~")) return new Unknown(ANY, { subject: written, reason: "lies in a home directory", at });
    const path = root.locate(directory, written);
    const cause = root.refusal(path, at);
    try {
      return cause ? new Unknown(ANY, cause) : request(path);
    } catch (thrown) {
      throw thrown instanceof HostError ? new CallError(`cannot read ${path}. ${thrown.message}`, 0) : thrown;
    }
  }

  /** Linked directories are entered, as Terraform enters them. One that leads out or back leaves the list unknown. */
  function list(top: string, maxDepth: number, at: Span): string[] | Unknown {
    const found: string[] = [];
    const pending = host.kind(top) === "directory" ? [{ path: top, prefix: "", depth: 1 }] : [];
    for (const { path, prefix, depth } of pending) {
      for (const { name, kind, link } of host.list(path)) {
        if (kind === "file") checkElements(found.push(prefix + name));
        if (kind !== "directory" || depth >= maxDepth) continue;
        const inner = below(path, name);
        const cause = link ? (root.refusal(inner, at) ?? circle(inner, depth, at)) : undefined;
        if (cause) return new Unknown(ANY, cause);
        checkElements(pending.push({ path: inner, prefix: `${prefix}${name}/`, depth: depth + 1 }));
      }
    }
    return found;
  }

  /** Whether a link leads to one of the `depth` directories that the walk has come through. */
  function circle(link: string, depth: number, at: Span): Cause | undefined {
    for (let [outer, left] = [directoryOf(link), depth]; left > 0; outer = directoryOf(outer), left--) {
      if (root.realPath(outer) === root.realPath(link)) return { subject: link, reason: "leads in a circle", at };
    }
    return undefined;
  }

  function read(path: string): Uint8Array {
    if (host.kind(path) === "other") throw new HostError("It is not a regular file.");
    return host.read(path);
  }

  return {
    read: (path, at) => confined(path, at, read),
    kind: (path, at) =>
      confined(path, at, (found) => (host.kind(found) === "other" ? undefined : (host.kind(found) as "file"))),
    list: (path, depth, at) => confined(path, at, (found) => list(found, depth, at)),
    absolute: (path) => joinNormalized(joinNormalized(host.directory, directory), ownPath(host.directory, path)),
  };
}

/** The functions that read the disk, with relative paths that start at a directory. */
export const diskFunctions = (root: Root, directory: string): Functions =>
  new Map(Object.entries(fileFunctions(fileAccess(root, directory))));
