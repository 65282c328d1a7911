// Which queries with a whole-stream stage can run on several threads. Each thread reduces its members to plain data,
// so the later stages must need no more of a member than that.

import { walk } from "../../src/syntax/references.js";
import { isPath, type Path, plainName } from "../language/ast.js";
import { expressionOf, isEachStage, type QueryStage, type StreamStage } from "../language/compile.js";
import { readOnlyValues } from "./stream-stage.js";

export interface Split {
  /** The first whole-stream stage. */
  readonly stage: Extract<StreamStage, { kind: "sort_by" | "group_by" }> | { readonly kind: "count" | "unique" };
  /** The stages that each thread sets up. */
  readonly stages: readonly QueryStage[];
  /** For a `sort_by` that only a `limit` follows. */
  readonly limit?: number | undefined;
}

function pathsIn(stage: QueryStage): Path[] {
  const paths: Path[] = [];
  const expression = expressionOf(stage);
  if (expression) walk(expression, (node) => node.kind === "extension" && isPath(node) && paths.push(node));
  return paths;
}

function startsAtKeyOrCount({ origin, steps: [first] }: Path): boolean {
  const name = !origin && first?.kind === "child" ? plainName(first.selector) : undefined;
  return name === "key" || name === "count";
}

/** Whether the stages after a `group_by` never see the items of a group. */
function ignoreItems(later: readonly QueryStage[]): boolean {
  if (later.flatMap(pathsIn).some(({ steps }) => steps.some(({ kind }) => kind === "parent"))) return false;
  for (const stage of later) {
    if (!pathsIn(stage).every(startsAtKeyOrCount)) return false;
    if (["value", "path", "count"].includes(stage.kind)) return true;
    if (!["select", "sort_by", "limit", "last", "reverse"].includes(stage.kind)) return false;
  }
  return false;
}

/** Undefined if the query has no whole-stream stage, or must run on one thread. */
export function splitOf(stages: readonly QueryStage[]): Split | undefined {
  const index = stages.findIndex((stage) => !isEachStage(stage));
  const stage = stages[index];
  const later = stages.slice(index + 1);
  switch (stage?.kind) {
    case "count":
      return { stage: { kind: "count" }, stages };
    case "group_by":
      return ignoreItems(later) ? { stage, stages } : undefined;
    case "unique":
      return later.every(isEachStage) && readOnlyValues(later) ? { stage: { kind: "unique" }, stages } : undefined;
    case "sort_by": {
      const [next] = later;
      if (later.length === 1 && next?.kind === "limit")
        return { stage, stages: stages.slice(0, -1), limit: next.count };
      return later.every(isEachStage) ? { stage, stages } : undefined;
    }
    default:
      return undefined;
  }
}
