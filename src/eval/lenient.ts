// Evaluation for a query, where a failure is a warning and spoils no more of a value than it must.

import { summaryOf } from "../diagnostics/diagnostic.js";
import { LIMIT_EXCEEDED } from "../diagnostics/limits.js";
import type { Expression } from "../syntax/expression.js";
import { ANY, type Type } from "../values/types.js";
import { Unknown, type Value } from "../values/value.js";
import { currentAssumption, report } from "./cell.js";
import { Evaluator, evaluateIn, failureCause, runEvaluation } from "./evaluate.js";
import type { Failure } from "./evaluation.js";
import type { Scope } from "./scope.js";
import { SharingEvaluator } from "./shared-parts.js";

/** A failure that gets no warning has only its cause to say what was assumed. */
function tentativeHint(): string {
  const hint = "that is no fault if its block has no instances, which -e --instances shows";
  const assumption = currentAssumption();
  return assumption ? `${hint}. ${assumption}` : hint;
}

/** Takes each part that fails for an unknown value, whose cause is that failure. */
class LenientEvaluator extends Evaluator {
  override readonly goesOnAfterFailure = true;

  constructor(
    scope: Scope,
    private readonly hint: string | undefined,
  ) {
    super(scope);
  }

  override failed(type: Type = ANY): Unknown {
    const { heading, at } = this.failures.at(-1) as Failure;
    return new Unknown(type, { ...failureCause(summaryOf(heading), at), hint: this.hint });
  }
}

/** Whether nothing is left of a value that a query could look into. */
const isOpaque = (value: Value): boolean =>
  value instanceof Unknown && !value.facts.member && !value.facts.encoded && !value.facts.pieces;

/**
 * The value of an expression, with a warning and an unknown value for each part that fails. Passing a limit stays an
 * error. HCL's own rules decide whether anything fails; only then is the expression evaluated again, for its other parts.
 */
export function lenientValue(expression: Expression, scope: Scope): Value {
  const shared = scope.sharedParts();
  const strict = evaluateIn(expression, scope, shared && new SharingEvaluator(scope, shared));
  const first = strict.diagnostics[0];
  if (!first) return strict.value;
  if (first.code === LIMIT_EXCEEDED) {
    report(first);
    return strict.value;
  }
  const isTentative = scope.setting("tentative") === true;
  const hint = isTentative ? tentativeHint() : undefined;
  const { value, diagnostics } = runEvaluation(new LenientEvaluator(scope, hint), expression);
  const keepsParts = value !== undefined && !isOpaque(value) && diagnostics.length > 0;
  if (!isTentative) {
    const warnings = keepsParts ? diagnostics : [first];
    for (const diagnostic of warnings) report({ ...diagnostic, severity: "warning" });
  }
  if (keepsParts) return value;
  return new Unknown(ANY, { ...failureCause(first.summary, expression), hint }).writtenAs(expression);
}
