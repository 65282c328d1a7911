import type { Block, Body } from "../../src/syntax/body.js";
import type { Expression } from "../../src/syntax/expression.js";
import type { Type } from "../../src/values/types.js";
import { moved } from "../../src/write/margin.js";
import { keyText, quote } from "../../src/write/value-text.js";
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

/** The HCL of the value at a spot, inside the objects that are created for it. An added item's own name is left out. */
export function valueAt({ action, keys, node, type }: Spot, value: string | Expression): string {
  return keys
    .slice(action === "add" ? 1 : 0)
    .reduceRight(
      (inner, key) => `{\n  ${keyText(key)} = ${moved(inner, "", "  ")}\n}`,
      typedText(value, action === "replace" ? (node as Expression) : undefined, type),
    );
}

/** The HCL of the blocks that a spot creates, with the attribute inside them. */
export function blocksAt(spot: Spot, value: string | Expression): string {
  const margin = (depth: number): string => "  ".repeat(depth);
  const indent = margin(spot.blocks.length);
  return spot.blocks.reduceRight(
    (inner, { type, labels }, depth) =>
      `${margin(depth)}${[type, ...labels.map(quote)].join(" ")} {\n${inner}\n${margin(depth)}}`,
    `${indent}${spot.keys[0]} = ${moved(valueAt(spot, value), "", indent)}`,
  );
}
