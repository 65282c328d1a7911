// What of the input concerns a rule, as far as its query shows.

import { isPath, type Path, type PathStep, type QueryNode, selects } from "../../query/language/ast.js";
import { isEachStage, type Program, type QueryStage } from "../../query/language/compile.js";
import { isRootAddress, mayBeAddress } from "../../query/match/terraform-address.js";
import { entryOf } from "../../src/base/lazy.js";
import type { Expression } from "../../src/syntax/expression.js";
import { walk } from "../../src/syntax/references.js";
import { Null } from "../../src/values/value.js";
import { TERRAFORM_FILE } from "../../workspace/dialects/terraform/schema.js";

/** A top-level type, alone or with a label that the block must have. */
export type Start = readonly [type: string, label?: string];

/** It is plain data, so the build works it out for the built-in rules. */
export interface Reach {
  /** The rule matches nothing in a file that has none of these. Undefined if it may match in any. */
  readonly starts: readonly Start[] | undefined;
  /** Whether it could match in a module that was not followed. */
  readonly entersModules: boolean;
  /** Whether it has a whole-stream stage, which may give a result without any match. */
  readonly seesStream: boolean;
  /** Whether it has a join that follows values, and so needs references to be resolved. */
  readonly followsValues: boolean;
}

export const REACH_OF_CHECK: Reach = {
  starts: undefined,
  entersModules: false,
  seesStream: false,
  followsValues: false,
};

function startsOf(path: Path): Start[] | undefined {
  const { origin, steps } = path;
  if (mayBeAddress(path)) return undefined;
  if (origin) return startsOfOrigin(origin as QueryNode);
  const [first, second] = steps;
  if (first?.kind === "union") {
    const alternatives = first.args.map((argument) => (isPath(argument) ? startsOf(argument) : undefined));
    return alternatives.every((starts) => starts !== undefined) ? alternatives.flat() : undefined;
  }
  if (first?.kind !== "child" || first.selector.patterns.length > 0) return undefined;
  const labels = second?.kind === "label" && second.selector.patterns.length === 0 ? second.selector.names : undefined;
  return first.selector.names.flatMap((type): Start[] => labels?.map((label) => [type, label]) ?? [[type]]);
}

function startsOfOrigin(origin: QueryNode): Start[] | undefined {
  if (origin.form === "path") return startsOf(origin);
  if (origin.form === "define" && isPath(origin.definition.body)) return startsOf(origin.definition.body);
  return undefined;
}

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
function mayMatchInModule({ stages }: Program): boolean {
  const end = stages.findIndex(({ kind }) => kind !== "path" && kind !== "select");
  if ((end < 0 ? stages : stages.slice(0, end)).flatMap(testsOf).some(wantsRoot)) return false;
  if (stages[0]?.kind === "path" && isRootAddress(stages[0].path)) return true;
  const first = stages[0]?.kind === "path" && !stages[0].path.origin ? stages[0].path.steps[0] : undefined;
  if (first?.kind !== "child" && first?.kind !== "part") return true;
  return [...TERRAFORM_FILE.blocks.keys()].some((type) => selects(first.selector, type));
}

function expressionsOf(stage: QueryStage): Expression[] {
  if (stage.kind === "path") return [stage.path];
  if ("expression" in stage) return [stage.expression];
  return "key" in stage ? [stage.key] : [];
}

const isValueJoin = (step: PathStep): boolean =>
  step.kind === "companions" || (step.kind === "fact" && ["targets", "users", "provider"].includes(step.fact));

/** By the body of a define, as many calls may lead to one. */
const verdicts = new WeakMap<Expression, boolean>();

function followsValues(expression: Expression): boolean {
  return entryOf(verdicts, expression, () => {
    let follows = false;
    walk(expression, (part) => {
      const node = part as QueryNode;
      if (node.form === "path") follows ||= node.steps.some(isValueJoin);
      if (node.form === "define") follows ||= followsValues(node.definition.body);
    });
    return follows;
  });
}

export function reachOf(program: Program): Reach {
  const [first] = program.stages;
  return {
    starts: first?.kind === "path" ? startsOf(first.path) : undefined,
    entersModules: mayMatchInModule(program),
    seesStream: !program.stages.every(isEachStage),
    followsValues: program.stages.flatMap(expressionsOf).some(followsValues),
  };
}
