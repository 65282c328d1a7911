// The tree that a path walks: documents, blocks, attributes, and the keys and elements of their values.
// A node makes its children when they are first asked for and keeps them, so one place is always one object.
import { checkMemory } from "../../src/diagnostics/memory.js";
import type { Span } from "../../src/diagnostics/source.js";
import { attributeValue } from "../../src/eval/attribute.js";
import { type Attribute, type Block, type Body, type Item, makeAttribute } from "../../src/syntax/body.js";
import type { Expression, ObjectConstructor, ObjectItem } from "../../src/syntax/expression.js";
import { ungrouped } from "../../src/syntax/static.js";
import { convert } from "../../src/values/convert.js";
import { ANY, isPrimitiveType, STRING } from "../../src/values/types.js";
import { isCollection, Mapping, type Sequence, Unknown, type Value } from "../../src/values/value.js";
import { undecidedContent, unexpandedCause } from "../../transforms/dynblock.js";
import type { Module } from "../../workspace/module.js";
import { bodyValue, readableAttribute } from "./body-value.js";

export type Node = DocumentNode | BlockNode | ValueNode;

/** What addresses have worked out about the items of a body. */
export interface Siblings {
  readonly byName: Map<string, Item[]>;
  readonly steps: Map<Item, string>;
}

abstract class BodyNode {
  abstract readonly body: Body;
  /** Not in a WeakMap, where it would keep its whole file alive until a full collection. */
  siblings: Siblings | undefined = undefined;
  private made: (BlockNode | ValueNode | undefined)[] | undefined = undefined;
  private contents: Map<number, BlockNode> | undefined = undefined;
  private computed: Mapping | undefined = undefined;

  /** The body as an object. */
  get value(): Mapping {
    this.computed ??= bodyValue(this.body, (this as { block?: Block }).block);
    return this.computed;
  }

  get children(): (BlockNode | ValueNode)[] {
    return this.body.items.map((_, index) => this.child(index));
  }

  /** The node of the body's item at an index. */
  child(this: BodyNode, index: number): BlockNode | ValueNode {
    const parent = this as DocumentNode | BlockNode;
    const { items } = this.body;
    const item = items[index] as Item;
    checkMemory();
    this.made ??= new Array(items.length);
    this.made[index] ??=
      item.kind === "block"
        ? new BlockNode(parent, index, item)
        : new ValueNode("attribute", parent, index, item.name, readableAttribute(item, (parent as BlockNode).block));
    return this.made[index];
  }

  /** What the unexpanded `dynamic` block at an index might generate. */
  content(this: BodyNode, index: number): BlockNode {
    this.contents ??= new Map();
    let node = this.contents.get(index);
    if (!node) {
      const dynamic = this.child(index) as BlockNode;
      const block = undecidedContent(dynamic.block, new Unknown(ANY, unexpandedCause(dynamic.block)));
      node = new BlockNode(this as DocumentNode | BlockNode, index + 0.5, block, dynamic);
      this.contents.set(index, node);
    }
    return node;
  }
}

export class DocumentNode extends BodyNode {
  readonly kind = "document";
  readonly parent = undefined;
  readonly order = 0;

  /** @param module Gives the module that the file belongs to. As written, that reads the other files. */
  constructor(
    readonly body: Body,
    readonly module: () => Module,
    /** `module.app.module.db`, in a module that was called. */
    readonly modulePath: string | undefined = undefined,
  ) {
    super();
  }

  get span(): Span {
    const { source } = this.body;
    return { source, start: source.firstOffset, end: source.text.length };
  }
}

export class BlockNode extends BodyNode {
  readonly kind = "block";

  constructor(
    readonly parent: DocumentNode | BlockNode,
    /** Its place among its siblings. */
    readonly order: number,
    readonly block: Block,
    /** The unexpanded `dynamic` block whose content this is. */
    readonly dynamic: BlockNode | undefined = undefined,
    /** `{ type, labels, body }`, if the block stands in a list of results in that form. */
    readonly listed: Mapping | undefined = undefined,
  ) {
    super();
  }

  get body(): Body {
    return this.block.body;
  }

  get span(): Span {
    return this.block;
  }
}

/** What a value holds. */
export interface Parts {
  readonly isList: boolean;
  readonly nodes: readonly ValueNode[];
  /** The keys that are not known; or the value itself, if it is not known and may have parts. */
  readonly unknown: readonly Unknown[];
}

const NO_PARTS: Parts = { isList: false, nodes: [], unknown: [] };

/** Whether a key that is not known may turn out to be `name`. */
export const mayBe = (key: Unknown, name: string): boolean => name.startsWith(key.facts.prefix ?? "");

/** An attribute, an object's key, a list's element, a fact, or a value that a stage computed. */
export class ValueNode {
  private found: Parts | undefined = undefined;

  constructor(
    readonly kind: "attribute" | "element" | "fact" | "value",
    /** For a computed `value`, the input that it was computed from, if there is just one. */
    readonly parent: Node | undefined,
    readonly order: number,
    /** A name or key, an element's index, or a fact's name. */
    readonly key: string | number | undefined,
    /**
     * Set if the node is written in the file. For a key or element of a written object or list it is made up:
     * it spans the item, and its expression is the item's value.
     */
    readonly attribute: Attribute | undefined,
    private readonly given: Value | undefined = undefined,
    /** Set if the node only stands for what an unknown value, or a module that was not followed, may hold. */
    readonly standsFor: "part" | "module" | undefined = undefined,
  ) {}

  get value(): Value {
    return this.given ?? attributeValue(this.attribute as Attribute);
  }

  /** Inside a computed value, the span of the attribute. */
  get span(): Span | undefined {
    return this.attribute ?? this.parent?.span;
  }

  get parts(): Parts {
    this.found ??= this.writtenParts() ?? this.computedParts(this.value);
    return this.found;
  }

  /** An object or list that is written out is entered without evaluating it. */
  private writtenParts(): Parts | undefined {
    if (!this.attribute || this.given !== undefined) return undefined;
    const form = ungrouped(this.attribute.expression);
    if (form.kind === "object") return this.writtenKeys(form);
    if (form.kind !== "tuple") return undefined;
    const nodes = form.items.map(
      (item, index) => new ValueNode("element", this, index, index, this.part("", item, item)),
    );
    return { isList: true, nodes, unknown: [] };
  }

  private part(name: string, first: Expression, expression: Expression): Attribute {
    const span = { source: first.source, start: first.start, end: expression.end };
    const owner = this.attribute as Attribute;
    checkMemory();
    return makeAttribute(span, name, first === expression ? first.start : first.end, expression, owner.scope);
  }

  private writtenKeys({ items, source }: ObjectConstructor): Parts {
    const nodes: ValueNode[] = [];
    const unknown: Unknown[] = [];
    const later = new Set<string>();
    // From the end, as a later key replaces an earlier one. JSON keeps both.
    for (let index = items.length - 1; index >= 0; index--) {
      const { key, value } = items[index] as ObjectItem;
      const name = convert(attributeValue(this.part("", key, key)), STRING);
      if (name instanceof Unknown) unknown.push(name);
      if (typeof name !== "string" || (later.has(name) && source.syntax === "native")) continue;
      later.add(name);
      const replaced = unknown
        .find((other) => mayBe(other, name))
        ?.derive(ANY)
        .writtenAs(value);
      nodes.push(new ValueNode("attribute", this, index, name, this.part(name, key, value), replaced));
    }
    return { isList: false, nodes: nodes.reverse(), unknown: unknown.reverse() };
  }

  private computedParts(value: Value): Parts {
    if (value instanceof Unknown) return isPrimitiveType(value.type) ? NO_PARTS : { ...NO_PARTS, unknown: [value] };
    if (!isCollection(value)) return NO_PARTS;
    if (value instanceof Mapping) {
      const nodes = Array.from(
        value.entries,
        ([key, item], index) => new ValueNode("attribute", this, index, key, undefined, item),
      );
      return { isList: false, nodes, unknown: [] };
    }
    const nodes = (value as Sequence).items.map(
      (item, index) => new ValueNode("element", this, index, index, undefined, item),
    );
    return { isList: true, nodes, unknown: [] };
  }
}

/** A value that was computed from a node, and keeps its position. */
export const computedNode = (value: Value, from?: Node): ValueNode =>
  new ValueNode(
    "value",
    from?.kind === "value" && !from.standsFor ? from.parent : from,
    0,
    undefined,
    undefined,
    value,
  );

export const isBodyNode = (node: Node): node is DocumentNode | BlockNode =>
  node.kind === "block" || node.kind === "document";

export function documentOf(node: Node): DocumentNode | undefined {
  let current: Node | undefined = node;
  while (current && current.kind !== "document") current = current.parent;
  return current;
}

/** The node that a computed value stands in the place of, or else the node itself. */
export function anchorOf(node: Node): Node {
  let anchor = node;
  for (let current: Node | undefined = node; current; current = current.parent) {
    if (current.kind === "value" && current.parent) anchor = current.parent;
  }
  return anchor;
}
