import Parsimmon from "parsimmon";
import { normalize } from "../unicode.js";
import { parseNumber } from "../values/number.js";
import { NULL, type Value } from "../values/value.js";
import type { BinaryOperator, Call, Expression, ForClause, Literal, ObjectItem, Step } from "./expression.js";
import {
  after,
  ahead,
  type Brackets,
  byFirst,
  climbing,
  either,
  enclosed,
  Fault,
  identifier,
  keyword,
  lineEnd,
  nested,
  type Operator,
  optional,
  type Parser,
  type Problem,
  pair,
  pattern,
  repeated,
  required,
  separated,
  sequence,
  state,
  suffixed,
  token,
  withLines,
} from "./primitives.js";
import { type TemplateGrammar, templateGrammar } from "./template-grammar.js";

export const PARENTHESES: Brackets = {
  open: "(",
  close: ")",
  multiline: true,
  what: "parenthesis",
  stray: ["Unbalanced parentheses", 'The expression should end here, with ")".'],
};
const ARGUMENTS: Brackets = {
  ...PARENTHESES,
  what: "function call",
  stray: ["Missing comma between arguments", 'A comma separates arguments, and ")" ends the call.'],
};
export const LIST: Brackets = {
  open: "[",
  close: "]",
  multiline: true,
  what: "list",
  stray: ["Missing comma between elements", 'A comma separates elements, even across lines, and "]" ends the list.'],
};
export const INDEX: Brackets = {
  ...LIST,
  what: "index",
  stray: ["Invalid index", 'The index should end here, with "]".'],
};
export const OBJECT: Brackets = {
  open: "{",
  close: "}",
  multiline: false,
  what: "object",
  stray: ["Missing separator between items", 'A comma or a line break separates items, and "}" ends the object.'],
};

export const MISSING_EXPRESSION: Problem = ["Missing expression", "A value should start here."];
const badFor = (detail: string): Problem => ["Invalid for expression", detail];

export const literal = (value: Value, start: number, end: number): Literal => ({
  kind: "literal",
  source: state.source,
  start,
  end,
  value,
});

export function numberLiteral(text: string, start: number, end: number): Literal {
  const value = parseNumber(text);
  if (value === undefined)
    throw new Fault("Invalid number", "A number has one point and one exponent at most.", start, end);
  return literal(value, start, end);
}

/** As in HashiCorp's scanner, a number takes all the points and exponents that follow, to be refused as a whole. */
const NUMBER = /\d+(?:\.*(?:\d+|[eE][+-]?\d+)){0,9}/y;

const WORDS = new Map<string, Value>([
  ["true", true],
  ["false", false],
  ["null", NULL],
]);

/** A keyword's value, or else a variable. */
export function wordNode(name: string, start: number, end: number): Expression {
  const value = name.length < 6 ? WORDS.get(name) : undefined;
  return value === undefined
    ? { kind: "variable", source: state.source, start, end, name }
    : literal(value, start, end);
}

/** From the loosest to the tightest. */
const LEVELS: readonly BinaryOperator[][] = [
  ["||"],
  ["&&"],
  ["==", "!="],
  ["<=", ">=", "<", ">"],
  ["+", "-"],
  ["*", "/", "%"],
];

export const OPERATORS: readonly Operator<Expression>[] = LEVELS.flatMap((level, precedence) =>
  level.map((operator) => ({
    text: operator,
    precedence,
    build: (left: Expression, right: Expression): Expression => {
      return { kind: "binary", source: left.source, start: left.start, end: right.end, operator, left, right };
    },
  })),
);

/** A bare word as a key is its own name. */
function keyNode(key: Expression): Expression {
  if (key.kind === "variable") return literal(normalize(key.name), key.start, key.end);
  const word = key.kind === "literal" && (typeof key.value === "boolean" || key.value === NULL);
  return word ? literal(key.source.text.slice(key.start, key.end), key.start, key.end) : key;
}

/** Builds `a ? b : c ? d : e` from its flat form, so that a long chain takes no stack to parse. */
function conditionalNode(first: Expression, branches: (readonly [Expression, Expression])[]): Expression {
  let node = (branches.at(-1) as readonly [Expression, Expression])[1];
  for (let index = branches.length - 1; index >= 0; index--) {
    const condition = branches[index - 1]?.[1] ?? first;
    const whenTrue = (branches[index] as readonly [Expression, Expression])[0];
    const { source, start } = condition;
    node = { kind: "conditional", source, start, end: node.end, condition, whenTrue, whenFalse: node };
  }
  return node;
}

function traversalNode(target: Expression, steps: Step[], start: number, end: number): Expression {
  let inDottedSplat = false;
  for (const step of steps) {
    const dotted = state.source.text[step.start] === ".";
    if (inDottedSplat && dotted && step.kind === "splat") {
      throw new Fault("Nested splat", 'A ".*" cannot follow another. Write "[*]" instead.', step.start, step.end);
    }
    inDottedSplat = dotted && (inDottedSplat || step.kind === "splat");
  }
  return { kind: "traversal", source: state.source, start, end, target, steps };
}

function legacyIndex(text: string, start: number, end: number): Literal {
  if (!text.includes(".")) return numberLiteral(text, start, end);
  throw new Fault(
    "Invalid index",
    'Two dotted indexes read as a fraction. Write them in brackets: "[0][1]".',
    start,
    end,
  );
}

/** The rules that a dialect may build on. */
export interface Rules {
  readonly expression: Parser<Expression>;
  readonly quoted: Parser<Expression>;
  readonly call: Parser<Call>;
}

/** How a language that extends HCL's expressions differs from them. */
export interface Dialect {
  readonly operators: readonly Operator<Expression>[];
  /** Tried before HCL's own terms. */
  term(rules: Rules): Parser<Expression>;
  /** Takes the place of HCL's `key = value`. */
  objectItem(rules: Rules): Parser<ObjectItem>;
}

export interface ExpressionGrammar extends TemplateGrammar {
  readonly expression: Parser<Expression>;
}

export function expressionGrammar(dialect?: Dialect): ExpressionGrammar {
  const expression: Parser<Expression> = Parsimmon.lazy(() => conditional);
  const operand: Parser<Expression> = Parsimmon.lazy(() => unaryOrTerm);
  const comma = token(",");
  const ellipsis = token("...");

  /** ForClause = "for" Identifier ("," Identifier)? "in" Expression */
  const loopName = required(
    identifier,
    badFor('A name for the loop variable should stand here. For a key, write "for" in quotes.'),
  );
  const forClause = sequence(
    [
      keyword("for"),
      loopName,
      optional(after(comma, loopName)),
      required(keyword("in"), badFor('The word "in" should follow the loop variables.')),
      expression,
    ] as const,
    ([, first, second, , collection]): ForClause => ({
      keyName: second && first,
      valueName: second ?? first,
      collection,
    }),
  );

  const templates = templateGrammar(expression, forClause);

  /** For = ForClause ":" (Expression "=>")? Expression "..."? ("if" Expression)? */
  const forBody = sequence(
    [
      forClause,
      required(token(":"), badFor("A colon should follow the collection.")),
      expression,
      optional(after(token("=>"), expression)),
      optional(ellipsis),
      optional(after(keyword("if"), expression)),
    ] as const,
    ([clause, , first, second, grouped, condition]) => ({
      clause,
      key: second && first,
      value: second ?? first,
      grouped: grouped !== undefined,
      condition,
    }),
  );

  const forIn = (brackets: Brackets): Parser<Expression> =>
    enclosed(
      { ...brackets, multiline: true, stray: badFor(`It should end here, with "${brackets.close}".`) },
      forBody,
      ({ clause: { keyName, valueName, collection }, key, value, grouped, condition }, start, end) => {
        if (brackets === LIST ? key || grouped : !key) {
          const detail =
            'In braces it gives an object and needs "key => value". In brackets it gives a list, and takes no "=>" or "...".';
          throw new Fault(...badFor(detail), start, end);
        }
        const { source } = state;
        return { kind: "for", source, start, end, keyName, valueName, collection, key, value, grouped, condition };
      },
    );

  /** Arguments = "(" (Expression ("," Expression)* ("," | "...")?)? ")" */
  const callArguments = enclosed(
    ARGUMENTS,
    pair(separated(expression, comma, ")"), optional(ellipsis), (args, dots) => ({ args, expand: dots !== undefined })),
    (inner) => inner,
  );

  const namespaced = pair(
    repeated(after(token("::"), required(identifier, ["Missing function name", 'A name should follow "::".']))),
    required(callArguments, ["Missing arguments", 'A name with "::" is a function, so "(" should follow it.']),
    (names, { args, expand }) => ({ args, expand, suffix: `::${names.join("::")}` }),
  );

  /** Call = Identifier ("::" Identifier)* Arguments */
  const callRest = byFirst<{ args: Expression[]; expand: boolean; suffix?: string }>({
    "(": callArguments,
    ":": after(ahead(token("::")), namespaced),
  });

  const wordOrCall = pair(identifier, optional(callRest), (name, rest, start, end): Expression => {
    if (!rest) return wordNode(name, start, end);
    const { args, expand, suffix = "" } = rest;
    return { kind: "call", source: state.source, start, end, name: name + suffix, args, expand };
  });

  const rules: Rules = { expression, quoted: templates.quoted, call: wordOrCall as Parser<Call> };

  /** Tuple = "[" (Expression ("," Expression)* ","?)? "]" */
  const tuple = enclosed(LIST, separated(expression, comma, "]"), (items, start, end): Expression => {
    return { kind: "tuple", source: state.source, start, end, items };
  });

  /** ObjectItem = (Identifier | Expression) ("=" | ":") Expression */
  const assignment = required(byFirst({ "=": token("="), ":": token(":") }), [
    "Missing value for a key",
    'An "=" and a value should follow the key. A key that is not a plain name needs quotes.',
  ]);
  const objectItem = pair(expression, after(assignment, expression), (key, value) => ({ key: keyNode(key), value }));

  /** Object = "{" (ObjectItem (("," | Newline) ObjectItem)* ","?)? "}" */
  const object = enclosed(
    OBJECT,
    separated(dialect?.objectItem(rules) ?? objectItem, either(lineEnd, comma), "}"),
    (items, start, end): Expression => ({ kind: "object", source: state.source, start, end, items }),
  );

  const group = enclosed(PARENTHESES, expression, (inner, start, end): Expression => {
    return { kind: "group", source: state.source, start, end, inner };
  });

  const startsFor = (open: string): Parser<unknown> => ahead(after(token(open), withLines(true, keyword("for"))));

  /** Term = Number | Template | Tuple | Object | For | "(" Expression ")" | Call | Identifier */
  const ownTerm = byFirst<Expression>(
    {
      "0123456789": pattern(NUMBER, numberLiteral),
      '"': templates.quoted,
      "<": required(templates.heredoc, MISSING_EXPRESSION),
      "[": either(after(startsFor("["), forIn(LIST)), tuple),
      "{": either(after(startsFor("{"), forIn(OBJECT)), object),
      "(": group,
    },
    required(wordOrCall, MISSING_EXPRESSION),
  );
  const term = dialect ? either(dialect.term(rules), ownTerm) : ownTerm;

  /** Step = "." (Identifier | Digits | "*") | "[" (Expression | "*") "]" */
  const dotted = pair(
    pattern(/\.(?!\.\.)/y, () => null),
    required(either(identifier, token("*"), pattern(NUMBER, legacyIndex)), [
      "Missing attribute name",
      "A name should follow the dot.",
    ]),
    (_, name, start, end): Step => {
      const { source } = state;
      if (typeof name !== "string") return { kind: "index", source, start, end, key: name };
      return name === "*"
        ? { kind: "splat", source, start, end, dotted: true }
        : { kind: "attribute", source, start, end, name };
    },
  );
  const splat = sequence(
    [token("["), token("*"), required(token("]"), ["Unclosed splat", 'A "]" should follow "[*".'])] as const,
    (_, start, end): Step => ({ kind: "splat", source: state.source, start, end, dotted: false }),
  );
  const index = enclosed(INDEX, expression, (key, start, end): Step => {
    return { kind: "index", source: state.source, start, end, key };
  });
  const step = byFirst({ ".": dotted, "[": either(splat, index) });

  /** Operand = ("-" | "!") Operand | Term Step* */
  const unary = (operator: "-" | "!"): Parser<Expression> =>
    pair(token(operator), nested(operand), (_, inner, start, end) => {
      return { kind: "unary", source: state.source, start, end, operator, operand: inner };
    });
  const unaryOrTerm = byFirst({ "-": unary("-"), "!": unary("!") }, suffixed(term, step, traversalNode));

  /** Operation = Operand (BinaryOperator Operand)* */
  const operation = climbing(unaryOrTerm, dialect?.operators ?? OPERATORS);

  /** Conditional = Operation ("?" Expression ":" Expression)? */
  const colon = required(token(":"), ["Incomplete conditional", 'A ":" and the value for false should follow.']);
  const branches = sequence(
    [token("?"), nested(expression), colon, operation] as const,
    ([, a, , b]) => [a, b] as const,
  );
  const conditional = suffixed(operation, byFirst({ "?": branches }), conditionalNode);

  return { ...templates, expression: conditional };
}
