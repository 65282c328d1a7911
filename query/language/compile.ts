// From the text of a query to its stages. Every mistake that shows without a file is found here.

import { once } from "../../src/base/lazy.js";
import type { Heading } from "../../src/diagnostics/diagnostic.js";
import { type Diagnostic, DiagnosticError, error } from "../../src/diagnostics/diagnostic.js";
import { LIMIT_EXCEEDED, MAX_NESTING } from "../../src/diagnostics/limits.js";
import { type Source, type Span, textOf } from "../../src/diagnostics/source.js";
import { arityProblem, findFunction, unknownFunctionDetail } from "../../src/eval/call.js";
import type { HclFunction } from "../../src/functions/define.js";
import { CallError, paramAt } from "../../src/functions/define.js";
import { fileSignatures } from "../../src/functions/files.js";
import { compilePattern } from "../../src/functions/pattern.js";
import type { Call, Expression } from "../../src/syntax/expression.js";
import { walk } from "../../src/syntax/references.js";
import { parseNumber } from "../../src/values/number.js";
import type { Value } from "../../src/values/value.js";
import { parseOverlay } from "../../transforms/overlay/overlay.js";
import type { TransformStep } from "../../workspace/settings.js";
import { QUERY_FUNCTIONS, QUERY_SCOPE } from "../functions/table.js";
import type { JsonPath } from "../stages/jsonpath/ast.js";
import { readJsonPath } from "../stages/jsonpath/grammar.js";
import { isPath, type Path, type QueryNode } from "./ast.js";
import { readQuery } from "./grammar.js";
import { adviceForJqWord, adviceOnInput } from "./jq.js";
import { asTest } from "./tests.js";

/** A stage that works on one input at a time. */
export type EachStage =
  | { readonly kind: "path"; readonly path: Path }
  | { readonly kind: "value" | "select"; readonly expression: Expression }
  | { readonly kind: "jsonpath"; readonly path: JsonPath };

/** A stage that sees the whole stream, from all files. */
export type StreamStage =
  | { readonly kind: "count" | "collect" | "last" | "reverse" | "unique" }
  | { readonly kind: "limit"; readonly count: number }
  | { readonly kind: "sort_by"; readonly key: Expression; readonly descending: boolean }
  | { readonly kind: "group_by"; readonly key: Expression };

export type QueryStage = EachStage | StreamStage;

export const isEachStage = (stage: QueryStage): stage is EachStage => "path" in stage || "expression" in stage;

export function expressionOf(stage: QueryStage): Expression | undefined {
  if (stage.kind === "path") return stage.path;
  if ("expression" in stage) return stage.expression;
  return "key" in stage ? stage.key : undefined;
}

export interface Program {
  readonly transforms: readonly TransformStep[];
  readonly stages: readonly QueryStage[];
  /** The values of `$name`. */
  readonly args: ReadonlyMap<string, string>;
}

interface CompileOptions {
  /** Set if the files may declare functions, as they do under `--functions`. */
  readonly hasOwnFunctions?: boolean | undefined;
  /** Set for a query that is known to have no mistake, as the build has compiled it. */
  readonly isChecked?: boolean | undefined;
  /** The stages of the text, if the caller has them already. */
  readonly parsed?: Expression[] | undefined;
  /** Is given each stage before it is checked. It may throw a `DiagnosticError`. */
  readonly link?: ((stage: Expression) => void) | undefined;
}

/** What the checks know beside the text of the query. */
type Given = CompileOptions & Pick<Program, "args">;

const TRANSFORMS = new Map<string, Exclude<TransformStep["kind"], "overlay">>([
  ["merge_overrides", "merge"],
  ["resolve", "resolve"],
  ["expand", "expand"],
  ["instances", "instances"],
  ["modules", "modules"],
]);

/** The stages that are written as calls, each with the least and the most arguments that it takes. */
const ARITY = new Map<string, readonly [number, number]>([
  ...["count", "collect", "first", "last", "reverse", "unique", ...TRANSFORMS.keys()].map(
    (name) => [name, [0, 0]] as const,
  ),
  ...["select", "limit", "group_by", "jsonpath", "overlay"].map((name) => [name, [1, 1]] as const),
  ["sort_by", [1, 2]],
]);

export const STAGE_NAMES: readonly string[] = [...ARITY.keys()];
export const PATH_FUNCTIONS: readonly string[] = ["all", "count", "has", "union", "companions"];

export const takesNoArgument = (name: string): boolean => ARITY.get(name)?.[1] === 0;

function refuse(heading: Heading, detail: string, at: Span): never {
  throw new DiagnosticError(error(heading, detail, at));
}

/** The value of a literal or of a `$name`. */
function constantOf(expression: Expression, args: Program["args"]): Value | undefined {
  if (expression.kind === "literal") return expression.value;
  const node = expression as QueryNode;
  return node.form === "argument" ? args.get(node.name) : undefined;
}

function checkPattern(expression: Expression | undefined, args: Program["args"]): void {
  const pattern = expression && constantOf(expression, args);
  try {
    if (typeof pattern === "string") compilePattern(pattern);
  } catch (thrown) {
    if (!(thrown instanceof CallError)) throw thrown;
    refuse("invalid-pattern", `As a regular expression: ${thrown.problem}.`, expression as Expression);
  }
}

/** The functions of a query, to check calls against. */
const signatures = once(() => QUERY_SCOPE.child({ functions: new Map(Object.entries(fileSignatures())) }));

/** A constant that one of the query's own functions cannot read would fail on every node. */
function checkConstants(call: Call, fn: HclFunction, args: Program["args"]): void {
  if (!QUERY_FUNCTIONS.has(call.name)) return;
  for (const [index, argument] of call.args.entries()) {
    const constant = constantOf(argument, args);
    const param = paramAt(fn, index);
    try {
      if (typeof constant === "string") param.read(constant);
    } catch (thrown) {
      if (!(thrown instanceof CallError)) throw thrown;
      refuse("invalid-function-argument", `For "${param.name}" of "${call.name}": ${thrown.problem}.`, argument);
    }
  }
}

function checkCall(call: Call, { args, hasOwnFunctions }: Given): void {
  const { name, source, start } = call;
  // A user's function of the same name may take other arguments.
  if (hasOwnFunctions && QUERY_FUNCTIONS.has(name)) return;
  const fn = findFunction(signatures(), name);
  if (!fn && ARITY.has(name)) refuse("misplaced-stage", `${name}() is a stage, so it stands alone after a "|".`, call);
  if (!fn) {
    const known = [...signatures().names("functions"), ...PATH_FUNCTIONS, ...STAGE_NAMES];
    const detail = adviceForJqWord(name) ?? unknownFunctionDetail(name, known);
    refuse("unknown-function", detail, { source, start, end: start + name.length });
  }
  const problem = call.expand ? undefined : arityProblem(name, fn, call.args.length);
  if (problem)
    refuse("wrong-number-of-arguments", problem + adviceOnInput(name, call.args.length, fn.params.length), call);
  if (name === "regex" || name === "regexall") checkPattern(call.args[0], args);
  if (name === "regexreplace") checkPattern(call.args[1], args);
  if (!call.expand) checkConstants(call, fn, args);
}

function check(expression: Expression, given: Given): Expression {
  if (given.isChecked) return expression;
  const { args } = given;
  walk(expression, (node) => {
    if (node.kind === "call") checkCall(node, given);
    if (node.kind === "variable") refuse("reserved-word", `As a name it takes a dot: .${node.name}`, node);
    if (node.kind === "object") {
      const names = new Set<Value>();
      for (const { key } of node.items.filter((item) => item.key.kind === "literal")) {
        const name = constantOf(key, args) as Value;
        if (names.has(name)) refuse("duplicate-key", `Two items are named "${name}". Write other = … for one.`, key);
        names.add(name);
      }
    }
    if (node.kind !== "extension") return;
    const own = node as QueryNode;
    if (own.form === "comparison" && own.relation === "=~") checkPattern(own.children[1], args);
    if (own.form === "argument" && !args.has(own.name))
      refuse("missing-argument", `Pass it with --arg ${own.name}=TEXT.`, own);
  });
  return expression;
}

function calledStage(call: Call, given: Given): QueryStage | TransformStep {
  const { args } = given;
  const { name } = call;
  const [least, most] = ARITY.get(name) as readonly [number, number];
  if (call.args.length < least || call.args.length > most) {
    const wanted = ["no argument", "one argument", "one or two arguments"][most];
    refuse("wrong-number-of-arguments", `The stage ${name}() takes ${wanted}.`, call);
  }
  const [first, second] = call.args.map((argument) => check(argument, given)) as [Expression, Expression?];
  const text = (argument: Expression): string => {
    const value = constantOf(argument, args);
    return typeof value === "string"
      ? value
      : refuse("invalid-argument", `${name}() takes a string in quotes here.`, argument);
  };
  switch (name) {
    case "select":
      return { kind: name, expression: asTest(first) };
    case "first":
      return { kind: "limit", count: 1 };
    case "limit": {
      const count = parseNumber(String(constantOf(first, args)));
      if (typeof count === "number" && Number.isInteger(count) && count >= 0) return { kind: name, count };
      return refuse("invalid-argument", `limit() takes a whole number, 0 or more, not ${textOf(first)}.`, first);
    }
    case "sort_by":
      if (second && !["asc", "desc"].includes(text(second)))
        refuse("invalid-argument", 'The order is "asc" or "desc".', second);
      return { kind: name, key: first, descending: second !== undefined && text(second) === "desc" };
    case "group_by":
      return { kind: name, key: first };
    case "jsonpath":
      return { kind: name, path: readJsonPath(text(first), first) };
    case "overlay": {
      const { overlay, diagnostics } = parseOverlay(text(first));
      if (!overlay) throw new DiagnosticError(...diagnostics);
      return { kind: name, overlays: [overlay] };
    }
    default:
      return { kind: TRANSFORMS.get(name) ?? (name as "count") };
  }
}

function stageOf(expression: Expression, given: Given): QueryStage | TransformStep {
  // With an argument, `reverse` is Terraform's function.
  if (
    expression.kind === "call" &&
    ARITY.has(expression.name) &&
    !(expression.name === "reverse" && expression.args.length > 0)
  ) {
    return calledStage(expression, given);
  }
  check(expression, given);
  return isPath(expression) ? { kind: "path", path: expression } : { kind: "value", expression };
}

const isTransform = (stage: QueryStage | TransformStep): stage is TransformStep =>
  stage.kind === "overlay" || [...TRANSFORMS.values()].some((kind) => kind === stage.kind);

export function compile(
  source: Source,
  args: Program["args"] = new Map(),
  { hasOwnFunctions, isChecked, link, parsed }: CompileOptions = {},
): { program: Program | undefined; diagnostics: Diagnostic[] } {
  const { stages: expressions, diagnostics } = parsed ? { stages: parsed, diagnostics: [] } : readQuery(source);
  if (!expressions) return { program: undefined, diagnostics };
  const transforms: TransformStep[] = [];
  const stages: QueryStage[] = [];
  let streams = 0;
  try {
    for (const expression of expressions) {
      link?.(expression);
      const stage = stageOf(expression, { args, hasOwnFunctions, isChecked });
      if (!isTransform(stage) && !isEachStage(stage) && ++streams > MAX_NESTING)
        refuse(LIMIT_EXCEEDED, `A query may have at most ${MAX_NESTING} stages that see the whole stream.`, expression);
      if (!isTransform(stage)) stages.push(stage);
      else if (stages.length === 0) transforms.push(stage);
      else
        refuse("misplaced-transform", "A transform works on documents, so it comes before the first path.", expression);
    }
  } catch (thrown) {
    if (!(thrown instanceof DiagnosticError)) throw thrown;
    return { program: undefined, diagnostics: [...thrown.diagnostics] };
  }
  return { program: { transforms, stages, args }, diagnostics };
}
