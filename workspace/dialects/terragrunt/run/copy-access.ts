// The copy of a module as `file()` and its kin, and module calls, see it.

import { isAbsolute, isWithin, joinNormalized, relativePath } from "../../../../src/base/paths.js";
import type { Span } from "../../../../src/diagnostics/source.js";
import { unknownFor } from "../../../../src/eval/attribute.js";
import { CallError, define } from "../../../../src/functions/define.js";
import type { FileAccess } from "../../../../src/functions/file-access.js";
import { fileFunctions } from "../../../../src/functions/files.js";
import { text } from "../../../../src/functions/params.js";
import type { Cause } from "../../../../src/values/cause.js";
import { STRING } from "../../../../src/values/types.js";
import { NOT_NULL, Unknown } from "../../../../src/values/value.js";
import type { Functions } from "../../../../transforms/userfunc.js";
import { fileAccess } from "../../../file-access.js";
import type { Copy, Origin } from "./copy.js";
import type { Generated } from "./generated.js";

/** Terragrunt signs what it generates, and lays out HCL anew. */
function bytesOf({ subject, at, text, path, isUnsigned }: Generated): Uint8Array | Unknown {
  if (text instanceof Unknown) return text;
  const [unknown] = text.unknowns.values();
  if (unknown) return unknown;
  if (isUnsigned && !/\.(?:tf|tofu|hcl)$/.test(path as string)) return new TextEncoder().encode(text.text);
  return unknownFor({ subject, reason: "is signed or laid out by Terragrunt", at });
}

class CopyAccess implements FileAccess {
  private readonly disk: FileAccess;

  constructor(private readonly copy: Copy) {
    this.disk = fileAccess(copy.reader.root, ".");
  }

  /** Why a relative path may lead to something that is not known. */
  private gapAt(path: string, at: Span): Unknown | undefined {
    if (this.copy.missingSource) return unknownFor(this.copy.missingSource);
    if (this.copy.candidates(path).length > 0) return undefined;
    return unknownFor({ subject: path, reason: "lies outside the copy that Terragrunt runs the module in", at });
  }

  private find(written: string, at: Span): Origin | Unknown | undefined {
    if (isAbsolute(written) || written.startsWith("~")) return written;
    const path = joinNormalized(".", written);
    const origin = this.copy.find(path);
    return typeof origin === "string" ? this.copy.reader.spelled(origin) : (origin ?? this.gapAt(path, at));
  }

  read(path: string, at: Span): Uint8Array | Unknown {
    const origin = this.find(path, at);
    if (origin === undefined) throw new CallError(`the copy that Terragrunt runs the module in has no file ${path}`, 0);
    if (typeof origin === "string") return this.disk.read(origin, at);
    return origin instanceof Unknown ? origin : bytesOf(origin);
  }

  kind(path: string, at: Span): ReturnType<FileAccess["kind"]> {
    const origin = this.find(path, at);
    if (typeof origin === "string") return this.disk.kind(origin, at);
    return origin === undefined || origin instanceof Unknown ? origin : "file";
  }

  list(written: string, depth: number, at: Span): string[] | Unknown {
    if (isAbsolute(written) || written.startsWith("~")) return this.disk.list(written, depth, at);
    const { copy } = this;
    const directory = joinNormalized(".", written);
    const gap = this.gapAt(directory, at);
    if (gap) return gap;
    const files = new Set<string>();
    for (const { layer, path } of copy.candidates(directory)) {
      const found = this.disk.list(copy.reader.spelled(path), depth, at);
      if (found instanceof Unknown) return found;
      for (const file of found) if (copy.isCopied(layer, `${path}/${file}`)) files.add(file);
    }
    for (const [path, generated] of copy.generated) {
      if (!isWithin(path, directory)) continue;
      const file = relativePath(this.absolute(directory), this.absolute(path));
      if (generated) files.add(file);
      else files.delete(file);
    }
    return [...files];
  }

  /** Only for the way between two paths. The copy's own place is not known. */
  absolute(path: string): string {
    const { reader, layers } = this.copy;
    return reader.files.absolute(layers.at(-1)?.directory as string, path);
  }
}

export function copyFunctions(copy: Copy): Functions {
  const access = new CopyAccess(copy);
  const abspath = define({
    summary: "The absolute form of a path. That of a relative one lies in a temporary directory.",
    params: [text("path")],
    returns: STRING,
    run(path) {
      const cause = { subject: "abspath()", reason: "leads into Terragrunt's cache", at: this.at };
      return isAbsolute(path) ? access.absolute(path) : new Unknown(STRING, cause, NOT_NULL);
    },
  });
  return new Map(Object.entries({ ...fileFunctions(access), abspath }));
}

/** The directory on the disk of a module that the copy's root module calls. */
export function calledDirectory(copy: Copy, path: string): string | Cause {
  const { reader, layers } = copy;
  const fromModule = reader.root.locate(reader.spelled(layers.at(-1)?.directory as string), path);
  if (path === "." || isAbsolute(path)) return fromModule;
  const found = new Set(copy.candidates(path).map((each) => each.path));
  const [first, second] = [...found].filter((each) => reader.kind(each) === "directory");
  if (second)
    return { subject: path, reason: "is a directory of both the unit and its source, which Terragrunt joins" };
  return first ? reader.spelled(first) : (copy.missingSource ?? fromModule);
}
