// Reads what Git prints. Output that is not as expected is an error, as a file that is overlooked would count as unchanged.

import { DiagnosticError, error } from "../../../src/diagnostics/diagnostic.js";

export const LINK = "120000";
export const SUBMODULE = "160000";
export const EXECUTABLE = "100755";

export interface TreeEntry {
  readonly mode: string;
  readonly id: string;
}

export interface IndexEntry extends TreeEntry {
  /** `clean` if Git has found the file in the work tree to be this one. It does not look at those that are `assumed`. */
  readonly state: "clean" | "modified" | "assumed" | "sparse";
}

function unexpected(command: string): never {
  throw new DiagnosticError(
    error(
      { code: "git-failed", summary: `Cannot read the output of git ${command}` },
      "It is not in the form that Git documents.",
    ),
  );
}

function records(output: Buffer, command: string): string[] {
  const all = output.toString().split("\0");
  return all.pop() === "" ? all : unexpected(command);
}

/** A tree may be made by hand. Git would not check out such a path. */
const isSafe = (path: string): boolean => !/(?:^|\/)(?:\.{0,2}|\.git)(?:\/|$)/i.test(path);

/** The output of `git ls-tree -r -z`, by path. */
export function readTree(output: Buffer): Map<string, TreeEntry> {
  const entries = new Map<string, TreeEntry>();
  for (const record of records(output, "ls-tree")) {
    const [, mode = "", id = "", path = ""] =
      /^(\d{6}) \w+ ([0-9a-f]{40,64})\t(.+)$/s.exec(record) ?? unexpected("ls-tree");
    if (isSafe(path)) entries.set(path, { mode, id });
  }
  return entries;
}

function stateOf(tag: string): IndexEntry["state"] {
  if (tag === "H") return "clean";
  if (tag === "h") return "assumed";
  return tag.toUpperCase() === "S" ? "sparse" : "modified";
}

/** The output of `git ls-files -z -v --stage --modified --others`. A modified file is listed once more. */
export function readIndex(output: Buffer): { tracked: Map<string, IndexEntry>; untracked: string[] } {
  const tracked = new Map<string, IndexEntry>();
  const untracked: string[] = [];
  for (const record of records(output, "ls-files")) {
    if (record.startsWith("? ")) {
      // A repository inside the work tree is listed as a directory.
      untracked.push(record.slice(2).replace(/\/$/, ""));
      continue;
    }
    const [, tag = "", mode = "", id = "", path = ""] =
      /^([A-Za-z]) (\d{6}) ([0-9a-f]{40,64}) \d\t(.+)$/s.exec(record) ?? unexpected("ls-files");
    tracked.set(path, { mode, id, state: tracked.has(path) ? "modified" : stateOf(tag) });
  }
  return { tracked, untracked };
}

/**
 * The contents in the output of `git cat-file --batch=BOUNDARY`. With filters, the sizes that some versions of Git print
 * are those before filtering, so each content ends where the next boundary starts.
 */
export function readBatch(output: Buffer, boundary: string, count: number): Buffer[] {
  const header = Buffer.from(`${boundary}\n`);
  const contents: Buffer[] = [];
  let start = 0;
  while (start < output.length) {
    if (!output.subarray(start, start + header.length).equals(header)) unexpected("cat-file");
    const next = output.indexOf(header, start + header.length);
    const end = next < 0 ? output.length : next;
    if (end === start + header.length || output[end - 1] !== 0x0a) unexpected("cat-file");
    contents.push(output.subarray(start + header.length, end - 1));
    start = end;
  }
  return contents.length === count ? contents : unexpected("cat-file");
}
