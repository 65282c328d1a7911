import type { Heading } from "../diagnostics/diagnostic.js";
import { type Diagnostic, error } from "../diagnostics/diagnostic.js";
import { checkElements, checkText } from "../diagnostics/limits.js";
import type { Span } from "../diagnostics/source.js";
import type { Expression, ForClause } from "../syntax/expression.js";
import type { Cause } from "../values/cause.js";
import { ANY, type Type } from "../values/types.js";
import { isCollection, Unknown, type Value } from "../values/value.js";
import type { Budget } from "./budget.js";
import { withoutData } from "./cell.js";
import type { Scope } from "./scope.js";

/** An error whose text is not put together yet, as `try` and conditionals drop most of them. */
export interface Failure {
  readonly at: Span;
  readonly heading: Heading;
  readonly detail: string | (() => string);
  /** Set if it lies inside `sensitive(…)`. */
  readonly secret?: boolean | undefined;
}

export function failureDiagnostic({ at, heading, detail, secret }: Failure): Diagnostic {
  if (secret) return withoutData(error(heading, "", at));
  return error(heading, typeof detail === "string" ? detail : detail(), at);
}

/** Is told of the rounds of one `for`. */
export interface LoopWatcher {
  round(key: Value, position: number): void;
  end(): void;
}

const FAILED: Cause = { subject: "the expression", reason: "failed", failed: true };

/**
 * The evaluation of one expression. As in HCL, a part that fails is recorded and stands as an unknown value,
 * so that the rest is still checked and still has a type.
 */
export abstract class Evaluation {
  readonly failures: Failure[] = [];
  /** How deep templates and user functions have called each other. */
  calls = 0;
  /** The results of the user functions that are being evaluated. */
  readonly bodies: Expression[] = [];
  /** Whether the value at hand is wanted only for its type, as that of the branch not taken. */
  forTypeOnly = false;
  /** Whether a function is called even though a part of an argument has failed. HCL itself does not call it. */
  readonly goesOnAfterFailure: boolean = false;
  private elements = 0;
  private text = 0;

  /** @param scope The scope that the whole expression is evaluated in. */
  constructor(readonly scope: Scope) {}

  abstract evaluate(expression: Expression, scope: Scope): Value;

  /** Is called when a `for` has its collection. */
  watchLoop?(clause: ForClause): LoopWatcher | undefined;

  fail(at: Span, heading: Heading, detail: Failure["detail"], type: Type = ANY): Unknown {
    this.failures.push({ at, heading, detail });
    return this.failed(type);
  }

  /** What stands for a result whose failure is already recorded. */
  failed(type: Type = ANY): Unknown {
    return new Unknown(type, FAILED);
  }

  /** Evaluates without recording failures, and hands them over instead. */
  attempt(expression: Expression, scope: Scope): { value: Value; failures: readonly Failure[] } {
    const before = this.failures.length;
    const value = this.evaluate(expression, scope);
    return { value, failures: this.failures.splice(before) };
  }

  /** Records failures that `attempt` held back. */
  admit(failures: readonly Failure[]): void {
    for (const failure of failures) this.failures.push(failure);
  }

  /** Keeps the data out of the failures that were recorded from position `first` on. */
  concealFailures(first: number): void {
    this.admit(this.failures.splice(first).map((failure) => ({ ...failure, secret: true })));
  }

  /** Charges a budget for a result. What it shares with other values, and what was dropped on the way, is free. */
  charge(budget: Budget, result: Value): void {
    if (isCollection(result))
      budget.spend(Math.min(result.elementCount, this.elements), Math.min(result.textLength, this.text));
    else budget.spend(0, typeof result === "string" ? Math.min(result.length, this.text) : 0);
  }

  /** Counts work towards the limits. */
  generated(elements: number, text = 0): void {
    this.elements += elements;
    this.text += text;
    checkElements(this.elements);
    checkText(this.text);
  }
}
