// The parsed stages of a query as JSON. The build stores those of the built-in rules, as building the grammar and
// running it for the first time is a large part of a short audit.

import type { Source } from "../../src/diagnostics/source.js";
import type { Expression } from "../../src/syntax/expression.js";
import { NULL } from "../../src/values/value.js";
import { expressionsIn, type Path } from "./ast.js";

type Plain = Record<string, unknown>;

/** Throws for a node that JSON cannot hold, such as a number with more digits than a double has. */
export function storedStages(stages: readonly Expression[]): string {
  return JSON.stringify(stages, function (this: Plain, key, value: unknown) {
    // The children of a path are the expressions in its steps, and must be the same objects when it is read again.
    if (key === "source" || (key === "children" && this.form === "path")) return undefined;
    if (value === NULL) return null;
    const isObject = typeof value === "object" && !Array.isArray(value);
    if (value === null || (isObject && Object.getPrototypeOf(value) !== Object.prototype))
      throw new Error(`The field "${key}" of a query cannot be stored.`);
    return value;
  });
}

function restore(node: Plain, source: Source): void {
  for (const key in node) {
    const value = node[key];
    if (value === null) node[key] = NULL;
    else if (typeof value === "object") restore(value as Plain, source);
  }
  if (node.start !== undefined) node.source = source;
  if (node.form !== "path") return;
  const { origin, steps } = node as unknown as Path;
  const inner = steps.flatMap(expressionsIn);
  node.children = origin ? [origin, ...inner] : inner;
}

/** @param source The text that was parsed. */
export function restoredStages(stored: string, source: Source): Expression[] {
  const stages = JSON.parse(stored) as Expression[];
  for (const stage of stages) restore(stage as unknown as Plain, source);
  return stages;
}
