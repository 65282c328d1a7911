// What the checks read of a file: its attributes at any depth, and the expressions in them. Most files have no finding,
// so a node of the query's tree is made only for a result.

import type { BlockNode, DocumentNode } from "../../../query/tree/body-nodes.js";
import { readableAttribute } from "../../../query/tree/body-value.js";
import type { ValueNode } from "../../../query/tree/value-node.js";
import { attachment } from "../../../src/base/attachment.js";
import { entryOf } from "../../../src/base/lazy.js";
import type { Span } from "../../../src/diagnostics/source.js";
import type { Attribute, Block, Body, Item } from "../../../src/syntax/body.js";
import type { Expression } from "../../../src/syntax/expression.js";
import { walk } from "../../../src/syntax/references.js";

/** The way to an attribute: its index among the items of its body, and the way to the block of that body. */
export interface Route {
  readonly index: number;
  readonly outer: Route | undefined;
  /** The top-level item that it leads through. */
  readonly top: Item;
}

export interface WrittenAttribute {
  readonly route: Route;
  readonly attribute: Attribute;
}

/** Where an expression stands, as far as that decides whether another one needs parentheses in its place. */
export type Position = "key" | "operand" | "free";

export interface WrittenExpression<T extends Expression = Expression> {
  /** To the attribute that holds it. */
  readonly route: Route;
  readonly expression: T;
}

function nodeOf(document: DocumentNode, { index, outer }: Route): BlockNode | ValueNode {
  return (outer ? (nodeOf(document, outer) as BlockNode) : document).child(index);
}

export const attributeNode = (document: DocumentNode, route: Route): ValueNode => nodeOf(document, route) as ValueNode;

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

/** Of the keys and operands in an attribute. */
const positions = attachment<ValueNode, Map<Expression, Position>>();

function positionsIn({ attribute }: ValueNode): Map<Expression, Position> {
  const found = new Map<Expression, Position>();
  walk((attribute as Attribute).expression, (part) => {
    if (part.kind === "if-directive" || part.kind === "for-directive") return;
    for (const operand of operandsOf(part)) found.set(operand, "operand");
    if (part.kind === "object") for (const { key } of part.items) found.set(key, "key");
  });
  return found;
}

export function positionOf(document: DocumentNode, { route, expression }: WrittenExpression): Position {
  const node = attributeNode(document, route);
  return entryOf(positions, node, () => positionsIn(node)).get(expression) ?? "free";
}

/** The kinds of expression that a check looks for. */
type Kind = "binary" | "call" | "group" | "object" | "traversal";

type ExpressionsByKind = { readonly [K in Kind]: WrittenExpression<Expression & { kind: K }>[] };

const noExpressions = (): ExpressionsByKind => ({ binary: [], call: [], group: [], object: [], traversal: [] });

/** What a file holds at any depth, in source order. */
class Contents {
  readonly attributes: WrittenAttribute[] = [];
  readonly expressions = noExpressions();

  addBody({ items }: Body, owner?: Block, outer?: Route): this {
    for (let index = 0; index < items.length; index++) {
      const item = items[index] as Item;
      const route = { index, outer, top: outer?.top ?? item };
      if (item.kind === "block") this.addBody(item.body, item, route);
      else this.addAttribute(readableAttribute(item, owner), route);
    }
    return this;
  }

  private addAttribute(attribute: Attribute, route: Route): void {
    this.attributes.push({ route, attribute });
    walk(attribute.expression, (expression) => {
      switch (expression.kind) {
        case "binary":
        case "call":
        case "group":
        case "object":
        case "traversal":
          (this.expressions[expression.kind] as WrittenExpression[]).push({ route, expression });
      }
    });
  }
}

/** Several checks read the same file, and share one walk of it. */
const contents = attachment<DocumentNode, Contents>();

export const contentsOf = (document: DocumentNode): Pick<Contents, "attributes" | "expressions"> =>
  entryOf(contents, document, () => new Contents().addBody(document.body));

/** The expressions of a file in native syntax. One in JSON must write each of them in a string. */
export const expressionsIn = (document: DocumentNode): ExpressionsByKind =>
  document.body.source.syntax === "json" ? noExpressions() : contentsOf(document).expressions;

function innermostAt(node: ValueNode, span: Span): ValueNode {
  const kind = node.attribute?.expression.kind;
  if (kind !== "object" && kind !== "tuple") return node;
  const holder = node.parts.nodes.find(
    ({ attribute }) => attribute && attribute.start <= span.start && span.end <= attribute.end,
  );
  return holder ? innermostAt(holder, span) : node;
}

/** The innermost written key or element that holds some text, so that an ignore comment above that one applies. */
export const nodeAt = (document: DocumentNode, route: Route, span: Span): ValueNode =>
  innermostAt(attributeNode(document, route), span);
