import { error } from "../../src/diagnostics/diagnostic.js";
import { placeOf } from "../../src/diagnostics/source.js";
import { report } from "../../src/eval/cell.js";
import { entryOf } from "../../src/lazy.js";
import {
  type Attribute,
  attributesOf,
  type Block,
  type Body,
  findAttribute,
  type Item,
  nameSpan,
} from "../../src/syntax/body.js";
import { isOverrideFile } from "../module-files.js";
import type { Declaration } from "./variables.js";

type ByType = Map<string, Map<string, Block>>;

/** What the files of a module declare, by name. */
export class Declarations {
  readonly variables = new Map<string, Declaration>();
  readonly locals = new Map<string, Attribute>();
  readonly outputs = new Map<string, Block>();
  readonly calls = new Map<string, Block>();
  readonly typed = new Map<string, ByType>(["resource", "data", "ephemeral"].map((kind) => [kind, new Map()]));
  readonly attributes = new Map<string, Attribute>();
  readonly blocks = new Map<string, Block[]>();

  /** An override file that was not merged declares nothing. */
  constructor(bodies: readonly Body[]) {
    for (const body of bodies.filter(({ source }) => !isOverrideFile(source.name))) {
      for (const item of body.items) {
        if (item.kind === "attribute") this.attributes.set(item.name, item);
        else this.addBlock(item);
      }
    }
  }

  private addBlock(block: Block): void {
    const { type, labels, body } = block;
    const [first, second] = labels;
    entryOf(this.blocks, type, () => []).push(block);
    const byType = this.typed.get(type);
    if (first === undefined) {
      const table = type === "locals" ? this.locals : type === "variables" ? this.variables : undefined;
      if (table) for (const attribute of attributesOf(body)) declare(table, attribute.name, attribute);
    } else if (second !== undefined) {
      if (byType)
        declare(
          entryOf(byType, first, () => new Map()),
          second,
          block,
        );
    } else if (type === "variable") declare(this.variables, first, block);
    else if (type === "output") declare(this.outputs, first, block);
    else if (type === "module") declare(this.calls, first, block);
    else if (type === "local") {
      // Packer's long form of a local.
      const expression = findAttribute(body, "expression");
      if (expression) declare(this.locals, first, expression);
    }
  }
}

/** With two declarations, a reference has no one meaning. The first stands, and the run has an error. */
function declare<T extends Item>(table: Map<string, T>, name: string, item: T): void {
  const first = table.get(name);
  const at = item.kind === "block" ? item.header.at(-1) : nameSpan(item);
  if (first) report(error("Duplicate declaration", `"${name}" is already declared at ${placeOf(first)}.`, at));
  else table.set(name, item);
}
