// A test for presence needs only one match. Where a join gives many nodes the same long list, the list is searched once.

import { entryOf } from "../../src/base/lazy.js";
import type { Expression } from "../../src/syntax/expression.js";
import { walk } from "../../src/syntax/references.js";
import { expressionsIn, type Path, type PathStep, type QueryNode } from "../language/ast.js";
import type { Truth } from "./compare.js";
import type { QueryContext } from "./context.js";
import type { Match } from "./match.js";

/** Whether an expression reads anything beside the node that it is evaluated on. */
function readsSurroundings(expression: Expression): boolean {
  let reads = false;
  walk(expression, (node) => {
    const own = node as QueryNode;
    reads ||= own.form === "parameter" || (own.form === "path" && own.steps[0]?.kind === "outer");
  });
  return reads;
}

/** Whether some steps treat each match by itself, and in the same way wherever the path has started. */
export const isSelfContained = (steps: readonly PathStep[]): boolean =>
  steps.every(
    (step) =>
      step.kind !== "index" &&
      !(step.kind === "companions" && step.args.some(({ kind }) => kind !== "literal")) &&
      !expressionsIn(step).some(readsSurroundings),
  );

/** A match from which the rest of a path certainly finds something, or else one from which it may. */
function search(matches: readonly Match[], finds: (match: Match) => Truth): Match[] {
  let undecided: Match | undefined;
  for (const match of matches) {
    const truth = finds(match);
    if (truth === true) return [match];
    if (truth !== false) undecided ??= match;
  }
  return undecided ? [undecided] : [];
}

/** What one run of a query has found. */
class Witnesses {
  private readonly bySteps = new Map<PathStep, WeakMap<readonly Match[], readonly Match[]> | null>();

  /** @param finds Whether the steps after the join find anything from one match. */
  among(
    matches: readonly Match[],
    { steps }: Path,
    join: PathStep,
    finds: (rest: readonly PathStep[], match: Match) => Truth,
  ): readonly Match[] {
    const rest = steps.slice(steps.indexOf(join) + 1);
    const found = entryOf(this.bySteps, join, () => (isSelfContained(rest) ? new WeakMap() : null));
    return found ? entryOf(found, matches, () => search(matches, (match) => finds(rest, match))) : matches;
  }
}

const byRun = new WeakMap<QueryContext, Witnesses>();

export const witnessesOf = (context: QueryContext): Witnesses => entryOf(byRun, context, () => new Witnesses());
