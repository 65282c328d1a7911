import Parsimmon from "parsimmon";
import { normalize } from "../base/unicode.js";
import type { Call, Expression, ForClause, ObjectItem, Step } from "./expression.js";
import {
  conditionalNode,
  keyNode,
  legacyIndex,
  literal,
  NUMBER,
  numberLiteral,
  OPERATORS,
  traversalNode,
  wordNode,
} from "./expression-nodes.js";
import { identifierEnd } from "./identifier.js";
import { type Brackets, enclosed, nested } from "./nesting.js";
import { levels, type Operator } from "./precedence.js";
import {
  after,
  ahead,
  byFirst,
  choice,
  either,
  identifier,
  keyword,
  matched,
  NO_MATCH,
  named,
  optional,
  type Parser,
  pair,
  pattern,
  primitive,
  repeated,
  required,
  runnable,
  separated,
  sequence,
  token,
} from "./primitives.js";
import { codeAt, Fault, type Problem, skip, state } from "./scanning.js";
import { type TemplateGrammar, templateGrammar } from "./template-grammar.js";

export const PARENTHESES: Brackets = {
  open: "(",
  close: ")",
  multiline: true,
  what: "parenthesis",
  stray: ["unbalanced-parentheses", 'The expression should end here, with ")".'],
};
const ARGUMENTS: Brackets = {
  ...PARENTHESES,
  what: "function call",
  stray: ["missing-comma-between-arguments", 'A comma separates arguments, and ")" ends the call.'],
};
export const LIST: Brackets = {
  open: "[",
  close: "]",
  multiline: true,
  what: "list",
  stray: ["missing-comma-between-elements", 'A comma separates elements, even across lines, and "]" ends the list.'],
};
export const INDEX: Brackets = {
  ...LIST,
  what: "index",
  stray: ["invalid-index", 'The index should end here, with "]".'],
};
export const OBJECT: Brackets = {
  open: "{",
  close: "}",
  multiline: false,
  what: "object",
  stray: ["missing-separator-between-items", 'A comma or a line break separates items, and "}" ends the object.'],
};

const MISSING_EXPRESSION: Problem = ["missing-expression", "A value should start here."];
const badFor = (detail: string): Problem => ["invalid-for-expression", detail];

const LETTERS = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ_";

/** At an opening bracket: `loop` if the word `for` follows it, and else `plain`. */
function loopOr(loop: Parser<Expression>, plain: Parser<Expression>): Parser<Expression> {
  const withFor = runnable(loop);
  const withoutFor = runnable(plain);
  return primitive((input, index) => {
    const at = skip(input, index + 1, true);
    const isLoop = state.next === 102 /* f */ && input.startsWith("for", at) && identifierEnd(input, at) === at + 3;
    return (isLoop ? withFor : withoutFor)._(input, index);
  });
}

/** At a dot: the fast case of a name directly after it, and else `other`. */
const dottedNameOr = (other: Parser<Step>): Parser<Step> =>
  primitive((input, start) => {
    const end = identifierEnd(input, start + 1);
    if (end === start + 1) return runnable(other)._(input, start);
    return matched(end, { kind: "attribute", source: state.source, start, end, name: input.slice(start + 1, end) });
  });

/** At an `=`: the value after it, unless that is the start of `==`. */
function assigned(value: Parser<Expression>): Parser<Expression> {
  const rest = runnable(value);
  return primitive((input, index) => (codeAt(input, index + 1) === 61 /* = */ ? NO_MATCH : rest._(input, index + 1)));
}

interface CallRest {
  readonly args: Expression[];
  readonly expand: boolean;
  /** What `::` adds to the name. */
  readonly suffix: string;
}

/** `list "..."?` */
function argumentList(list: Parser<Expression[]>): Parser<CallRest> {
  const items = runnable(list);
  return primitive((input, index) => {
    const { value: args, index: end } = items._(input, index);
    const at = skip(input, end);
    const expand = state.next === 46 /* . */ && input.startsWith("...", at);
    return matched(expand ? at + 3 : end, { args, expand, suffix: "" });
  });
}

/** The rules that a dialect may build on. */
export interface Rules {
  readonly expression: Parser<Expression>;
  readonly quoted: Parser<Expression>;
  readonly call: Parser<Call>;
}

/** How a language that extends HCL's expressions differs from them. */
export interface GrammarExtension {
  readonly operators: readonly Operator<Expression>[];
  /** Tried before HCL's own terms. */
  term(rules: Rules): Parser<Expression>;
  /** Takes the place of HCL's `key = value`. */
  objectItem(rules: Rules): Parser<ObjectItem>;
}

export interface ExpressionGrammar extends TemplateGrammar {
  readonly expression: Parser<Expression>;
}

export function expressionGrammar(dialect?: GrammarExtension): ExpressionGrammar {
  const expression: Parser<Expression> = Parsimmon.lazy(() => all.expression);
  const operand: Parser<Expression> = Parsimmon.lazy(() => all.operand);
  const operation: Parser<Expression> = Parsimmon.lazy(() => all.operation);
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
        const fitsBrackets = brackets === LIST ? !key && !grouped : key !== undefined;
        if (!fitsBrackets) {
          const detail =
            'In braces it gives an object and needs "key => value". In brackets it gives a list, and takes no "=>" or "...".';
          throw new Fault(...badFor(detail), start, end);
        }
        const { source } = state;
        return { kind: "for", source, start, end, keyName, valueName, collection, key, value, grouped, condition };
      },
    );

  /** Arguments = "(" (Expression ("," Expression)* ("," | "...")?)? ")" */
  const callArguments = enclosed(ARGUMENTS, argumentList(separated(expression, ",", ")")), (inner) => inner);

  const namespaced = pair(
    repeated(after(token("::"), required(identifier, ["missing-function-name", 'A name should follow "::".']))),
    required(callArguments, ["missing-arguments", 'A name with "::" is a function, so "(" should follow it.']),
    (names, { args, expand }) => ({ args, expand, suffix: `::${names.join("::")}` }),
  );

  /** Call = Identifier ("::" Identifier)* Arguments */
  const wordOrCall = named(
    choice({ "(": callArguments, ":": after(ahead(token("::")), namespaced) }),
    (name, { args, expand, suffix }, start, end): Expression => {
      return { kind: "call", source: state.source, start, end, name: name + suffix, args, expand };
    },
    { bare: wordNode },
  );

  const rules: Rules = { expression, quoted: templates.quoted, call: wordOrCall as Parser<Call> };

  /** Tuple = "[" (Expression ("," Expression)* ","?)? "]" */
  const tuple = enclosed(LIST, separated(expression, ",", "]"), (items, start, end): Expression => {
    return { kind: "tuple", source: state.source, start, end, items };
  });

  /** ObjectItem = (Identifier | Expression) ("=" | ":") Expression */
  const assignment = required(byFirst({ "=": token("="), ":": token(":") }), [
    "missing-value-for-a-key",
    'An "=" and a value should follow the key. A key that is not a plain name needs quotes.',
  ]);
  const objectItem = named(
    choice({ "=": assigned(expression) }),
    (name, value, start): ObjectItem => ({ key: literal(normalize(name), start, start + name.length), value }),
    { otherwise: pair(expression, after(assignment, expression), (key, value) => ({ key: keyNode(key), value })) },
  );

  /** Object = "{" (ObjectItem (("," | Newline) ObjectItem)* ","?)? "}" */
  const object = enclosed(
    OBJECT,
    separated(dialect?.objectItem(rules) ?? objectItem, ",\n", "}"),
    (items, start, end): Expression => ({ kind: "object", source: state.source, start, end, items }),
  );

  const group = enclosed(PARENTHESES, expression, (inner, start, end): Expression => {
    return { kind: "group", source: state.source, start, end, inner };
  });

  /** Term = Number | Template | Tuple | Object | For | "(" Expression ")" | Call | Identifier */
  const terms = {
    [LETTERS]: wordOrCall,
    "0123456789": pattern(NUMBER, numberLiteral),
    '"': templates.quoted,
    "<": required(templates.heredoc, MISSING_EXPRESSION),
    "[": loopOr(forIn(LIST), tuple),
    "{": loopOr(forIn(OBJECT), object),
    "(": group,
  };
  const otherTerm = required(wordOrCall, MISSING_EXPRESSION);

  /** Step = "." (Identifier | Digits | "*") | "[" (Expression | "*") "]" */
  const dotted = pair(
    pattern(/\.(?!\.\.)/y, () => null),
    required(either(identifier, token("*"), pattern(NUMBER, legacyIndex)), [
      "missing-attribute-name",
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
    [token("["), token("*"), required(token("]"), ["unclosed-splat", 'A "]" should follow "[*".'])] as const,
    (_, start, end): Step => ({ kind: "splat", source: state.source, start, end, dotted: false }),
  );
  const index = enclosed(INDEX, expression, (key, start, end): Step => {
    return { kind: "index", source: state.source, start, end, key };
  });
  const steps = { choice: choice({ ".": dottedNameOr(dotted), "[": either(splat, index) }), build: traversalNode };

  /** Operand = ("-" | "!") Operand | Term Step* */
  const unary = (operator: "-" | "!"): Parser<Expression> =>
    pair(token(operator), nested(operand), (_, inner, start, end) => {
      return { kind: "unary", source: state.source, start, end, operator, operand: inner };
    });
  const signs = { "-": unary("-"), "!": unary("!") };
  const operands = dialect
    ? choice(signs, either(dialect.term(rules), byFirst(terms, otherTerm)))
    : choice({ ...signs, ...terms }, otherTerm);

  /** Conditional = Operation ("?" Expression ":" Expression)? */
  const colon = required(token(":"), ["incomplete-conditional", 'A ":" and the value for false should follow.']);
  const branches = sequence(
    [token("?"), nested(expression), colon, operation] as const,
    ([, a, , b]) => [a, b] as const,
  );
  const conditionals = { choice: choice({ "?": branches }), build: conditionalNode };

  /** Expression = Conditional, and Operation = Operand (BinaryOperator Operand)* */
  const all = levels(operands, steps, dialect?.operators ?? OPERATORS, conditionals);

  return { ...templates, expression: all.expression };
}
