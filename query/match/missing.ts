// In a query, what fails only because a path matched nothing is no failure: `upper(name)` is null where no name is written.
import type { Span } from "../../src/diagnostics/source.js";
import { Evaluator } from "../../src/eval/evaluate.js";
import type { Failure } from "../../src/eval/evaluation.js";
import type { Scope } from "../../src/eval/scope.js";
import type { Expression } from "../../src/syntax/expression.js";
import { ANY } from "../../src/values/types.js";
import { Null, type Value } from "../../src/values/value.js";
import type { QueryNode } from "../language/ast.js";

/** The value of a path that matched nothing, and of whatever failed for that reason. */
export const MISSING = new Null(ANY);

export abstract class MissingAwareEvaluator extends Evaluator {
  /** The operands of the current expression that were missing. */
  private missingOperands: Set<Span> | undefined = undefined;
  /** The `if` clauses of the `for` expressions so far. A missing value there is false. */
  private filters: Set<Expression> | undefined = undefined;
  /** Set inside `try` and `can`, which must see every failure. */
  private attempting = false;

  /** Evaluates one expression, whose operands come back through `evaluate`. */
  protected evaluateStrictly(expression: Expression, scope: Scope): Value {
    return super.evaluate(expression, scope);
  }

  override evaluate(expression: Expression, scope: Scope): Value {
    if (expression.kind === "literal") return expression.value;
    const missingSiblings = this.missingOperands;
    const wasAttempting = this.attempting;
    const failuresBefore = this.failures.length;
    this.missingOperands = undefined;
    if (expression.kind === "call") this.attempting ||= expression.name === "try" || expression.name === "can";
    else if (expression.kind === "for" && expression.condition) {
      this.filters ??= new Set();
      this.filters.add(expression.condition);
    }

    let value = this.evaluateStrictly(expression, scope);
    const failure = this.failures[failuresBefore];
    if (failure && !this.attempting && this.failsForMissing(expression, failure)) {
      this.failures.length = failuresBefore;
      value = MISSING;
    }

    // A list that holds a missing value, or a null made from one, fails a call for the same reason.
    const passesOn = value instanceof Null || expression.kind === "tuple" || expression.kind === "object";
    const isMissing = value === MISSING || (passesOn && this.missingOperands !== undefined);
    this.missingOperands = missingSiblings;
    if (isMissing) {
      this.missingOperands ??= new Set();
      this.missingOperands.add(expression);
    }
    this.attempting = wasAttempting;
    return value === MISSING && this.filters?.has(expression) ? false : value;
  }

  private failsForMissing(expression: Expression, failure: Failure): boolean {
    // A list is no test, whether or not it holds a missing value.
    if (!this.missingOperands || (expression as QueryNode).form === "holds") return false;
    return failure.at === expression || this.missingOperands.has(failure.at) || expression.kind === "traversal";
  }
}
