// Reads the addresses in `moved`, `import`, `depends_on` and their kin.

import { Source } from "../../../src/diagnostics/source.js";
import type { Expression } from "../../../src/syntax/expression.js";
import { readExpression } from "../../../src/syntax/parse-expression.js";
import { staticForm, ungrouped } from "../../../src/syntax/static.js";
import type { Value } from "../../../src/values/value.js";
import type { Word } from "./address.js";

/** Old configurations write addresses in quotes. */
function unquoted(expression: Expression): Expression {
  const form = ungrouped(staticForm(expression));
  if (form.kind !== "literal" || typeof form.value !== "string") return form;
  return readExpression(new Source("<address>", form.value)).expression ?? form;
}

/**
 * The words of an address, up to the first key that is not known. Those keys follow as expressions.
 * Undefined if the expression is no reference.
 */
export function wordsOf(
  expression: Expression,
  evaluate: (key: Expression) => Value,
): { words: Word[]; unknown: (Expression | string)[] } | undefined {
  const form = unquoted(expression);
  const root = form.kind === "traversal" ? form.target : form;
  if (root.kind !== "variable") return undefined;
  const words: Word[] = [root.name];
  const unknown: (Expression | string)[] = [];
  for (const step of form.kind === "traversal" ? form.steps : []) {
    if (step.kind !== "index") {
      (unknown.length > 0 ? unknown : words).push(step.kind === "attribute" ? step.name : "*");
      continue;
    }
    const key = evaluate(step.key);
    if (unknown.length === 0 && (typeof key === "string" || typeof key === "number")) words.push({ key });
    else unknown.push(step.key);
  }
  return { words, unknown };
}
