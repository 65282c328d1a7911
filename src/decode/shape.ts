import { collecting } from "../eval/cell.js";
import { type Body, type Item, nameOf } from "../syntax/body.js";
import type { Type } from "../values/types.js";
import { asBlocks, bodyWith, undivided } from "./content.js";
import { expectedBy, isNesting, labelNames, type SpecNode, sameBody } from "./node.js";

/** What a body may hold: all that an overlay or a conversion needs to know of a spec. */
export interface Shape {
  readonly attributes: ReadonlyMap<string, Type>;
  readonly blocks: ReadonlyMap<string, { readonly labels: number; readonly body: Shape }>;
  /** Whether any other attribute is allowed. */
  readonly open: boolean;
}

export function shapeOf(spec: SpecNode): Shape {
  const attributes = new Map<string, Type>();
  const blocks = new Map<string, { labels: number; body: Shape }>();
  for (const node of sameBody(spec)) {
    if (node.kind === "attribute" || node.kind === "expression") attributes.set(node.name, node.type);
    else if (isNesting(node)) blocks.set(node.name, { labels: labelNames(node).length, body: shapeOf(node.nested) });
  }
  return { attributes, blocks, open: expectedBy(spec).partial };
}

/** A body in which all that JSON or HCL 1 spells otherwise, and a shape calls blocks, is blocks. */
export function shaped(body: Body, shape: Shape | undefined): Body {
  if (!shape || body.source.syntax === "native") return body;
  const items = undivided(body).items.flatMap((item): Item | Item[] => {
    const nested = shape.blocks.get(nameOf(item));
    if (!nested) return item;
    const { result, diagnostics } = collecting(() => asBlocks(item, new Array(nested.labels).fill("")));
    if (!result || diagnostics.length > 0) return item;
    return result.map((block) => ({ ...block, body: shaped(block.body, nested.body) }));
  });
  return bodyWith(body, items);
}
