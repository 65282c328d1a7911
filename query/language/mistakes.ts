// Likely mistakes in a query, each known by its look and answered with its fix.

import P from "parsimmon";
import type { Diagnostic, Heading } from "../../src/diagnostics/diagnostic.js";
import { offset, type Parser, spanned, startingWith } from "../../src/syntax/adapter.js";
import { type NearMiss, STRAY_TEXT } from "../../src/syntax/near-misses.js";
import { Fault, state } from "../../src/syntax/scanning.js";

/** The last word before an offset, to quote in advice. */
const wordBefore = (offset: number): string =>
  /[^\s|({[,!]*$/.exec(state.source.text.slice(Math.max(0, offset - 80), offset))?.[0] ?? "";

/** Throws a `Fault` where `look` matches. `detail` gets the text that matched, and the word before it. */
export const mistake = (
  look: RegExp,
  heading: Heading,
  detail: (text: string, word: string) => string,
): Parser<never> =>
  spanned(P.regexp(look), (text, start, end) => {
    throw new Fault(heading, detail(text, wordBefore(start)), start, end);
  });

/** After a "?" on the same line, a ":" may belong to a conditional. */
const outsideConditional = (): Parser<number> =>
  offset.assert((start) => !/\?.*$/.test(state.source.text.slice(0, start)), "no conditional");

const SPACE = "white-space-in-a-path";

/** After a path or a call. */
export const spaceBeforeBracket = mistake(/[ \t]+(?:\{[^}\n]{0,60}\}?|\[[^\]\n]{0,60}\]?)/, SPACE, (text, path) => {
  const rest = text.trim();
  if (!rest.startsWith("{")) return `A path holds no white space. Write ${path}${rest}`;
  return `Write ${path}${rest} for a test, or ${path} | ${rest} for a projection.`;
});

/** After a path, where no step has matched. */
export const badStep = startingWith(/[:/]/, () =>
  P.alt(
    P.lookahead(":$")
      .then(outsideConditional())
      .then(
        mistake(/:\$[\w-]+(?=[/.:{[]|\s*(?:\||$))/, "invalid-label", (text, path) => {
          return `An argument is data, so it goes in a test: ${path}{@name = ${text.slice(1)}}, or {@labels[0] = …}.`;
        }),
      ),
    mistake(/\/\$[\w-]+/, "invalid-path", (text, path) => {
      return `For a key that an argument gives, write ${path}[${text.slice(1)}]. To divide, write ${path} / ${text.slice(1)}.`;
    }),
    mistake(/\/[\w(][^\s,|)\]}]{0,40}/, "invalid-path", (text, path) => {
      const quotes = /^\/\d/.test(text) ? " A name that starts with a digit needs quotes." : "";
      return `Next to a name, "/" is a step of a path. To divide, put spaces around it: ${path} / ${text.slice(1)}.${quotes}`;
    }),
    mistake(/\/\//, "invalid-path", (_, path) => `For any depth, write ${path}/**/name. A query has no comments.`),
    mistake(/\//, "missing-name", () => 'A name should follow the "/" directly. To divide, put a space on each side.'),
  ),
);

/** After a stage, where neither a "|" nor the end of the query follows. */
export const badStageEnd = P.lazy(() =>
  P.alt(
    mistake(/:/, "missing-label", () => 'A label should follow the ":" directly.'),
    mistake(/[ \t]+\(/, "white-space-in-a-call", (_, name) => `A call holds no space before its "(": ${name}(…)`),
    mistake(/[ \t]+(?:"[^"\n]{0,60}"|(?!(?:and|or|in)\b)\w[\w-]{0,60})/, SPACE, (text, path) => {
      const word = text.trim();
      return `Write ${path}:${word} for a label, ${path}/${word} for a name inside, or put "|" between two stages.`;
    }),
    mistake(/\s*,/, "unexpected-comma", () => "For several values write [a, b] or {a, b}; for either name, (a,b)."),
  ),
);

const OPERATOR = "unsupported-operator";

/** These explain any failure at their place. */
export const NEAR_MISSES: readonly NearMiss[] = [
  ...STRAY_TEXT,
  [/&/y, OPERATOR, 'Write "&&" between two conditions.'],
  [/(?:and|or)\b|(?<=\bnot\s)\S+/iy, OPERATOR, 'The logical operators are "&&", "||" and "!".'],
  [/(?<=[=!]=)=|(?<=<)>/y, OPERATOR, 'Equality is "=" or "==", and its negation "!=".'],
  [/~=?|(?<==~\s*)\//y, OPERATOR, "A pattern is matched with =~ or !~, and stands in quotes: name =~ '^web-\\d+'."],
  [/in\s+\[/y, OPERATOR, 'A comparison with a list holds for any of its elements: name = ["a", "b"].'],
  [/(?<=\[\s*)\]/y, "empty-index", 'For each element of a list, write "[*]".'],
  [/(?<=\{\s*)\}/y, "empty-test", "A condition should stand between the braces."],
  [/(?<=^\s*)\//y, "invalid-path", 'A path starts at the document, with no "/" before it.'],
  [/(?<=^\s*)$/y, "empty-query", 'For each whole file, write ".".'],
  [/#/y, "unexpected-comment", "A query has no comments."],
  [/\d+(?:\.\d+){2,}[\d/]*/y, "missing-quotes", "An address or a version is text, so it stands in quotes."],
];

/** A ":" that touches a name has been read as a label, and is then missed by `? :` or `for`. */
export function withColonAdvice(diagnostic: Diagnostic, query: string): Diagnostic {
  const before = query.slice(0, diagnostic.range?.start.offset);
  const needsColon = diagnostic.code === "incomplete-conditional" || diagnostic.code === "invalid-for-expression";
  if (!needsColon || !/\w:[\w"'(*][^:]*$/.test(before)) return diagnostic;
  return { ...diagnostic, detail: `${diagnostic.detail} Next to a name, ":" starts a label: put spaces around it.` };
}
