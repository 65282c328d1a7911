// Named expressions, which rule files declare with `define`. Linking turns their calls and parameters into nodes of their own.

import { counted, DiagnosticError, error } from "../../src/diagnostics/diagnostic.js";
import type { Call, Expression } from "../../src/syntax/expression.js";
import { isBound, walk } from "../../src/syntax/references.js";
import {
  type DefineCall,
  type Definition,
  isPath,
  type Parameter,
  type Path,
  plainName,
  type QueryNode,
} from "./ast.js";

/** Undefined for a name that no `define` has. Throws a `DiagnosticError` for one that has a mistake. */
export type FindDefinition = (call: Call) => Definition | undefined;

/** The tree was just parsed and nothing else holds it, so its nodes are changed in place. */
const change = (node: Expression, into: Partial<QueryNode>): unknown => Object.assign(node, into);

function defineCallOf(call: Call, definition: Definition): DefineCall {
  const { name, args, source, start, end } = call;
  const { params } = definition;
  if (call.expand || args.length !== params.length) {
    const wanted = params.length === 0 ? "no argument" : `${counted(params.length, "argument")} (${params.join(", ")})`;
    throw new DiagnosticError(error("wrong-number-of-arguments", `${name}() takes ${wanted}.`, call));
  }
  return { kind: "extension", source, start, end, form: "define", definition, children: args };
}

/** A call of a `define` that is a path is a path too, so it has matches and not just a value. */
function linkCall(call: Call, definition: Definition): void {
  const linked = defineCallOf(call, definition);
  if (isPath(definition.body))
    change(call, { kind: "extension", form: "path", origin: linked, steps: [], children: [linked] });
  else change(call, linked);
}

function linkParameter(path: Path, index: number): void {
  const { source, start, end } = path.steps[0] ?? path;
  const origin: Parameter = { kind: "extension", source, start, end, form: "parameter", index, children: [] };
  change(path, { origin, steps: path.steps.slice(1) });
}

/** The name that a path starts with, unless a dot stands before it. */
function leadingName({ origin, steps: [first], source, start }: Path): string | undefined {
  return !origin && first?.kind === "child" && source.text[start] !== "." ? plainName(first.selector) : undefined;
}

/** @param params Those of the `define` whose body the expression is. */
export function linkDefines(expression: Expression, find: FindDefinition, params: readonly string[] = []): void {
  const tests: QueryNode[] = [];
  walk(expression, (node, bound) => {
    if (node.kind === "call") {
      const definition = find(node);
      if (definition) linkCall(node, definition);
    } else if (node.kind === "extension" && isPath(node)) {
      const name = leadingName(node);
      if (name !== undefined && params.includes(name) && !isBound(bound, name))
        linkParameter(node, params.indexOf(name));
    } else if (node.kind === "extension" && (node as QueryNode).form === "holds") tests.push(node as QueryNode);
  });
  // In a test, a call that has become a path asks whether it matches.
  for (const test of tests) if (isPath(test.children[0] as Expression)) change(test, { form: "present" });
}
