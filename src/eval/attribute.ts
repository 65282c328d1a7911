import type { Diagnostic } from "../diagnostics/diagnostic.js";
import { type Attribute, makeAttribute } from "../syntax/body.js";
import type { Expression } from "../syntax/expression.js";
import type { Cause } from "../values/cause.js";
import { ANY } from "../values/types.js";
import { Unknown, type Value } from "../values/value.js";
import type { Cell, Label } from "./cell.js";
import type { Evaluated } from "./evaluate.js";
import { evaluateIn } from "./evaluate.js";
import { lenientValue } from "./lenient.js";
import { isTrial, ValueCell } from "./scenarios/value-cell.js";
import type { Scope } from "./scope.js";
import { AS_WRITTEN } from "./standard.js";

export const scopeOf = (attribute: Attribute): Scope => attribute.scope ?? AS_WRITTEN;

export const unknownFor = (cause: Cause): Unknown => new Unknown(ANY, cause);

export const valueCell = (compute: () => Value, label?: Label): Cell<Value> => new ValueCell(compute, { label });

export function attributeCell(attribute: Attribute): Cell<Value> {
  if (!attribute.cell) {
    const { expression } = attribute;
    attribute.cell = new ValueCell(() => lenientValue(expression, scopeOf(attribute)), { origin: expression });
  }
  return attribute.cell;
}

/** The value of an attribute in its own scope, computed once. */
export const attributeValue = (attribute: Attribute): Value =>
  attribute.expression.kind === "literal" && !attribute.cell
    ? attribute.expression.value
    : attributeCell(attribute).get();

/** As `evaluateIn`, but what depends on a conversion by a provider is unknown, as it is in an attribute. */
export function evaluateInModule(expression: Expression, scope: Scope): Evaluated {
  let diagnostics: Diagnostic[] = [];
  function compute(): Value {
    const evaluated = evaluateIn(expression, scope);
    if (!isTrial()) diagnostics = evaluated.diagnostics;
    return evaluated.value;
  }
  const value = new ValueCell(compute, { origin: expression }).get();
  return { value, diagnostics };
}

/** The same attribute in another scope. One that is derived from others stays in theirs. */
export function withScope(attribute: Attribute, scope: Scope): Attribute {
  if (attribute.derived) return attribute;
  return attribute.json
    ? { ...attribute, scope, cell: undefined }
    : makeAttribute(attribute, attribute.name, attribute.nameEnd, attribute.expression, scope);
}
