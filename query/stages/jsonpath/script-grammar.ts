// Reads the JavaScript in a JSONPath, and refuses what the evaluator of jsonpath-plus would misread or fail on.
import P from "parsimmon";
import { LIMIT_EXCEEDED, limitDetail, MAX_NESTING } from "../../../src/diagnostics/limits.js";
import { type Parser, spaced, spanned } from "../../../src/syntax/adapter.js";
import { Fault, state } from "../../../src/syntax/scanning.js";
import { INVALID_JSONPATH, type Script } from "./ast.js";
import { evaluatorProblem } from "./scripts.js";

interface Token {
  readonly kind: "string" | "pattern" | "number" | "variable" | "name" | "sign";
  readonly text: string;
  readonly start: number;
  readonly end: number;
}

const LOOKS: readonly (readonly [Token["kind"], RegExp])[] = [
  ["string", /"(?:[^"\\]|\\.)*"|'(?:[^'\\]|\\.)*'/sy],
  // A slash starts a pattern only where an operand is due.
  ["pattern", /(?<=[([,=!~&|?:]\s*)\/(?:\\.|\[(?:\\.|[^\\\]])*\]|[^\\/[])+\/[a-z]*/y],
  ["number", /(?:\d+\.?\d*|\.\d+)(?:[eE][-+]?\d+)?/y],
  ["variable", /@\w*|\$(?![\w$])/y],
  ["name", /[A-Za-z_$\u0080-\uffff][\w$\u0080-\uffff]*/y],
  ["sign", /[=!]==?|[=!]~|=>|<<|>>>?|[<>]=|&&|\|\||\?\.(?!\d)|\S/y],
];

const anyToken: Parser<Token> = P((input, start) => {
  for (const [kind, look] of LOOKS) {
    look.lastIndex = start;
    const text = look.exec(input)?.[0];
    if (text) return P.makeSuccess(look.lastIndex, { kind, text, start, end: look.lastIndex });
  }
  return P.makeFailure(start, "a token");
});

function refuse(detail: string, { start, end }: Pick<Token, "start" | "end">): never {
  throw new Fault(INVALID_JSONPATH, detail, start, end);
}

/** The tokens up to the `,` or `]` that ends the selector. */
function tokensAt(depth: number): Parser<Token[]> {
  const group = (open: string, close: string): Parser<Token[]> =>
    P.lookahead(open)
      .then(anyToken)
      .chain((opening) => {
        if (depth === MAX_NESTING) throw new Fault(LIMIT_EXCEEDED, limitDetail("nesting"), opening.start);
        const closing = spaced(P.lookahead(close).then(anyToken)).fallback(undefined);
        return P.seqMap(tokensAt(depth + 1), closing, (inner, last) => [
          opening,
          ...inner,
          last ?? refuse(`A closing "${close}" is missing.`, opening),
        ]);
      });
  const single = P.lookahead(depth === 0 ? /[^,)\]]/ : /[^)\]]/).then(anyToken.times(1));
  return spaced(P.alt(group("(", ")"), group("[", "]"), single))
    .many()
    .map((groups) => groups.flat());
}

const VARIABLES = new Set(["@", "$", "@root", "@path", "@property", "@parent", "@parentProperty"]);
const WORDS = new Set(["true", "false", "null", "undefined", "typeof", "void"]);
const SIGNS = new Set("( ) [ ] . ?. , ? : ! ~ + - * / % < <= > >= == != === !== && || & | ^ << >> >>>".split(" "));
/** With one of these, a script may hold for a value that lacks a member which it reads. */
const ALTERNATIVES = new Set("|| | ^ ? ! != !== typeof undefined null false".split(" "));
const PROTOTYPES = [String.prototype, Array.prototype, Number.prototype, RegExp.prototype];

const isDot = (token: Token | undefined): boolean => token?.text === "." || token?.text === "?.";
const isOperand = ({ kind, text }: Token): boolean => kind !== "sign" && text !== "typeof" && text !== "void";

const endsOperand = (token: Token | undefined): boolean =>
  token !== undefined && (isOperand(token) || token.text === ")" || token.text === "]");

/** `before` is the text up to the `=~`. */
function patternAdvice(before: string, sign: Token, pattern: Token | undefined): string {
  const subject = /[@$][^\s(!&|?]*(?=\s*$)/.exec(before)?.[0] ?? "@.name";
  const call =
    pattern?.kind === "pattern"
      ? `${subject}.match(${pattern.text})`
      : `search(${subject}, ${pattern?.kind === "string" ? pattern.text : "'pattern'"})`;
  const test = sign.text === "=~" ? call : `!(${subject} && ${call})`;
  return `JSONPath has no ${sign.text}. Write [?(${test})].`;
}

function checkSign(sign: Token, previous: Token | undefined, next: Token | undefined): void {
  const { text } = sign;
  if (text === "=") refuse('A comparison is written "==".', sign);
  if (text === "=~" || text === "!~") refuse(patternAdvice(state.source.text.slice(0, sign.start), sign, next), sign);
  if (text === "?" && previous?.text === "[")
    refuse("A filter can stand only inside one of RFC 9535, which has no JavaScript. Write == for ===.", sign);
  if (!SIGNS.has(text)) refuse(`The filter does not parse: "${text}" has no meaning in it.`, sign);
}

function checkName(name: Token, previous: Token | undefined, next: Token | undefined): void {
  const { text } = name;
  const isCalled = next?.text === "(";
  if (isDot(previous)) {
    const isMethod = text !== "constructor" && PROTOTYPES.some((prototype) => text in prototype);
    if (isCalled && (!isMethod || text === "length"))
      refuse(`There is no method ${text}(). A script has those of JavaScript; for a size, write length(@.name).`, name);
    return;
  }
  if (WORDS.has(text)) return;
  const advice = isCalled
    ? "The functions are length(), count(), value(), match() and search(). They do not mix with JavaScript such as ===."
    : "Text stands in quotes, a name with a dash is written @['a-b'], and conditions are joined with && or ||.";
  refuse(`"${text}" has no meaning here. ${advice}`, name);
}

function check(token: Token, previous: Token | undefined, next: Token | undefined): void {
  const { kind, text } = token;
  if (kind === "sign") checkSign(token, previous, next);
  if (kind === "name") checkName(token, previous, next);
  if (kind === "variable" && !VARIABLES.has(text)) refuse(`A member is written @.${text.slice(1)}.`, token);
  if (kind === "number" && /^\d+$/.test(text) && !Number.isSafeInteger(Number(text)))
    refuse("JavaScript would round this number. A filter of RFC 9535 is exact: write == for ===.", token);
  if (endsOperand(previous) && isOperand(token))
    refuse("The filter does not parse: an operator should stand before this. An index is written @.a[0].", token);
}

const CONTROLS = new Map(Object.entries({ b: "\b", f: "\f", n: "\n", r: "\r", t: "\t", v: "\v" }));

const stringValue = ({ text }: Token): string =>
  text.slice(1, -1).replace(/\\(.)/gs, (_, letter) => CONTROLS.get(letter) ?? letter);

function patternOf(token: Token): RegExp {
  const { text } = token;
  const last = text.lastIndexOf("/");
  try {
    return new RegExp(text.slice(1, last), text.slice(last + 1));
  } catch (thrown) {
    return refuse(`${(thrown as Error).message}.`, token);
  }
}

/** The member of `it` that a variable stands for. */
function memberFor({ text }: Token, next: Token | undefined): string {
  if (text === "$") return "root";
  if (text !== "@") return text.slice(1);
  return isDot(next) || next?.text === "[" ? "owner" : "current";
}

/** A string in JavaScript, cut after each sign that jsonpath-plus would take for part of the path. */
function stringCode(text: string): string {
  const escaped = text.replace(/["\\]/g, "\\$&").replaceAll("\n", "\\n").replaceAll("\r", "\\r");
  return `( "${escaped.replace(/[@)[']/g, '$&" + "')}" )`;
}

/** Inside the brackets of an index, the evaluator knows no variables. */
function checkIndexes(tokens: readonly Token[]): void {
  const inIndex: boolean[] = [];
  for (const [position, token] of tokens.entries()) {
    if (token.text === "[") inIndex.push(inIndex.at(-1) || endsOperand(tokens[position - 1]));
    if (token.text === "]") inIndex.pop();
    if (inIndex.at(-1) && token.kind === "variable")
      refuse("In a script, an index is a number or a string. For the last element, write @.a.at(-1).", token);
  }
}

/** jsonpath-plus looks for `@` and `)]` anywhere in a script, so the code spells its variables and spaces its tokens. */
function scriptOf(tokens: readonly Token[], start: number, end: number): Script {
  const patterns: RegExp[] = [];
  const words = tokens.map((token, index) => {
    const next = tokens[index + 1];
    check(token, tokens[index - 1], next);
    if (token.kind === "variable") return `it.${memberFor(token, next)}`;
    if (token.kind === "string") return stringCode(stringValue(token));
    if (token.kind !== "pattern") return token.text;
    patterns.push(patternOf(token));
    return `patterns[${patterns.length - 1}]`;
  });
  checkIndexes(tokens);
  const code = words.join(" ");
  if (tokens[0]?.text !== "(" || words.at(-1) !== ")")
    refuse("The filter does not parse. Write one such as [?@.size > 10], or JavaScript in [?(…)].", { start, end });
  if (code.startsWith("( )")) refuse("The parentheses hold no expression.", { start, end });
  if (/[\u2028\u2029]/.test(code)) refuse("A script cannot hold U+2028 or U+2029. Write == for ===.", { start, end });
  const problem = evaluatorProblem(code);
  if (problem) refuse(`The filter does not parse: ${problem}.`, { start, end });
  const needsAllMembers = !tokens.some(({ text }) => ALTERNATIVES.has(text));
  return { text: state.source.text.slice(start, end), code, patterns, needsAllMembers };
}

/** Script = "(" JavaScript ")" */
export const script: Parser<Script> = P.lazy(() => spanned(tokensAt(0), scriptOf));
