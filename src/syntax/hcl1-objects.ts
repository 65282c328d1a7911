// HCL 1 makes no difference between `a "b" { … }` and `a = { b = { … } }`.

import { entryOf } from "../base/lazy.js";
import { type Span, spanOf } from "../diagnostics/source.js";
import { type Attribute, type Block, type Item, makeAttribute, nameSpan } from "./body.js";
import type { Expression, ObjectItem } from "./expression.js";

const keyAt = ({ source, start, end }: Span, value: string): Expression => ({
  kind: "literal",
  source,
  start,
  end,
  value,
});

const spanning = (first: Span, last: Span): Span => spanOf(first.source, first.start, last.end);

/** One item for each distinct word at `depth` in the headers, where the type is word 0. */
function grouped(blocks: readonly Block[], depth: number): ObjectItem[] {
  const groups = new Map<string, Block[]>();
  for (const block of blocks) entryOf(groups, block.labels[depth - 1] ?? block.type, () => []).push(block);
  return Array.from(groups, ([word, group]) => ({
    key: keyAt((group[0] as Block).header[depth] as Span, word),
    value: contentOf(group, depth),
  }));
}

/** What blocks hold whose first `shared` labels are the same. Repeated blocks are a list. */
function contentOf(blocks: readonly Block[], shared: number): Expression {
  const deeper = blocks.filter(({ labels }) => labels.length > shared);
  const parts = blocks
    .filter(({ labels }) => labels.length === shared)
    .map(({ body, end }) => itemsAsObject(body.items, spanOf(body.source, body.start - 1, end)));
  const span = spanning(blocks[0] as Block, blocks.at(-1) as Block);
  if (deeper.length > 0) parts.push({ kind: "object", ...span, items: grouped(deeper, shared + 1) });
  return parts.length === 1 ? (parts[0] as Expression) : { kind: "tuple", ...span, items: parts };
}

/** The object that the items between a pair of braces stand for. */
export function itemsAsObject(items: readonly Item[], span: Span): Expression {
  const attributes = items
    .filter((item) => item.kind === "attribute")
    .map((item) => ({ key: keyAt(nameSpan(item), item.name), value: item.expression }));
  const blocks = items.filter((item) => item.kind === "block");
  const inOrder = [...attributes, ...grouped(blocks, 0)].sort((a, b) => a.key.start - b.key.start);
  return { kind: "object", ...span, items: inOrder };
}

/** The attribute that blocks of one type stand for. There must be at least one. */
export function blocksAsAttribute(blocks: readonly Block[]): Attribute {
  const first = blocks[0] as Block;
  return makeAttribute(first, first.type, (first.header[0] as Span).end, contentOf(blocks, 0));
}
