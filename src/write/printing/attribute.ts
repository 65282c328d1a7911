import { inFile, textOf } from "../../diagnostics/source.js";
import { attributeValue } from "../../eval/attribute.js";
import { evaluateIn } from "../../eval/evaluate.js";
import { AS_WRITTEN } from "../../eval/standard.js";
import type { Attribute } from "../../syntax/body.js";
import type { Expression } from "../../syntax/expression.js";
import { isKnown, type Value } from "../../values/value.js";
import { endsInHeredoc, marginAt, moved } from "../margin.js";
import { expressionText } from "../value-text.js";
import { type Iterators, needsIterators, withIterators } from "./iterators.js";
import { patchedText } from "./patched.js";

export const isNative = ({ source }: Pick<Expression, "source">): boolean =>
  source.syntax === "native" && !source.embedding;

/** The value to print in the place of an expression: one that is wholly known only through its scope, or that is not written. */
export function resolvedValue(attribute: Attribute): Value | undefined {
  const { scope, expression, derived } = attribute;
  if (derived?.unwritten) return attributeValue(attribute);
  if (!scope || expression.kind === "literal") return undefined;
  const value = attributeValue(attribute);
  return isKnown(value) && !isKnown(evaluateIn(expression, AS_WRITTEN).value) ? value : undefined;
}

function nativeText(expression: Expression, margin: string): string {
  const text = isNative(expression) ? textOf(expression) : patchedText(expression);
  if (text === undefined) return expressionText(expression, margin).trimEnd();
  const { source, start } = inFile(expression);
  return text.includes("\n") ? moved(text, marginAt(source, start), margin) : text;
}

/** An attribute's expression with its iterators put in, for a line that starts with `margin`. */
export function unresolvedText({ expression, scope }: Attribute, margin: string, iterators: Iterators): string {
  const text = nativeText(expression, margin);
  return scope && needsIterators(expression, scope, iterators) ? withIterators(text, scope, iterators) : text;
}

/** The same, ready for more to follow on its line. */
export function inlineUnresolvedText(attribute: Attribute, iterators: Iterators): string {
  const text = unresolvedText(attribute, "", iterators);
  return endsInHeredoc(text) ? `${text}\n` : text;
}
