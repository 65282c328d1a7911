import type { Expression } from "../../syntax/expression.js";
import { ungrouped } from "../../syntax/static.js";
import { numberText } from "../../values/number.js";
import { isNumeric } from "../../values/value.js";

/** The name that an object's key spells, unless it is computed. */
export function keyName(key: Expression): string | undefined {
  const form = ungrouped(key);
  if (form.kind !== "literal") return undefined;
  if (isNumeric(form.value)) return numberText(form.value);
  return typeof form.value === "string" ? form.value : undefined;
}
