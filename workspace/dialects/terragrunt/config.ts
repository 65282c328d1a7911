// A configuration: the file of a unit, or one that `read_terragrunt_config` reads, with its includes merged.

import { entryOf } from "../../../src/base/lazy.js";
import { below, directoryOf, fileNameOf } from "../../../src/base/paths.js";
import { Cell } from "../../../src/eval/cell.js";
import { type Attribute, type Block, type Body, nameOf } from "../../../src/syntax/body.js";
import type { Cause } from "../../../src/values/cause.js";
import { ConfigFile } from "./config-file.js";
import { type Include, includesOf } from "./includes.js";
import { mergeNamesakes, type Namesakes } from "./merge/items.js";
import { ruleFor } from "./merge/rules.js";
import type { Reader } from "./reader.js";
import { AUTOINCLUDE_FILE, inheritedNames, UNIT_FILES } from "./schema.js";

/** What a file keeps to itself. */
const PRIVATE_NAMES = ["include", "locals"];

export class Config {
  /** Absolute. In its includes too, this is where most paths start. */
  readonly directory: string;
  readonly own: ConfigFile;
  private readonly includeList = new Cell<readonly Include[]>(
    () => includesOf(this),
    () => [],
  );
  private readonly autoincludeFile = new Cell<ConfigFile | Cause | undefined>(
    () => this.readAutoinclude(),
    (cause) => cause,
  );
  private readonly mergedByName = new Map<string, Cell<Namesakes>>();

  /** @param isRead Set if `read_terragrunt_config` reads it. Otherwise it is the unit's. */
  constructor(
    readonly reader: Reader,
    file: Body,
    readonly isRead = false,
  ) {
    this.directory = reader.files.absolute(directoryOf(file.source.name));
    this.own = new ConfigFile(this, file);
  }

  /** Another configuration that is read for the same unit. */
  read(file: Body): Config {
    return new Config(this.reader, file, true);
  }

  get includes(): readonly Include[] {
    return this.includeList.get();
  }

  /** The file that `terragrunt stack generate` may put beside a unit, and that wins over it. */
  private readAutoinclude(): ConfigFile | Cause | undefined {
    const { reader, own } = this;
    const path = below(this.directory, AUTOINCLUDE_FILE);
    if (!UNIT_FILES.includes(fileNameOf(own.path)) || reader.kind(path) !== "file") return undefined;
    const file = reader.config(path);
    return file ? new ConfigFile(this, file) : { subject: "autoinclude", reason: "cannot be read" };
  }

  /** The other files that are merged into it, or why one of them was not read. */
  private get mergedFiles(): (ConfigFile | Cause)[] {
    const included = this.includes.filter(({ strategy }) => strategy !== "no_merge").map(({ file }) => file);
    const autoinclude = this.autoincludeFile.get();
    return autoinclude ? [...included, autoinclude] : included;
  }

  /** Its own file, and all that it includes, merged or not. */
  get files(): ConfigFile[] {
    const others = [...this.includes.map(({ file }) => file), this.autoincludeFile.get()];
    return [this.own, ...others.filter((file) => file instanceof ConfigFile)];
  }

  get mergesOtherFiles(): boolean {
    return this.mergedFiles.length > 0;
  }

  /** The top-level names that are written in any of its files. */
  get writtenNames(): Set<string> {
    const inherited = this.mergedFiles.flatMap((file) => (file instanceof ConfigFile ? file.items : []));
    return new Set([...this.own.items, ...inherited].map(nameOf));
  }

  /** The top-level items of one name. Each name is merged by itself, as one may depend on another. */
  merged(name: string): Namesakes {
    const create = (): Cell<Namesakes> =>
      new Cell<Namesakes>(
        () => this.merge(name),
        (gap) => ({ items: [], gap }),
      );
    return entryOf(this.mergedByName, name, create).get();
  }

  private merge(name: string): Namesakes {
    let result = this.own.namesakes(name);
    if (PRIVATE_NAMES.includes(name)) return result;
    for (const { file, strategy } of this.includes.toReversed()) {
      if (strategy !== "no_merge") result = mergeNamesakes(namesakesIn(file, name), result, ruleFor(name, strategy));
    }
    const autoinclude = this.autoincludeFile.get();
    return autoinclude ? mergeNamesakes(result, namesakesIn(autoinclude, name), ruleFor(name, "shallow")) : result;
  }

  blocks(type: string): Block[] {
    return this.merged(type).items.filter((item) => item.kind === "block");
  }

  attribute(name: string): Attribute | undefined {
    return this.merged(name).items.find((item) => item.kind === "attribute");
  }
}

function namesakesIn(file: ConfigFile | Cause, name: string): Namesakes {
  if (file instanceof ConfigFile) return file.namesakes(name);
  return { items: [], gap: inheritedNames().includes(name) ? file : undefined };
}
