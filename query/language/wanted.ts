// What a function wants of a path that is its argument, where that differs from the path's usual value.
import { type HclFunction, paramAt } from "../../src/functions/define.js";
import { FUNCTIONS } from "../../src/functions/table.js";
import type { Call, Expression } from "../../src/syntax/expression.js";
import { isPath, type Path, type Wanted } from "./ast.js";

/** Whether a path is written to match any number of nodes, so that just one is a special case of a list. */
export const isPlural = ({ steps }: Path): boolean =>
  steps.some((step) => {
    return (
      step.kind === "elements" ||
      step.kind === "descendants" ||
      ("selector" in step && step.selector.patterns.length > 0)
    );
  });

function wantsList(fn: HclFunction, index: number): boolean {
  const param = paramAt(fn, index);
  const kinds = param?.kinds ?? [param?.type.kind];
  return kinds.includes("list") || kinds.includes("set");
}

function wantedBy({ name, args, expand }: Call, path: Path, index: number): Wanted | undefined {
  const fn = FUNCTIONS.get(name.replace(/^core::/, ""));
  if (!fn) return undefined;
  if (index === 0 && name === "lookup") return { kind: "body", key: args[1] };
  if (name === "keys" || name === "values") return { kind: "body" };
  // The length of any other path to blocks is their number.
  if (name === "length" && !path.origin && path.steps.every(({ kind }) => kind === "self")) return { kind: "body" };
  const isExpanded = expand && index === args.length - 1;
  return isPlural(path) && (isExpanded || wantsList(fn, index)) ? { kind: "list" } : undefined;
}

export function withWantedArguments(call: Call): Call {
  const args = call.args.map((argument, index): Expression => {
    const wanted = isPath(argument) ? wantedBy(call, argument, index) : undefined;
    return wanted ? ({ ...argument, wanted } as Path) : argument;
  });
  return { ...call, args };
}
