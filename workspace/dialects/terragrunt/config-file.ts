// One file of a configuration, with its attributes in the scope that they have there.

import { once } from "../../../src/base/lazy.js";
import { directoryOf } from "../../../src/base/paths.js";
import { error } from "../../../src/diagnostics/diagnostic.js";
import { placeOf } from "../../../src/diagnostics/source.js";
import { Cell, report } from "../../../src/eval/cell.js";
import { itemsCell, rescopeItems } from "../../../src/eval/derived-body.js";
import type { Scope } from "../../../src/eval/scope.js";
import { AS_WRITTEN, LENIENT } from "../../../src/eval/standard.js";
import {
  type Attribute,
  attributesOf,
  type Block,
  type Body,
  headerText,
  type Item,
  nameOf,
} from "../../../src/syntax/body.js";
import type { Config } from "./config.js";
import { fileFunctionsOf } from "./file-functions.js";
import { generateBlocks } from "./merge/generate-attribute.js";
import type { Namesakes } from "./merge/items.js";
import { ALL_NAMES, lookUp, NAMES_IN_INCLUDE, NAMES_IN_LOCALS } from "./names.js";
import { asBlocks } from "./schema.js";

export class ConfigFile {
  /** Absolute. */
  readonly path: string;
  readonly directory: string;
  /** Its functions, and no names. */
  readonly functionScope: Scope;
  /** What names mean outside its `include` and `locals` blocks. */
  readonly scope: Scope;
  /** Its items as they are written, in their scopes. */
  readonly scopedItems: () => readonly Item[] = once(() => this.written.items.map((item) => this.scoped(item)));
  private readonly itemList = itemsCell(() => this.readItems());
  private readonly localsByName = new Cell<ReadonlyMap<string, Attribute>>(
    () => new Map(this.blocks("locals").flatMap(({ body }) => attributesOf(body).map((local) => [local.name, local]))),
    () => new Map(),
  );

  /** @param isIncluded Set if an `include` block of the configuration names it. */
  constructor(
    readonly config: Config,
    readonly written: Body,
    readonly isIncluded = false,
  ) {
    this.path = config.reader.files.absolute(written.source.name);
    this.directory = directoryOf(this.path);
    const functions = once(() => fileFunctionsOf(this));
    this.functionScope = LENIENT.child({
      get functions() {
        return functions();
      },
    });
    this.scope = this.scopeWith(ALL_NAMES);
  }

  private scopeWith(names: readonly string[]): Scope {
    return this.functionScope.child({
      resolve: (name, reference) => (names.includes(name) ? lookUp(this, name, reference) : undefined),
    });
  }

  private scopeFor(item: Item): Scope {
    if (nameOf(item) === "include") return this.scopeWith(NAMES_IN_INCLUDE);
    return nameOf(item) === "locals" ? this.scopeWith(NAMES_IN_LOCALS) : this.scope;
  }

  private scoped(item: Item): Item {
    const scope = this.scopeFor(item);
    return rescopeItems([item], (own) => own.rebased(AS_WRITTEN, scope))[0] as Item;
  }

  private readItems(): Item[] {
    const items = this.scopedItems().flatMap(asBlocks);
    reportRepeats(items);
    return items;
  }

  /** Its items in their scopes, where JSON has blocks as the native syntax does. */
  get items(): readonly Item[] {
    return this.itemList.get();
  }

  get locals(): ReadonlyMap<string, Attribute> {
    return this.localsByName.get();
  }

  blocks(type: string): Block[] {
    return this.items.filter((item): item is Block => item.kind === "block" && item.type === type);
  }

  namesakes(name: string): Namesakes {
    const items = this.items.filter((item) => nameOf(item) === name);
    const { gap } = this.written;
    return name === "generate" && !gap ? generateBlocks(items) : { items, gap: gap?.cause };
  }
}

/** Terragrunt takes each of these blocks once in a file. */
function mustBeUnique({ type, labels }: Block): boolean {
  return (
    ["locals", "terraform", "remote_state", "generate"].includes(type) || (type === "include" && labels.length === 0)
  );
}

function reportRepeats(items: readonly Item[]): void {
  const seen = new Map<string, Block>();
  for (const item of items) {
    if (item.kind !== "block" || !mustBeUnique(item)) continue;
    const header = headerText(item);
    const first = seen.get(header);
    if (first)
      report(
        error(
          "duplicate-block",
          `A file may have one ${header} block, and there is one at ${placeOf(first)}.`,
          item.header[0],
        ),
      );
    else seen.set(header, item);
  }
}
