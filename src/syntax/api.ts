// The library's `syntax`.

import { type Diagnostic, error } from "../diagnostics/diagnostic.js";
import { Source, spanOf } from "../diagnostics/source.js";
import { collecting } from "../eval/cell.js";
import { fromData } from "../values/data.js";
import { valueText } from "../write/value-text.js";
import { type Attribute, type Block, type Body, blocksAt as blocksAround } from "./body.js";
import { commentText, leadComments, lineComment } from "./comments.js";
import type { Expression } from "./expression.js";
import { listedReference, type Reference } from "./listed-reference.js";
import { type ParsedExpression, readExpression, readTemplate } from "./parse-expression.js";
import { referencesOf } from "./references.js";
import { asTraversal } from "./static.js";

export { rangeOf, textOf } from "../diagnostics/source.js";
export { asCall, asKeyword, asList, asMap, asTraversal } from "./static.js";

interface Named {
  /** The name that positions carry. */
  readonly file?: string | undefined;
}

export const parseExpression = (text: string, { file = "<expression>" }: Named = {}): ParsedExpression =>
  readExpression(new Source(file, text));

/** Reads text as a template file is read: no quotes around it, and no backslash escapes. */
export const parseTemplate = (text: string, { file = "<template>" }: Named = {}): ParsedExpression =>
  readTemplate(new Source(file, text));

/** Reads a name with attributes and constant indexes: `a.b[0]` gives `["a", "b", 0]`. */
export function parseTraversal(
  text: string,
  options: Named = {},
): { path: (string | number)[] | undefined; diagnostics: Diagnostic[] } {
  const { expression, diagnostics } = parseExpression(text, options);
  const path = expression && asTraversal(expression);
  if (!expression || path) return { path, diagnostics };
  const detail = 'A traversal is a name, then any of .name, [0] and ["key"].';
  return { path, diagnostics: [error("invalid-traversal", detail, expression)] };
}

/** The references in an expression, in source order. Loop variables are none. */
export const references = (expression: Expression): Reference[] => referencesOf(expression).map(listedReference);

/** The blocks around an offset, outermost first. */
export const blocksAt = (body: Body, offset: number): Block[] => collecting(() => blocksAround(body, offset)).result;

/** An expression that has a given value, or given plain data. */
export function literal(value: unknown): Expression {
  const own = fromData(value);
  const source = new Source("<value>", valueText(own));
  return { kind: "literal", ...spanOf(source, 0, source.text.length), value: own };
}

/** The comments directly above a node and the one after it on its last line, without their markers. */
export function comments(node: Attribute | Block): { lead: string[]; line: string | undefined } {
  const line = lineComment(node);
  return { lead: leadComments(node).map(commentText), line: line && commentText(line) };
}
