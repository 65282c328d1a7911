// The nodes that the rules of path-grammar.ts make.
import { normalize } from "../../src/base/unicode.js";
import type { Span } from "../../src/diagnostics/source.js";
import { didYouMean } from "../../src/diagnostics/suggest.js";
import type { Call, Expression } from "../../src/syntax/expression.js";
import { literal } from "../../src/syntax/expression-nodes.js";
import { Fault, state } from "../../src/syntax/scanning.js";
import { BigNumber } from "../../src/values/number.js";
import { exactly, expressionsIn, FACTS, type Path, type PathStep, type Selector } from "./ast.js";
import { asTest } from "./tests.js";

/** Keys are normalized and the names of items are not, so a word stands for both of its forms. */
export const wordSelector = (word: string): Selector =>
  word.includes("*")
    ? { names: [], patterns: [word.split("*")] }
    : { names: [...new Set([normalize(word), word])], patterns: [] };

export function quotedSelector(string: Expression): Selector {
  if (string.kind === "literal") return exactly(string.value as string);
  throw new Fault(
    "invalid-name",
    'A quoted name is plain text. For a computed key, write ["${…}"].',
    string.start,
    string.end,
  );
}

export const anyOf = (selectors: readonly Selector[]): Selector => ({
  names: selectors.flatMap(({ names }) => names),
  patterns: selectors.flatMap(({ patterns }) => patterns),
});

export const spanAt = (start: number, end: number): Span => ({ source: state.source, start, end });

export function factStep(text: string, start: number, end: number): PathStep {
  const fact = FACTS.find((name) => `@${name}` === text);
  if (fact) return { kind: "fact", fact, ...spanAt(start, end) };
  const all = FACTS.map((name) => `@${name}`).join(", ");
  const advice = didYouMean(text.slice(1), FACTS, "@") || ` The facts are ${all}.`;
  throw new Fault("unknown-fact", `There is no fact named "${text}".${advice}`, start, end);
}

export const digitsStep = (digits: string, start: number, end: number): PathStep => ({
  kind: "index",
  key: literal(Number(digits), start, end),
  digits,
  ...spanAt(start, end),
});

export const labelStep = (selector: Selector, start: number, end: number): PathStep => ({
  kind: "label",
  selector,
  anywhere: false,
  ...spanAt(start, end),
});

export const testStep = (test: Expression, start: number, end: number): PathStep => ({
  kind: "test",
  test: asTest(test),
  ...spanAt(start, end),
});

export function indexStep(key: Expression, start: number, end: number): PathStep {
  if (
    key.kind !== "literal" ||
    typeof key.value === "string" ||
    Number.isInteger(key.value) ||
    key.value instanceof BigNumber
  )
    return { kind: "index", key, ...spanAt(start, end) };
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

export const outerStep = (text: string, start: number, end: number): PathStep => ({
  kind: "outer",
  levels: text.split("/").length,
  ...spanAt(start, end),
});

/** The step for a call of `companions` or `union`. */
export function callStep(call: Expression, start: number, end: number): PathStep {
  const { name, args, expand } = call as Call;
  const kind = name === "union" ? "union" : "companions";
  const fits = kind === "union" ? args.length > 0 : args.length === 2 || args.length === 3;
  if (fits && !expand) return { kind, args, ...spanAt(start, end) };
  const detail =
    kind === "union"
      ? "union() takes one or more paths."
      : "companions() takes a type of resource, the name of its argument and, optionally, that of the block's own.";
  throw new Fault("wrong-number-of-arguments", detail, start, end);
}

export function pathNode(steps: readonly PathStep[], span: Span, origin?: Expression): Path {
  const inner = steps.flatMap(expressionsIn);
  const children = origin ? [origin, ...inner] : inner;
  return { kind: "extension", ...span, form: "path", origin, steps: withLoneLabels(steps), children };
}
