// The library's `types`.

import { type Diagnostic, error } from "../diagnostics/diagnostic.js";
import type { Expression } from "../syntax/expression.js";
import { convert as convertValue, Mismatch } from "../values/convert.js";
import { fromData } from "../values/data.js";
import { type Type, typeText } from "../values/types.js";
import type { Value } from "../values/value.js";
import { exactLine } from "../write/printing/exact-value.js";
import { limitDiagnostic } from "./evaluate.js";
import { readType } from "./type-expression.js";
import { readTypeText, typeOrThrow } from "./type-text.js";

/** Reads a type expression. With `allowAny: false` the type must be exact: no `any` and no `optional`. */
export function read(
  source: string | Expression,
  { allowAny = true }: { readonly allowAny?: boolean | undefined } = {},
): { type: Type | undefined; diagnostics: Diagnostic[] } {
  const { type, diagnostics } =
    typeof source === "string" ? readTypeText(source, allowAny) : readType(source, allowAny);
  return { type: diagnostics.length === 0 ? type : undefined, diagnostics };
}

/** The type expression that `read` takes back, defaults included. */
export const print = (type: Type): string => typeText(type, exactLine);

/** Converts a value or plain data as Terraform does, and applies the defaults of `optional`. */
export function convert(value: unknown, type: Type | string): { value: Value | undefined; diagnostics: Diagnostic[] } {
  const wanted = typeof type === "string" ? typeOrThrow(type) : type;
  let converted: Value | Mismatch;
  try {
    converted = convertValue(fromData(value), wanted);
  } catch (thrown) {
    return { value: undefined, diagnostics: [limitDiagnostic(thrown)] };
  }
  return converted instanceof Mismatch
    ? { value: undefined, diagnostics: [error("unsuitable-value", `The value does not fit: ${converted.message}.`)] }
    : { value: converted, diagnostics: [] };
}
