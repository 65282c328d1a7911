// The parts of a query that a hint can be about.
import { textOf } from "../../src/diagnostics/source.js";
import type { Expression } from "../../src/syntax/expression.js";
import { walk } from "../../src/syntax/references.js";
import { type Census, type Comparison, isPath, type Path, type QueryNode } from "../language/ast.js";
import { expressionOf, type QueryStage } from "../language/compile.js";

/** Where a path stands: alone as a stage, alone in a test, or where its value is wanted. */
export type PathUse = "stage" | "presence" | "value";

export type Suspect =
  | { readonly kind: "path"; readonly expression: Path; readonly use: PathUse }
  /** A bare path in a test, which may have been meant as its value. */
  | { readonly kind: "presence"; readonly expression: Census }
  /** A comparison of `@type` or `@name`, which may have been meant for a label. */
  | { readonly kind: "comparison"; readonly expression: Comparison };

function isTypeOrName(side: Expression): boolean {
  const [step, more] = isPath(side) && !side.origin ? side.steps.filter(({ kind }) => kind !== "self") : [];
  return step?.kind === "fact" && (step.fact === "type" || step.fact === "name") && !more;
}

const endsInName = ({ steps }: Path): boolean => ["child", "part", "index", "self"].includes(steps.at(-1)?.kind ?? "");

function suspectsOf(stage: QueryStage): Suspect[] {
  const whole = expressionOf(stage);
  const nodes: QueryNode[] = [];
  if (whole) walk(whole, (node) => void (node.kind === "extension" && nodes.push(node as QueryNode)));
  const comparisons = nodes.filter((node) => node.form === "comparison");
  const presences = nodes.filter((node): node is Census => node.form === "present");
  // A right side that matches nowhere has a warning of its own.
  const rightSides = new Set(comparisons.map(({ children }) => children[1]));
  const tested = new Set(presences.map(({ children }) => children[0]));
  // Whoever writes `!x || x = false` knows the difference.
  const compared = new Set(comparisons.flatMap(({ children: [left] }) => (isPath(left) ? textOf(left) : [])));

  function useOf(path: Path): PathUse {
    if (tested.has(path)) return "presence";
    return stage.kind === "path" && stage.path === path ? "stage" : "value";
  }

  const paths = nodes.filter((node): node is Path => node.form === "path" && !rightSides.has(node));
  return [
    ...paths.map((path): Suspect => ({ kind: "path", expression: path, use: useOf(path) })),
    ...presences
      .filter(({ children: [path] }) => endsInName(path) && !compared.has(textOf(path)))
      .map((expression): Suspect => ({ kind: "presence", expression })),
    ...comparisons
      .filter(({ relation, children }) => relation.startsWith("=") && isTypeOrName(children[0]))
      .map((expression): Suspect => ({ kind: "comparison", expression })),
  ];
}

/** The order is the same on every thread. */
export const suspectsIn = (stages: readonly QueryStage[]): Suspect[] => stages.flatMap(suspectsOf);
