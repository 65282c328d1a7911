// HCL's evaluator, with a current node for the query language's own expressions.

import { clip, normalize } from "../../src/base/unicode.js";
import { warning } from "../../src/diagnostics/diagnostic.js";
import { type Span, textOf } from "../../src/diagnostics/source.js";
import { report } from "../../src/eval/cell.js";
import { Evaluator, limitDiagnostic } from "../../src/eval/evaluate.js";
import { failureDiagnostic } from "../../src/eval/evaluation.js";
import { type Scope, wholeValue } from "../../src/eval/scope.js";
import { LENIENT, readsDisk, STRICT } from "../../src/eval/standard.js";
import { CallError } from "../../src/functions/define.js";
import type { Call, Expression } from "../../src/syntax/expression.js";
import type { Cause } from "../../src/values/cause.js";
import { convert, Mismatch } from "../../src/values/convert.js";
import { preview } from "../../src/values/json.js";
import { ANY, BOOL, NUMBER, type Type } from "../../src/values/types.js";
import { isNumeric, Mapping, NOT_NULL, Null, Sequence, tupleOf, Unknown, type Value } from "../../src/values/value.js";
import {
  type Census,
  type Comparison,
  isPath,
  type Logic,
  type Path,
  plainName,
  type QueryNode,
} from "../language/ast.js";
import { addressOf } from "../tree/address.js";
import { documentOf, isBodyNode, type Node } from "../tree/node.js";
import { computedNode } from "../tree/value-node.js";
import { nodesByValue } from "./children.js";
import { every, not, related, some, type Truth } from "./compare.js";
import type { Cursor, Match } from "./match.js";
import { type Judge, matchSteps } from "./matcher.js";
import type { Role, UnmatchedPaths } from "./unmatched-paths.js";

/** What one run of a query shares among its evaluations. */
export interface QueryContext {
  readonly args: ReadonlyMap<string, string>;
  readonly unmatched: UnmatchedPaths;
}

/** The value of a path that matched nothing, and of whatever failed for that reason. */
const MISSING = new Null(ANY);

const doubtful = (doubt: Cause, type: Type = BOOL): Unknown =>
  new Unknown(type, doubt, type === ANY ? undefined : NOT_NULL);

/** A match makes a truth no more certain than it is itself. */
const weakened = (truth: Truth, doubt: Cause | undefined): Truth => (doubt && truth === true ? doubtful(doubt) : truth);

/** One value of a side of a comparison. */
interface Candidate {
  readonly value: Value;
  readonly doubt: Cause | undefined;
}

function valueAt({ node }: Match): Value {
  if (node.kind === "block") nodesByValue.set(node.value, node);
  return node.value;
}

/** A fact is always there, so its presence means more: that it is true, or not null and not empty. */
function isPresent({ node }: Match): Truth {
  if (node.kind !== "fact") return true;
  const { value } = node;
  if (value instanceof Unknown) return doubtful(value.cause);
  return (
    value !== false &&
    !(value instanceof Null) &&
    !(node.key !== "value" && value instanceof Sequence && value.items.length === 0)
  );
}

class QueryEvaluator extends Evaluator {
  /** The operands of the expression at hand that were missing. */
  private missing: Set<Span> | undefined = undefined;
  /** The `if` clauses of the `for` expressions so far. */
  private filters: Set<Expression> | undefined = undefined;
  /** Inside `try` and `can`, which must see every failure. */
  private attempting = false;

  constructor(
    private readonly context: QueryContext,
    readonly node: Node,
    /** Set if `**` led to the node. */
    private readonly by: Cursor["by"],
  ) {
    super(STRICT);
  }

  override evaluate(expression: Expression, scope: Scope): Value {
    if (expression.kind === "literal") return expression.value;
    const { missing, attempting } = this;
    const mark = this.failures.length;
    this.missing = undefined;
    this.attempting ||= expression.kind === "call" && (expression.name === "try" || expression.name === "can");
    if (expression.kind === "for" && expression.condition)
      this.filters = (this.filters ?? new Set<Expression>()).add(expression.condition);
    let value =
      expression.kind === "extension"
        ? this.own(expression as QueryNode, scope)
        : super.evaluate(expression, expression.kind === "call" ? this.scopeOfCall(expression, scope) : scope);
    if (!this.attempting && this.failsForMissing(expression, mark)) {
      this.failures.length = mark;
      value = MISSING;
    }
    // A list that holds a missing value, or a null made from one, fails a call for the same reason.
    const carries = value instanceof Null || expression.kind === "tuple" || expression.kind === "object";
    const lacking = value === MISSING || (carries && this.missing !== undefined);
    this.missing = lacking ? (missing ?? new Set<Span>()).add(expression) : missing;
    this.attempting = attempting;
    return value === MISSING && this.filters?.has(expression) ? false : value;
  }

  /** A file function is that of the node's module, and unknown unless that is resolved. */
  private scopeOfCall(call: Call, scope: Scope): Scope {
    const name = call.name.replace(/^core::/, "");
    if (!readsDisk(name)) return scope;
    const document = documentOf(this.node);
    const fn = document?.body.written && document.module().scope.function(name);
    return scope.child(
      fn ? { functions: new Map([[name, fn]]) } : { missingFunction: LENIENT.setting("missingFunction") },
    );
  }

  private failsForMissing(expression: Expression, mark: number): boolean {
    const { missing } = this;
    const first = this.failures[mark];
    return (
      !!missing && !!first && (first.at === expression || missing.has(first.at) || expression.kind === "traversal")
    );
  }

  /** The `for` variable that a path starts with, if it does. */
  private variableOf(path: Path, scope: Scope): Value | undefined {
    const [first] = path.steps;
    const name = scope !== STRICT && !path.origin && first?.kind === "child" ? plainName(first.selector) : undefined;
    const binding = name === undefined ? undefined : scope.lookup(name, path);
    return binding === undefined ? undefined : wholeValue(binding, path);
  }

  matches(path: Path, scope: Scope, role?: Role): readonly Match[] {
    const { unmatched } = this.context;
    const matches = this.follow(path, scope);
    if (matches.length > 0) unmatched.hit(path);
    else unmatched.miss(path, role, (operand) => this.isNumber(operand, scope));
    return matches;
  }

  private isNumber(path: Path, scope: Scope): boolean {
    const mark = this.failures.length;
    const [first] = this.follow(path, scope);
    this.failures.length = mark;
    return !!first && !isBodyNode(first.node) && isNumeric(first.node.value);
  }

  private follow(path: Path, scope: Scope): readonly Match[] {
    const judge: Judge = {
      test: (test, { node, by }) =>
        evaluateOn(this.context, test, node, scope, by === "descent" ? by : undefined).value as Truth,
      key: (key) => this.evaluate(key, scope),
    };
    const start = path.origin ? this.evaluate(path.origin, scope) : this.variableOf(path, scope);
    if (start === undefined) return matchSteps(path.steps, this.node, judge, 0, this.by);
    const first = path.origin ? 0 : 1;
    const block = start instanceof Mapping && path.steps.length > first && nodesByValue.get(start);
    return matchSteps(path.steps, block || computedNode(start, this.node), judge, first, "name");
  }

  private own(node: QueryNode, scope: Scope): Value {
    switch (node.form) {
      case "argument":
        return normalize(this.context.args.get(node.name) as string);
      case "path":
        return this.pathValue(node, scope);
      case "comparison":
        return this.compareChain(node, scope);
      case "all":
      case "count":
      case "has":
      case "present":
        return this.census(node, scope);
      default:
        return this.logic(node, scope);
    }
  }

  private pathValue(path: Path, scope: Scope): Value {
    const matches = this.matches(path, scope);
    const [first] = matches;
    if (!first) return MISSING;
    const single = matches.length === 1 && first.node.kind !== "block";
    const doubt = matches.find((match) => match.doubt)?.doubt;
    if (doubt)
      return single && first.node.value instanceof Unknown
        ? first.node.value.derive(ANY)
        : doubtful(doubt, ANY).writtenAs(path);
    return single ? first.node.value : tupleOf(matches.map(valueAt));
  }

  private census(node: Census, scope: Scope): Value {
    const matches = this.matches(node.children[0], scope);
    if (node.form === "has") return some(matches, ({ doubt }) => weakened(true, doubt));
    if (node.form === "present") return some(matches, (match) => weakened(isPresent(match), match.doubt));
    const doubt = matches.find((match) => match.doubt)?.doubt;
    if (doubt) return doubtful(doubt, node.form === "count" ? NUMBER : ANY).writtenAs(node);
    this.generated(node.form === "all" ? matches.length : 0);
    return node.form === "count" ? matches.length : tupleOf(matches.map(valueAt));
  }

  private candidates(side: Expression, scope: Scope, role?: Role): Candidate[] {
    if (!isPath(side)) return [{ value: this.evaluate(side, scope), doubt: undefined }];
    const matches = this.matches(side, scope, role);
    const candidates = matches.map((match) => ({ value: match.node.value, doubt: match.doubt }));
    // With no certain match, the path may also match nothing.
    return matches.every(({ doubt }) => doubt)
      ? [...candidates, { value: MISSING, doubt: matches[0]?.doubt }]
      : candidates;
  }

  /** Goes down the left sides in a loop, as a chain can be longer than the stack is deep. */
  private compareChain(last: Comparison, scope: Scope): Value {
    const chain = [last];
    let [first] = last.children;
    for (; (first as QueryNode).form === "comparison"; [first] = (first as Comparison).children)
      chain.push(first as Comparison);
    const [result] = chain.reduceRight(
      (these, link) => [{ value: this.compare(link, these, scope), doubt: undefined }],
      this.candidates(first, scope),
    );
    return (result as Candidate).value;
  }

  private compare(node: Comparison, these: readonly Candidate[], scope: Scope): Value {
    const [, right] = node.children;
    const those = this.candidates(right, scope, "right side");
    const holds = (a: Candidate, b: Candidate): Truth =>
      (a.value !== MISSING || b.value !== MISSING) &&
      weakened(related(node.relation, a.value, b.value), a.doubt ?? b.doubt);
    try {
      const truth = some(these, (a) => some(those, (b) => holds(a, b)));
      return truth instanceof Unknown ? truth.writtenAs(node) : truth !== node.negated;
    } catch (thrown) {
      if (!(thrown instanceof CallError)) throw thrown;
      return this.fail(right, "invalid-pattern", `As a regular expression: ${thrown.problem}.`, BOOL);
    }
  }

  private logic({ form, children }: Logic, scope: Scope): Truth {
    const truthOf = (child: Expression): Truth => this.evaluate(child, scope) as Truth;
    const only = children[0] as Expression;
    if (form === "not") return not(truthOf(only));
    if (form !== "holds") {
      const mark = this.failures.length;
      const truth = form === "and" ? every(children, truthOf) : some(children, truthOf);
      // An operand that decides the test makes the failure of another irrelevant.
      if (!(truth instanceof Unknown)) this.failures.length = mark;
      return truth;
    }
    const value = this.evaluate(only, scope);
    const truth = convert(value, BOOL);
    if (!(truth instanceof Mismatch)) return truth instanceof Null ? false : (truth as Truth);
    return this.fail(only, "invalid-test", `A test is true or false, but this is ${preview(value)}.`, BOOL);
  }
}

/** Runs an evaluation on a node. A failure is a warning at the node, and gives a cause for leaving it undecided. */
function guarded<T>(run: QueryEvaluator, at: Expression, action: () => T): [T | undefined, Cause | undefined] {
  const { node } = run;
  let result: T | undefined;
  try {
    result = action();
    const [failure] = run.failures;
    if (!failure) return [result, undefined];
    const { detail } = failureDiagnostic(failure);
    const subject = node.span && node.kind !== "document" ? ` for ${addressOf(node)}` : "";
    report(
      warning(
        failure.heading,
        `In the query, ${clip(textOf(at), 80)} fails${subject}. ${detail}`,
        node.span ?? failure.at,
      ),
    );
  } catch (thrown) {
    report(limitDiagnostic(thrown, at));
  }
  return [result, { subject: clip(textOf(at), 80), reason: "fails", at: node.span }];
}

/** The value of an expression for a node. With a `doubt`, it has failed. */
export function evaluateOn(
  context: QueryContext,
  expression: Expression,
  node: Node,
  scope: Scope = STRICT,
  by: Cursor["by"] = undefined,
): { value: Value; doubt: Cause | undefined } {
  const run = new QueryEvaluator(context, node, by);
  const [value, doubt] = guarded(run, expression, () => run.evaluate(expression, scope));
  if (!doubt) return { value: value as Value, doubt };
  return {
    value: value instanceof Mapping || value instanceof Sequence ? value : doubtful(doubt, ANY).writtenAs(expression),
    doubt,
  };
}

/** The matches of a path under a node. */
export function matchPath(context: QueryContext, path: Path, node: Node): readonly Match[] {
  const run = new QueryEvaluator(context, node, undefined);
  const [matches = [], doubt] = guarded(run, path, () => run.matches(path, STRICT, "stage"));
  if (!doubt) return matches;
  return matches.length > 0
    ? matches.map((match) => ({ ...match, doubt }))
    : [{ node: computedNode(doubtful(doubt, ANY), node), doubt }];
}
