// What the checks read of a file: its attributes at any depth, and the expressions in them.

import type { BlockNode, DocumentNode } from "../../../query/tree/body-nodes.js";
import type { ValueNode } from "../../../query/tree/value-node.js";
import { entryOf } from "../../../src/base/lazy.js";
import type { Span } from "../../../src/diagnostics/source.js";
import type { Attribute } from "../../../src/syntax/body.js";
import type { Expression } from "../../../src/syntax/expression.js";
import { walk } from "../../../src/syntax/references.js";

export interface WrittenAttribute {
  readonly node: ValueNode;
  readonly attribute: Attribute;
}

/** Where an expression stands, as far as that decides whether another one needs parentheses in its place. */
export type Position = "key" | "operand" | "free";

export interface WrittenExpression<T extends Expression = Expression> {
  /** The attribute that holds it. */
  readonly node: ValueNode;
  readonly expression: T;
  readonly position: Position;
}

export function attributesIn(node: DocumentNode | BlockNode): WrittenAttribute[] {
  return node.children.flatMap((child) => {
    if (child.kind === "block") return attributesIn(child);
    return child.attribute ? [{ node: child, attribute: child.attribute }] : [];
  });
}

function operandsOf(expression: Expression): readonly Expression[] {
  switch (expression.kind) {
    case "traversal":
      return [expression.target];
    case "unary":
      return [expression.operand];
    case "binary":
      return [expression.left, expression.right];
    case "conditional":
      return [expression.condition, expression.whenTrue, expression.whenFalse];
    default:
      return [];
  }
}

type ExpressionsByKind = Map<string, WrittenExpression[]>;

function indexExpressions(document: DocumentNode): ExpressionsByKind {
  const byKind: ExpressionsByKind = new Map();
  const positions = new Map<Expression, Position>();
  for (const { node, attribute } of attributesIn(document)) {
    walk(attribute.expression, (expression) => {
      if (expression.kind === "if-directive" || expression.kind === "for-directive") return;
      for (const operand of operandsOf(expression)) positions.set(operand, "operand");
      if (expression.kind === "object") for (const { key } of expression.items) positions.set(key, "key");
      const position = positions.get(expression) ?? "free";
      entryOf(byKind, expression.kind, () => []).push({ node, expression, position });
    });
  }
  return byKind;
}

/** Several checks read the same file, and share one walk of it. */
const indexes = new WeakMap<DocumentNode, ExpressionsByKind>();

/** The expressions of one kind in a file. A file in JSON has none: it must write each of them in a string. */
export function expressionsIn<Kind extends Expression["kind"]>(
  document: DocumentNode,
  kind: Kind,
): readonly WrittenExpression<Expression & { kind: Kind }>[] {
  if (document.body.source.syntax === "json") return [];
  const byKind = entryOf(indexes, document, () => indexExpressions(document));
  return (byKind.get(kind) ?? []) as WrittenExpression<Expression & { kind: Kind }>[];
}

/** The innermost written key or element that holds some text, so that an ignore comment above that one applies. */
export function nodeAt(node: ValueNode, span: Span): ValueNode {
  const kind = node.attribute?.expression.kind;
  if (kind !== "object" && kind !== "tuple") return node;
  const holder = node.parts.nodes.find(
    ({ attribute }) => attribute && attribute.start <= span.start && span.end <= attribute.end,
  );
  return holder ? nodeAt(holder, span) : node;
}
