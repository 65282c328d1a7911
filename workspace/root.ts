// The root: the one directory inside which file functions, includes and module calls may read.

import type { Host } from "../src/base/host.js";
import { entryOf } from "../src/base/lazy.js";
import { below, directoryOf, isAbsolute, isWithin, joinNormalized, relativePath } from "../src/base/paths.js";
import { ownPath } from "../src/base/windows.js";
import { warning } from "../src/diagnostics/diagnostic.js";
import type { Span } from "../src/diagnostics/source.js";
import { report } from "../src/eval/cell.js";
import type { Cause } from "../src/values/cause.js";

export class Root {
  /** Whether anything at all may be read. */
  readonly readsDisk: boolean = true;
  private readonly real: string;
  private readonly realPaths = new Map<string, string>();

  constructor(
    readonly host: Host,
    directory: string,
    /** The real path of one more directory that may be read. */
    private readonly annex?: string,
  ) {
    this.real = host.realPath(directory);
  }

  /** Its real path. */
  get directory(): string {
    return this.real;
  }

  /** The git work tree around a directory, else the directory itself. */
  static around(host: Host, input: string): Root {
    for (let directory = host.realPath(input); ; directory = directoryOf(directory)) {
      if (host.kind(below(directory, ".git"))) return new Root(host, directory);
      if (directoryOf(directory) === directory) return new Root(host, input);
    }
  }

  /** The same root with one more directory, which the user has named by a path from a working directory. */
  including(directory: string, path: string): Root {
    const named = joinNormalized(this.realPath(directory), path);
    // A path that stays inside could lead out only through a link, and that would not be the user's choice.
    if (!this.readsDisk || isWithin(named, this.real)) return this;
    return new Root(this.host, this.real, this.realPath(named));
  }

  realPath(path: string): string {
    return entryOf(this.realPaths, path, () => this.host.realPath(path));
  }

  /**
   * Where a path leads from a working directory. As in Terraform, `a/../b` is shortened before the system sees it,
   * but a leading `..` starts at the real directory, which may not be where a link to it stands.
   */
  locate(directory: string, path: string): string {
    const own = joinNormalized(".", ownPath(this.host.directory, path));
    if (isAbsolute(own)) return own;
    const short = joinNormalized(directory, own);
    const long = below(directory, own);
    return !own.startsWith("..") || this.realPath(short) === this.realPath(long) ? short : long;
  }

  /** Links are followed first. */
  holds(path: string): boolean {
    const real = this.realPath(path);
    return isWithin(real, this.real) || (this.annex !== undefined && isWithin(real, this.annex));
  }

  /** For a path outside the root: warns, and gives the cause of what then stays unknown. */
  refusal(path: string, at: Span | undefined): Cause | undefined {
    if (this.holds(path)) return undefined;
    const near = relativePath(this.host.realPath("."), this.real);
    const root = near.length < this.real.length ? near : this.real;
    const detail = `${path} lies outside the root, ${root}, so it is not read. Pass --root DIR to allow more.`;
    report(warning("path-outside-the-root", detail, at));
    return { subject: path, reason: "lies outside the root", at, hint: "pass --root DIR" };
  }
}

/** For text that a program hands over: nothing on the disk is read on its behalf. */
export class NoRoot extends Root {
  override readonly readsDisk = false;

  override holds(): boolean {
    return false;
  }

  override refusal(path: string, at: Span | undefined): Cause {
    report(warning("no-root", `${path} is not read, as no directory may be. Give the option "root".`, at));
    return { subject: path, reason: "is not read", at, hint: 'give the option "root"' };
  }
}
