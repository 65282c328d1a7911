// The evaluator as the library offers it: text and plain data in, values and diagnostics out.

import type { Diagnostic } from "../diagnostics/diagnostic.js";
import { Source } from "../diagnostics/source.js";
import type { Expression } from "../syntax/expression.js";
import { readExpression } from "../syntax/parse-expression.js";
import { ANY, plainType } from "../values/types.js";
import { Unknown, type Value } from "../values/value.js";
import { evaluateInModule } from "./attribute.js";
import { scopeFor } from "./carried-scope.js";
import { collecting } from "./cell.js";
import { createScope, type ScopeOptions } from "./create-scope.js";
import { type Evaluated, evaluateIn, limitDiagnostic } from "./evaluate.js";
import { typeOrThrow } from "./type-text.js";

const failure = (reason: string, diagnostics: Diagnostic[]): Evaluated => ({
  value: new Unknown(ANY, { subject: "the expression", reason }),
  diagnostics,
});

/** Evaluates strict HCL: a name that is not in scope is an error. */
export function evaluate(source: string | Expression, options: ScopeOptions = {}): Evaluated {
  const { expression, diagnostics } =
    typeof source === "string"
      ? readExpression(new Source("<expression>", source))
      : { expression: source, diagnostics: [] };
  if (!expression) return failure("does not parse", diagnostics);
  try {
    const own = createScope(options);
    const scope = scopeFor(expression, own);
    const evaluateThere = scope === own ? evaluateIn : evaluateInModule;
    const { result, diagnostics: ofScope } = collecting(() => evaluateThere(expression, scope));
    return { value: result.value, diagnostics: [...ofScope, ...result.diagnostics] };
  } catch (thrown) {
    return failure("is past a limit", [limitDiagnostic(thrown)]);
  }
}

/** An unknown value, of any type unless a type expression is given. Throws a TypeError if that is none. */
export const unknown = (typeExpression = "any"): Value =>
  new Unknown(plainType(typeOrThrow(typeExpression)), {
    subject: "unknown",
    reason: "was given by the program",
    untyped: true,
  });
