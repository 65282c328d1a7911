import type { Type } from "../values/types.js";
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
