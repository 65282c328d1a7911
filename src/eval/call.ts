import { counted, summaryOf } from "../diagnostics/diagnostic.js";
import { LimitError, MAX_CALL_DEPTH } from "../diagnostics/limits.js";
import { inFile, placeOf, type Source, spanOf } from "../diagnostics/source.js";
import { didYouMean } from "../diagnostics/suggest.js";
import { CAN, TRY } from "../functions/attempts.js";
import { CONVERT } from "../functions/conversions.js";
import { type CallContext, CallError, callFunction, type HclFunction, paramAt } from "../functions/define.js";
import { SENSITIVITY } from "../functions/sensitivity.js";
import { FUNCTIONS } from "../functions/table.js";
import type { Call, Expression } from "../syntax/expression.js";
import { readTemplate } from "../syntax/parse-expression.js";
import { referencesOf } from "../syntax/references.js";
import { preview } from "../values/json.js";
import { ANY, isSequenceType } from "../values/types.js";
import { checkTypeSize, isCollection, Mapping, Sequence, Unknown, type Value } from "../values/value.js";
import { conceal } from "./cell.js";
import { type Evaluation, failureDiagnostic } from "./evaluation.js";
import { beforeUnifying } from "./scenarios/hidden-type.js";
import type { Scope } from "./scope.js";
import { evaluateAttempts, evaluateConvert } from "./special-calls.js";

export const findFunction = (scope: Scope, name: string): HclFunction | undefined =>
  scope.function(name) ?? (name.startsWith("core::") ? scope.function(name.slice(6)) : undefined);

/**
 * The function that a call means where it is written. A file's language may replace the standard functions and add to
 * them, but not those that a user supplies, and it adds none to a scope that lacks the standard ones.
 */
function calledFunction(call: Call, scope: Scope): HclFunction | undefined {
  const found = findFunction(scope, call.name);
  const ofLanguage = inFile(call).source.schema.functions?.().get(call.name);
  if (!ofLanguage) return found;
  const isStandard = found === FUNCTIONS.get(call.name) && scope.function("can") === CAN;
  return isStandard ? ofLanguage : found;
}

export const unknownFunctionDetail = (name: string, known: Iterable<string>): string =>
  `There is no function named "${name}".${didYouMean(name, known)}`;

/** What is wrong with the number of arguments, if anything. */
export function arityProblem(name: string, fn: HclFunction, count: number): string | undefined {
  const wanted = fn.params.length;
  if (count < wanted) return `"${name}" lacks its argument "${fn.params[count]?.name}".`;
  return count > wanted && !fn.rest ? `"${name}" takes ${counted(wanted, "argument")}, not ${count}.` : undefined;
}

class FunctionCall implements CallContext {
  constructor(
    private readonly run: Evaluation,
    readonly at: Call,
  ) {}

  renderTemplate(template: Source, variables: ReadonlyMap<string, Value>): Value {
    // A template calls the functions of the language that renders it.
    template.schema = inFile(this.at).source.schema;
    const { expression, diagnostics } = readTemplate(template);
    const [problem] = diagnostics;
    if (problem || !expression) {
      throw new CallError(`${template.name}:${problem?.range?.start.line}: ${problem?.summary}. ${problem?.detail}`);
    }
    // As in Terraform, a name must be there even if its branch is not taken.
    const missing = referencesOf(expression).find(({ root }) => !variables.has(root.name))?.root;
    if (missing) {
      const advice = didYouMean(missing.name, variables.keys());
      throw new CallError(
        `${placeOf(missing)} refers to "${missing.name}", which is not among the variables.${advice}`,
        1,
      );
    }
    const scope = this.run.scope.withoutVariables().child({ variables });
    const { value, failures } = this.deeper(() => this.run.attempt(expression, scope));
    const [failure] = failures;
    if (failure)
      throw new CallError(
        `${placeOf(failure.at)}: ${summaryOf(failure.heading)}. ${failureDiagnostic(failure).detail}`,
      );
    return value;
  }

  evaluateBody(body: Expression, variables: ReadonlyMap<string, Value>): Value {
    const { run, at } = this;
    if (run.forTypeOnly && run.bodies.includes(body))
      return new Unknown(ANY, { subject: `${at.name}()`, reason: "calls itself", at });
    run.bodies.push(body);
    const result = this.deeper(() => run.evaluate(body, run.scope.withoutIterators().child({ variables })));
    run.bodies.pop();
    return result;
  }

  private deeper<T>(action: () => T): T {
    if (++this.run.calls > MAX_CALL_DEPTH) throw new LimitError("calls");
    this.run.generated(1);
    const result = action();
    this.run.calls--;
    return result;
  }
}

function evaluateArguments(run: Evaluation, node: Call, scope: Scope): Value[] | Unknown {
  const args = node.args.map((argument) => run.evaluate(argument, scope));
  if (!node.expand) return args;
  const last = args.pop() as Value;
  if (last instanceof Sequence) return args.concat(last.items);
  if (last instanceof Unknown && (last.type === ANY || isSequenceType(last.type))) return last.derive(ANY);
  const detail = (): string => `"..." spreads a list, but the value is ${preview(last)}.`;
  return run.fail(node.args.at(-1) as Expression, "invalid-expansion", detail);
}

export function evaluateCall(run: Evaluation, node: Call, scope: Scope): Value {
  const { name, source, start } = node;
  const fn = calledFunction(node, scope);
  if (!fn) {
    const detail = (): string => unknownFunctionDetail(name, scope.names("functions"));
    const at = spanOf(source, start, start + name.length);
    return scope.setting("missingFunction")?.(node, scope) ?? run.fail(at, "unknown-function", detail);
  }
  if (!node.expand && !arityProblem(name, fn, node.args.length)) {
    if (fn === TRY || fn === CAN) return evaluateAttempts(run, node, fn, scope);
    if (fn === CONVERT) return evaluateConvert(run, node, scope);
  }
  const mark = run.failures.length;
  const args = evaluateArguments(run, node, scope);
  if (fn === SENSITIVITY.sensitive) {
    conceal();
    run.concealFailures(mark);
  }
  if (args instanceof Unknown) return args;
  const problem = arityProblem(name, fn, args.length);
  if (problem) return run.fail(node.args[fn.params.length] ?? node, "wrong-number-of-arguments", problem);
  const goesOn = run.goesOnAfterFailure && !run.forTypeOnly;
  if (run.failures.length > mark && !goesOn) return run.failed();
  try {
    return resultOf(run, node, fn, fn.unifies ? beforeUnifying(args, node) : args);
  } catch (thrown) {
    if (!(thrown instanceof CallError)) throw thrown;
    // The type keeps a missing file from hiding the length of a list that it is flattened into.
    const type = goesOn && typeof fn.returns !== "function" ? fn.returns : ANY;
    const sentence = thrown.problem.replace(/([^.?])$/, "$1.");
    if (thrown.argument === undefined) return run.fail(node, "function-call-failed", `In "${name}": ${sentence}`, type);
    const at = node.args[Math.min(thrown.argument, node.args.length - 1)] ?? node;
    const param = paramAt(fn, Math.min(thrown.argument, args.length - 1));
    return run.fail(at, "invalid-function-argument", `For "${param.name}" of "${name}": ${sentence}`, type);
  }
}

/** Throws `CallError`. */
function resultOf(run: Evaluation, node: Call, fn: HclFunction, args: readonly Value[]): Value {
  const result = callFunction(fn, args, new FunctionCall(run, node));
  checkTypeSize(result);
  // Only growth counts: picking from a large value, or passing it on, generates nothing.
  if (typeof result === "string") run.generated(0, Math.max(0, result.length - args.reduce(addText, 0)));
  else if (isCollection(result)) run.generated(Math.max(0, lengthOf(result) - args.reduce(addElements, 0)));
  return result;
}

const lengthOf = (value: Sequence | Mapping): number =>
  value instanceof Mapping ? value.entries.size : value.items.length;

const addElements = (sum: number, value: Value): number => sum + (isCollection(value) ? value.elementCount : 0);

const addText = (sum: number, value: Value): number =>
  sum + (typeof value === "string" ? value.length : isCollection(value) ? value.textLength : 0);
