// The functions that take their arguments as expressions, and not as values.

import { DiagnosticError } from "../diagnostics/diagnostic.js";
import { CAN } from "../functions/attempts.js";
import type { HclFunction } from "../functions/define.js";
import type { Call, Expression } from "../syntax/expression.js";
import { convert, Mismatch } from "../values/convert.js";
import { preview } from "../values/json.js";
import { isText, madeFrom, textFacts } from "../values/text-facts.js";
import { ANY, BOOL, type Type } from "../values/types.js";
import { checkTypeSize, NOT_NULL, Unknown, unknownIn, type Value } from "../values/value.js";
import { cannotFail } from "./cannot-fail.js";
import { type Evaluation, type Failure, failureDiagnostic } from "./evaluation.js";
import type { Scope } from "./scope.js";
import { typeFrom } from "./type-reader.js";

/** `try` and `can`. A value with unknown parts might still fail once they are known, so neither can answer for it. */
export function evaluateAttempts(run: Evaluation, node: Call, fn: HclFunction, scope: Scope): Value {
  let last: Failure | undefined;
  for (const argument of node.args) {
    const { value, failures } = run.attempt(argument, scope);
    [last] = failures;
    if (last) continue;
    const unknown = unknownIn(value);
    if (fn === CAN) return unknown?.derive(BOOL, NOT_NULL) ?? true;
    if (!unknown) return value;
    const isPartlyKnownText = unknown === value && isText(unknown);
    const isChosen = isPartlyKnownText && (argument === node.args.at(-1) || cannotFail(run, argument, scope));
    return isChosen ? unknown.derive(ANY, textFacts(unknown)) : madeFrom(unknown.derive(ANY), [value]);
  }
  if (fn === CAN) return false;
  return run.fail(
    node,
    "no-argument-of-try-succeeded",
    () => `The last one fails. ${failureDiagnostic(last as Failure).detail}`,
  );
}

function typeArgument(run: Evaluation, expression: Expression): Type | Unknown {
  try {
    return typeFrom(expression, { allowAny: true, evaluate: (fallback, scope) => run.evaluate(fallback, scope) });
  } catch (thrown) {
    if (!(thrown instanceof DiagnosticError)) throw thrown;
    return run.fail(expression, "invalid-type", thrown.diagnostics[0]?.detail ?? "");
  }
}

/** `convert(VALUE, TYPE)` */
export function evaluateConvert(run: Evaluation, node: Call, scope: Scope): Value {
  const [written, typeExpression] = node.args as [Expression, Expression];
  const value = run.evaluate(written, scope);
  const type = typeArgument(run, typeExpression);
  if (type instanceof Unknown) return type;
  const converted = convert(value, type);
  if (converted instanceof Mismatch) {
    const detail = (): string =>
      `For "value" of "${node.name}": ${converted.message}, but the value is ${preview(value)}.`;
    return run.fail(written, "invalid-function-argument", detail);
  }
  checkTypeSize(converted);
  return converted;
}
