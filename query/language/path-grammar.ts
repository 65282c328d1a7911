import { normalize } from "../../src/base/unicode.js";
import type { Span } from "../../src/diagnostics/source.js";
import { didYouMean } from "../../src/diagnostics/suggest.js";
import type { Expression, Literal } from "../../src/syntax/expression.js";
import { INDEX, OBJECT, type Rules } from "../../src/syntax/expression-grammar.js";
import { literal } from "../../src/syntax/expression-nodes.js";
import { enclosed } from "../../src/syntax/nesting.js";
import {
  after,
  either,
  NO_MATCH,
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
} from "../../src/syntax/primitives.js";
import { Fault, state } from "../../src/syntax/scanning.js";
import { BigNumber } from "../../src/values/number.js";
import { exactly, FACTS, type Fact, type Path, type PathStep, type Selector } from "./ast.js";
import { badStep, mistake, spaceBeforeBracket } from "./mistakes.js";
import { asTest } from "./tests.js";

/** Any letter beyond ASCII counts, but no space or punctuation: the exact Unicode classes would slow every start. */
export const LETTER = "A-Za-z_\\u00aa\\u00b5\\u00ba\\u00c0-\\u1fff\\u2100-\\u2fff\\u3005-\\ufefe\\uff10-\\uffef";
const NAME = `[${LETTER}*][${LETTER}\\d*\\u00b7-]*`;
const LABEL = `[${LETTER}\\d*][${LETTER}\\d*\\u00b7-]*`;
const CHOICE = `(?:${LABEL}|"(?:[^"\\\\]|\\\\.)*"|'[^']*')`;

const sticky = (source: string): RegExp => new RegExp(source, "y");

/** `parser`, where the text right here, with no space before it, matches `ahead`. */
export function where<T>(ahead: RegExp, parser: Parser<T>): Parser<T> {
  return primitive((input, index) => {
    ahead.lastIndex = index;
    return ahead.test(input) ? runnable(parser)._(input, index) : NO_MATCH;
  });
}

const mark = (sign: RegExp): Parser<string> => pattern(sign, (text) => text, true);

/** `'text'`, in which nothing is special. */
export const rawString: Parser<Literal> = either(
  pattern(/'[^']*'/y, (text, start, end) => literal(normalize(text.slice(1, -1)), start, end), true),
  mistake(/'/y, "unclosed-string", () => "The string that starts here has no closing quote."),
);

/** Keys are normalized and the names of items are not, so a word stands for both of its forms. */
const wordSelector = (word: string): Selector =>
  word.includes("*")
    ? { names: [], patterns: [word.split("*")] }
    : { names: [...new Set([normalize(word), word])], patterns: [] };

function quotedSelector(string: Expression): Selector {
  if (string.kind === "literal") return exactly(string.value as string);
  throw new Fault(
    "invalid-name",
    'A quoted name is plain text. For a computed key, write ["${…}"].',
    string.start,
    string.end,
  );
}

function factNamed(text: string, start: number, end: number): Fact {
  const name = text.slice(1);
  if ((FACTS as readonly string[]).includes(name)) return name as Fact;
  const advice = didYouMean(name, FACTS, "@") || ` The facts are ${FACTS.map((fact) => `@${fact}`).join(", ")}.`;
  throw new Fault("unknown-fact", `There is no fact named "${text}".${advice}`, start, end);
}

const at = (start: number, end: number): Span => ({ source: state.source, start, end });

function indexStep(key: Expression, start: number, end: number): PathStep {
  if (
    key.kind !== "literal" ||
    typeof key.value === "string" ||
    Number.isInteger(key.value) ||
    key.value instanceof BigNumber
  )
    return { kind: "index", key, ...at(start, end) };
  throw new Fault("invalid-index", "An index is a whole number, or a key in quotes.", key.start, key.end);
}

/** Marks each label that is the only one of its segment. */
function withLoneLabels(steps: readonly PathStep[]): PathStep[] {
  const isBracket = ({ kind }: PathStep): boolean => kind === "test" || kind === "index" || kind === "elements";
  const named = steps.filter((step) => !isBracket(step));
  const lone = new Set(
    named.filter((_, index) => named[index - 1]?.kind !== "label" && named[index + 1]?.kind !== "label"),
  );
  return steps.map((step) =>
    step.kind === "label" && lone.has(step) && step.selector.patterns.length === 0 ? { ...step, anywhere: true } : step,
  );
}

function pathNode(origin: Expression | undefined, steps: readonly PathStep[], start: number, end: number): Path {
  const inner = steps.flatMap((step) => (step.kind === "index" ? step.key : step.kind === "test" ? step.test : []));
  const children = origin ? [origin, ...inner] : inner;
  return { kind: "extension", ...at(start, end), form: "path", origin, steps: withLoneLabels(steps), children };
}

export interface PathGrammar {
  readonly path: Parser<Path>;
  /** A call, and the path that starts at it if one does. */
  continued(call: Parser<Expression>): Parser<Expression>;
}

export function pathGrammar({ expression, quoted }: Rules): PathGrammar {
  const string = either(where(/"/y, quoted), rawString).map(quotedSelector);
  const single = (word: string): Parser<Selector> => either(pattern(sticky(word), wordSelector, true), string);
  const anyLabel = single(LABEL);

  /** Choice = "(" Name ("," Name)* ")" */
  const choice = enclosed(
    { ...OBJECT, open: "(", close: ")", multiline: true, what: "choice" },
    separated(anyLabel, token(","), ")"),
    (all): Selector => ({
      names: all.flatMap(({ names }) => names),
      patterns: all.flatMap(({ patterns }) => patterns),
    }),
  );
  const choiceOf = (least: string): Parser<Selector> =>
    where(sticky(`\\(\\s*${CHOICE}(?:\\s*,\\s*${CHOICE})${least}\\s*\\)`), choice);
  const anyChoice = choiceOf("*");

  /** Name = Word | String | Choice. A word directly before "(" is a call. */
  const name = either(single(`${NAME}(?![${LETTER}\\d*(-])`), anyChoice);
  const label = either(anyLabel, anyChoice);

  const simple = (sign: RegExp, kind: "self" | "descendants" | "parent" | "elements"): Parser<PathStep> =>
    pattern(sign, (_, start, end) => ({ kind, ...at(start, end) }), true);
  const selecting = (kind: "child" | "part", selector: Parser<Selector>): Parser<PathStep> =>
    where(
      /\S/y,
      sequence([selector] as const, ([found], start, end) => ({ kind, selector: found, ...at(start, end) })),
    );

  const parent = simple(/\.\.(?!\.)/y, "parent");
  const special = either(
    simple(sticky(`\\*\\*(?![${LETTER}\\d*-])`), "descendants"),
    pattern(
      /@[\w-]*/y,
      (text, start, end): PathStep => ({ kind: "fact", fact: factNamed(text, start, end), ...at(start, end) }),
      true,
    ),
  );
  const part = either(
    special,
    pattern(
      /\d+(?![\w*-])/y,
      (digits, start, end): PathStep => {
        return { kind: "index", key: literal(Number(digits), start, end), digits, ...at(start, end) };
      },
      true,
    ),
    selecting("part", label),
  );
  const self = simple(/\.(?!\.)/y, "self");

  /** Bracket = "[" ("*" | Expression) "]" | "{" Test "}" */
  const index = enclosed(INDEX, expression, indexStep);
  const test = enclosed(
    {
      ...OBJECT,
      multiline: true,
      what: "test",
      stray: [
        "invalid-test",
        'A test is one expression, ended by "}". Join conditions with && or ||. For a projection, write "| {…}".',
      ],
    },
    expression,
    (inner, start, end): PathStep => ({ kind: "test", test: asTest(inner), ...at(start, end) }),
  );

  /** Step = "/" Segment | "." Part | ":" Label | Bracket */
  const step = either(
    after(
      mark(/\//y),
      either(parent, special, selecting("child", name), after(mark(/\./y), selecting("child", label)), self),
    ),
    after(mark(/\.(?!\.\.)/y), required(part, ["missing-name", "A name should follow the dot directly."])),
    where(
      /:\S/y,
      pair(
        mark(/:/y),
        label,
        (_, selector, start, end): PathStep => ({ kind: "label", selector, anywhere: false, ...at(start, end) }),
      ),
    ),
    simple(/\[\s*\*\s*\]/y, "elements"),
    where(/\[/y, index),
    where(/\{/y, test),
    spaceBeforeBracket,
  );

  /** A leading dot is the current node, and no `for` variable can hide the name after it. */
  const dotted = pair(self, optional(either(special, selecting("child", label))), (first, next) =>
    next ? [first, next] : [first],
  );
  const word = where(sticky(`(?!(?:true|false|null|for)(?![${LETTER}\\d*-]))${NAME}(?![${LETTER}\\d*(-]|::)`), name);

  /** Path = (Name | "." Name? | ".." | "**" | Fact) Step* */
  const first = either(
    either(parent, special, selecting("child", either(word, choiceOf("+")))).map((only) => [only]),
    dotted,
  );
  const path = pair(first, repeated(either(step, badStep)), (head, tail, start, end) =>
    pathNode(undefined, [...head, ...tail], start, end),
  );

  const continued = (call: Parser<Expression>): Parser<Expression> =>
    pair(where(sticky(`[${LETTER}][${LETTER}\\d-]*(?:\\(|::)`), call), repeated(step), (origin, steps, start, end) =>
      steps.length > 0 ? pathNode(origin, steps, start, end) : origin,
    );

  return { path, continued };
}
