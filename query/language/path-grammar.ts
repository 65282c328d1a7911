// The grammar of a path. No white space stands between its steps.

import P from "parsimmon";
import { normalize } from "../../src/base/unicode.js";
import {
  type Brackets,
  commaSeparated,
  enclosed,
  type Parser,
  required,
  spaced,
  spanned,
  startingWith,
} from "../../src/syntax/adapter.js";
import type { Expression, Literal } from "../../src/syntax/expression.js";
import { INDEX, OBJECT, type Rules } from "../../src/syntax/expression-grammar.js";
import { literal } from "../../src/syntax/expression-nodes.js";
import type { Problem } from "../../src/syntax/scanning.js";
import type { Path, PathStep, Selector } from "./ast.js";
import { badStep, mistake, spaceBeforeBracket } from "./mistakes.js";
import {
  anyOf,
  callStep,
  digitsStep,
  factStep,
  indexStep,
  labelStep,
  outerStep,
  pathNode,
  quotedSelector,
  spanAt,
  testStep,
  wordSelector,
} from "./path-nodes.js";

/** Any letter beyond ASCII counts, but no space or punctuation: the exact Unicode classes would slow every start. */
export const LETTER = "A-Za-z_\\u00aa\\u00b5\\u00ba\\u00c0-\\u1fff\\u2100-\\u2fff\\u3005-\\ufefe\\uff10-\\uffef";
const NAME = `[${LETTER}*][${LETTER}\\d*\\u00b7-]*`;
const LABEL = `[${LETTER}\\d*][${LETTER}\\d*\\u00b7-]*`;
const CHOICE = `(?:${LABEL}|"(?:[^"\\\\]|\\\\.)*"|'[^']*')`;

/** A word that is not the start of a longer one, nor the name of a call. */
const WHOLE_NAME = `${NAME}(?![${LETTER}\\d*(-])`;
const KEYWORD = `(?:true|false|null|for)(?![${LETTER}\\d*-])`;

const CHOICE_BRACKETS: Brackets = { ...OBJECT, open: "(", close: ")", multiline: true, what: "choice" };
const TEST_BRACES: Brackets = {
  ...OBJECT,
  multiline: true,
  what: "test",
  stray: [
    "invalid-test",
    'A test is one expression, ended by "}". Join conditions with && or ||. For a projection, write "| {…}".',
  ],
};
const NO_PART: Problem = ["missing-name", "A name should follow the dot directly."];

/** `'text'`, in which nothing is special. */
export const rawString: Parser<Literal> = P.alt(
  spanned(P.regexp(/'([^']*)'/, 1).map(normalize), literal),
  mistake(/'/, "unclosed-string", () => "The string that starts here has no closing quote."),
);

const word = (source: string): Parser<Selector> => P.regexp(new RegExp(source)).map(wordSelector);

/** Parentheses are a choice only around `least` or more names. Other ones hold an expression. */
const choiceOf = (least: number, choice: Parser<Selector>): Parser<Selector> =>
  startingWith("(", () =>
    P.lookahead(new RegExp(`\\(\\s*${CHOICE}(?:\\s*,\\s*${CHOICE}){${least - 1},}\\s*\\)`)).then(choice),
  );

const plainStep = (kind: "self" | "descendants" | "parent" | "elements", sign: RegExp): Parser<PathStep> =>
  spanned(P.regexp(sign), (_, start, end) => ({ kind, ...spanAt(start, end) }));

const selectingStep = (kind: "child" | "part", selector: Parser<Selector>): Parser<PathStep> =>
  spanned(selector, (found, start, end) => ({ kind, selector: found, ...spanAt(start, end) }));

interface PathRules {
  path: Path;
  call: Expression;
  start: PathStep[];
  step: PathStep;
  segment: PathStep;
  part: PathStep;
  bracket: PathStep;
  special: PathStep;
  outer: PathStep;
  parent: PathStep;
  self: PathStep;
  name: Selector;
  label: Selector;
  singleLabel: Selector;
  choice: Selector;
  string: Selector;
}

/** `hcl` has the rules of the expressions that a path holds, and `functionCall` is a call that it may start at. */
export const pathGrammar = (hcl: Rules, functionCall: Parser<Expression>): P.TypedLanguage<PathRules> =>
  P.createLanguage<PathRules>({
    /** Path = Start Step* */
    path({ start, step }) {
      const steps = P.seqMap(start, P.alt(step, badStep).many(), (first, rest) => [...first, ...rest]);
      return spaced(spanned(steps, (all, from, to) => pathNode(all, spanAt(from, to))));
    },

    /** Call Step*, where the path starts at the value of the call. */
    call({ step }) {
      const call = P.lookahead(new RegExp(`[${LETTER}][${LETTER}\\d-]*(?:\\(|::)`)).then(functionCall);
      return spaced(
        spanned(P.seq(call, step.many()), ([origin, steps], from, to) =>
          steps.length > 0 ? pathNode(steps, spanAt(from, to), origin) : origin,
        ),
      );
    },

    /** Start = Outer | ".." | Special | Word | Choice | "." (Special | Label)? */
    start({ outer, parent, special, choice, self, label }) {
      const firstWord = word(`(?!${KEYWORD})${WHOLE_NAME}(?!::)`);
      const child = selectingStep("child", P.alt(firstWord, choiceOf(2, choice)));
      // A leading dot is the current node, and no `for` variable can hide the name after it.
      const afterDot = P.alt(special, selectingStep("child", label)).atMost(1);
      return P.alt(
        P.alt(outer, parent, special, child).times(1),
        P.seqMap(self, afterDot, (dot, rest) => [dot, ...rest]),
      );
    },

    /** Step = "/" Segment | "." Part | ":" Label | Bracket */
    step: ({ segment, part, label, bracket }) =>
      P.alt(
        P.string("/").then(segment),
        P.regexp(/\.(?!\.\.)/).then(required(part, NO_PART)),
        spanned(P.string(":").then(label), labelStep),
        P.lookahead(/[[{]/).then(bracket),
        spaceBeforeBracket,
      ),

    /** Segment = ".." | Special | Name | "." Label | "." */
    segment: ({ parent, special, name, label, self }) =>
      P.alt(parent, special, selectingStep("child", name), P.string(".").then(selectingStep("child", label)), self),

    /** Part = Special | Digits | Label */
    part: ({ special, label }) =>
      P.alt(special, spanned(P.regexp(/\d+(?![\w*-])/), digitsStep), selectingStep("part", label)),

    /** Bracket = "[" ("*" | Expression) "]" | "{" Test "}" */
    bracket: () =>
      P.alt(
        plainStep("elements", /\[\s*\*\s*\]/),
        P.lookahead("[").then(enclosed(INDEX, hcl.expression, indexStep)),
        P.lookahead("{").then(enclosed(TEST_BRACES, hcl.expression, testStep)),
      ),

    /** Special = "**" | Fact | ("companions" | "union") "(" Arguments ")" */
    special: () =>
      P.alt(
        plainStep("descendants", new RegExp(`\\*\\*(?![${LETTER}\\d*-])`)),
        spanned(P.regexp(/@[\w-]*/), factStep),
        spanned(P.lookahead(/(?:companions|union)\(/).then(functionCall), callStep),
      ),

    /** Outer = "^" ("/" "^")* */
    outer: () => spanned(P.regexp(/\^(?:\/\^)*/), outerStep),

    parent: () => plainStep("parent", /\.\.(?!\.)/),

    self: () => plainStep("self", /\.(?!\.)/),

    /** Name = Word | String | Choice */
    name: ({ string, choice }) => P.alt(word(WHOLE_NAME), string, choiceOf(1, choice)),

    /** Label = Word | String | Choice, where a word may start with a digit. */
    label: ({ singleLabel, choice }) => P.alt(singleLabel, choiceOf(1, choice)),

    singleLabel: ({ string }) => P.alt(word(LABEL), string),

    /** Choice = "(" (Word | String) ("," (Word | String))* ")" */
    choice: ({ singleLabel }) => enclosed(CHOICE_BRACKETS, commaSeparated(singleLabel), anyOf),

    /** String = QuotedString | RawString */
    string: () => P.alt(P.lookahead('"').then(hcl.quoted), rawString).map(quotedSelector),
  });
