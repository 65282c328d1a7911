// The edge of a host. Outside it paths are the system's own, and inside hclq they are as src/base/paths.ts has them.
import { utf8Bytes } from "../../src/base/bytes.js";
import { type Entry, type EntryKind, type Host, HostError } from "../../src/base/host.js";
import { below, directoryOf, fileNameOf, isAbsolute, normalizePath } from "../../src/base/paths.js";
import { compareText } from "../../src/base/unicode.js";
import { isOnWindows, ownDirectory, ownPath } from "../../src/base/windows.js";
import { limitDetail, MAX_FILE_BYTES } from "../../src/diagnostics/limits.js";
import { isOutOfStack } from "../../src/eval/cell.js";

/** Where files come from. The methods get absolute paths, and what `read` or `list` throws becomes a diagnostic. */
export interface HostInput {
  /** Where relative paths start: by default `/`. With a drive or a network share, paths are those of Windows. */
  readonly directory?: string | undefined;
  /** For `TF_VAR_*` and its like. By default empty. */
  readonly environment?: Readonly<Record<string, string | undefined>> | undefined;
  read(path: string): Uint8Array | string;
  /** In any order. The `kind` of a link is that of its target. */
  list(directory: string): readonly { readonly name: string; readonly kind: EntryKind; readonly link?: boolean }[];
  /** Undefined if nothing is there. */
  kind(path: string): EntryKind | undefined;
  /** The path with all links followed. It may throw if nothing is there. A host without links needs none. */
  realPath?(path: string): string;
}

/** Runs a request, and gives `failed` what a host has thrown. */
function attempt<T>(request: () => T, failed: (thrown: unknown) => T): T {
  try {
    return request();
  } catch (thrown) {
    if (isOutOfStack(thrown)) throw thrown;
    return failed(thrown);
  }
}

function fail(thrown: unknown): never {
  const message = String((thrown as Error | undefined)?.message ?? thrown);
  throw new HostError(message.endsWith(".") ? message : `${message}.`);
}

/** The methods of the result need no `this`, and take paths in either form. */
export function adaptHost(given: HostInput): Host {
  const directory = ownDirectory(given.directory ?? "/");
  const onWindows = isOnWindows(directory);
  const usesBackslashes = onWindows && given.directory?.includes("\\");

  function absolute(path: string): string {
    const own = onWindows ? ownPath(directory, path) : path;
    const isWhole = onWindows ? isAbsolute(own) : own.startsWith("/");
    const whole = isWhole ? own : below(directory, own);
    // Where there are links, `link/..` is for the system to follow. Windows itself shortens it first.
    return given.realPath && !onWindows ? whole : normalizePath(whole);
  }

  function outward(path: string): string {
    return usesBackslashes ? absolute(path).replaceAll("/", "\\") : absolute(path);
  }

  function read(path: string): Uint8Array {
    const content = attempt(() => given.read(outward(path)), fail);
    const bytes = typeof content === "string" ? utf8Bytes(content) : content;
    if (!ArrayBuffer.isView(bytes)) throw new HostError("The host gave neither text nor bytes.");
    if (bytes.length > MAX_FILE_BYTES) throw new HostError(limitDetail("file"));
    return bytes;
  }

  function list(path: string): Entry[] {
    const entries = attempt(() => given.list(outward(path)), fail);
    const complete = entries.map(({ name, kind, link = false }) => ({ name, kind, link }));
    return complete.sort((a, b) => compareText(a.name, b.name));
  }

  function kind(path: string): EntryKind | undefined {
    return attempt(
      () => given.kind(outward(path)),
      () => undefined,
    );
  }

  function realPath(path: string): string {
    const whole = absolute(path);
    const parent = directoryOf(whole);
    const real = attempt(
      () => given.realPath?.(outward(whole)) ?? whole,
      () => (parent === whole ? whole : below(realPath(parent), fileNameOf(whole))),
    );
    return normalizePath(ownPath(directory, real));
  }

  return { directory, environment: given.environment ?? {}, read, list, kind, realPath };
}
