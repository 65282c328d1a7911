// The evaluator as the library offers it: text and plain data in, values and diagnostics out.
import { Source } from "../diagnostics/source.js";
import type { Expression } from "../syntax/expression.js";
import { readExpression } from "../syntax/parse-expression.js";
import { ANY, plainType, typeText } from "../values/types.js";
import { Unknown, type Value, valueType } from "../values/value.js";
import { scopeFor } from "./carried-scope.js";
import { collecting } from "./cell.js";
import { createScope, type ScopeOptions } from "./create-scope.js";
import { type Evaluated, evaluateIn } from "./evaluate.js";
import { typeOrThrow } from "./type-text.js";

/** Evaluates strict HCL: a name that is not in scope is an error. */
export function evaluate(source: string | Expression, options: ScopeOptions = {}): Evaluated {
  const { expression, diagnostics } =
    typeof source === "string"
      ? readExpression(new Source("<expression>", source))
      : { expression: source, diagnostics: [] };
  if (!expression)
    return { value: new Unknown(ANY, { subject: "the expression", reason: "does not parse" }), diagnostics };
  const scope = scopeFor(expression, createScope(options));
  const { result, diagnostics: ofScope } = collecting(() => evaluateIn(expression, scope));
  return { value: result.value, diagnostics: [...ofScope, ...result.diagnostics] };
}

/** An unknown value, of any type unless a type expression is given. Throws a TypeError if that is none. */
export const unknown = (typeExpression = "any"): Value =>
  new Unknown(plainType(typeOrThrow(typeExpression)), { subject: "unknown", reason: "was given by the program" });

/** The type of a value, as a type expression. */
export const typeOf = (value: Value): string => typeText(valueType(value));
