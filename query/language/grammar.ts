// A query is HCL's own expression grammar, in a dialect with paths, and `|` between stages.

import { once } from "../../src/base/lazy.js";
import type { Diagnostic } from "../../src/diagnostics/diagnostic.js";
import { type Source, textOf } from "../../src/diagnostics/source.js";
import type { Expression, ObjectItem } from "../../src/syntax/expression.js";
import { expressionGrammar, PARENTHESES, type Rules } from "../../src/syntax/expression-grammar.js";
import { literal, numberLiteral, OPERATORS } from "../../src/syntax/expression-nodes.js";
import { parseWhole } from "../../src/syntax/faults.js";
import { enclosed } from "../../src/syntax/nesting.js";
import type { Operator } from "../../src/syntax/precedence.js";
import {
  after,
  either,
  identifier,
  matched,
  NO_MATCH,
  type Parser,
  pair,
  pattern,
  primitive,
  repeated,
  required,
  sequence,
  textEnd,
  token,
} from "../../src/syntax/primitives.js";
import { Fault, skip, state } from "../../src/syntax/scanning.js";
import { type Argument, type Census, type Comparison, isPath, plainName, type Relation } from "./ast.js";
import { badStageEnd, NEAR_MISSES, withColonAdvice } from "./mistakes.js";
import { LETTER, pathGrammar, rawString, where } from "./path-grammar.js";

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
  if ((form !== "all" && form !== "count" && form !== "has") || (form === "count" && !path)) return call;
  if (path && isPath(path) && args.length === 1)
    return { kind: "extension", source, start, end, form, children: [path] } as Census;
  const advice = form === "count" ? " For the length of a value, use length()." : "";
  throw new Fault("invalid-argument", `${form}() takes one path.${advice}`, start, end);
}

/** Argument = "$" Identifier */
const argument = pattern(/\$[\w-]+/y, (text, start, end): Argument => {
  return { kind: "extension", source: state.source, start, end, form: "argument", name: text.slice(1), children: [] };
});

/** Term = RawString | Argument | Path | Call Step* | any of HCL's */
function term(rules: Rules): Parser<Expression> {
  const { path, continued } = pathGrammar(rules);
  return either(rawString, argument, path, continued(rules.call.map(callNode)));
}

const isTest = (value: Expression): boolean =>
  value.kind === "binary" ? /[&|]/.test(value.operator) : (value as Comparison).form === "comparison";

function shorthand(value: Expression): ObjectItem {
  const last = isPath(value)
    ? value.steps.findLast(
        (step) => step.kind === "child" || step.kind === "part" || step.kind === "fact" || isKeyIndex(step),
      )
    : undefined;
  const name = last && ("selector" in last ? plainName(last.selector) : "fact" in last ? last.fact : isKeyIndex(last));
  if (name !== undefined) return { key: literal(name, value.start, value.end), value };
  const advice = isTest(value) ? ` To filter, write select(${textOf(value)}).` : "";
  throw new Fault(
    "missing-key",
    `Only a path that ends in a name gives its own key. Write: name = …${advice}`,
    value.start,
    value.end,
  );
}

const isKeyIndex = (step: { kind: string; key?: Expression }): string | undefined =>
  step.key?.kind === "literal" && typeof step.key.value === "string" ? step.key.value : undefined;

/** ObjectItem = (Identifier | Digits | Argument | String | "(" Expression ")") ("=" | ":") Expression | Path */
function objectItem({ expression, quoted }: Rules): Parser<ObjectItem> {
  const named = new RegExp(`[${LETTER}][${LETTER}\\d-]*(?:[ \\t]*=(?![=~>])|[ \\t]+:|:[\\s\\d[{@$-])`, "y");
  const key = either(
    where(
      named,
      sequence([identifier] as const, ([name], start, end) => literal(name, start, end)),
    ),
    pattern(/\d+(?=\s*(?::|=(?![=~])))/y, numberLiteral),
    argument,
    rawString,
    quoted,
    enclosed(PARENTHESES, expression, (inner) => inner),
  );
  const assignment = required(either(token("="), token(":")), [
    "missing-value-for-a-key",
    'An "=" and a value should follow the key.',
  ]);
  return either(
    pair(key, after(assignment, expression), (name, value) => ({ key: name, value })),
    expression.map(shorthand),
  );
}

const JSONPATH_START = /\$(?:[.[]|\s*(?:\||$))/y;
const JSONPATH_PART = /"(?:[^"\\]|\\.)*"|'(?:[^'\\]|\\.)*'|[[\]|]/g;

/** A JSONPath, up to a `|` outside its brackets, as the stage that it stands for. */
const jsonPath = primitive<Expression>((input, index) => {
  const start = skip(input, index);
  JSONPATH_START.lastIndex = start;
  if (!JSONPATH_START.test(input)) return NO_MATCH;
  let [depth, end] = [0, input.length];
  JSONPATH_PART.lastIndex = start;
  for (let part = JSONPATH_PART.exec(input); part && part.index < end; part = JSONPATH_PART.exec(input)) {
    depth += part[0] === "[" ? 1 : part[0] === "]" ? -1 : 0;
    if (part[0] === "|" && depth === 0) end = part.index;
  }
  const args = [literal(input.slice(start, end).trim(), start, end)];
  return matched(end, { kind: "call", source: state.source, start, end, name: "jsonpath", args, expand: false });
});

const rules = once(() => {
  const { expression } = expressionGrammar({ operators, term, objectItem });
  const end = required(either(textEnd, badStageEnd), [
    "unexpected-text-in-the-query",
    'A stage ends before this. Stages are joined with "|".',
  ]);

  /** Stage = JsonPath | Expression */
  const stage = either(jsonPath, expression);

  /** Query = Stage ("|" Stage)* */
  return sequence([stage, repeated(after(token("|"), stage)), end] as const, ([first, rest]) => [first, ...rest]);
});

/** The stages of a query, each still a plain expression. */
export function readQuery(source: Source): { stages: Expression[] | undefined; diagnostics: Diagnostic[] } {
  const { value, diagnostics } = parseWhole(rules(), source, NEAR_MISSES, false);
  return { stages: value, diagnostics: diagnostics.map((found) => withColonAdvice(found, source.text)) };
}
