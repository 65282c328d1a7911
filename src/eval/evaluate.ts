import { type Diagnostic, DiagnosticError, error } from "../diagnostics/diagnostic.js";
import {
  checkElements,
  checkText,
  LIMIT_EXCEEDED,
  LimitError,
  limitDetail,
  MAX_NESTING,
} from "../diagnostics/limits.js";
import { checkMemory } from "../diagnostics/memory.js";
import type { Span } from "../diagnostics/source.js";
import type { Expression } from "../syntax/expression.js";
import type { Cause } from "../values/cause.js";
import { BigNumber } from "../values/number.js";
import { ANY } from "../values/types.js";
import { isCollection, tupleOf, Unknown, type Value } from "../values/value.js";
import { evaluateCall } from "./call.js";
import { isOutOfStack, retryOnFreshStack } from "./cell.js";
import { evaluateFor, evaluateObject } from "./collections.js";
import { evaluateConditional } from "./conditional.js";
import { Evaluation, failureDiagnostic } from "./evaluation.js";
import type { LoopParts } from "./loop-parts.js";
import { evaluateBinary, evaluateUnary } from "./operators.js";
import { isTrial } from "./scenarios/value-cell.js";
import { type Scope, wholeValue } from "./scope.js";
import { evaluateTemplate } from "./template.js";
import { evaluateTraversal, lookUp } from "./traversal.js";

type Computed = Exclude<Expression, { kind: "literal" }>;

export class Evaluator extends Evaluation {
  evaluate(expression: Expression, scope: Scope): Value {
    if (expression.kind === "literal") return expression.value;
    const { loopParts } = scope;
    const value = loopParts ? this.computeInLoop(expression, scope, loopParts) : this.compute(expression, scope);
    if (value instanceof Unknown) return value.writtenAs(expression);
    if (typeof value === "string") checkMemory(value.length);
    else if (isCollection(value)) {
      // Values share their parts, so a few lines can describe one that is too large to print. What is written out is not generated.
      checkElements(value.elementCount - (expression.end - expression.start));
      checkText(value.textLength);
      if (value.depth > MAX_NESTING) throw new LimitError("nesting");
    }
    return value;
  }

  private computeInLoop(node: Computed, scope: Scope, parts: LoopParts): Value {
    const kept = parts.get(node, this.forTypeOnly);
    if (kept) return kept;
    const failures = this.failures.length;
    const value = this.compute(node, scope);
    if (this.failures.length === failures) parts.offer(node, value, this.forTypeOnly);
    return value;
  }

  private compute(node: Computed, scope: Scope): Value {
    switch (node.kind) {
      case "variable":
        return wholeValue(lookUp(this, node, node, scope), node);
      case "traversal":
        return evaluateTraversal(this, node, scope);
      case "call":
        return evaluateCall(this, node, scope);
      case "tuple":
        return tupleOf(node.items.map((item) => this.evaluate(item, scope)));
      case "object":
        return evaluateObject(this, node, scope);
      case "for":
        return evaluateFor(this, node, scope);
      case "unary":
        return evaluateUnary(this, node, scope);
      case "binary":
        return evaluateBinary(this, node, scope);
      case "conditional":
        return evaluateConditional(this, node, scope);
      case "group":
        return this.evaluate(node.inner, scope);
      case "template":
        return evaluateTemplate(this, node, scope);
      case "invalid":
        return this.fail(node, { code: "invalid-template", summary: node.summary }, node.detail);
      case "extension":
        return this.fail(node, { code: "not-hcl", summary: "Not HCL" }, "Only a query can hold this.");
    }
  }
}

export interface Evaluated {
  /** Unknown if there is an error. */
  readonly value: Value;
  readonly diagnostics: Diagnostic[];
}

/** The diagnostic for a limit that was passed, or for a stack that nested calls used up. Anything else is thrown on. */
export function limitDiagnostic(thrown: unknown, at?: Expression): Diagnostic {
  if (thrown instanceof LimitError) return error(LIMIT_EXCEEDED, thrown.message, at);
  if (!(thrown instanceof RangeError)) throw thrown;
  return error(LIMIT_EXCEEDED, limitDetail(isOutOfStack(thrown) ? "nesting" : "text"), at);
}

/** The diagnostics of an operation that bad input or a limit ended early. Anything else is thrown on. */
export const thrownDiagnostics = (thrown: unknown): Diagnostic[] =>
  thrown instanceof DiagnosticError ? [...thrown.diagnostics] : [limitDiagnostic(thrown)];

const MAX_DIAGNOSTICS = 20;

/** Gives no value if the evaluation is past a limit. After any other failure, the value stands for what it could. */
export function runEvaluation(run: Evaluator, expression: Expression): { value?: Value; diagnostics: Diagnostic[] } {
  try {
    const budget = run.scope.values;
    if (budget?.exceeded) throw new LimitError(budget.exceeded);
    const value = run.evaluate(expression, run.scope);
    if (value instanceof BigNumber) checkText(value.exponentSize);
    if (budget && !isTrial()) run.charge(budget, value);
    if (run.failures.length === 0) return { value, diagnostics: [] };
    const byPlace = new Map(run.failures.toReversed().map((failure) => [failure.at, failure]));
    return { value, diagnostics: [...byPlace.values()].reverse().slice(0, MAX_DIAGNOSTICS).map(failureDiagnostic) };
  } catch (thrown) {
    retryOnFreshStack(thrown);
    return { diagnostics: [limitDiagnostic(thrown, expression)] };
  }
}

/** Why the value at a place is unknown, when a diagnostic with this summary says that it fails. */
export const failureCause = (summary: string, at: Span): Cause => ({
  subject: "the expression",
  reason: `fails: ${summary.toLowerCase()}`,
  at,
  failed: true,
});

/** Evaluates an expression. Every failure is an error, and each place is reported once. */
export function evaluateIn(expression: Expression, scope: Scope, run = new Evaluator(scope)): Evaluated {
  const { value, diagnostics } = runEvaluation(run, expression);
  const first = diagnostics[0];
  if (!first) return { value: value as Value, diagnostics };
  return { value: new Unknown(ANY, failureCause(first.summary, expression)).writtenAs(expression), diagnostics };
}
