// The stages that see the whole stream of results.
import { readsDisk } from "../../src/eval/standard.js";
import type { Expression } from "../../src/syntax/expression.js";
import { walk } from "../../src/syntax/references.js";
import { isPath } from "../language/ast.js";
import { expressionOf, type QueryStage, type StreamStage } from "../language/compile.js";
import type { QueryContext } from "../match/context.js";
import type { KeyedMember, Sink } from "./member.js";
import { Collect } from "./stream/collect.js";
import { Count } from "./stream/count.js";
import { GroupBy } from "./stream/group-by.js";
import { Limit } from "./stream/limit.js";
import { Last, Reverse } from "./stream/reverse.js";
import { SortBy } from "./stream/sort-by.js";
import { Unique } from "./stream/unique.js";

/** Whether an expression may tell two nodes of the same value apart. */
function readsPlace(expression: Expression): boolean {
  let found = false;
  walk(expression, (node) => {
    // A file function goes by the node's module.
    found ||= node.kind === "call" && readsDisk(node.name.replace(/^core::/, ""));
    if (node.kind !== "extension" || !isPath(node)) return;
    found ||= node.steps.some((step) => step.kind === "parent" || (step.kind === "fact" && step.fact !== "value"));
  });
  return found;
}

/** Whether some stages give a result that depends on the order of their inputs. */
export function dependOnOrder(stages: readonly QueryStage[]): boolean {
  const first = stages.find(({ kind }) => ["count", "limit", "last", "collect", "group_by"].includes(kind));
  return first !== undefined && first.kind !== "count";
}

export function readOnlyValues(stages: readonly QueryStage[]): boolean {
  return !dependOnOrder(stages) && !stages.map(expressionOf).some((each) => each && readsPlace(each));
}

/** @param later The stages after this one, which `next` runs. */
export function streamSink(
  context: QueryContext,
  stage: StreamStage,
  later: readonly QueryStage[],
  next: Sink,
): Sink<KeyedMember> {
  switch (stage.kind) {
    case "count":
      return new Count(next);
    case "collect":
      return new Collect(next, context);
    case "last":
      return new Last(next);
    case "reverse":
      return new Reverse(next);
    case "limit":
      return new Limit(next, stage.count);
    case "unique":
      return new Unique(next, readOnlyValues(later));
    case "sort_by":
      return new SortBy(next, stage.descending);
    case "group_by":
      return new GroupBy(next, context);
  }
}
