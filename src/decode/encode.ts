// The inverse of decoding: data becomes attributes and blocks by the spec that reads them.
import { counted, type Diagnostic, error } from "../diagnostics/diagnostic.js";
import { limitDiagnostic } from "../eval/evaluate.js";
import type { Block, Body } from "../syntax/body.js";
import type { Expression } from "../syntax/expression.js";
import { convert, Mismatch } from "../values/convert.js";
import { DataError, fromData } from "../values/data.js";
import type { Type } from "../values/types.js";
import { Code, elementsOf, entriesOf, type Input } from "../write/build/code.js";
import { BlockBuilder, BodyBuilder } from "../write/build/elements.js";
import { raw } from "../write/build/expressions.js";
import type { TextResult } from "../write/format.js";
import { AS_DATA, dataKeys } from "./assembly.js";
import { messageOf } from "./decoder.js";
import type { AttributeNode, BlockListNode, BlockMapNode, NestingNode, SpecNode, TransformNode } from "./node.js";
import { rootOf, type Spec } from "./spec.js";

/** The body that is being written, and the labels that its spec has given so far. */
interface Target {
  readonly body: BodyBuilder;
  readonly labels: string[];
}

const isNode = <T extends { kind: string }>(data: unknown, kind?: T["kind"]): data is T =>
  typeof data === "object" && data !== null && "source" in data && "kind" in data && (!kind || data.kind === kind);

function copyItems({ items }: Body, target: BodyBuilder): BodyBuilder {
  for (const item of items) {
    if (item.kind === "attribute") target.set(item.name, raw(item.expression));
    else target.add(copyItems(item.body, new BlockBuilder(item.type, item.labels)) as BlockBuilder);
  }
  return target;
}

function mayBeLeftOut(node: SpecNode): boolean {
  return node.kind === "transform" ? mayBeLeftOut(node.inner) : "required" in node && !node.required;
}

/** Why data would not decode as this type. Code in it cannot be checked, and the builder reports what is no value at all. */
function mismatchOf(data: unknown, type: Type, required: boolean): Mismatch | undefined {
  try {
    const value = convert(fromData(data), type);
    const checked = value instanceof Mismatch ? value : AS_DATA.leaf(value, type, required);
    return checked instanceof Mismatch ? checked : undefined;
  } catch (thrown) {
    if (thrown instanceof DataError) return undefined;
    throw thrown;
  }
}

class Encoder {
  readonly diagnostics: Diagnostic[] = [];
  private readonly path: string[] = [];
  private readonly keyOf = dataKeys();

  write(node: SpecNode, data: unknown, target: Target): void {
    switch (node.kind) {
      case "object":
        this.object(node.fields, data, target);
        break;
      case "array":
        this.array(node.items, data, target);
        break;
      case "attribute":
      case "expression":
        this.attribute(node, data, target.body);
        break;
      case "block":
        if (data !== undefined || node.required) this.block(node, data, [], target.body);
        break;
      case "list":
      case "set":
        this.sequence(node, data, target.body);
        break;
      case "map":
        this.map(node, data, [], target.body);
        break;
      case "attributes":
        for (const [name, item] of this.entries(data) ?? []) {
          const attribute: AttributeNode = { kind: "attribute", name, type: node.type, required: true };
          this.at(`.${name}`, () => this.attribute(attribute, item, target.body));
        }
        break;
      case "label":
        if (typeof data === "string") target.labels[node.index] = data;
        else this.fail("a label is a string");
        break;
      case "default": {
        const { inner, fallback } = node;
        const implied =
          fallback.kind === "literal" && (data === undefined || this.keyOf(data) === this.keyOf(fallback.value));
        if (!(implied && mayBeLeftOut(inner))) this.write(inner, data, target);
        break;
      }
      case "transform":
        this.transform(node, data, target);
        break;
      case "remaining":
        if (isNode<Body>(data, "body")) copyItems(data, target.body);
        else this.fail("a body is required");
        break;
      case "raw":
        if (isNode<Block>(data, "block") && data.labels.length >= node.labels.length) {
          Object.assign(target.labels, data.labels.slice(data.labels.length - node.labels.length));
          copyItems(data.body, target.body);
        } else this.fail("a block with its labels is required");
        break;
      case "literal":
        break;
    }
  }

  private array(items: readonly SpecNode[], data: unknown, target: Target): void {
    if (!Array.isArray(data)) {
      this.fail("an array is required");
      return;
    }
    for (const [index, item] of items.entries()) this.at(`[${index}]`, () => this.write(item, data[index], target));
  }

  private object(fields: ReadonlyMap<string, SpecNode>, data: unknown, target: Target): void {
    const entries = this.entries(data);
    if (!entries) return;
    const byKey = new Map(entries);
    for (const [key, field] of fields) this.at(`.${key}`, () => this.write(field, byKey.get(key), target));
  }

  private attribute({ kind, name, type, required }: AttributeNode, data: unknown, body: BodyBuilder): void {
    if (data === undefined) {
      if (required) this.fail("a value is required");
      return;
    }
    const mismatch = kind === "attribute" && !(data instanceof Code) && mismatchOf(data, type, required);
    if (mismatch) this.fail(mismatch.message);
    else body.set(name, kind === "expression" && isNode<Expression>(data) ? raw(data) : (data as Input));
  }

  private block(node: NestingNode, data: unknown, keys: readonly string[], body: BodyBuilder): void {
    const block = new BlockBuilder(node.name, keys);
    const labels: string[] = [];
    this.write(node.nested, data, { body: block, labels });
    block.labels = [...keys, ...Array.from(labels, (label) => label ?? "")];
    body.add(block);
  }

  private sequence(node: BlockListNode, data: unknown, body: BodyBuilder): void {
    const items = elementsOf(data);
    if (!items) this.fail("an array is required");
    else if (items.length < node.min) this.fail(`the array must have at least ${counted(node.min, "element")}`);
    else if (items.length > node.max) this.fail(`the array may have at most ${counted(node.max, "element")}`);
    else for (const [index, item] of items.entries()) this.at(`[${index}]`, () => this.block(node, item, [], body));
  }

  private map(node: BlockMapNode, data: unknown, keys: readonly string[], body: BodyBuilder): void {
    if (keys.length === node.labels.length) {
      this.block(node, data, keys, body);
      return;
    }
    if (!this.entries(data)) return;
    // `entries` leaves out those whose value is undefined, but each of those stands for a block that holds nothing.
    const entries = data instanceof Map ? [...data] : Object.entries(data as object);
    if (keys.length > 0 && entries.length === 0) this.fail(`a block needs the label "${node.labels[keys.length]}"`);
    for (const [key, item] of entries) this.at(`.${key}`, () => this.map(node, item, [...keys, key], body));
  }

  private transform({ inner, reverse }: TransformNode, data: unknown, target: Target): void {
    if (!reverse && data !== undefined) {
      this.fail("its transform has no reverse");
      return;
    }
    let original: unknown;
    try {
      original = reverse?.(data);
    } catch (thrown) {
      this.fail(messageOf(thrown).replace(/\.$/, ""));
      return;
    }
    this.write(inner, original, target);
  }

  private entries(data: unknown): [string, unknown][] | undefined {
    const entries = entriesOf(data);
    if (!entries) this.fail("an object is required");
    return entries;
  }

  private at(step: string, action: () => void): void {
    this.path.push(step);
    action();
    this.path.pop();
  }

  private fail(problem: string): void {
    const place = this.path.join("").replace(/^\./, "") || "the data";
    this.diagnostics.push(error("invalid-value", `In ${place}: ${problem}.`));
  }
}

/** Writes data as the file that the spec decodes to it. With an error there is no text. */
export function encodeBySpec<T>(data: NoInfer<T>, spec: Spec<T>): TextResult {
  const encoder = new Encoder();
  const body = new BodyBuilder();
  try {
    encoder.write(rootOf(spec), data, { body, labels: [] });
  } catch (thrown) {
    return { text: "", diagnostics: [limitDiagnostic(thrown)] };
  }
  return encoder.diagnostics.length > 0 ? { text: "", diagnostics: encoder.diagnostics } : body.render();
}
