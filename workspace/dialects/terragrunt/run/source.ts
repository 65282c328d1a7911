// `terraform.source`: where a unit's module comes from.

import { joinNormalized } from "../../../../src/base/paths.js";
import { warning } from "../../../../src/diagnostics/diagnostic.js";
import { report } from "../../../../src/eval/cell.js";
import { type Body, findAttribute } from "../../../../src/syntax/body.js";
import type { Cause } from "../../../../src/values/cause.js";
import { Unknown } from "../../../../src/values/value.js";
import { textArgument } from "../arguments.js";
import type { Config } from "../config.js";

/** Both paths are absolute. */
export interface LocalSource {
  /** All of this is copied: what stands before `//`. */
  readonly base: string;
  /** The directory of the module, which is `base` or lies in it. */
  readonly directory: string;
}

/** A forced getter such as `git::`, a URL, or an address of SSH. */
const REMOTE =
  /^(?:[A-Za-z0-9]+::|[A-Za-z][\w+.-]+:\/\/|[\w.-]+@[\w.-]+[:/]|(?:github\.com|gitlab\.com|bitbucket\.org)\/)/;

/** The body of the merged `terraform` block. Without one it is empty, but for what an unread include may add. */
export function terraformBody(config: Config): Body {
  const [block] = config.blocks("terraform");
  if (block) return block.body;
  const { source, start, end } = config.own.written;
  const cause = config.merged("terraform").gap;
  return { kind: "body", source, start, end, items: [], gap: cause && { cause } };
}

/** Undefined if the unit has none, and a cause if it is not on the disk or may not be read. */
export function sourceOf(config: Config): LocalSource | Cause | undefined {
  const { reader } = config;
  const body = terraformBody(config);
  const written = textArgument(body, "source");
  if (!written) return undefined;
  if (written instanceof Unknown) return written.cause;
  const at = findAttribute(body, "source")?.expression;
  const notOnDisk = { subject: "terraform.source", reason: "is not on disk", at };
  const [path = ""] = written.replace(/^(?:file::)?(?:file:\/\/)?/, "").split("?");
  if (REMOTE.test(path)) return notOnDisk;
  const [outer = "", ...inner] = path.split("//");
  const base = reader.files.absolute(config.directory, outer || "/");
  const directory = joinNormalized(base, [".", ...inner].join("/"));
  const outside = reader.refusal(directory, at);
  if (outside) return outside;
  if (reader.kind(directory) === "directory") return { base, directory };
  // What does not start like a path may be a host that Terragrunt knows.
  if (/^(?:\.\.?\/|\/)/.test(path) && reader.kind(directory) === undefined) {
    const heading = { code: "missing-module", summary: "The module does not exist" } as const;
    report(warning(heading, `There is no directory ${reader.spelled(directory)}, so the source is not followed.`, at));
  }
  return notOnDisk;
}
