import { type Diagnostic, error } from "../../src/diagnostics/diagnostic.js";
import { placeOf } from "../../src/diagnostics/source.js";
import { report } from "../../src/eval/cell.js";
import { jsonBlocks } from "../../src/eval/derived-body.js";
import { entryOf } from "../../src/base/lazy.js";
import {
  type Attribute,
  attributesOf,
  type Block,
  type Body,
  findAttribute,
  headerText,
  type Item,
  nameSpan,
} from "../../src/syntax/body.js";
import { TERRAFORM_FILE } from "../../src/syntax/schema.js";
import { type Dialect, isOverrideFile } from "../../transforms/module-files.js";
import type { VariableDeclaration } from "../scope/variables.js";

type ByType = Map<string, Map<string, Block>>;

/** In a test file, each `run` block may give the variables other values. */
const isTestFile = (name: string): boolean => /\.(?:tf|tofu)test\.hcl$/.test(name);

/** In JSON that is not Terraform's, `variable` and `locals` have not been read as blocks yet. */
function withDeclaringBlocks(item: Item): readonly Item[] {
  if (item.kind === "block" || !item.json || (item.name !== "variable" && item.name !== "locals")) return [item];
  const problems: Diagnostic[] = [];
  const schema = TERRAFORM_FILE.blocks.get(item.name);
  const blocks = jsonBlocks(item, schema?.labels ?? 0, problems, schema?.body);
  return problems.length === 0 ? [item, ...blocks] : [item];
}

/** What the files of a module declare, by name. */
export class Declarations {
  readonly variables = new Map<string, VariableDeclaration>();
  readonly locals = new Map<string, Attribute>();
  /** Packer's long form of a local. */
  readonly localBlocks = new Map<string, Block>();
  readonly outputs = new Map<string, Block>();
  readonly calls = new Map<string, Block>();
  readonly typed = new Map<string, ByType>(["resource", "data", "ephemeral"].map((kind) => [kind, new Map()]));
  readonly attributes = new Map<string, Attribute>();
  readonly blocks = new Map<string, Block[]>();
  private readonly overrides = new Map<string, Block[]>();

  /** An override file that was not merged declares nothing. */
  constructor(
    bodies: readonly Body[],
    private readonly dialect: Dialect,
  ) {
    for (const { source, items } of bodies) {
      const overrides = isOverrideFile(source.name);
      for (const item of dialect === "other" ? items.flatMap(withDeclaringBlocks) : items) {
        if (item.kind === "attribute") this.attributes.set(item.name, item);
        else if (overrides) entryOf(this.overrides, headerText(item), () => []).push(item);
        else this.addBlock(item);
      }
    }
  }

  /** The blocks of override files that were not merged into this one. */
  overridesOf(block: Block): readonly Block[] {
    return (this.overrides.size > 0 && this.overrides.get(headerText(block))) || [];
  }

  private addBlock(block: Block): void {
    const { type, labels, body } = block;
    const [first, second] = labels;
    entryOf(this.blocks, type, () => []).push(block);
    if (first === undefined) {
      const isDefaults = type === "variables" && !isTestFile(block.source.name);
      const table = type === "locals" ? this.locals : isDefaults ? this.variables : undefined;
      if (table) for (const attribute of attributesOf(body)) declare(table, attribute.name, attribute);
    } else if (second !== undefined) {
      const byType = this.typed.get(type);
      const byName = byType && entryOf(byType, first, () => new Map<string, Block>());
      if (byName) this.addOnce(byName, second, block);
    } else if (type === "variable") declare(this.variables, first, block);
    else if (type === "output") this.addOnce(this.outputs, first, block);
    else if (type === "module") this.addOnce(this.calls, first, block);
    else if (type === "local") {
      const expression = findAttribute(body, "expression");
      if (expression) declare(this.locals, first, expression);
      this.localBlocks.set(first, block);
    }
  }

  /** Another language may well repeat a block that Terraform allows once. */
  private addOnce(table: Map<string, Block>, name: string, block: Block): void {
    if (this.dialect !== "other" || !table.has(name)) declare(table, name, block);
  }
}

/** With two declarations, a reference has no one meaning. The first stands, and the run has an error. */
function declare<T extends Item>(table: Map<string, T>, name: string, item: T): void {
  const first = table.get(name);
  if (!first) table.set(name, item);
  else {
    const at = item.kind === "block" ? item.header.at(-1) : nameSpan(item);
    report(error("Duplicate declaration", `"${name}" is already declared at ${placeOf(first)}.`, at));
  }
}
