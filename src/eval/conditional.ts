import type { Conditional, Expression } from "../syntax/expression.js";
import { clip } from "../unicode.js";
import { equals } from "../values/compare.js";
import { convert, Mismatch } from "../values/convert.js";
import { preview } from "../values/json.js";
import { ANY, BOOL, type Type, typeText } from "../values/types.js";
import { unify } from "../values/unify.js";
import { isNumeric, NOT_NULL, Null, Unknown, type Value, valueType } from "../values/value.js";
import type { Evaluation, Failure } from "./evaluation.js";
import type { Scope } from "./scope.js";

interface Branch {
  readonly value: Value;
  readonly failures: readonly Failure[];
}

/** The value of a condition. After a failure it is unknown. */
export function evaluateCondition(run: Evaluation, condition: Expression, scope: Scope): boolean | Unknown {
  const value = run.evaluate(condition, scope);
  const truth = convert(value, BOOL);
  if (typeof truth === "boolean" || truth instanceof Unknown) return truth;
  return run.fail(condition, "Invalid condition", () => `A condition is true or false, but this is ${preview(value)}.`);
}

function resultType(a: Value, b: Value): Type | undefined {
  const [first, second] = [valueType(a), valueType(b)];
  if (first === ANY && a instanceof Null) return second;
  if (second === ANY && b instanceof Null) return first;
  return first === ANY || second === ANY ? ANY : unify([first, second]);
}

const isNeverNull = (value: Value): boolean =>
  value instanceof Unknown ? !!value.facts.notNull : !(value instanceof Null);

/** What is certain of the result, whichever way an unknown condition goes. */
function eitherOf(a: Value, b: Value, type: Type, condition: Unknown): Value {
  if (a instanceof Null && b instanceof Null) return new Null(type);
  if (isNumeric(a) && equals(a, b) === true) return a;
  return condition.derive(type, type !== ANY && isNeverNull(a) && isNeverNull(b) ? NOT_NULL : undefined);
}

function choose(run: Evaluation, node: Conditional, whenFalse: Branch, scope: Scope): Value {
  const whenTrue = run.attempt(node.whenTrue, scope);
  const type = resultType(whenTrue.value, whenFalse.value);
  if (!type) {
    const show = ({ value }: Branch): string => clip(typeText(valueType(value)), 120);
    const detail = (): string => `Both results need one type, but they are ${show(whenTrue)} and ${show(whenFalse)}.`;
    return run.fail(node, "Inconsistent conditional result types", detail);
  }
  const condition = evaluateCondition(run, node.condition, scope);
  if (condition instanceof Unknown) return eitherOf(whenTrue.value, whenFalse.value, type, condition);
  const { value, failures } = condition ? whenTrue : whenFalse;
  run.admit(failures);
  const result = convert(value, type);
  if (!(result instanceof Mismatch)) return result;
  const detail = `This result does not fit the type of the other: ${result.message}.`;
  return run.fail(condition ? node.whenTrue : node.whenFalse, "Inconsistent conditional result types", detail, type);
}

/** Both results are evaluated, as they decide the type together. A chain `a ? b : c ? d : …` is done from its end. */
export function evaluateConditional(run: Evaluation, node: Conditional, scope: Scope): Value {
  const chain = [node];
  let last = node.whenFalse;
  for (; last.kind === "conditional"; last = last.whenFalse) chain.push(last);
  const mark = run.failures.length;
  return chain.reduceRight(
    (value, link) => choose(run, link, { value, failures: run.failures.splice(mark) }, scope),
    run.evaluate(last, scope),
  );
}
