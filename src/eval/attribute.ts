import { LIMIT_EXCEEDED } from "../diagnostics/limits.js";
import { type Attribute, makeAttribute } from "../syntax/body.js";
import type { Expression } from "../syntax/expression.js";
import type { Cause } from "../values/cause.js";
import { ANY } from "../values/types.js";
import { Unknown, type Value } from "../values/value.js";
import { Cell, currentAssumption, type Label, report } from "./cell.js";
import { evaluateIn } from "./evaluate.js";
import type { Scope } from "./scope.js";
import { AS_WRITTEN } from "./standard.js";

export const scopeOf = (attribute: Attribute): Scope => attribute.scope ?? AS_WRITTEN;

export const unknownFor = (cause: Cause): Unknown => new Unknown(ANY, cause);

export const valueCell = (compute: () => Value, label?: Label): Cell<Value> => new Cell(compute, unknownFor, label);

/** Evaluates for a query: an expression that fails is unknown, with one warning. Passing a limit stays an error. */
function lenientValue(expression: Expression, scope: Scope): Value {
  const { value, diagnostics } = evaluateIn(expression, scope);
  const [first] = diagnostics;
  if (!first) return value;
  if (first.code === LIMIT_EXCEEDED) report(first);
  else if (!scope.setting("tentative")) report({ ...first, severity: "warning" });
  else {
    const advice = "that is no fault if its block has no instances, which -e --instances shows";
    const hint = [advice, currentAssumption()].filter(Boolean).join(". ");
    return new Unknown(ANY, { ...(value as Unknown).cause, hint }, undefined, expression);
  }
  return value;
}

export function attributeCell(attribute: Attribute): Cell<Value> {
  attribute.cell ??= valueCell(() => lenientValue(attribute.expression, scopeOf(attribute)));
  return attribute.cell;
}

/** The value of an attribute in its own scope, computed once. */
export const attributeValue = (attribute: Attribute): Value =>
  attribute.expression.kind === "literal" && !attribute.cell
    ? attribute.expression.value
    : attributeCell(attribute).get();

/** The same attribute in another scope. */
export function withScope(attribute: Attribute, scope: Scope): Attribute {
  return attribute.json
    ? { ...attribute, scope, cell: undefined }
    : makeAttribute(attribute, attribute.name, attribute.nameEnd, attribute.expression, scope);
}
