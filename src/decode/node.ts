// A spec as a tree. Specs declared in TypeScript and spec files both become one.
import { entryOf } from "../base/lazy.js";
import {
  ANY,
  listType,
  mapEntries,
  mapType,
  objectType,
  plainType,
  STRING,
  setType,
  type Type,
  tupleType,
} from "../values/types.js";
import type { Expected } from "./content.js";

interface Single {
  readonly name: string;
  readonly required: boolean;
}

export interface AttributeNode extends Single {
  /** An `expression` is not evaluated. */
  readonly kind: "attribute" | "expression";
  readonly type: Type;
}

export interface BlockNode extends Single {
  readonly kind: "block";
  readonly nested: SpecNode;
}

export interface BlockListNode {
  readonly kind: "list" | "set";
  readonly name: string;
  readonly min: number;
  readonly max: number;
  readonly nested: SpecNode;
}

export interface BlockMapNode {
  readonly kind: "map";
  readonly name: string;
  readonly labels: readonly string[];
  readonly nested: SpecNode;
}

export interface TransformNode {
  readonly kind: "transform";
  readonly inner: SpecNode;
  /** The type of the result. */
  readonly type: Type;
  /** Throws to refuse a value. */
  apply(value: unknown): unknown;
  readonly reverse?: ((value: unknown) => unknown) | undefined;
}

export type NestingNode = BlockNode | BlockListNode | BlockMapNode;

export type SpecNode =
  | AttributeNode
  | NestingNode
  | TransformNode
  | { readonly kind: "object"; readonly fields: ReadonlyMap<string, SpecNode> }
  | { readonly kind: "array"; readonly items: readonly SpecNode[] }
  | { readonly kind: "label"; readonly index: number; readonly name: string }
  | { readonly kind: "literal"; readonly value: unknown; readonly type: Type }
  | { readonly kind: "default"; readonly inner: SpecNode; readonly fallback: SpecNode }
  /** Every attribute of a body. It stands alone in a block. */
  | { readonly kind: "attributes"; readonly type: Type }
  /** The items that no other spec of the same body names. */
  | { readonly kind: "remaining" }
  /** The block that holds the body. */
  | { readonly kind: "raw"; readonly labels: readonly string[] };

/** A spec and those inside it that read the same body. */
export function sameBody(node: SpecNode): SpecNode[] {
  switch (node.kind) {
    case "object":
      return [node, ...[...node.fields.values()].flatMap(sameBody)];
    case "array":
      return [node, ...node.items.flatMap(sameBody)];
    case "default":
      return [node, ...sameBody(node.inner), ...sameBody(node.fallback)];
    case "transform":
      return [node, ...sameBody(node.inner)];
    default:
      return [node];
  }
}

export const isNesting = (node: SpecNode): node is NestingNode => "nested" in node;

/** The labels that a spec reads of the block around it. */
export function labelsRead(node: SpecNode): string[] {
  const names: string[] = [];
  for (const each of sameBody(node)) {
    if (each.kind === "label") names[each.index] = each.name;
    else if (each.kind === "raw") Object.assign(names, each.labels);
  }
  return Array.from(names, (name: string | undefined, index) => name ?? `label ${index + 1}`);
}

/** How many of a block's labels are keys of a map. The nested spec reads those after them. */
export const keyCount = (node: NestingNode): number => (node.kind === "map" ? node.labels.length : 0);

export const labelNames = (node: NestingNode): string[] => [
  ...(node.kind === "map" ? node.labels : []),
  ...labelsRead(node.nested),
];

const schemas = new WeakMap<SpecNode, Expected>();

/** What a spec expects of the body that it reads. */
export const expectedBy = (node: SpecNode): Expected =>
  entryOf(schemas, node, () => {
    const attributes = new Map<string, boolean>();
    const blocks = new Map<string, readonly string[]>();
    let partial = false;
    for (const each of sameBody(node)) {
      if (each.kind === "attribute" || each.kind === "expression") {
        attributes.set(each.name, each.required || attributes.get(each.name) === true);
      } else if (isNesting(each)) blocks.set(each.name, labelNames(each));
      else partial ||= each.kind === "remaining" || each.kind === "raw" || each.kind === "attributes";
    }
    return { attributes, blocks, partial };
  });

/** The type of what a spec gives, as far as that is known without a body. */
export function impliedType(node: SpecNode): Type {
  switch (node.kind) {
    case "object":
      return objectType(mapEntries(node.fields, impliedType));
    case "array":
      return tupleType(node.items.map(impliedType));
    case "block":
      return impliedType(node.nested);
    case "list":
      return listType(impliedType(node.nested));
    case "set":
      return setType(impliedType(node.nested));
    case "map":
      return node.labels.reduce((type): Type => mapType(type), impliedType(node.nested));
    case "attributes":
      return mapType(plainType(node.type));
    case "label":
      return STRING;
    case "default":
      return impliedType(node.inner);
    case "remaining":
    case "raw":
      return ANY;
    default:
      return plainType(node.type);
  }
}
