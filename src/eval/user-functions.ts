// `function "name" { params, variadic_param, result }` blocks.

import { contentOf, headerSpan, take } from "../decode/content.js";
import { type Diagnostic, error } from "../diagnostics/diagnostic.js";
import { placeOf } from "../diagnostics/source.js";
import { CallError, type HclFunction } from "../functions/define.js";
import { anything } from "../functions/params.js";
import type { Block, Body, Item } from "../syntax/body.js";
import type { Expression } from "../syntax/expression.js";
import { asKeyword, asList } from "../syntax/static.js";
import { ANY } from "../values/types.js";
import { tupleOf, type Value } from "../values/value.js";
import { collecting } from "./cell.js";
import { evaluateIn } from "./evaluate.js";
import type { Scope } from "./scope.js";

export interface UserFunctions {
  readonly functions: ReadonlyMap<string, HclFunction>;
  /** The body's other items. */
  readonly remaining: readonly Item[];
  readonly diagnostics: Diagnostic[];
}

function parameterNames(written: readonly Expression[], problems: Diagnostic[]): string[] {
  const names = new Set<string>();
  for (const expression of written) {
    const name = asKeyword(expression);
    if (name !== undefined && !names.has(name)) names.add(name);
    else {
      const detail = name ? `"${name}" is listed twice.` : "A parameter is a bare name, without quotes.";
      problems.push(error("invalid-parameter", detail, expression));
    }
  }
  return [...names];
}

function evaluateClosed(result: Expression, scope: Scope): Value {
  const { value, diagnostics } = evaluateIn(result, scope);
  const [first] = diagnostics;
  if (first) throw new CallError(`${placeOf(result)}: ${first.summary}. ${first.detail}`);
  return value;
}

function readFunction(block: Block, closure: Scope | undefined): HclFunction | Diagnostic[] {
  const { attributes, diagnostics } = contentOf(block.body, {
    required: ["params", "result"],
    optional: ["variadic_param"],
  });
  const [params, variadic, result] = ["params", "variadic_param", "result"].map(
    (name) => attributes.get(name)?.expression,
  );
  const listed = params && asList(params);
  if (params && !listed) diagnostics.push(error("invalid-parameters", "params is a list of names: [a, b].", params));
  const names = parameterNames([...(listed ?? []), ...(variadic ? [variadic] : [])], diagnostics);
  if (!listed || !result || diagnostics.length > 0) return diagnostics;

  const all = names.map((name) => anything(name, { unknown: "parts" }));
  const rest = all[listed.length];
  return {
    summary: `Declared at ${placeOf(block)}.`,
    params: all.slice(0, listed.length),
    ...(rest && { rest }),
    returns: ANY,
    nullable: true,
    run(...given) {
      const args = given as Value[];
      const variables = new Map(names.map((name, index) => [name, args[index] as Value]));
      if (rest) variables.set(rest.name, tupleOf(args.slice(listed.length)));
      return closure ? evaluateClosed(result, closure.child({ variables })) : this.evaluateBody(result, variables);
    },
  };
}

/**
 * Reads the functions that a body declares at its top level. Their results see the parameters on top of `closure`,
 * or without one on top of the scope of the attribute that calls them, so that they may call each other.
 */
export function userFunctions(body: Body, closure?: Scope): UserFunctions {
  const declares = (item: Item): boolean =>
    item.kind === "block" ? item.type === "function" : item.name === "function" && item.json !== undefined;
  const { source, start, end, items } = body;
  const declarations: Body = { kind: "body", source, start, end, items: items.filter(declares) };
  const expected = { attributes: new Map(), blocks: new Map([["function", ["name"]]]), partial: false };
  const { result, diagnostics } = collecting(() => take(declarations, expected));
  const functions = new Map<string, HclFunction>();
  const declared = new Map<string, Block>();
  for (const block of result.blocks) {
    const [name, extra] = block.labels;
    if (name === undefined || extra !== undefined) continue;
    const first = declared.get(name);
    const read = first
      ? [error("duplicate-function", `"${name}" is already declared at ${placeOf(first)}.`, headerSpan(block))]
      : readFunction(block, closure);
    declared.set(name, first ?? block);
    if (Array.isArray(read)) for (const problem of read) diagnostics.push(problem);
    else functions.set(name, read);
  }
  return { functions, remaining: items.filter((item) => !declares(item)), diagnostics };
}
