// What a module declares. Resolving, `@referrers` and edits all ask here.

import { entryOf } from "../../src/base/lazy.js";
import type { Diagnostic } from "../../src/diagnostics/diagnostic.js";
import { error } from "../../src/diagnostics/diagnostic.js";
import type { Span } from "../../src/diagnostics/source.js";
import { placeOf } from "../../src/diagnostics/source.js";
import { report } from "../../src/eval/cell.js";
import { jsonBlocks } from "../../src/eval/derived-body.js";
import type { Attribute, Block, Body, Item } from "../../src/syntax/body.js";
import { attributesOf, blocksOf, findAttribute, headerText, nameSpan } from "../../src/syntax/body.js";
import type { DeclaringBlock, Dialect } from "../dialects/dialect.js";
import { isOverrideFile } from "../dialects/dialect.js";

export interface Declaration {
  readonly kind: DeclaringBlock["kind"];
  /** How references name it: `var.size`, `aws_vpc.main`, `data.aws_ami.base`. An output's is `output.NAME`. */
  readonly key: string;
  readonly name: string;
  /** The top-level block, or its attribute for a block such as `locals`. */
  readonly item: Item;
  /** Where its name is written. */
  readonly at: Span;
}

function keyOf(root: string, names: readonly string[]): string {
  const path = names.length === 1 ? (names[0] as string) : names.join(".");
  return root === "" ? path : `${root}.${path}`;
}

/** The names that a top-level block declares. A module may have each once, but for providers, which aliases tell apart. */
export function declarationsOf(block: Block, { declares }: Dialect): Declaration[] {
  const { type, labels, header, body } = block;
  const declaring = declares.get(type);
  if (declaring?.labels !== labels.length) return [];
  const { kind, root } = declaring;
  const name = labels.at(-1);
  if (name !== undefined) return [{ kind, key: keyOf(root, labels), name, item: block, at: header.at(-1) as Span }];
  return attributesOf(body).map((item) => ({
    kind,
    key: keyOf(root, [item.name]),
    name: item.name,
    item,
    at: nameSpan(item),
  }));
}

/** How references in its own module name a top-level block, if they can. A block of an unknown type goes by its header. */
export function declarationKey(
  { type, labels }: Pick<Block, "type" | "labels">,
  { declares }: Dialect,
): string | undefined {
  const declaring = declares.get(type);
  if (labels.length === 0 || declaring?.kind === "output" || declaring?.kind === "provider") return undefined;
  return keyOf(declaring?.root ?? type, labels);
}

/** The same for an attribute of a block such as `locals`. */
export function memberKey({ type }: Block, name: string, { declares }: Dialect): string | undefined {
  const declaring = declares.get(type);
  return declaring?.labels === 0 ? keyOf(declaring.root, [name]) : undefined;
}

/** In JSON with no schema of its own, the blocks that declare variables and locals have not been read as blocks yet. */
function withDeclaringBlocks(item: Item, { assumedSchema, declares }: Dialect): readonly Item[] {
  if (item.kind === "block" || !item.json) return [item];
  const kind = declares.get(item.name)?.kind;
  const schema = assumedSchema?.blocks.get(item.name);
  if (!schema || (kind !== "variable" && kind !== "local")) return [item];
  const problems: Diagnostic[] = [];
  const blocks = jsonBlocks(item, schema.labels, problems, schema.body);
  return problems.length === 0 ? [item, ...blocks] : [item];
}

/** What the files of a module declare, by name. */
export class Declarations {
  /** A `variable` block, or an attribute of a `variables` block, which is just a default. */
  readonly variables = new Map<string, Item>();
  readonly locals = new Map<string, Attribute>();
  /** The locals that have a block of their own, as Packer's may. */
  readonly localBlocks = new Map<string, Block>();
  readonly outputs = new Map<string, Block>();
  readonly calls = new Map<string, Block>();
  /** By block type (`resource`, `data`), then by first label, then by name. */
  readonly resources = new Map<string, Map<string, Map<string, Block>>>();
  /** The top-level attributes. */
  readonly attributes = new Map<string, Attribute>();
  /** The top-level blocks by type, whether they declare anything or not. */
  readonly blocks = new Map<string, Block[]>();
  private readonly overrides = new Map<string, Block[]>();

  /** An override file that was not merged declares nothing. */
  constructor(
    bodies: readonly Body[],
    private readonly dialect: Dialect,
  ) {
    for (const { source, items } of bodies) {
      const isOverride = isOverrideFile(dialect, source.name);
      const declaring = source.syntax === "json" ? items.flatMap((item) => withDeclaringBlocks(item, dialect)) : items;
      for (const item of declaring) {
        if (item.kind === "attribute") this.attributes.set(item.name, item);
        else if (isOverride) entryOf(this.overrides, headerText(item), () => []).push(item);
        else this.addBlock(item);
      }
    }
  }

  /** The blocks of override files that were not merged into this one. */
  overridesOf(block: Block): readonly Block[] {
    if (this.overrides.size === 0) return [];
    return this.overrides.get(headerText(block)) ?? [];
  }

  private addBlock(block: Block): void {
    entryOf(this.blocks, block.type, () => []).push(block);
    for (const { kind, name, item } of declarationsOf(block, this.dialect)) {
      if (kind === "variable") declare(this.variables, name, item);
      else if (kind === "local") this.addLocal(name, item);
      else if (kind === "output") this.addOnce(this.outputs, name, block);
      else if (kind === "call") this.addOnce(this.calls, name, block);
      else if (kind === "resource") {
        const byType = entryOf(this.resources, block.type, () => new Map());
        const byName = entryOf(byType, block.labels[0], () => new Map<string, Block>());
        this.addOnce(byName, name, block);
      }
    }
  }

  private addLocal(name: string, item: Item): void {
    if (item.kind === "attribute") {
      declare(this.locals, name, item);
      return;
    }
    const value = findAttribute(item.body, this.dialect.declares.get(item.type)?.argument ?? "");
    if (value) declare(this.locals, name, value);
    this.localBlocks.set(name, item);
  }

  private addOnce(table: Map<string, Block>, name: string, block: Block): void {
    if (!this.dialect.allowsRepeatedBlocks || !table.has(name)) declare(table, name, block);
  }
}

/** With two declarations, a reference has no one meaning. The first stands, and the run has an error. */
function declare<T extends Item>(table: Map<string, T>, name: string, item: T): void {
  const first = table.get(name);
  if (!first) {
    table.set(name, item);
    return;
  }
  const at = item.kind === "block" ? item.header.at(-1) : nameSpan(item);
  report(error("duplicate-declaration", `"${name}" is already declared at ${placeOf(first)}.`, at));
}

/** Whether two of some files declare one name, so that they cannot be parts of one module. */
export function declareTheSame(files: readonly Body[], dialect: Dialect): boolean {
  const owners = new Map<string, Body>();
  for (const file of files) {
    for (const { key } of blocksOf(file).flatMap((block) => declarationsOf(block, dialect))) {
      if (entryOf(owners, key, () => file) !== file) return true;
    }
  }
  return false;
}
