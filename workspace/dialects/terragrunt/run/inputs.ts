// An input on its way to a variable. Terragrunt hands it over as `TF_VAR_name`: a string as it is, and else as JSON.

import { warning } from "../../../../src/diagnostics/diagnostic.js";
import { Source, type Span } from "../../../../src/diagnostics/source.js";
import { unknownFor } from "../../../../src/eval/attribute.js";
import { report } from "../../../../src/eval/cell.js";
import { evaluateIn } from "../../../../src/eval/evaluate.js";
import { Scope } from "../../../../src/eval/scope.js";
import { encodeJson } from "../../../../src/functions/json.js";
import { readExpression } from "../../../../src/syntax/parse-expression.js";
import type { Cause } from "../../../../src/values/cause.js";
import { ANY, mapEntries, STRING } from "../../../../src/values/types.js";
import {
  Mapping,
  NOT_NULL,
  NULL,
  Null,
  objectOf,
  Sequence,
  tupleOf,
  Unknown,
  unknownIn,
  type Value,
} from "../../../../src/values/value.js";
import type { VariableInput } from "../../../scope/inputs.js";

/** A value as it comes back from JSON, which has no sets, lists or maps. */
function throughJson(value: Value, change: (text: string) => string): Value {
  if (typeof value === "string") return change(value);
  if (value instanceof Null) return NULL;
  if (value instanceof Unknown) return value.type === STRING ? value : new Unknown(ANY, value.cause, {}, value.origin);
  if (value instanceof Mapping) return objectOf(mapEntries(value.entries, (item) => throughJson(item, change)));
  if (!(value instanceof Sequence)) return value;
  const unknownOrder = value.kind === "set" ? value.firstUnknown : undefined;
  return unknownOrder?.derive(ANY) ?? tupleOf(value.items.map((item) => throughJson(item, change)));
}

/** Terragrunt escapes interpolations in JSON, as Terraform would otherwise evaluate them. */
const jsonText = (value: Value): string =>
  encodeJson(throughJson(value, (text) => text.replace(/(?<!\$)\$\{/g, () => "$${")));

/** The text of a variable whose type is not primitive is an expression. */
function parsed(text: string, name: string, at: Span | undefined): Value {
  const { expression } = readExpression(new Source(`<TF_VAR_${name}>`, text));
  const result = expression && evaluateIn(expression, new Scope({}));
  if (result?.diagnostics.length === 0) return result.value;
  const detail = `For var.${name}, Terraform reads the text as an expression, because of its type. It is no valid constant.`;
  report(warning("invalid-value-for-a-variable", detail, at));
  return unknownFor({ subject: `var.${name}`, reason: "has an invalid value", at });
}

function hasInfinity(value: Value): boolean {
  if (value instanceof Mapping) return [...value.entries.values()].some(hasInfinity);
  return value instanceof Sequence ? value.items.some(hasInfinity) : value === Infinity || value === -Infinity;
}

/** What Terraform makes of a value that it gets as text. */
function received(value: Value, asHcl: boolean, name: string, at: Span | undefined): Value {
  if (value instanceof Null) return NULL;
  if (typeof value === "string") return asHcl ? parsed(value, name, at) : value;
  if (hasInfinity(value))
    return unknownFor({ subject: `var.${name}`, reason: "is infinite, which JSON cannot hold", at });
  const unknown = unknownIn(value);
  if (!unknown) return asHcl ? parsed(jsonText(value), name, at) : jsonText(value);
  if (unknown !== value) return asHcl ? throughJson(value, (text) => text) : unknown.derive(STRING, NOT_NULL);
  if (!asHcl) return unknown.type === STRING ? unknown : unknown.derive(STRING);
  return unknown.derive(ANY);
}

/** @param via What `--why` names beside the place. */
export function handedOver(name: string, via: string, at: Span | undefined, value: () => Value): VariableInput {
  return { ...(at && { at }), via, strict: false, value: (asHcl) => received(value(), asHcl, name, at) };
}

/** The input of a variable that may have any value. */
export const unknownInput = (cause: Cause): VariableInput => ({
  ...(cause.at && { at: cause.at }),
  via: cause.subject,
  strict: false,
  value: () => unknownFor(cause),
});
