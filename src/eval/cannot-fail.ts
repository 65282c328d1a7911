// `try` gives up on any value with an unknown part, as it might still fail. For some expressions it plainly cannot.

import type { Expression, Traversal } from "../syntax/expression.js";
import { isFilledText } from "../values/text-facts.js";
import { ANY } from "../values/types.js";
import { isKnown, Unknown } from "../values/value.js";
import type { Evaluation } from "./evaluation.js";
import type { Scope } from "./scope.js";

/** A reference can still fail if it has an unknown key, or if its last step goes into an unknown value. */
function isSureReference(run: Evaluation, reference: Traversal, scope: Scope): boolean {
  const { target, steps } = reference;
  const hasKnownKeys = steps.every(
    (step) => step.kind === "attribute" || (step.kind === "index" && isKnown(run.attempt(step.key, scope).value)),
  );
  if (target.kind !== "variable" || !hasKnownKeys) return false;
  // The first step picks a declaration, as in `var.name`, and `try` does not catch one that is missing.
  if (steps.length === 1 && scope.variable(target.name) === undefined) return true;
  const { value: holder } = run.attempt({ ...reference, steps: steps.slice(0, -1) }, scope);
  if (!(holder instanceof Unknown)) return true;
  // An object that is known in part, such as a resource, certainly has the members of which something is known.
  const { value } = run.attempt(reference, scope);
  return (
    holder.facts.member !== undefined && (!(value instanceof Unknown) || value.type !== ANY || isFilledText(value))
  );
}

/** Whether an expression that has not failed so far will not fail, whatever its unknown parts turn out to be. */
export function cannotFail(run: Evaluation, expression: Expression, scope: Scope): boolean {
  const isSure = (part: Expression): boolean => cannotFail(run, part, scope);
  switch (expression.kind) {
    case "literal":
    case "variable":
      return true;
    case "group":
      return isSure(expression.inner);
    case "tuple":
      return expression.items.every(isSure);
    case "object":
      return expression.items.every(({ key, value }) => key.kind === "literal" && isSure(value));
    case "traversal":
      return isSureReference(run, expression, scope);
    default: {
      const isEncoding = expression.kind === "call" && scope.function(expression.name)?.encodes !== undefined;
      if (isEncoding) return expression.args.every(isSure);
      return isKnown(run.attempt(expression, scope).value);
    }
  }
}
