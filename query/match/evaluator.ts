// HCL's evaluator, with a current node for the query language's own expressions.

import { normalize } from "../../src/base/unicode.js";
import { Evaluator } from "../../src/eval/evaluate.js";
import type { LoopWatcher } from "../../src/eval/evaluation.js";
import { type Scope, wholeValue } from "../../src/eval/scope.js";
import type { Call, Expression, ForClause, Literal } from "../../src/syntax/expression.js";
import type { Cause } from "../../src/values/cause.js";
import { ANY } from "../../src/values/types.js";
import { isCollection, isNumeric, Mapping, Sequence, Unknown, type Value } from "../../src/values/value.js";
import { scopeOfCall, scopeWithOwnFunction } from "../functions/call-scope.js";
import { QUERY_SCOPE } from "../functions/table.js";
import {
  type Census,
  type DefineCall,
  isJoin,
  isPath,
  type Path,
  plainName,
  type QueryNode,
  type Wanted,
} from "../language/ast.js";
import { isPlural } from "../language/wanted.js";
import { isBodyNode, type Node } from "../tree/node.js";
import { rememberOriginal } from "../tree/originals.js";
import { nodesByValue } from "../tree/result-value.js";
import { computedNode } from "../tree/value-node.js";
import type { Truth } from "./compare.js";
import type { QueryContext } from "./context.js";
import { decodedNode } from "./decoded.js";
import { guarded } from "./failures.js";
import { matchInFiles } from "./files-index.js";
import { PathJudge } from "./judge.js";
import { advance, type Cursor, isFound, type Match } from "./match.js";
import { continueSteps, matchSteps } from "./matcher.js";
import { MissingAwareEvaluator } from "./missing.js";
import { censusValue, pathValue } from "./path-values.js";
import { addressMatches } from "./terraform-address.js";
import { asTruth, compareChain, logic } from "./truth.js";
import type { Role } from "./unmatched-paths.js";

/** What a parameter of a `define` stands for: the matches of a path, or the value of any other expression. */
type Actual = { readonly matches: readonly Match[] } | { readonly value: Value };

function endsInValueFact({ steps }: Path): boolean {
  const last = steps.findLast(({ kind }) => kind !== "test" && kind !== "self" && kind !== "elements");
  return last?.kind === "union" || (last?.kind === "fact" && !isJoin(last));
}

const WANTS_LIST: Wanted = { kind: "list" };

export class QueryEvaluator extends MissingAwareEvaluator {
  hasReadSecret = false;
  /** Those of the `define` whose body is being evaluated. */
  private actuals: readonly Actual[] = [];
  /** The collection of the `for` that was entered last. */
  private iterated: Expression | undefined = undefined;

  constructor(
    readonly context: QueryContext,
    readonly node: Node,
    /** Set if `**` led to the node. */
    private readonly by?: Cursor["by"],
    /** In a test, the evaluator of the path that the test is part of. */
    readonly outer?: QueryEvaluator,
  ) {
    super(QUERY_SCOPE);
  }

  protected override evaluateStrictly(expression: Expression, scope: Scope): Value {
    const isOwn = expression.kind === "extension";
    const value = isOwn ? this.evaluateQueryNode(expression as QueryNode, scope) : this.evaluateHcl(expression, scope);
    this.context.originals?.evaluated(expression, value);
    return value;
  }

  private evaluateHcl(expression: Expression, scope: Scope): Value {
    if (expression.kind === "for") this.iterated = expression.collection;
    return expression.kind === "call" ? this.call(expression, scope) : super.evaluateStrictly(expression, scope);
  }

  override watchLoop(clause: ForClause): LoopWatcher | undefined {
    return this.context.originals?.watchLoop(clause);
  }

  private valueOfPath(path: Path, scope: Scope): Value {
    const wanted = path === this.iterated && isPlural(path) ? WANTS_LIST : path.wanted;
    const matches = this.read(this.matches(path, scope));
    const value = pathValue(path, matches, wanted);
    this.context.originals?.matched(path, matches, value);
    return value;
  }

  private call(call: Call, scope: Scope): Value {
    const ownScope = scopeWithOwnFunction(call.name, this.node);
    if (!ownScope) return super.evaluateStrictly(call, scopeOfCall(call, this.node, scope));
    // The body of a user's function sees the names of its file, so only the arguments are evaluated here.
    const args = call.args.map((argument): Literal => {
      const { source, start, end } = argument;
      return { kind: "literal", source, start, end, value: this.evaluate(argument, scope) };
    });
    const { value, failures } = new Evaluator(ownScope).attempt({ ...call, args }, ownScope);
    this.admit(failures.map((failure) => ({ ...failure, at: call })));
    return value;
  }

  private evaluateQueryNode(node: QueryNode, scope: Scope): Value {
    switch (node.form) {
      case "argument":
        return normalize(this.context.args.get(node.name) as string);
      case "path":
        if (this.isValueParameter(node)) return this.evaluate(node.origin as Expression, scope);
        return this.valueOfPath(node, scope);
      case "define":
        return this.inDefine(node, scope, (body) => this.evaluate(body, QUERY_SCOPE));
      case "parameter":
        return (this.actuals[node.index] as { readonly value: Value }).value;
      case "comparison":
        return compareChain(this, node, scope);
      case "all":
      case "count":
      case "has":
      case "present":
        return this.census(node, scope);
      default:
        return logic(this, node, scope);
    }
  }

  private inDefine<T>({ children, definition }: DefineCall, scope: Scope, action: (body: Expression) => T): T {
    const outer = this.actuals;
    this.actuals = children.map((argument) =>
      isPath(argument) ? { matches: this.matches(argument, scope) } : { value: this.evaluate(argument, scope) },
    );
    try {
      return action(definition.body);
    } finally {
      this.actuals = outer;
    }
  }

  /** The matches that a path goes on from, if its origin is a `define` or a parameter that stands for a path. */
  private matchesOfOrigin(origin: QueryNode, scope: Scope): readonly Match[] | undefined {
    if (origin.form === "path") return this.follow(origin, scope);
    if (origin.form === "define" && isPath(origin.definition.body))
      return this.inDefine(origin, scope, (body) => this.follow(body as Path, QUERY_SCOPE));
    const actual = origin.form === "parameter" ? this.actuals[origin.index] : undefined;
    return actual && "matches" in actual ? actual.matches : undefined;
  }

  /** Whether a path is just a parameter that stands for a value. */
  private isValueParameter({ origin, steps }: Path): boolean {
    const parameter = origin as QueryNode | undefined;
    return (
      parameter?.form === "parameter" && steps.length === 0 && "value" in (this.actuals[parameter.index] as Actual)
    );
  }

  matches(path: Path, scope: Scope, role?: Role, wantsOne?: boolean): readonly Match[] {
    const { unmatched, trail } = this.context;
    const start = trail?.position ?? 0;
    const matches = this.follow(path, scope, wantsOne);
    if (role !== "stage") trail?.followed(start, path, this.node, matches);
    else if (matches.length === 0) trail?.forget(start, trail.position);
    // Inside an unknown value any name may match, so that is no sign that a stage was meant as a path.
    if (role === "stage" ? matches.some(isFound) : matches.length > 0) unmatched.hit(path);
    else if (!unmatched.matched.has(path)) this.noteMiss(path, scope, role);
    return matches;
  }

  private noteMiss(path: Path, scope: Scope, role: Role | undefined): void {
    this.context.unmatched.miss(path, role, (operand) => this.isNumber(operand, scope));
  }

  /** Notes that the values of some matches go into the result. */
  read(matches: readonly Match[]): readonly Match[] {
    const { secrets } = this.context;
    if (secrets) this.hasReadSecret ||= matches.some(({ node }) => secrets.reveals(node));
    return matches;
  }

  private isNumber(path: Path, scope: Scope): boolean {
    const failuresBefore = this.failures.length;
    const [first] = this.follow(path, scope);
    this.failures.length = failuresBefore;
    return first !== undefined && !isBodyNode(first.node) && isNumeric(first.node.value);
  }

  /** The value of the `for` variable that a path starts with, if it does. */
  private variableOf(path: Path, scope: Scope): Value | undefined {
    const [first] = path.steps;
    const name = scope !== QUERY_SCOPE && first?.kind === "child" ? plainName(first.selector) : undefined;
    const binding = name === undefined ? undefined : scope.lookup(name, path);
    return binding === undefined ? undefined : wholeValue(binding, path);
  }

  /** An evaluator for another node, in the same `define`. */
  private movedTo({ node, by }: Cursor, outer: QueryEvaluator | undefined): QueryEvaluator {
    const run = new QueryEvaluator(this.context, node, by === "descent" ? by : undefined, outer);
    // The node may be a `for` variable that holds a secret.
    run.hasReadSecret = this.hasReadSecret;
    run.actuals = this.actuals;
    return run;
  }

  testAt(cursor: Cursor, test: Expression, scope: Scope): Truth {
    return evaluateWith(this.movedTo(cursor, this), test, scope).value as Truth;
  }

  /** The matches of an argument of `union`. One that is no path gives its value. */
  matchesAt(cursor: Cursor, expression: Expression, scope: Scope): readonly Match[] {
    const run = this.movedTo(cursor, this.outer);
    const computed = isPath(expression) ? undefined : computedNode(run.evaluate(expression, scope), run.node);
    if (computed && run.hasReadSecret) this.context.secrets?.mark(computed);
    const matches = computed ? [advance(cursor, computed, "name")] : run.follow(expression as Path, scope);
    this.admit(run.failures);
    return matches;
  }

  /** @param wantsOne Set if one match is as good as many, as in a test for presence. */
  private follow(path: Path, scope: Scope, wantsOne = false): readonly Match[] {
    const hasNoVariables = scope === QUERY_SCOPE;
    const judge = new PathJudge(this, scope, path, wantsOne && hasNoVariables);
    const startsAtNode = hasNoVariables && !path.origin;
    const matches = startsAtNode ? this.followFromNode(path, scope, judge) : this.takeSteps(path, scope, judge);
    this.context.observer?.followed(path, matches);
    return matches;
  }

  private takeSteps(path: Path, scope: Scope, judge: PathJudge): readonly Match[] {
    const { context } = this;
    const reached = path.origin && this.matchesOfOrigin(path.origin as QueryNode, scope);
    if (reached) return continueSteps(path.steps, reached, judge);
    const decoded = decodedNode(path.origin, context, (argument) => this.follow(argument, scope));
    if (decoded) return matchSteps(path.steps, decoded, judge, "name");
    const start = path.origin ? this.evaluate(path.origin, scope) : this.variableOf(path, scope);
    if (start === undefined) return this.followFromNode(path, scope, judge);
    // The name of a `for` variable is the first step.
    const steps = path.origin ? path.steps : path.steps.slice(1);
    const block = start instanceof Mapping && steps.length > 0 ? nodesByValue.get(start) : undefined;
    if (block) return matchSteps(steps, block, judge, "name");
    const node = computedNode(start, this.node);
    if (this.hasReadSecret) context.secrets?.mark(node);
    rememberOriginal(node, context.originals?.originalOfStart(path));
    return matchSteps(steps, node, judge, "name");
  }

  private followFromNode(path: Path, scope: Scope, judge: PathJudge): readonly Match[] {
    const { node } = this;
    const first = path.steps[0];
    if (first?.kind === "fact" && first.fact === "files" && scope === QUERY_SCOPE)
      return matchInFiles(path, node, new PathJudge(this, scope, path, false), this.context);
    if ((first?.kind === "union" || first?.kind === "companions") && scopeWithOwnFunction(first.kind, node)) {
      const call: Call = { ...first, kind: "call", name: first.kind, expand: false };
      return matchSteps(path.steps.slice(1), computedNode(this.call(call, scope), node), judge, "name");
    }
    const matches = matchSteps(path.steps, node, judge, this.by);
    if (node.kind !== "document" || matches.some(({ doubt }) => !doubt)) return matches;
    const addressed = addressMatches(path, node, judge, this.context.isEdit === true);
    return addressed.length > 0 ? addressed : matches;
  }

  private census(census: Census, scope: Scope): Value {
    if (census.form === "present" && this.isValueParameter(census.children[0]))
      return asTruth(this, census.children[0], scope);
    // A fact that is false is there but not present, so `has` could not do with the match that presence picks.
    const wantsOne = census.form === "present" || (census.form === "has" && !endsInValueFact(census.children[0]));
    const matches = this.matches(census.children[0], scope, undefined, wantsOne);
    if (census.form === "all") this.read(matches);
    if (census.form === "present") this.context.observer?.present(census, matches);
    const value = censusValue(census, matches);
    if (census.form === "all") this.context.originals?.matched(census, matches, value);
    if (value instanceof Sequence) this.generated(value.items.length);
    return value;
  }
}

export interface ValueOnNode {
  readonly value: Value;
  /** Set if the expression failed. */
  readonly doubt: Cause | undefined;
  /** Whether a secret went into the value. Only a context with `secrets` can tell. */
  readonly isSecret: boolean;
}

function evaluateWith(run: QueryEvaluator, expression: Expression, scope: Scope): ValueOnNode {
  const { result, doubt } = guarded(run, expression, () => run.evaluate(expression, scope));
  // A list or an object keeps those of its parts that did not fail.
  const value = doubt && !isCollection(result) ? new Unknown(ANY, doubt).writtenAs(expression) : (result as Value);
  return { value, doubt, isSecret: run.hasReadSecret };
}

/** The value of an expression for a node. */
export const evaluateOn = (context: QueryContext, expression: Expression, node: Node): ValueOnNode =>
  evaluateWith(new QueryEvaluator(context, node), expression, QUERY_SCOPE);

/** The matches of a path under a node. If the path fails, they are all undecided. */
export function matchPath(context: QueryContext, path: Path, node: Node): readonly Match[] {
  const run = new QueryEvaluator(context, node);
  const { result: matches = [], doubt } = guarded(run, path, () => run.matches(path, QUERY_SCOPE, "stage"));
  if (!doubt) return matches;
  if (matches.length > 0) return matches.map((match) => ({ ...match, doubt }));
  return [{ node: computedNode(new Unknown(ANY, doubt), node), doubt }];
}
