// Type expressions that a program gives as text.
import type { Diagnostic } from "../diagnostics/diagnostic.js";
import { Source } from "../diagnostics/source.js";
import { readExpression } from "../syntax/parse-expression.js";
import { ANY, type Type } from "../values/types.js";
import { readType } from "./type-expression.js";

export function readTypeText(text: string, allowAny = true): { type: Type; diagnostics: Diagnostic[] } {
  const { expression, diagnostics } = readExpression(new Source("<type>", text));
  return expression ? readType(expression, allowAny) : { type: ANY, diagnostics };
}

/** For a type in the program's own code, where a mistake is the programmer's. Throws a TypeError. */
export function typeOrThrow(text: string): Type {
  const { type, diagnostics } = readTypeText(text);
  if (diagnostics[0]) throw new TypeError(`${text}: ${diagnostics[0].detail}`);
  return type;
}
