// The values of the fields in a rule file or an `audit` block. Each function reports a mistake at its place, and then gives no value.

import { error } from "../../../src/diagnostics/diagnostic.js";
import { didYouMean } from "../../../src/diagnostics/suggest.js";
import { report } from "../../../src/eval/cell.js";
import { evaluateIn } from "../../../src/eval/evaluate.js";
import { STRICT } from "../../../src/eval/standard.js";
import type { Attribute } from "../../../src/syntax/body.js";
import type { Expression } from "../../../src/syntax/expression.js";
import { preview } from "../../../src/values/json.js";
import { Sequence, type Value } from "../../../src/values/value.js";

type Field = Pick<Attribute, "name" | "expression">;

export function invalidField({ name, expression }: Field, detail: string, at = expression): undefined {
  report(error({ code: "invalid-rule-field", summary: `Invalid ${name}` }, detail, at));
  return undefined;
}

export function constantOf(expression: Expression): Value | undefined {
  const { value, diagnostics } = evaluateIn(expression, STRICT);
  const literally = expression.kind === "template" ? " In a rule, write $${ for a literal ${." : "";
  for (const found of diagnostics) report({ ...found, detail: found.detail + literally });
  return diagnostics.length === 0 ? value : undefined;
}

const isText = (value: Value): value is string => typeof value === "string" && value.trim() !== "";

/** The text of a field, without the line break that ends a heredoc. */
export function textField(attribute: Field | undefined): string | undefined {
  const value = attribute && constantOf(attribute.expression);
  if (!attribute || value === undefined) return undefined;
  if (isText(value)) return value.trimEnd();
  return invalidField(attribute, `It must be a string that is not empty, not ${preview(value)}.`);
}

export function textsField(attribute: Field | undefined): string[] | undefined {
  const value = attribute && constantOf(attribute.expression);
  if (!attribute || value === undefined) return undefined;
  if (value instanceof Sequence && value.items.every(isText)) return [...value.items];
  return invalidField(attribute, `It must be a list of strings that are not empty, not ${preview(value)}.`);
}

export function boolField(attribute: Field | undefined): boolean | undefined {
  const value = attribute && constantOf(attribute.expression);
  if (!attribute || value === undefined) return undefined;
  return typeof value === "boolean" ? value : invalidField(attribute, `It is true or false, not ${preview(value)}.`);
}

/** One of a few words. The code of a mistake is `invalid-` and the field's name. */
export function choiceField<T extends string>(attribute: Field | undefined, choices: readonly T[]): T | undefined {
  const text = textField(attribute);
  if (!attribute || text === undefined) return undefined;
  const choice = choices.find((each) => each === text);
  if (choice) return choice;
  const quoted = choices.map((each) => `"${each}"`);
  const detail = `It is ${quoted.slice(0, -1).join(", ")} or ${quoted.at(-1)}, not "${text}".${didYouMean(text, choices)}`;
  report(
    error(
      {
        code: `invalid-${attribute.name.replace("_", "-")}` as Lowercase<string>,
        summary: `Invalid ${attribute.name}`,
      },
      detail,
      attribute.expression,
    ),
  );
  return undefined;
}
