// Reading an expression by its form, without evaluating it. In JSON, a string holds the form as text.
import { textOf } from "../diagnostics/source.js";
import { embeddedSource } from "./embedded.js";
import type { Call, Expression, ObjectItem } from "./expression.js";
import { isIdentifier } from "./identifier.js";
import { readExpression } from "./parse-expression.js";

/** The expression that a JSON string spells, or else the expression itself. */
export function staticForm(expression: Expression): Expression {
  if (expression.source.syntax !== "json") return expression;
  if (expression.kind === "group") return expression.inner;
  if (expression.kind !== "literal" || typeof expression.value !== "string") return expression;
  return readExpression(embeddedSource(expression, expression.value)).expression ?? expression;
}

/** The word that an expression is: `string`, `all`, also `true` and `null`, and a query's path of one name. */
export function asKeyword(expression: Expression): string | undefined {
  const form = staticForm(expression);
  if (form.kind === "variable") return form.name;
  const mayBeWord = form.kind === "literal" || form.kind === "extension";
  return mayBeWord && isIdentifier(textOf(form)) ? textOf(form) : undefined;
}

export function asCall(expression: Expression): Pick<Call, "name" | "args"> | undefined {
  const form = staticForm(expression);
  return form.kind === "call" ? form : undefined;
}

export const asList = (expression: Expression): readonly Expression[] | undefined =>
  expression.kind === "tuple" ? expression.items : undefined;

export const asMap = (expression: Expression): readonly ObjectItem[] | undefined =>
  expression.kind === "object" ? expression.items : undefined;

/** The names and constant indexes that an expression is made of: `a.b[0]` gives `["a", "b", 0]`. */
export function asTraversal(expression: Expression): (string | number)[] | undefined {
  const form = staticForm(expression);
  const root = asKeyword(form.kind === "traversal" ? form.target : form);
  if (root === undefined) return undefined;
  if (form.kind !== "traversal") return [root];
  const keys = form.steps.map((step) => {
    if (step.kind === "attribute") return step.name;
    const key = step.kind === "index" && step.key.kind === "literal" ? step.key.value : undefined;
    return typeof key === "string" || typeof key === "number" ? key : undefined;
  });
  return keys.every((key) => key !== undefined) ? [root, ...keys] : undefined;
}

/** An expression without the parentheses, or the `"${…}"`, around it. */
export function ungrouped(expression: Expression): Expression {
  return expression.kind === "group" ? ungrouped(expression.inner) : expression;
}
