// The way back from a value that a query has passed on to the node that it was taken from, its original.
// Strings and numbers have no identity, so it is the list or object around them that remembers their originals.
import { Mapping, Sequence, type Value } from "../../src/values/value.js";
import { isBodyNode, type Node } from "./node.js";
import { nodesByValue } from "./result-value.js";
import { ValueNode } from "./value-node.js";

/** Stands for an original that cannot be told. */
export class Lost {
  /** @param blocks Set for the list of the nested blocks of one type, which is no node itself. */
  constructor(
    readonly reason: string,
    readonly blocks?: readonly Node[],
  ) {}
}

export type Original = Node | Lost;

/** By index or by key. A part that was computed has none. */
export type Originals = ReadonlyMap<string | number, Original>;

const originalsByCollection = new WeakMap<Sequence | Mapping, Originals>();
const originalByNode = new WeakMap<Node, Original>();

/** @param collection One that the query has made. A value of a file may be shared by many nodes. */
export function rememberParts(collection: Value, parts: Iterable<[string | number, Original | undefined]>): void {
  if (!(collection instanceof Sequence || collection instanceof Mapping)) return;
  const originals = new Map<string | number, Original>();
  for (const [key, original] of parts) if (original) originals.set(key, original);
  if (originals.size > 0) originalsByCollection.set(collection, originals);
}

export const rememberedParts = (value: Value): Originals | undefined =>
  value instanceof Sequence || value instanceof Mapping ? originalsByCollection.get(value) : undefined;

export function rememberOriginal(node: ValueNode, original: Original | undefined): void {
  if (original) originalByNode.set(node, original);
}

const NESTED_BLOCKS = "the list of a block's nested blocks";

/** What an original has under a key of its value. */
export function partOf(whole: Original, key: string | number): Original | undefined {
  if (whole instanceof Lost) return whole.blocks?.[key as number] ?? new Lost(whole.reason);
  if (!isBodyNode(whole)) {
    const { isList, nodes } = whole.parts;
    return isList ? nodes[key as number] : nodes.findLast((node) => node.key === key);
  }
  const named = whole.children.filter((child) => (child.kind === "block" ? child.block.type : child.key) === key);
  if (named[0]?.kind === "attribute") return named[0];
  const isPlain = (node: Node): boolean =>
    node.kind === "block" && node.block.labels.length === 0 && !node.block.undecided;
  return new Lost(NESTED_BLOCKS, named.every(isPlain) ? named : undefined);
}

/** The body of a block tells which block it is, wherever it has got to. */
function orBlock(original: Original, value: Value): Original {
  const block = original instanceof Lost && value instanceof Mapping ? nodesByValue.get(value) : undefined;
  return block ?? original;
}

function rememberedFor(node: ValueNode): Original | undefined {
  const { parent, key, kind, value } = node;
  if (kind === "value") return originalByNode.get(node);
  if (kind === "fact" || !parent || isBodyNode(parent) || key === undefined) return undefined;
  const { open } = parent.parts;
  const original = open ? open.elements[node.order]?.original : rememberedParts(parent.value)?.get(key);
  return original && orBlock(original, value);
}

/** The node whose facts a node has: its original, or else the node itself. */
export function originalOf(node: Original): Original {
  if (node instanceof Lost || isBodyNode(node) || node.attribute || node.standsFor) return node;
  const remembered = rememberedFor(node);
  if (remembered) return originalOf(remembered);
  const { kind, key, order, value } = node;
  const parent = node.parent && originalOf(node.parent);
  if (!parent || parent === node.parent) return node;
  const isPart = (kind === "attribute" || kind === "element") && key !== undefined;
  const part = isPart ? partOf(parent, key) : undefined;
  if (part) return orBlock(part, value);
  // What was computed from a node keeps the position of that node's original.
  return parent instanceof Lost ? parent : new ValueNode(kind, parent, order, { key, value });
}
