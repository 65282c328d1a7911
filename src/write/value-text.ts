// Values and expressions as native HCL, in the canonical layout.

import { graphemeCount } from "../base/unicode.js";
import { textOf } from "../diagnostics/source.js";
import type { Expression, Group } from "../syntax/expression.js";
import { isIdentifier } from "../syntax/identifier.js";
import { escapeTemplate, inlineText, templateText } from "../syntax/template-text.js";
import { numberText } from "../values/number.js";
import { isNumeric, Null, Sequence, Unknown, type Value } from "../values/value.js";
import { endsInHeredoc, standingAlone } from "./margin.js";

const ESCAPES = new Map(Object.entries({ "\n": "\\n", "\r": "\\r", "\t": "\\t", '"': '\\"', "\\": "\\\\" }));

function escapeString(text: string): string {
  const escapeOne = (character: string): string =>
    ESCAPES.get(character) ?? `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`;
  return escapeTemplate(text.replace(/["\\\p{Cc}\u2028\u2029\ufeff]/gu, escapeOne));
}

/** A string literal that means exactly this text. */
export const quote = (text: string): string => `"${escapeString(text)}"`;

/** An object's key. A first key `for` would start a for expression, so it always has quotes. */
export const keyText = (key: string): string => (isIdentifier(key) && key !== "for" ? key : quote(key));

/** `resource "aws_instance" "web"` */
export const blockHeader = ({ type, labels }: { readonly type: string; readonly labels: readonly string[] }): string =>
  [type, ...labels.map(quote)].join(" ");

/** `name = value` lines with the `=` signs of each run aligned. A value that opens a bracket over several lines ends a run. */
function alignedLines(pairs: readonly (readonly [name: string, value: string])[], indent = ""): string[] {
  const breaksRun = (value: string): boolean => value.includes("\n") && !value.startsWith("<<");
  const lines: string[] = [];
  let start = 0;
  while (start < pairs.length) {
    let end = start + 1;
    while (end < pairs.length && !breaksRun(pairs[end - 1]?.[1] ?? "") && !breaksRun(pairs[end]?.[1] ?? "")) end++;
    const run = pairs.slice(start, end);
    const width = run.reduce((widest, [name]) => Math.max(widest, graphemeCount(name)), 0);
    for (const [name, value] of run)
      lines.push(`${indent}${name}${" ".repeat(width - graphemeCount(name))} = ${value}`);
    start = end;
  }
  return lines;
}

const INLINE_WIDTH = 80;

/** A list of elements that were written for `indent` plus one level. It stays on one line if it is short. */
export function listText(elements: readonly string[], indent: string): string {
  const inline = elements.join(", ");
  if (inline.length <= INLINE_WIDTH && !inline.includes("\n")) return `[${inline}]`;
  return `[\n${elements.map((element) => `${indent}  ${element},\n`).join("")}${indent}]`;
}

/** An object of keys and values that were written for `indent` plus one level. */
export function objectText(pairs: readonly (readonly [string, string])[], indent: string): string {
  return pairs.length === 0 ? "{}" : `{\n${alignedLines(pairs, `${indent}  `).join("\n")}\n${indent}}`;
}

/** A value, for a line that starts with `indent`. An unknown part is written as its expression. */
export function valueText(value: Value, indent = ""): string {
  if (typeof value === "string") return quote(value);
  if (typeof value === "boolean") return String(value);
  if (value === Infinity || value === -Infinity) return `${Math.sign(value)} / 0`;
  if (isNumeric(value)) return numberText(value);
  if (value instanceof Null) return "null";
  if (value instanceof Unknown && value.facts.shownAs) return valueText(value.facts.shownAs, indent);
  if (value instanceof Unknown) return value.origin ? expressionText(value.origin, indent) : value.cause.subject;
  const inner = `${indent}  `;
  if (value instanceof Sequence)
    return listText(
      value.items.map((item) => valueText(item, inner)),
      indent,
    );
  return objectText(
    Array.from(value.entries, ([key, item]) => [keyText(key), valueText(item, inner)]),
    indent,
  );
}

function enclosedText(expression: Expression, indent: string): string {
  const text = standingAlone(expression, indent);
  return endsInHeredoc(text) ? `${text}\n` : text;
}

/** What a JSON string holds is native text, and keeps its comments, unless it is the string's own template. */
function groupText(group: Group, indent: string): string {
  const { source, start, inner } = group;
  if (source.text[start] === "(") return enclosedText(group, indent);
  const written =
    source.syntax === "json" ? inner.kind === "tuple" || inner.kind === "object" : source.text[start] === "$";
  return written ? enclosedText(inner, indent) : expressionText(inner, indent);
}

/** An expression of any syntax as native HCL. Native text is kept as written, with a line break after a heredoc. */
export function expressionText(expression: Expression, indent = ""): string {
  const { source } = expression;
  if (source.syntax === "native" && !source.embedding) return inlineText(expression);
  const inner = `${indent}  `;
  switch (expression.kind) {
    case "literal":
      return isNumeric(expression.value) && source.syntax === "json"
        ? textOf(expression)
        : valueText(expression.value, indent);
    case "template":
      return `"${templateText(expression, escapeString)}"`;
    case "invalid":
      return quote(templateText(expression));
    case "group":
      return groupText(expression, indent);
    case "tuple":
      return listText(
        expression.items.map((item) => expressionText(item, inner)),
        indent,
      );
    case "object": {
      const keyOf = (key: Expression): string => {
        if (key.kind === "literal" && typeof key.value === "string") return keyText(key.value);
        const text = expressionText(key, inner);
        return /^["(]/.test(text) ? text : `(${text})`;
      };
      return objectText(
        expression.items.map(({ key, value }) => [keyOf(key), expressionText(value, inner)]),
        indent,
      );
    }
    default:
      return enclosedText(expression, indent);
  }
}
