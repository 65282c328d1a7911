// Reads files on behalf of one unit. Paths here are absolute.

import type { EntryKind } from "../../../src/base/host.js";
import { entryOf } from "../../../src/base/lazy.js";
import { directoryOf } from "../../../src/base/paths.js";
import type { Span } from "../../../src/diagnostics/source.js";
import { spanOf } from "../../../src/diagnostics/source.js";
import { valueCell } from "../../../src/eval/attribute.js";
import type { Cell } from "../../../src/eval/cell.js";
import type { Body } from "../../../src/syntax/body.js";
import type { Cause } from "../../../src/values/cause.js";
import type { Value } from "../../../src/values/value.js";
import type { Root } from "../../root.js";
import type { ResolveSettings } from "../../settings.js";
import { parseValueFile, withoutQuoting } from "../../value-files.js";
import { type SharedFiles, sharedFilesOf } from "./shared-files.js";

export class Reader {
  readonly files: SharedFiles;
  readonly unitDirectory: string;
  /** The files of variable values that were read, as `@file` prints them. */
  readonly valueFiles = new Set<string>();
  /** Set once a file of `read_terragrunt_config` has asked for the unit's directory. */
  hasRevealedUnit = false;
  private readonly configs = new Map<string, Cell<Value>>();

  /** @param unitPath The unit's file, as `@file` prints it. */
  constructor(
    readonly root: Root,
    readonly settings: ResolveSettings,
    private readonly unitPath: string,
  ) {
    this.files = sharedFilesOf(root);
    this.unitDirectory = this.files.absolute(directoryOf(unitPath));
  }

  spelled(path: string): string {
    return this.files.spelled(path, this.unitPath);
  }

  /** For a path outside the root: warns, and gives the cause of what then stays unknown. */
  refusal(path: string, at: Span | undefined): Cause | undefined {
    return this.root.holds(path) ? undefined : this.root.refusal(this.spelled(path), at);
  }

  /** Outside the root, nothing is there. */
  kind(path: string): EntryKind | undefined {
    return this.root.holds(path) ? this.root.host.kind(path) : undefined;
  }

  config(path: string): Body | undefined {
    return this.files.config(this.spelled(path));
  }

  valueFile(path: string): Body | undefined {
    const name = this.spelled(path);
    this.valueFiles.add(name);
    const parse = (): Body | undefined => parseValueFile(this.root.host, name, false);
    return this.files.parse(`values ${name}`, () => (this.settings.showSensitive ? parse() : withoutQuoting(parse)));
  }

  /** The value of a file of `read_terragrunt_config`. It is a cell, so a file that comes to read itself is a cycle. */
  configValue(file: Body, compute: () => Value): Value {
    const { name } = file.source;
    const shared = this.files.configs;
    const computeAndShare = (): Value => {
      const value = compute();
      if (!this.hasRevealedUnit) shared.set(name, this.configs.get(name) as Cell<Value>);
      return value;
    };
    const label = { subject: name, via: "read_terragrunt_config", at: spanOf(file.source, file.source.firstOffset) };
    const cell = shared.get(name) ?? entryOf(this.configs, name, () => valueCell(computeAndShare, label));
    return cell.get();
  }
}
