// The expressions of a query that are true, false or undecided: comparisons, `!`, `&&` and `||`.

import type { Evaluation } from "../../src/eval/evaluation.js";
import type { Scope } from "../../src/eval/scope.js";
import { CallError } from "../../src/functions/define.js";
import type { Expression } from "../../src/syntax/expression.js";
import { convert, Mismatch } from "../../src/values/convert.js";
import { preview } from "../../src/values/json.js";
import { BOOL } from "../../src/values/types.js";
import { Null, Unknown, type Value } from "../../src/values/value.js";
import { type Comparison, isPath, type Logic, type Path, type QueryNode } from "../language/ast.js";
import type { Node } from "../tree/node.js";
import { every, not, related, some, type Truth, weakened } from "./compare.js";
import type { QueryContext } from "./context.js";
import type { Match } from "./match.js";
import { MISSING } from "./missing.js";
import { type Candidate, candidatesOf } from "./path-values.js";
import type { Role } from "./unmatched-paths.js";
import { versionNumeral } from "./version-order.js";

/** What these need of the evaluator of queries. */
interface TestRun extends Evaluation {
  readonly context: QueryContext;
  readonly node: Node;
  matches(path: Path, scope: Scope, role?: Role): readonly Match[];
  read(matches: readonly Match[]): readonly Match[];
}

const isComparison = (expression: Expression): expression is Comparison =>
  (expression as QueryNode).form === "comparison";

function candidates(run: TestRun, { relation, children }: Comparison, position: 0 | 1, scope: Scope): Candidate[] {
  const side = children[position];
  if (!isPath(side)) return [{ value: versionNumeral(relation, side) ?? run.evaluate(side, scope), doubt: undefined }];
  const role = position === 1 ? "right side" : undefined;
  const matches = run.matches(side, scope, role);
  // The error for a bad pattern quotes the right side.
  return candidatesOf(role === "right side" ? run.read(matches) : matches);
}

/** `a = b = c` nests to the left. This goes down it in a loop, as a chain can be longer than the stack is deep. */
export function compareChain(run: TestRun, last: Comparison, scope: Scope): Value {
  const outer: Comparison[] = [];
  let innermost = last;
  while (isComparison(innermost.children[0])) {
    outer.push(innermost);
    innermost = innermost.children[0];
  }
  let value = compare(run, innermost, candidates(run, innermost, 0, scope), scope);
  for (const comparison of outer.reverse()) value = compare(run, comparison, [{ value, doubt: undefined }], scope);
  return value;
}

function compare(run: TestRun, comparison: Comparison, lefts: readonly Candidate[], scope: Scope): Value {
  const rightSide = comparison.children[1];
  const rights = candidates(run, comparison, 1, scope);
  const holds = (left: Candidate, right: Candidate): Truth => {
    // Two paths that both match nothing are not equal.
    if (left.value === MISSING && right.value === MISSING) return false;
    return weakened(related(comparison.relation, left.value, right.value), left.doubt ?? right.doubt);
  };
  try {
    const truth = some(lefts, (left) => some(rights, (right) => holds(left, right)));
    run.context.observer?.compared(comparison, run.node, rights, truth);
    if (truth instanceof Unknown) return truth.writtenAs(comparison);
    run.context.trail?.compared(
      comparison,
      rights,
      (index) => truth && some(rights, (right) => holds(lefts[index] as Candidate, right)) === true,
    );
    return comparison.negated ? !truth : truth;
  } catch (thrown) {
    if (!(thrown instanceof CallError)) throw thrown;
    return run.fail(rightSide, "invalid-pattern", `As a regular expression: ${thrown.problem}.`, BOOL);
  }
}

export function logic(run: TestRun, { form, children }: Logic, scope: Scope): Truth {
  if (form === "not") return not(run.evaluate(children[0] as Expression, scope) as Truth);
  if (form === "holds") return asTruth(run, children[0] as Expression, scope);
  const { trail } = run.context;
  const start = trail?.position ?? 0;
  const failuresBefore = run.failures.length;
  let startOfLast = start;
  const truthOf = (child: Expression): Truth => {
    startOfLast = trail?.position ?? 0;
    return run.evaluate(child, scope) as Truth;
  };
  const truth = form === "and" ? every(children, truthOf) : some(children, truthOf);
  const isDecidedByLast = truth === (form === "or");
  if (isDecidedByLast) trail?.forget(start, startOfLast);
  // An operand that decides the test makes the failure of another irrelevant.
  if (!(truth instanceof Unknown)) run.failures.length = failuresBefore;
  return truth;
}

export function asTruth(run: TestRun, expression: Expression, scope: Scope): Truth {
  const value = run.evaluate(expression, scope);
  const truth = convert(value, BOOL);
  if (truth instanceof Mismatch)
    return run.fail(expression, "invalid-test", `A test is true or false, but this is ${preview(value)}.`, BOOL);
  return truth instanceof Null ? false : (truth as Truth);
}
