// Evaluation takes a secret for an unknown value. Its term has the value, so what is made of it can be worked out.

import type { Span } from "../../../src/diagnostics/source.js";
import { Source } from "../../../src/diagnostics/source.js";
import type { Expression, Literal } from "../../../src/syntax/expression.js";
import { isKnown, type Value } from "../../../src/values/value.js";
import { type Context, evaluated } from "./context.js";
import { knownValue } from "./parts.js";
import { constant, hasSecret, secret, type Term } from "./term.js";

const NOWHERE: Span = { source: new Source("<value>", ""), start: 0, end: 0 };

export const literalOf = (value: Value): Literal => ({ kind: "literal", ...NOWHERE, value });

/**
 * The secret that an operation gives, if its operands are unknown only for holding secrets.
 * @param rebuild Gives the operation with other operands.
 */
export function folded(
  operands: readonly Term[],
  context: Context,
  rebuild: (operands: Expression[]) => Expression,
): Term | undefined {
  if (!operands.some(hasSecret)) return undefined;
  const values = operands.map(knownValue);
  if (!values.every((value) => value !== undefined)) return undefined;
  const result = evaluated(rebuild(values.map(literalOf)), context);
  return isKnown(result) ? secret(constant(result)) : undefined;
}
