// The files that many units read: includes, files of `read_terragrunt_config`, and the modules that sources name.

import { entryOf } from "../../../src/base/lazy.js";
import { isAbsolute, joinNormalized, relativePath } from "../../../src/base/paths.js";
import { ownPath } from "../../../src/base/windows.js";
import type { Cell } from "../../../src/eval/cell.js";
import { type Replay, replayable } from "../../../src/eval/replay.js";
import { readFile } from "../../../src/read.js";
import type { Body } from "../../../src/syntax/body.js";
import type { Value } from "../../../src/values/value.js";
import type { Root } from "../../root.js";
import { terragruntSchema } from "./schema.js";

/** How much text stays parsed for later units. */
const KEPT_TEXT = 8 * 1024 * 1024;

export class SharedFiles {
  /** What `read_terragrunt_config` gives for a path, where that is the same for every unit. */
  readonly configs = new Map<string, Cell<Value>>();
  private readonly parsed = new Map<string, Replay<Body | undefined>>();
  private keptText = 0;

  constructor(readonly root: Root) {}

  /** A file is parsed once, unless so much else is read in between that it was dropped. Each call reports its faults. */
  parse(key: string, read: () => Body | undefined): Body | undefined {
    if (!this.parsed.has(key) && this.keptText > KEPT_TEXT) {
      this.parsed.clear();
      this.configs.clear();
      this.keptText = 0;
    }
    const counted = (): Body | undefined => {
      const body = read();
      this.keptText += body?.source.text.length ?? 0;
      return body;
    };
    return entryOf(this.parsed, key, () => replayable(counted))();
  }

  /** A file in Terragrunt's language, whatever its name. */
  config(path: string): Body | undefined {
    const syntax = path.endsWith(".json") ? "json" : "native";
    return this.parse(`config ${path}`, () => readFile(this.root.host, path, syntax, terragruntSchema()));
  }

  /** Where a path leads from a directory. As in Terragrunt, `..` is shortened before any link is followed. */
  absolute(directory: string, path = "."): string {
    const { host } = this.root;
    return joinNormalized(joinNormalized(host.directory, directory), ownPath(host.directory, path));
  }

  /** An absolute path as `@file` prints it: relative to the working directory if the unit's own path is. */
  spelled(path: string, unitPath: string): string {
    return isAbsolute(unitPath) ? path : relativePath(this.absolute("."), path);
  }
}

/** A run has one `Root` for each tree that it reads. */
const byRoot = new WeakMap<Root, SharedFiles>();

export const sharedFilesOf = (root: Root): SharedFiles => entryOf(byRoot, root, () => new SharedFiles(root));
