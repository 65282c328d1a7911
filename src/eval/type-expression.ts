import { type Diagnostic, DiagnosticError } from "../diagnostics/diagnostic.js";
import type { Expression } from "../syntax/expression.js";
import { ANY, type Type } from "../values/types.js";
import type { Value } from "../values/value.js";
import { evaluateIn } from "./evaluate.js";
import type { Scope } from "./scope.js";
import { typeFrom } from "./type-reader.js";

function evaluateOrThrow(expression: Expression, scope: Scope): Value {
  const { value, diagnostics } = evaluateIn(expression, scope);
  if (diagnostics.length > 0) throw new DiagnosticError(...diagnostics);
  return value;
}

/** Reads a type expression. Without `allowAny` it must be exact: no `any` and no `optional`. After an error the type is `any`. */
export function readType(expression: Expression, allowAny = true): { type: Type; diagnostics: Diagnostic[] } {
  try {
    return { type: typeFrom(expression, { allowAny, evaluate: evaluateOrThrow }), diagnostics: [] };
  } catch (thrown) {
    if (!(thrown instanceof DiagnosticError)) throw thrown;
    return { type: ANY, diagnostics: [...thrown.diagnostics] };
  }
}
