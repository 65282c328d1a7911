// Whether a module that was not followed concerns a rule.

import { isPath, type QueryNode, selects } from "../../query/language/ast.js";
import type { Program, QueryStage } from "../../query/language/compile.js";
import type { Expression } from "../../src/syntax/expression.js";
import { Null } from "../../src/values/value.js";
import { TERRAFORM_FILE } from "../../workspace/dialects/terraform/schema.js";

function isModuleFact(expression: Expression): boolean {
  const [step, second] = isPath(expression) && !expression.origin ? expression.steps : [];
  return step?.kind === "fact" && step.fact === "module" && !second;
}

/** Whether a test asks for `!@module` or `@module = null`, alone or under `&&`. */
function wantsRoot(test: Expression): boolean {
  const node = test as QueryNode;
  if (node.form === "and" || node.form === "holds") return node.children.some(wantsRoot);
  if (node.form === "not") {
    const operand = node.children[0] as QueryNode;
    return operand.form === "present" && isModuleFact(operand.children[0]);
  }
  if (node.form !== "comparison" || node.relation !== "=" || node.negated) return false;
  const [left, right] = node.children;
  return isModuleFact(left) && right.kind === "literal" && right.value instanceof Null;
}

function testsOf(stage: QueryStage): Expression[] {
  if (stage.kind === "select") return [stage.expression];
  return stage.kind === "path" ? stage.path.steps.flatMap((step) => (step.kind === "test" ? step.test : [])) : [];
}

/** False for a query that keeps to root modules, or that starts at what no Terraform file holds, such as `job`. */
export function mayMatchInModule({ stages }: Program): boolean {
  const end = stages.findIndex(({ kind }) => kind !== "path" && kind !== "select");
  if ((end < 0 ? stages : stages.slice(0, end)).flatMap(testsOf).some(wantsRoot)) return false;
  const first = stages[0]?.kind === "path" && !stages[0].path.origin ? stages[0].path.steps[0] : undefined;
  if (first?.kind !== "child" && first?.kind !== "part") return true;
  return [...TERRAFORM_FILE.blocks.keys()].some((type) => selects(first.selector, type));
}
