// The written nodes of a file that an ignore comment can speak for.

import { type Span, spanOf } from "../../../src/diagnostics/source.js";
import { type Body, blocksOf } from "../../../src/syntax/body.js";
import type { Expression } from "../../../src/syntax/expression.js";
import { ungrouped } from "../../../src/syntax/static.js";

/** A written node, and the text that a comment above it speaks for. */
export interface Target {
  readonly node: Span;
  readonly covers: Span;
}

function addParts(expression: Expression, targets: Target[]): void {
  const form = ungrouped(expression);
  const add = (first: Expression, value: Expression): void => {
    const node = spanOf(form.source, first.start, value.end);
    targets.push({ node, covers: node });
    addParts(value, targets);
  };
  if (form.source.embedding) return;
  if (form.kind === "tuple") for (const item of form.items) add(item, item);
  if (form.kind === "object") for (const { key, value } of form.items) add(key, value);
}

/** Every node that has a position of its own, each before those inside it. */
export function targetsIn(body: Body, targets: Target[] = [], dynamic?: Span): Target[] {
  const contents = dynamic ? blocksOf(body, "content") : [];
  for (const item of body.items) {
    // A generated block has the position of its `dynamic` block, not of its `content`.
    targets.push({ node: item, covers: dynamic && item === contents[0] ? dynamic : item });
    if (item.kind === "attribute") addParts(item.expression, targets);
    else targetsIn(item.body, targets, item.type === "dynamic" ? item : undefined);
  }
  return targets;
}
