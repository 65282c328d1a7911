import { entryOf } from "../base/lazy.js";
import { clip } from "../base/unicode.js";
import type { Conditional, Expression } from "../syntax/expression.js";
import { bounded, lengthBounds, numberBounds, spanning } from "../values/bounds.js";
import { convert, Mismatch } from "../values/convert.js";
import { preview } from "../values/json.js";
import { madeFrom } from "../values/text-facts.js";
import { ANY, BOOL, isCollectionType, NUMBER, sameType, type Type, typeText } from "../values/types.js";
import { unify } from "../values/unify.js";
import { checkTypeSize, isKnown, isLarge, NOT_NULL, Null, Unknown, type Value, valueType } from "../values/value.js";
import type { Evaluation, Failure } from "./evaluation.js";
import { beforeUnifying, besideUnknown } from "./scenarios/hidden-type.js";
import type { Scope } from "./scope.js";

interface Branch {
  readonly value: Value;
  readonly failures: readonly Failure[];
}

/** The value of a condition. After a failure it is unknown. */
export function evaluateCondition(run: Evaluation, condition: Expression, scope: Scope): boolean | Unknown {
  return truthOf(run, run.evaluate(condition, scope), condition);
}

/** The same for a condition that chooses between two results, where HCL does not check an unknown value's type. */
export function evaluateChoice(run: Evaluation, condition: Expression, scope: Scope): boolean | Unknown {
  const value = run.evaluate(condition, scope);
  return value instanceof Unknown ? value : truthOf(run, value, condition);
}

function truthOf(run: Evaluation, value: Value, condition: Expression): boolean | Unknown {
  const truth = convert(value, BOOL);
  if (typeof truth === "boolean" || truth instanceof Unknown) return truth;
  return run.fail(condition, "invalid-condition", () => `A condition is true or false, but this is ${preview(value)}.`);
}

/** The common types of large results, which each instance of a block may choose between. */
const unified = new WeakMap<Type, WeakMap<Type, Type | undefined>>();

function resultType(a: Value, b: Value): Type | undefined {
  const first = valueType(a);
  const second = valueType(b);
  if (first === ANY && a instanceof Null) return second;
  if (second === ANY && b instanceof Null) return first;
  if (first === ANY || second === ANY) return ANY;
  if (!isLarge(a) && !isLarge(b)) return unify([first, second]);
  const bySecond = entryOf(unified, first, () => new WeakMap());
  return entryOf(bySecond, second, () => unify([first, second]));
}

const isNeverNull = (value: Value): boolean =>
  value instanceof Unknown ? !!value.facts.notNull : !(value instanceof Null);

/** What is certain of the result, whichever way an unknown condition goes. */
function eitherOf(a: Value, b: Value, type: Type, condition: Unknown): Value {
  if (a instanceof Null && b instanceof Null) return new Null(type);
  if (type === ANY || !isNeverNull(a) || !isNeverNull(b)) return condition.derive(type);
  const bounds = type === NUMBER ? numberBounds : isCollectionType(type) ? lengthBounds : undefined;
  if (!bounds || !sameType(valueType(a), valueType(b))) return condition.derive(type, NOT_NULL);
  return bounded(condition, type, spanning(bounds(a), bounds(b)));
}

/** The type of the results if their unknown parts are taken for strings, where the scenario at hand does that. */
function typeInScenario(node: Conditional, value: Value, other: Value): Type | undefined {
  if (isKnown(value) && isKnown(other)) return undefined;
  const results = [value, other];
  const assumed = beforeUnifying(results, node);
  return assumed === results ? undefined : resultType(...(assumed as [Value, Value]));
}

function choose(
  run: Evaluation,
  node: Conditional,
  whenTrue: Branch,
  whenFalse: Branch,
  decide: () => boolean | Unknown,
): Value {
  const type = resultType(whenTrue.value, whenFalse.value);
  if (!type) {
    const show = ({ value }: Branch): string => clip(typeText(valueType(value)), 120);
    const detail = (): string => `Both results need one type, but they are ${show(whenTrue)} and ${show(whenFalse)}.`;
    return run.fail(node, "inconsistent-conditional-result-types", detail);
  }
  const condition = decide();
  if (condition instanceof Unknown) {
    return madeFrom(eitherOf(whenTrue.value, whenFalse.value, type, condition), [whenTrue.value, whenFalse.value]);
  }
  const { value, failures } = condition ? whenTrue : whenFalse;
  run.admit(failures);
  const other = (condition ? whenFalse : whenTrue).value;
  if (type === ANY) return besideUnknown(value, other, node);
  const result = convert(value, typeInScenario(node, value, other) ?? type);
  if (!(result instanceof Mismatch)) return result;
  const detail = `This result does not fit the type of the other: ${result.message}.`;
  return run.fail(condition ? node.whenTrue : node.whenFalse, "inconsistent-conditional-result-types", detail, type);
}

/**
 * Evaluates the condition first, so that the branch that is not taken is known to count only for its type. In a user
 * function, that ends a recursion.
 */
function chooseByCondition(run: Evaluation, node: Conditional, scope: Scope): Value {
  const condition = evaluateChoice(run, node.condition, scope);
  const branch = (expression: Expression, when: boolean): Branch => {
    const outer = run.forTypeOnly;
    run.forTypeOnly ||= condition !== when;
    const result = run.attempt(expression, scope);
    run.forTypeOnly = outer;
    return result;
  };
  const result = choose(run, node, branch(node.whenTrue, true), branch(node.whenFalse, false), () => condition);
  checkTypeSize(result);
  return result;
}

/** Both results are evaluated, as they decide the type together. A chain `a ? b : c ? d : …` is done from its end. */
export function evaluateConditional(run: Evaluation, node: Conditional, scope: Scope): Value {
  if (run.bodies.length > 0 || run.goesOnAfterFailure) return chooseByCondition(run, node, scope);
  const chain = [node];
  let last = node.whenFalse;
  for (; last.kind === "conditional"; last = last.whenFalse) chain.push(last);
  const mark = run.failures.length;
  const result = chain.reduceRight(
    (value, link) => {
      const whenFalse = { value, failures: run.failures.splice(mark) };
      const decide = (): boolean | Unknown => evaluateChoice(run, link.condition, scope);
      return choose(run, link, run.attempt(link.whenTrue, scope), whenFalse, decide);
    },
    run.evaluate(last, scope),
  );
  checkTypeSize(result);
  return result;
}
