// A query is HCL's own expression grammar, in a dialect with paths, and `|` between stages.

import P from "parsimmon";
import type { Diagnostic } from "../../src/diagnostics/diagnostic.js";
import { type Source, textOf } from "../../src/diagnostics/source.js";
import { enclosed, type Parser, required, spaced, spanned, token } from "../../src/syntax/adapter.js";
import type { Expression, ObjectItem } from "../../src/syntax/expression.js";
import { expressionGrammar, PARENTHESES, type Rules } from "../../src/syntax/expression-grammar.js";
import { literal, numberLiteral, OPERATORS } from "../../src/syntax/expression-nodes.js";
import { parseWhole } from "../../src/syntax/faults.js";
import type { Operator } from "../../src/syntax/precedence.js";
import { identifier, textEnd } from "../../src/syntax/primitives.js";
import { Fault, type Problem, state } from "../../src/syntax/scanning.js";
import { type Argument, type Census, type Comparison, isPath, type PathStep, plainName, type Relation } from "./ast.js";
import { withJqAdvice } from "./jq.js";
import { badStageEnd, NEAR_MISSES, withColonAdvice } from "./mistakes.js";
import { LETTER, pathGrammar, rawString } from "./path-grammar.js";
import { withWantedArguments } from "./wanted.js";

const precedenceOf = (text: string): number => OPERATORS.find((operator) => operator.text === text)?.precedence ?? 0;

const comparison = (text: string, relation: Relation, like: string): Operator<Expression> => ({
  text,
  precedence: precedenceOf(like),
  build: (left, right): Comparison => {
    const { source, start } = left;
    const negated = text.startsWith("!");
    return {
      kind: "extension",
      source,
      start,
      end: right.end,
      form: "comparison",
      relation,
      negated,
      children: [left, right],
    };
  },
});

const operators = [
  ...["=~", "!~"].map((text) => comparison(text, "=~", "==")),
  ...["==", "!=", "="].map((text) => comparison(text, "=", "==")),
  ...(["<=", ">=", "<", ">"] as const).map((text) => comparison(text, text, "<")),
  ...OPERATORS.filter(({ text }) => !/[=<>]/.test(text)),
];

/** `all`, `count` and `has` take a path itself, not its value. Without an argument, `count()` is a stage. */
function callNode(call: Expression): Expression {
  // A query's names allow signs that a function's does not, and the rule then gives the word before them.
  if (call.kind !== "call") return call;
  const { name: form, args, source, start, end } = call;
  const [path] = args;
  if ((form !== "all" && form !== "count" && form !== "has") || (form === "count" && !path))
    return withWantedArguments(call);
  if (path && isPath(path) && args.length === 1)
    return { kind: "extension", source, start, end, form, children: [path] } as Census;
  const advice = form === "count" ? " For the length of a value, use length()." : "";
  throw new Fault("invalid-argument", `${form}() takes one path.${advice}`, start, end);
}

function argumentNode(name: string, start: number, end: number): Argument {
  return { kind: "extension", source: state.source, start, end, form: "argument", name, children: [] };
}

/** Argument = "$" Identifier */
const argument = spaced(spanned(P.regexp(/\$([\w-]+)/, 1), argumentNode));

/** Term = RawString | Argument | Path | Call Step* | any of HCL's */
function term(rules: Rules): Parser<Expression> {
  const { path, call } = pathGrammar(rules, rules.call.map(callNode));
  return P.alt<Expression>(rawString, argument, path, call);
}

const isTest = (value: Expression): boolean =>
  value.kind === "binary" ? /[&|]/.test(value.operator) : (value as Comparison).form === "comparison";

/** The key of `["key"]`. */
function keyOfIndex(step: PathStep): string | undefined {
  if (step.kind !== "index" || step.key.kind !== "literal") return undefined;
  return typeof step.key.value === "string" ? step.key.value : undefined;
}

/** The last name in a path, unless it is a pattern or a choice. */
function lastName(steps: readonly PathStep[]): string | undefined {
  for (const step of steps.toReversed()) {
    if (step.kind === "child" || step.kind === "part") return plainName(step.selector);
    if (step.kind === "fact") return step.fact;
    const key = keyOfIndex(step);
    if (key) return key;
  }
  return undefined;
}

/** In a projection, `a/b` is short for `b = a/b`. */
function shorthand(value: Expression): ObjectItem {
  const name = isPath(value) ? lastName(value.steps) : undefined;
  if (name !== undefined) return { key: literal(name, value.start, value.end), value };
  const advice = isTest(value) ? ` To filter, write select(${textOf(value)}).` : "";
  throw new Fault(
    "missing-key",
    `Only a path that ends in a name gives its own key. Write: name = …${advice}`,
    value.start,
    value.end,
  );
}

const NO_VALUE: Problem = ["missing-value-for-a-key", 'An "=" and a value should follow the key.'];

/** ObjectItem = (Identifier | Digits | Argument | String | "(" Expression ")") ("=" | ":") Expression | Path */
function objectItem({ expression, quoted }: Rules): Parser<ObjectItem> {
  return P.lazy(() => {
    // `a:b` is a path with a label, and `a == b` a test. So what follows a name tells whether it is a key.
    const keyAhead = new RegExp(`[${LETTER}][${LETTER}\\d-]*(?:[ \\t]*=(?![=~>])|[ \\t]+:|:[\\s\\d[{@$-])`);
    const key = P.alt<Expression>(
      P.lookahead(keyAhead).then(spanned(identifier, literal)),
      spanned(P.regexp(/\d+(?=\s*(?::|=(?![=~])))/), numberLiteral),
      argument,
      rawString,
      quoted,
      enclosed(PARENTHESES, expression, (inner) => inner),
    );
    const assignment = required(P.alt(token("="), token(":")), NO_VALUE);
    return P.alt(
      P.seqMap(spaced(key), assignment.then(expression), (name, value) => ({ key: name, value })),
      expression.map(shorthand),
    );
  });
}

const JSONPATH_PART = /"(?:[^"\\]|\\.)*"|'(?:[^'\\]|\\.)*'|[[\]|]/g;

/** The text up to a `|` that stands outside brackets and strings. */
const stageText: Parser<string> = P((input, start) => {
  const rest = input.slice(start);
  let depth = 0;
  for (const { 0: part, index } of rest.matchAll(JSONPATH_PART)) {
    if (part === "[") depth++;
    if (part === "]") depth--;
    if (part === "|" && depth === 0) return P.makeSuccess(start + index, rest.slice(0, index));
  }
  return P.makeSuccess(input.length, rest);
});

function jsonPathCall(path: string, start: number, end: number): Expression {
  const args = [literal(path.trim(), start, end)];
  return { kind: "call", source: state.source, start, end, name: "jsonpath", args, expand: false };
}

const NO_STAGE_END: Problem = ["unexpected-text-in-the-query", 'A stage ends before this. Stages are joined with "|".'];

const { query } = P.createLanguage<{ query: Expression[]; stage: Expression; jsonPath: Expression }>({
  /** Query = Stage ("|" Stage)* */
  query: ({ stage }) => P.sepBy1(spaced(stage), token("|")).skip(required(P.alt(textEnd, badStageEnd), NO_STAGE_END)),

  /** Stage = JsonPath | Expression */
  stage: ({ jsonPath }) => P.alt(jsonPath, expressionGrammar({ operators, term, objectItem }).expression),

  /** A JSONPath is short for a call of `jsonpath()`, which reads it. */
  jsonPath: () => P.lookahead(/\$\s*(?:[.[|]|$)/).then(spanned(stageText, jsonPathCall)),
});

/** The stages of a query, each still a plain expression. */
export function readQuery(source: Source): { stages: Expression[] | undefined; diagnostics: Diagnostic[] } {
  const { value, diagnostics } = parseWhole(query, source, NEAR_MISSES, false);
  const advised = (found: Diagnostic): Diagnostic => withJqAdvice(withColonAdvice(found, source.text), source);
  return { stages: value, diagnostics: diagnostics.map(advised) };
}
