import { type Attribute, makeAttribute } from "../syntax/body.js";
import type { Cause } from "../values/cause.js";
import { ANY } from "../values/types.js";
import { Unknown, type Value } from "../values/value.js";
import { Cell, type Label } from "./cell.js";
import { lenientValue } from "./lenient.js";
import type { Scope } from "./scope.js";
import { AS_WRITTEN } from "./standard.js";

export const scopeOf = (attribute: Attribute): Scope => attribute.scope ?? AS_WRITTEN;

export const unknownFor = (cause: Cause): Unknown => new Unknown(ANY, cause);

export const valueCell = (compute: () => Value, label?: Label): Cell<Value> => new Cell(compute, unknownFor, label);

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
