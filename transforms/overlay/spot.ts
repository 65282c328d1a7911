import type { Block, Body } from "../../src/syntax/body.js";
import type { Expression } from "../../src/syntax/expression.js";
import type { Type } from "../../src/values/types.js";
import { moved } from "../../src/write/margin.js";
import { blockHeader, keyText } from "../../src/write/value-text.js";
import { typedText } from "./overlay.js";

export type Header = Pick<Block, "type" | "labels">;

/** Where the value of an address goes, and what is created around it. */
export interface Spot {
  /** Whether the value that `path` leads to is replaced, or the body or object there gets one more item. */
  readonly action: "replace" | "add";
  /** The position of an item in its body, object or list, for each level from where the search started. */
  readonly path: readonly number[];
  /** That value, body or object. */
  readonly node: Expression | Body;
  /** The blocks to create, outermost first. */
  readonly blocks: readonly Header[];
  /** The names to create inside them: of an attribute if they go in a body, and then keys of nested objects. */
  readonly keys: readonly string[];
  /** What a spec says of the value. */
  readonly type: Type | undefined;
}

/** The HCL of a value alone, typed for its spot. */
export const typedFor = ({ action, node, type }: Spot, value: string | Expression): string =>
  typedText(value, action === "replace" ? (node as Expression) : undefined, type);

/** The HCL of a value inside the objects that a spot creates for it. An added item's own name is left out. */
export function objectsAround({ action, keys }: Pick<Spot, "action" | "keys">, text: string): string {
  const objectKeys = action === "add" ? keys.slice(1) : keys;
  return objectKeys.reduceRight((inner, key) => `{\n  ${keyText(key)} = ${moved(inner, "", "  ")}\n}`, text);
}

/** The HCL of the blocks that a spot creates, around the attribute with this value. */
export function blocksAround({ blocks, keys }: Spot, text: string): string {
  const margin = (depth: number): string => "  ".repeat(depth);
  const indent = margin(blocks.length);
  return blocks.reduceRight(
    (inner, header, depth) => `${margin(depth)}${blockHeader(header)} {\n${inner}\n${margin(depth)}}`,
    `${indent}${keys[0]} = ${moved(text, "", indent)}`,
  );
}
