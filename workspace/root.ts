// The root: the one directory inside which file functions, includes and module calls may read.
import { dirname, isAbsolute, relative, resolve, sep } from "node:path";
import { warning } from "../src/diagnostics/diagnostic.js";
import { checkElements } from "../src/diagnostics/limits.js";
import type { Span } from "../src/diagnostics/source.js";
import { report } from "../src/eval/cell.js";
import { CallError } from "../src/functions/define.js";
import type { FileAccess } from "../src/functions/file-access.js";
import { type Host, HostError } from "../src/base/host.js";
import { entryOf } from "../src/base/lazy.js";
import type { Cause } from "../src/values/cause.js";
import { ANY } from "../src/values/types.js";
import { Unknown } from "../src/values/value.js";
import { below, joinNormalized } from "../src/base/paths.js";

export class Root {
  private readonly real: string;
  private readonly realPaths = new Map<string, string>();

  constructor(
    readonly host: Host,
    directory: string,
  ) {
    this.real = host.realPath(directory);
  }

  /** The git work tree around a directory, else the directory itself. */
  static around(host: Host, input: string): Root {
    for (let directory = host.realPath(input); ; directory = dirname(directory)) {
      if (host.kind(`${directory}/.git`)) return new Root(host, directory);
      if (dirname(directory) === directory) return new Root(host, input);
    }
  }

  realPath(path: string): string {
    return entryOf(this.realPaths, path, () => this.host.realPath(path));
  }

  /**
   * Where a path leads from a working directory. As in Terraform, `a/../b` is shortened before the system sees it,
   * but a leading `..` starts at the real directory, which may not be where a link to it stands.
   */
  locate(directory: string, path: string): string {
    const own = joinNormalized(".", path);
    if (isAbsolute(own)) return own;
    const [short, long] = [joinNormalized(directory, own), below(directory, own)];
    return !own.startsWith("..") || this.realPath(short) === this.realPath(long) ? short : long;
  }

  /** Links are followed first. */
  holds(path: string): boolean {
    const real = this.realPath(path);
    return real === this.real || real.startsWith(this.real.endsWith(sep) ? this.real : this.real + sep);
  }

  /** For a path outside the root: warns, and gives the cause of what then stays unknown. */
  refusal(path: string, at: Span | undefined): Cause | undefined {
    if (this.holds(path)) return undefined;
    const near = relative(this.host.realPath("."), this.real) || ".";
    const root = near.length < this.real.length ? near : this.real;
    const detail = `${path} lies outside the root, ${root}, so it is not read. Pass --root DIR to allow more.`;
    report(warning("Path outside the root", detail, at));
    return { subject: path, reason: "lies outside the root", at, hint: "pass --root DIR" };
  }
}

/** For text that a program hands over: nothing on the disk is read on its behalf. */
export class NoRoot extends Root {
  override holds(): boolean {
    return false;
  }

  override refusal(path: string, at: Span | undefined): Cause {
    report(warning("No root", `${path} is not read, as no directory may be. Give the option "root".`, at));
    return { subject: path, reason: "is not read", at, hint: 'give the option "root"' };
  }
}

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
    for (let [outer, left] = [dirname(link), depth]; left > 0; outer = dirname(outer), left--) {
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
    absolute: (path) => resolve(host.directory, directory, path).replaceAll(sep, "/"),
  };
}
