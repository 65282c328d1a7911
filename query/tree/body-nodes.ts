// The nodes that have a body: documents and blocks.
import { entryOf } from "../../src/base/lazy.js";
import { checkMemory } from "../../src/diagnostics/memory.js";
import type { Span } from "../../src/diagnostics/source.js";
import type { Block, Body, Item } from "../../src/syntax/body.js";
import { ANY } from "../../src/values/types.js";
import { type Mapping, Unknown } from "../../src/values/value.js";
import { undecidedContent, unexpandedCause } from "../../transforms/dynblock/generate.js";
import type { Module } from "../../workspace/module.js";
import { bodyValue, readableAttribute } from "./body-value.js";
import { ValueNode } from "./value-node.js";

/** What addresses have worked out about the items of a body. */
export interface Siblings {
  readonly byName: Map<string, Item[]>;
  readonly steps: Map<Item, string>;
}

abstract class BodyNode {
  abstract readonly body: Body;
  /** A cache. It is not in a WeakMap, where it would keep its whole file alive until a full collection. */
  siblings: Siblings | undefined = undefined;
  private childNodes: (BlockNode | ValueNode | undefined)[] | undefined = undefined;
  private contentNodes: Map<number, BlockNode> | undefined = undefined;
  private computedValue: Mapping | undefined = undefined;

  /** The block whose body this is. A document has none. */
  protected abstract get owner(): Block | undefined;

  /** The body as an object. */
  get value(): Mapping {
    this.computedValue ??= bodyValue(this.body, this.owner);
    return this.computedValue;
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
    this.childNodes ??= new Array(items.length);
    this.childNodes[index] ??=
      item.kind === "block"
        ? new BlockNode(parent, index, item)
        : new ValueNode("attribute", parent, index, { key: item.name, attribute: readableAttribute(item, this.owner) });
    return this.childNodes[index];
  }

  /** What the unexpanded `dynamic` block at an index might generate. In source order it comes just after that block. */
  content(this: BodyNode, index: number): BlockNode {
    this.contentNodes ??= new Map();
    return entryOf(this.contentNodes, index, () => {
      const dynamic = this.child(index) as BlockNode;
      const block = undecidedContent(dynamic.block, new Unknown(ANY, unexpandedCause(dynamic.block)));
      return new BlockNode(this as DocumentNode | BlockNode, index + 0.5, block, dynamic);
    });
  }
}

/** What tells apart the documents that are made from one file. */
type Origin = Partial<Pick<Module, "path" | "root" | "deployment">>;

interface DocumentOptions {
  readonly origin?: Origin;
  /** The default is the module itself. */
  readonly scopeKey?: () => object;
}

/** A file in JSON whose dialect has blocks, read as the objects that it is written as. */
export interface ObjectView {
  open(): DocumentNode | undefined;
  /** Set unless references are resolved. */
  readonly isAsWritten: boolean;
}

export class DocumentNode extends BodyNode {
  readonly kind = "document";
  readonly parent = undefined;
  readonly order = 0;
  /** `module.app.module.db`, in a module that was called. */
  readonly modulePath: string | undefined;
  /** The directory of the root module, if modules are followed. */
  readonly root: string | undefined;
  readonly deployment: string | undefined;
  /** Gives an object that is the same for all documents in which a reference means the same. It reads no file. */
  readonly scopeKey: () => object;
  /** Set by the scan, for the few files that have one. */
  objectView: ObjectView | undefined = undefined;

  /** @param module Gives the module that the file belongs to. Without transforms, calling it reads the other files. */
  constructor(
    readonly body: Body,
    readonly module: () => Module,
    options: DocumentOptions = {},
  ) {
    super();
    this.modulePath = options.origin?.path;
    this.root = options.origin?.root;
    this.deployment = options.origin?.deployment;
    this.scopeKey = options.scopeKey ?? module;
  }

  protected get owner(): undefined {
    return undefined;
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

  protected get owner(): Block {
    return this.block;
  }

  get body(): Body {
    return this.block.body;
  }

  get span(): Span {
    return this.block;
  }
}
