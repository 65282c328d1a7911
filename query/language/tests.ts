import type { Expression } from "../../src/syntax/expression.js";
import { ungrouped } from "../../src/syntax/static.js";
import { type Census, isPath, type Logic } from "./ast.js";

/** An expression as a test: alone or under `!`, `&&` and `||`, a bare path asks whether it matches. */
export function asTest(expression: Expression): Logic | Census {
  const node = ungrouped(expression);
  const { source, start, end } = node;
  const logic = (form: Logic["form"], children: Expression[]): Logic => ({
    kind: "extension",
    source,
    start,
    end,
    form,
    children,
  });
  if (isPath(node)) return { kind: "extension", source, start, end, form: "present", children: [node] };
  if (node.kind === "unary" && node.operator === "!") return logic("not", [asTest(node.operand)]);
  if (node.kind !== "binary" || (node.operator !== "&&" && node.operator !== "||")) return logic("holds", [node]);
  const operands: Expression[] = [];
  let left: Expression = node;
  // A loop, as a long chain of one operator would make recursion too deep.
  while (left.kind === "binary" && left.operator === node.operator) {
    operands.push(left.right);
    left = left.left;
  }
  return logic(node.operator === "&&" ? "and" : "or", [left, ...operands.reverse()].map(asTest));
}
