// The library's functions that read files, with the disk as their host unless a call gives another.
import type { Decoded } from "../../src/decode/decoder.js";
import type { Spec } from "../../src/decode/spec.js";
import type { Body } from "../../src/syntax/body.js";
import { type AuditOptions, type AuditReport, auditWith } from "../api/audit.js";
import { type DecodeFileOptions, decodeFile as decodeFileOnHost } from "../api/decode.js";
import { type DiffOptions, type DiffReport, diffWith } from "../api/diff.js";
import {
  type Answer,
  type CompiledQuery,
  type QueryFilesOptions,
  type QueryOptions,
  queryFiles as queryFilesOnHost,
  query as queryOnHost,
} from "../api/query.js";
import { onDisk } from "./disk.js";
import { gitRevisions } from "./git/revisions.js";

/** Queries a text or a body. A text with a syntax error gives no results. Nothing else is read without `root`. */
export function query(input: Body | string, source: string | CompiledQuery, options: QueryOptions = {}): Answer {
  return queryOnHost(input, source, onDisk(options));
}

/** Queries files and directories as the command does. On the disk, that is with the process's `TF_VAR_*`. */
export function queryFiles(
  paths: string | readonly string[],
  source: string | CompiledQuery,
  options: QueryFilesOptions = {},
): Answer {
  return queryFilesOnHost(paths, source, onDisk(options));
}

/** Reads a file by a spec, as plain data. Several files, or a directory's, are read as one body. */
export function decodeFile<T>(
  path: string | readonly string[],
  spec: Spec<T>,
  options: DecodeFileOptions = {},
): Decoded<T> {
  return decodeFileOnHost(path, spec, onDisk(options));
}

/** Runs rules over files and directories, as `hclq audit` does. */
export function audit(paths: string | readonly string[], options: AuditOptions = {}): AuditReport {
  return auditWith(paths, onDisk(options), options.host ? undefined : gitRevisions);
}

/** Compares the deployments of two sides, as `hclq diff` does. Git's revisions are read only if no host is given. */
export function diff(paths: string | readonly string[], options: DiffOptions): DiffReport {
  return diffWith(paths, onDisk(options), options.host ? undefined : gitRevisions);
}
