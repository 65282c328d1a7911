import type { Binary, BinaryOperator, Expression, Unary } from "../syntax/expression.js";
import { compareBounds, numberBounds } from "../values/bounds.js";
import { equals } from "../values/compare.js";
import { convert, Mismatch } from "../values/convert.js";
import { preview } from "../values/json.js";
import { add, compareNumbers, divide, modulo, multiply, type Numeric, negate, subtract } from "../values/number.js";
import { BOOL, NUMBER, type Type } from "../values/types.js";
import { NOT_NULL, Null, Unknown, type Value } from "../values/value.js";
import type { Evaluation } from "./evaluation.js";
import type { Scope } from "./scope.js";

type NumberOperator = Exclude<BinaryOperator, "&&" | "||" | "==" | "!=">;

const ON_NUMBERS: Record<NumberOperator, readonly [Type, (a: Numeric, b: Numeric) => Value]> = {
  "+": [NUMBER, add],
  "-": [NUMBER, subtract],
  "*": [NUMBER, multiply],
  "/": [NUMBER, divide],
  "%": [NUMBER, modulo],
  "<": [BOOL, (a, b) => compareNumbers(a, b) < 0],
  "<=": [BOOL, (a, b) => compareNumbers(a, b) <= 0],
  ">": [BOOL, (a, b) => compareNumbers(a, b) > 0],
  ">=": [BOOL, (a, b) => compareNumbers(a, b) >= 0],
};

/** The operand as `type`, or undefined after a failure. */
function operand(run: Evaluation, value: Value, type: Type, at: Expression, operator: string): Value | undefined {
  const converted = convert(value, type);
  if (!(converted instanceof Mismatch)) return converted;
  run.fail(at, "invalid-operand", () => `For "${operator}", ${converted.message}, but the value is ${preview(value)}.`);
  return undefined;
}

const nullOperand = (run: Evaluation, at: Expression, operator: string, type: Type): Unknown =>
  run.fail(at, "invalid-operand", `"${operator}" cannot work on null.`, type);

export function evaluateUnary(run: Evaluation, { operator, operand: inner }: Unary, scope: Scope): Value {
  const type = operator === "-" ? NUMBER : BOOL;
  const value = operand(run, run.evaluate(inner, scope), type, inner, operator);
  if (value === undefined) return run.failed(type);
  if (value instanceof Null) return nullOperand(run, inner, operator, type);
  if (value instanceof Unknown) return value.derive(type, NOT_NULL);
  return operator === "-" ? negate(value as Numeric) : !value;
}

/** Either side can decide, and then the other side's failures do not count. The left's start at `mark`. */
function logical(run: Evaluation, node: Binary, leftValue: Value, mark: number, scope: Scope): Value {
  const { operator } = node;
  const leftFailures = run.failures.splice(mark);
  const { value: rightValue, failures: rightFailures } = run.attempt(node.right, scope);
  const left = operand(run, leftValue, BOOL, node.left, operator);
  const right = operand(run, rightValue, BOOL, node.right, operator);
  if (left === undefined || right === undefined) return run.failed(BOOL);

  const decisive = operator === "||";
  const decides = (value: Value): boolean => !(value instanceof Unknown) && (value === true) === decisive;
  const settle = (value: Value, failures: typeof rightFailures): Value => {
    run.admit(failures);
    return value instanceof Unknown ? value.derive(BOOL, NOT_NULL) : value;
  };
  if (decides(left)) return settle(decisive, leftFailures);
  if (decides(right)) return settle(decisive, rightFailures);
  if (left instanceof Unknown) return settle(left, leftFailures);
  if (right instanceof Unknown) return settle(right, rightFailures);
  if (left instanceof Null || right instanceof Null) {
    return nullOperand(run, left instanceof Null ? node.left : node.right, operator, BOOL);
  }
  return settle(!decisive, [...leftFailures, ...rightFailures]);
}

function apply(run: Evaluation, node: Binary, leftValue: Value, mark: number, scope: Scope): Value {
  const { operator } = node;
  if (operator === "&&" || operator === "||") return logical(run, node, leftValue, mark, scope);
  const rightValue = run.evaluate(node.right, scope);
  if (operator === "==" || operator === "!=") {
    if (run.failures.length > mark) return run.failed(BOOL);
    const same = equals(leftValue, rightValue);
    return same instanceof Unknown || operator === "==" ? same : !same;
  }
  const [type, compute] = ON_NUMBERS[operator];
  const left = operand(run, leftValue, NUMBER, node.left, operator);
  const right = operand(run, rightValue, NUMBER, node.right, operator);
  if (left === undefined || right === undefined) return run.failed(type);
  if (left instanceof Null || right instanceof Null) {
    return nullOperand(run, left instanceof Null ? node.left : node.right, operator, type);
  }
  const unknown = left instanceof Unknown ? left : right;
  if (unknown instanceof Unknown) {
    const order = type === BOOL ? compareBounds(numberBounds(left), numberBounds(right)) : 0;
    return order === 0 ? unknown.derive(type, NOT_NULL) : compute(order, 0);
  }
  const result = compute(left as Numeric, right as Numeric);
  if (!Number.isNaN(result)) return result;
  return run.fail(node, "undefined-result", () => `${preview(left)} ${operator} ${preview(right)} is no number.`, type);
}

/** Goes down the left operands in a loop, since `a + b + c + …` can be far longer than the stack is deep. */
export function evaluateBinary(run: Evaluation, node: Binary, scope: Scope): Value {
  const chain = [node];
  let first = node.left;
  for (; first.kind === "binary"; first = first.left) chain.push(first);
  const mark = run.failures.length;
  return chain.reduceRight((left, link) => apply(run, link, left, mark, scope), run.evaluate(first, scope));
}
