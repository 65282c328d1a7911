// An expression as the JSON value that means the same.

import { type Diagnostic, warning } from "../../diagnostics/diagnostic.js";
import { textOf } from "../../diagnostics/source.js";
import { evaluateIn } from "../../eval/evaluate.js";
import { AS_WRITTEN } from "../../eval/standard.js";
import type { Expression, ObjectConstructor } from "../../syntax/expression.js";
import type { StringMode } from "../../syntax/schema.js";
import { ungrouped } from "../../syntax/static.js";
import { escapeTemplate, inlineText, templateText } from "../../syntax/template-text.js";
import { negate } from "../../values/number.js";
import { isKnown, isNumeric, objectOf, tupleOf, type Value } from "../../values/value.js";
import { marginAt, moved } from "../margin.js";

/** Terraform reads no lone CR in the template of a JSON string, and drops a byte order mark at its start. */
const templateLiteral = (text: string): string =>
  escapeTemplate(text).replace(
    /(?<![$%])([$%]*)(\r(?!\n)|^\ufeff)/g,
    (_, signs: string, odd: string) => `\${"${signs}${odd === "\r" ? "\\r" : "\\ufeff"}"}`,
  );

function constant(node: Expression): Value | undefined {
  if (node.kind === "literal") return node.value;
  if (node.kind !== "unary" || node.operator !== "-" || node.operand.kind !== "literal") return undefined;
  return isNumeric(node.operand.value) ? negate(node.operand.value) : undefined;
}

/** Undefined if a key is there twice, which JSON refuses while the native syntax takes the last. */
function objectJson(
  { items }: ObjectConstructor,
  keyOf: (key: Expression) => string,
  itemOf: (value: Expression, key: string) => Value,
): Value | undefined {
  const keys = items.map(({ key }) => keyOf(key));
  if (new Set(keys).size < keys.length) return undefined;
  return objectOf(
    new Map(items.map(({ value }, index) => [keys[index] as string, itemOf(value, keys[index] as string)])),
  );
}

const stringIn = (node: Expression): string | undefined =>
  node.kind === "literal" && typeof node.value === "string" ? node.value : undefined;

/** At the left margin, so that the JSON does not depend on how deep the expression stood. */
function nativeText(node: Expression): string {
  const text = inlineText(node);
  return text.includes("\n") ? moved(text, marginAt(node.source, node.start), "") : text;
}

function templateString(expression: Expression): string {
  const node = ungrouped(expression);
  const text = stringIn(node);
  if (text !== undefined) return templateLiteral(text);
  if (node.kind === "template" || node.kind === "invalid") return templateText(node, templateLiteral);
  // Parentheses around several lines stay, as converting back to native syntax needs them.
  const kept = /^\([^\n]*\n/.test(textOf(expression));
  return `\${${nativeText(kept ? expression : node)}}`;
}

function asTemplate(expression: Expression): Value {
  const node = ungrouped(expression);
  if (node.kind === "tuple") return tupleOf(node.items.map(asTemplate));
  const value = node.kind === "object" ? objectJson(node, templateString, asTemplate) : constant(node);
  return value === undefined || typeof value === "string" ? templateString(expression) : value;
}

const bareString = (node: Expression): string => stringIn(node) ?? nativeText(node);

function asBare(expression: Expression): Value {
  const node = ungrouped(expression);
  if (node.kind === "tuple") return tupleOf(node.items.map(asBare));
  return (node.kind === "object" ? objectJson(node, bareString, asBare) : constant(node)) ?? bareString(node);
}

function asLiteral(node: Expression, problems: Diagnostic[], referenceKey: string | undefined): Value {
  const { value } = evaluateIn(node, AS_WRITTEN);
  if (isKnown(value)) return value;
  const item = (part: Expression, key: string): Value =>
    key === referenceKey ? asBare(part) : asLiteral(part, problems, referenceKey);
  const plain = node.kind === "object" && node.items.every(({ key }) => stringIn(key) !== undefined);
  const object = plain ? objectJson(node, bareString, item) : undefined;
  if (object) return object;
  const detail = "In JSON, Terraform reads strings here as plain text, so it will not evaluate this expression.";
  problems.push(warning("expression-where-a-constant-belongs", detail, node));
  return asTemplate(node);
}

/** `mode` says how the strings of the result will be read. */
export function expressionJson(
  expression: Expression,
  mode: StringMode,
  problems: Diagnostic[],
  referenceKey?: string,
): Value {
  if (mode === "template") return asTemplate(expression);
  return mode === "literal" ? asLiteral(expression, problems, referenceKey) : asBare(expression);
}
