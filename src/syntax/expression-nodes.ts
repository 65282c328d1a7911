// The nodes that the rules of the expression grammar make, and the checks that go with making them.
import { normalize } from "../base/unicode.js";
import { parseNumber } from "../values/number.js";
import { NULL, type Value } from "../values/value.js";
import type { BinaryOperator, Expression, Literal, Step } from "./expression.js";
import type { Operator } from "./precedence.js";
import { Fault, state } from "./scanning.js";

export const literal = (value: Value, start: number, end: number): Literal => ({
  kind: "literal",
  source: state.source,
  start,
  end,
  value,
});

export function numberLiteral(text: string, start: number, end: number): Literal {
  const value = parseNumber(text);
  if (value === undefined)
    throw new Fault("invalid-number", "A number has one point and one exponent at most.", start, end);
  return literal(value, start, end);
}

/** As in HashiCorp's scanner, a number takes all the points and exponents that follow, to be refused as a whole. */
export const NUMBER = /\d+(?:\.*(?:\d+|[eE][+-]?\d+)){0,9}/y;

/** A keyword's value, or else a variable. */
export function wordNode(name: string, start: number, end: number): Expression {
  if (name === "null") return literal(NULL, start, end);
  if (name === "true" || name === "false") return literal(name === "true", start, end);
  return { kind: "variable", source: state.source, start, end, name };
}

/** From the loosest to the tightest. */
const LEVELS: readonly BinaryOperator[][] = [
  ["||"],
  ["&&"],
  ["==", "!="],
  ["<=", ">=", "<", ">"],
  ["+", "-"],
  ["*", "/", "%"],
];

export const OPERATORS: readonly Operator<Expression>[] = LEVELS.flatMap((level, precedence) =>
  level.map((operator) => ({
    text: operator,
    precedence,
    build: (left: Expression, right: Expression): Expression => {
      return { kind: "binary", source: left.source, start: left.start, end: right.end, operator, left, right };
    },
  })),
);

/** A bare word as a key is its own name. */
export function keyNode(key: Expression): Expression {
  if (key.kind === "variable") return literal(normalize(key.name), key.start, key.end);
  const word = key.kind === "literal" && (typeof key.value === "boolean" || key.value === NULL);
  return word ? literal(key.source.text.slice(key.start, key.end), key.start, key.end) : key;
}

/** Builds `a ? b : c ? d : e` from its flat form, so that a long chain takes no stack to parse. */
export function conditionalNode(first: Expression, branches: (readonly [Expression, Expression])[]): Expression {
  let node = (branches.at(-1) as readonly [Expression, Expression])[1];
  for (let index = branches.length - 1; index >= 0; index--) {
    const condition = branches[index - 1]?.[1] ?? first;
    const whenTrue = (branches[index] as readonly [Expression, Expression])[0];
    const { source, start } = condition;
    node = { kind: "conditional", source, start, end: node.end, condition, whenTrue, whenFalse: node };
  }
  return node;
}

export function traversalNode(target: Expression, steps: Step[], start: number, end: number): Expression {
  let inDottedSplat = false;
  for (let index = 0; index < steps.length; index++) {
    const step = steps[index] as Step;
    if (step.kind !== "splat" && !inDottedSplat) continue;
    const dotted = state.source.text[step.start] === ".";
    if (inDottedSplat && dotted && step.kind === "splat") {
      throw new Fault("nested-splat", 'A ".*" cannot follow another. Write "[*]" instead.', step.start, step.end);
    }
    inDottedSplat = dotted && (inDottedSplat || step.kind === "splat");
  }
  return { kind: "traversal", source: state.source, start, end, target, steps };
}

export function legacyIndex(text: string, start: number, end: number): Literal {
  if (!text.includes(".")) return numberLiteral(text, start, end);
  throw new Fault(
    "invalid-index",
    'Two dotted indexes read as a fraction. Write them in brackets: "[0][1]".',
    start,
    end,
  );
}
