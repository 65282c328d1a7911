// The grammar of RFC 9535, with what jsonpath-plus adds to it. jsonpath-plus cannot read the text itself: it splits a
// path at signs such as `^` and `;` even inside quotes, and it accepts almost anything.
import P from "parsimmon";
import { DiagnosticError, error } from "../../../src/diagnostics/diagnostic.js";
import { Source, type Span, spanOf, textOf } from "../../../src/diagnostics/source.js";
import { nested, type Parser, required, run, spaced, spanned, token } from "../../../src/syntax/adapter.js";
import { Fault, type Problem } from "../../../src/syntax/scanning.js";
import { parseNumber } from "../../../src/values/number.js";
import { NULL, type Value } from "../../../src/values/value.js";
import { INVALID_JSONPATH, type JsonPath, type Relation, type Segment, type Selector, type Test } from "./ast.js";
import { asOperand, asTest, callNode, FUNCTION_NAME, type Term } from "./filter-nodes.js";
import { script } from "./script-grammar.js";

const QUOTING = "A name with other signs than letters, digits, _ and - stands in brackets and quotes: ['a.b'].";
const NO_ROOT: Problem = [INVALID_JSONPATH, 'A JSONPath starts with "$." or "$[".'];
const NO_SEGMENT: Problem = [INVALID_JSONPATH, `A ".", a "[" or the end of the path should stand here. ${QUOTING}`];
const NO_NAME: Problem = [INVALID_JSONPATH, `A name or "*" should follow the dot directly. ${QUOTING}`];
const NO_SELECTOR: Problem = [
  INVALID_JSONPATH,
  "Brackets hold a name in quotes, an index, a slice, * or a filter: ['a'], [0], [1:3], [*], [?@.size > 10].",
];
const NO_CLOSING: Problem = [INVALID_JSONPATH, `A "," or a closing "]" should stand here. ${NO_SELECTOR[1]}`];
const BAD_STRING: Problem = [
  INVALID_JSONPATH,
  "A string ends with its quote, and has the escapes of JSON: \\n for a line break, and \\\\ for a backslash itself.",
];

const TYPE_OPERATOR = /@(?:null|boolean|number|string|integer|undefined|nonFinite|scalar|array|object|function)\(\)/;
const STANDARD_NAME = /[A-Za-z_\u0080-\uffff][\w\u0080-\uffff]*/;
/** Outside filters, a name after a dot may also be `0`, `my-name`, `k8s/role` or `aws:name`. */
const LOOSE_NAME = /(?![-\d]*:)[-\w$/\u0080-\uffff][-\w$/:\u0080-\uffff]*/;
const NAME_IN_BRACKETS = /[A-Za-z_\u0080-\uffff][-\w$/:.\u0080-\uffff]*/;

const CONTROLS = new Map(Object.entries({ b: "\b", f: "\f", n: "\n", r: "\r", t: "\t" }));
const KEYWORDS = new Map<string, Value>(Object.entries({ true: true, false: false, null: NULL }));

/** String = Quote (Character | Escape)* Quote */
function stringIn(quote: string): Parser<string> {
  const part = P.alt(
    P.regexp(new RegExp(`[^${quote}\\\\\\0-\\x1f]+`)),
    P.regexp(new RegExp(`\\\\([bfnrt/\\\\${quote}])`), 1).map((letter) => CONTROLS.get(letter) ?? letter),
    P.regexp(/(?:\\u[\da-fA-F]{4})+/)
      .map((escapes): string => JSON.parse(`"${escapes}"`))
      .assert((text) => !/\p{Surrogate}/u.test(text), "whole characters"),
  );
  return part
    .many()
    .tie()
    .wrap(P.string(quote), required(P.string(quote), BAD_STRING));
}

function wholeNumber(digits: string, start: number, end: number): number {
  if (Number.isSafeInteger(Number(digits))) return Number(digits);
  throw new Fault(INVALID_JSONPATH, `An index is at most ${Number.MAX_SAFE_INTEGER} away from 0.`, start, end);
}

function exactNumber(digits: string, start: number, end: number): Value {
  const number = parseNumber(digits);
  if (number !== undefined) return number;
  throw new Fault(INVALID_JSONPATH, "The exponent of this number is too large.", start, end);
}

const bareName = (name: string): Selector => ({ kind: "name", name, bare: true });

const joined = (kind: "or" | "and", tests: Test[]): Test => (tests.length === 1 ? (tests[0] as Test) : { kind, tests });

/** Segment = ".." (Brackets | Shorthand) | "." Shorthand | Brackets */
const segmentOf = (brackets: Parser<Selector[]>, shorthand: Parser<Selector>): Parser<Segment> =>
  P.alt<Segment>(
    P.string("..")
      .then(P.alt(brackets, shorthand.times(1)))
      .map((selectors) => ({ kind: "descendant", selectors })),
    P.alt(brackets, P.string(".").then(shorthand.times(1))).map((selectors) => ({ kind: "child", selectors })),
  );

interface Rules {
  path: Segment[];
  segment: Segment;
  operator: Segment;
  selector: Selector;
  wildcard: Selector;
  slice: Selector;
  filter: Selector;
  or: Test;
  and: Test;
  basic: Test;
  term: Term;
  query: Term["node"];
  call: Term["node"];
  literal: Value;
  integer: number;
  string: string;
}

const { path } = P.createLanguage<Rules>({
  /** Path = "$" (Segment | Operator)* "~"? */
  path({ segment, operator }) {
    const strayDot = P.string(".").then(required(P.fail("a name"), NO_NAME));
    const segments = spaced(P.alt(segment, operator, strayDot)).many();
    const key = token("~").result<Segment>({ kind: "key" }).atMost(1);
    const all = P.seqMap(segments, key, (first, last) => [...first, ...last]);
    return all.wrap(required(P.string("$"), NO_ROOT), required(spaced(P.eof), NO_SEGMENT));
  },

  /** A segment outside filters. There jsonpath-plus also takes `[a,b]`, `[(script)]`, and any name after a backtick. */
  segment({ selector, wildcard }) {
    const computed = P.lookahead("(")
      .then(script)
      .map((found): Selector => ({ kind: "script-key", script: found }));
    const escaped = P.regexp(/`([^.[\]]+)/, 1).map(bareName);
    const anySelector = P.alt(selector, computed, escaped, P.regexp(NAME_IN_BRACKETS).map(bareName));
    const selectors = P.sepBy1(spaced(required(anySelector, NO_SELECTOR)), token(","));
    const brackets = selectors.wrap(P.string("["), required(token("]"), NO_CLOSING));
    return segmentOf(brackets, P.alt(wildcard, escaped, P.regexp(LOOSE_NAME).map(bareName)));
  },

  /** Operator = ".." | "^" | "@" Type "()" */
  operator: () =>
    P.alt<Segment>(
      P.regexp(/\.\.(?=[@^~]|$)/).result({ kind: "containers" }),
      P.regexp(/\.?\^/).result({ kind: "parent" }),
      P.regexp(TYPE_OPERATOR).map((operator) => ({ kind: "type", operator })),
    ),

  /** Selector = String | "*" | Slice | Integer | Filter */
  selector: ({ string, wildcard, slice, integer, filter }) =>
    P.alt<Selector>(
      string.map((name) => ({ kind: "name", name, bare: false })),
      wildcard,
      slice,
      integer.map((index) => ({ kind: "index", index })),
      filter,
    ),

  wildcard: () => P.string("*").result({ kind: "wildcard" }),

  /** Slice = Integer? ":" Integer? (":" Integer?)? */
  slice({ integer }) {
    const bound = spaced(integer).fallback(undefined);
    const afterColon = token(":").then(bound);
    return P.seqMap(bound, afterColon, afterColon.fallback(undefined), (start, end, step = 1) => ({
      kind: "slice",
      start,
      end,
      step,
    }));
  },

  /** Filter = "?" (Or | Script). Only what RFC 9535 does not allow is read as a script. */
  filter({ or }) {
    const standard = or.skip(spaced(P.lookahead(/[,\]]/))).map((test): Selector => ({ kind: "filter", test }));
    const scripted = spaced(script).map((found): Selector => ({ kind: "script-filter", script: found }));
    return P.string("?").then(P.alt(standard, scripted));
  },

  /** Or = And ("||" And)* */
  or: ({ and }) => nested(P.sepBy1(and, token("||")).map((tests) => joined("or", tests))),

  /** And = Basic ("&&" Basic)* */
  and: ({ basic }) => P.sepBy1(basic, token("&&")).map((tests) => joined("and", tests)),

  /** Basic = "!"? ("(" Or ")" | Term) | Term Relation Term */
  basic({ or, term }) {
    const group = or.wrap(token("("), token(")"));
    const endOfTest = spaced(P.lookahead(/&&|\|\||[,)\]]/));
    const relation = spaced(P.regexp(/[=!]=|[<>]=?/)) as Parser<Relation>;
    const restOf = (left: Term): Parser<Test> =>
      P.alt<Test>(
        endOfTest.map(() => asTest(left)),
        P.seqMap(relation, term, (found, right) => ({
          kind: "comparison",
          relation: found,
          left: asOperand(left),
          right: asOperand(right),
        })),
      );
    const negated = token("!").then(P.alt(group, term.skip(endOfTest).map(asTest)));
    return P.alt<Test>(
      negated.map((test) => ({ kind: "not", test })),
      group,
      term.chain(restOf),
    );
  },

  /** Term = Literal | Query | Call */
  term({ literal, query, call }) {
    const literalNode = literal.map((value): Term["node"] => ({ kind: "literal", value }));
    return spaced(spanned(P.alt(literalNode, query, call), (node, start, end) => ({ node, start, end })));
  },

  /** Query = ("@" | "$") Segment* */
  query({ selector, wildcard }) {
    const brackets = P.sepBy1(spaced(selector), token(",")).wrap(P.string("["), token("]"));
    const segment = segmentOf(brackets, P.alt(wildcard, P.regexp(STANDARD_NAME).map(bareName)));
    const origin = P.alt(P.string("@"), P.string("$"));
    return P.seqMap(origin, spaced(segment).many(), (from, segments) => ({ kind: "query", origin: from, segments }));
  },

  /** Call = Name "(" (Term ("," Term)*)? ")" */
  call({ term }) {
    const args = nested(P.sepBy(term, token(","))).wrap(P.string("("), token(")"));
    return spanned(P.seq(P.regexp(FUNCTION_NAME), args), callNode);
  },

  /** Literal = Number | String | "true" | "false" | "null" */
  literal: ({ string }) =>
    P.alt<Value>(
      spanned(P.regexp(/-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][-+]?\d+)?/), exactNumber),
      string,
      P.regexp(/true|false|null/).map((word) => KEYWORDS.get(word) as Value),
    ),

  integer: () => spanned(P.regexp(/0|-?[1-9]\d*/), wholeNumber),

  string: () => P.alt(stringIn("'"), stringIn('"')),
});

/** Reads the JSONPath that stands at a place in a query. Throws a `DiagnosticError` for any mistake in it. */
export function readJsonPath(text: string, at: Span): JsonPath {
  const { value: segments = [], faults } = run(path, new Source("", text), { multiline: true, comments: false });
  const [fault] = faults;
  if (!fault) return { text, segments, at };
  // The query does not hold the text as it is if that has escapes, or comes from --arg.
  const offset = textOf(at).indexOf(text);
  const start = at.start + offset;
  const where = offset < 0 ? at : spanOf(at.source, start + fault.start, start + Math.min(fault.end, text.length));
  throw new DiagnosticError(error(fault.heading, fault.detail, where));
}
