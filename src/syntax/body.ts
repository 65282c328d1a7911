import { attachment } from "../base/attachment.js";
import { entryOf } from "../base/lazy.js";
import type { Span } from "../diagnostics/source.js";
import type { Cell } from "../eval/cell.js";
import type { Scope } from "../eval/scope.js";
import type { Cause } from "../values/cause.js";
import type { Unknown, Value } from "../values/value.js";
import type { Expression } from "./expression.js";

/**
 * The content of a file or a block, whatever its syntax and whichever transforms it went through.
 * Its span is the text between the braces, or the whole of a file.
 */
export interface Body extends Span {
  readonly kind: "body";
  /** In source order. A transformed body works them out when they are first read. */
  readonly items: readonly Item[];
  /** @internal The parsed body that this one was made from. A parsed body has none. */
  readonly written?: Body | undefined;
  /** @internal Set if it may have more items than these. */
  readonly gap?: Gap | undefined;
}

/** @internal What a file that was not read may add to a body that it is merged into. */
export interface Gap {
  readonly cause: Cause;
  /** The names that those items can have. Without it, any. */
  readonly names?: readonly string[] | undefined;
}

export type Item = Attribute | Block;

/** `name = expression`. Its span runs from the name to the end of the expression. */
export interface Attribute extends Span {
  readonly kind: "attribute";
  readonly name: string;
  readonly expression: Expression;
  /** @internal */
  readonly nameEnd: number;
  /** @internal What its references mean. Without one it is read as written, and every reference is unknown. */
  readonly scope: Scope | undefined;
  /** @internal Its value, once that was asked for. */
  cell: Cell<Value> | undefined;
  /** @internal Set for a JSON property, which a schema may yet read as blocks. */
  readonly json?: JsonProperty | undefined;
  /** @internal Set if its value is made from that of other attributes. It then has a `cell`, and keeps it. */
  readonly derived?: Derivation | undefined;
}

/** @internal How a merge has made an attribute. */
export interface Derivation {
  /** The attributes that went into it, each in its own scope. */
  readonly from: readonly Attribute[];
  /** Set if its `expression` only marks a place, so that its value is printed instead. */
  readonly unwritten: boolean;
  /** Its keys or elements, where they have places of their own. */
  members?(): Members | undefined;
}

/** @internal The keys of an object, or the elements of a list, as attributes. */
export interface Members {
  readonly isList: boolean;
  readonly attributes: readonly Attribute[];
  /** An unknown object that was merged in, and so may add any key. */
  readonly rest?: Unknown | undefined;
}

/** @internal */
export interface JsonProperty {
  /** The value with every string literal. */
  readonly value: Expression;
  /** Whether the strings in it are templates. */
  readonly templates: boolean;
  /** Whether it stands where a plugin may define nested blocks. */
  readonly mayBeBlock: boolean;
  /** The transforms that its bodies still have to go through, if it is read as blocks. */
  readonly pending?: ((body: Body) => Body) | undefined;
}

export interface Block extends Span {
  readonly kind: "block";
  readonly type: string;
  readonly labels: readonly string[];
  readonly body: Body;
  /** The instance key, on a block that stands for one instance of `count` or `for_each`. */
  readonly key?: string | number | undefined;
  /** @internal Where the type and then each label is written. */
  readonly header: readonly Span[];
  /** @internal Set when the block may not exist, or stands for an unknown number of blocks. */
  readonly undecided?: Cause | undefined;
  /** @internal The `dynamic` block that generated this one. */
  readonly generator?: Block | undefined;
}

export function makeAttribute(
  { source, start, end }: Span,
  name: string,
  nameEnd: number,
  expression: Expression,
  scope?: Scope,
): Attribute {
  return { kind: "attribute", source, start, end, name, nameEnd, expression, scope, cell: undefined };
}

/** @internal */
export const nameSpan = ({ source, start, nameEnd }: Attribute): Span => ({ source, start, end: nameEnd });

/** An attribute's name or a block's type. */
export const nameOf = (item: Item): string => (item.kind === "block" ? item.type : item.name);

export const attributesOf = (body: Body): Attribute[] => body.items.filter((item) => item.kind === "attribute");

export const blocksOf = (body: Body, type?: string): Block[] =>
  body.items.filter((item): item is Block => item.kind === "block" && (type === undefined || item.type === type));

/** From this many items on, a body gets an index: a module may look up each of them in turn. */
const MANY_ITEMS = 64;

const attributeIndexes = attachment<readonly Item[], Map<string, Attribute>>();

export function findAttribute({ items }: Body, name: string): Attribute | undefined {
  if (items.length >= MANY_ITEMS) return attributeIndexOf(items).get(name);
  for (let index = 0; index < items.length; index++) {
    const item = items[index] as Item;
    if (item.kind === "attribute" && item.name === name) return item;
  }
  return undefined;
}

function attributeIndexOf(items: readonly Item[]): ReadonlyMap<string, Attribute> {
  return entryOf(attributeIndexes, items, () => {
    const attributes = items.filter((item) => item.kind === "attribute");
    // Of two with one name, the first must be set last.
    return new Map(attributes.reverse().map((attribute) => [attribute.name, attribute]));
  });
}

/** @internal Whether a body's gap may hold an item of some name. Only blocks with labels come more than once. */
export function mayGain({ gap, items }: Body, name: string): boolean {
  if (!gap || (gap.names && !gap.names.includes(name))) return false;
  return items.every((item) => nameOf(item) !== name || (item.kind === "block" && item.labels.length > 0));
}

/** `resource "aws_instance" "web"` */
export const headerText = ({ type, labels }: Pick<Block, "type" | "labels">): string =>
  [type, ...labels.map((label) => JSON.stringify(label))].join(" ");

/** The blocks around an offset of a parsed body, outermost first. */
export function blocksAt(body: Body, offset: number): Block[] {
  const block = body.items.find((item) => item.start <= offset && offset < item.end);
  return block?.kind === "block" ? [block, ...blocksAt(block.body, offset)] : [];
}
