// The contents of a commit's files that differ from the work tree. One Git process reads them all at the first request.

import { statSync } from "node:fs";
import { below } from "../../../src/base/paths.js";
import type { Git } from "./git.js";
import { LINK, readBatch, type TreeEntry } from "./output.js";

/** After a change to more files than this, the others are read when one of them is asked for. */
const MAX_BATCH = 4000;

/** A file that is larger than this in the work tree is read only if it is asked for. */
const LARGE = 4 * 1024 * 1024;

const CONFIGURATION = /\.(?:tf|tofu|tfvars|hcl)(?:\.json)?$/;

export class Blobs {
  private readonly pending = new Map<string, TreeEntry>();
  private readonly contents = new Map<string, Buffer>();

  constructor(private readonly git: Git) {}

  /** @param path From the top of the repository. */
  expect(path: string, entry: TreeEntry): void {
    this.pending.set(path, entry);
  }

  private isLarge(path: string): boolean {
    try {
      return statSync(below(this.git.directory, path)).size > LARGE;
    } catch {
      return false;
    }
  }

  /** The path chooses the filters of a checkout, such as that of line ends. A link has none. */
  private request(path: string): string {
    const { id, mode } = this.pending.get(path) as TreeEntry;
    return `${id} ${mode === LINK ? ".git/link" : path.replace(/[\r\n]/g, "_")}\n`;
  }

  read(path: string): Buffer {
    if (this.pending.has(path)) {
      const isLikely = (other: string): boolean => CONFIGURATION.test(other) || this.pending.get(other)?.mode === LINK;
      const others = [...this.pending.keys()].filter((other) => other !== path);
      const rest = others
        .filter((other) => !isLikely(other))
        .slice(0, MAX_BATCH)
        .filter((other) => !this.isLarge(other));
      const batch = [path, ...others.filter(isLikely), ...rest];
      const boundary = globalThis.crypto.randomUUID();
      const output = this.git.output(
        ["cat-file", "--filters", `--batch=${boundary}`],
        batch.map((each) => this.request(each)).join(""),
      );
      for (const [index, content] of readBatch(output, boundary, batch.length).entries()) {
        this.contents.set(batch[index] as string, content);
        this.pending.delete(batch[index] as string);
      }
    }
    return this.contents.get(path) as Buffer;
  }
}
