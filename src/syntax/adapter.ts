// Joins the grammars that are written with Parsimmon's public combinators (queries, JSONPath, overlay addresses and
// HCL 1) to the tuned ones (HCL 2 and JSON). Both kinds are Parsimmon parsers, so a rule of one can stand in the other.
// What they must share is here: plain offsets, white space and comments, faults, and the limit on nesting.
//
// Give `Parsimmon.lookahead` only a string or a pattern. It changes the reply of a parser, and tuned parsers share theirs.
import P from "parsimmon";
import { checkMemory } from "../diagnostics/memory.js";
import { fail, type Parser } from "./primitives.js";
import { type Problem, skip } from "./scanning.js";

export { type Brackets, enclosed, nested, recovering, withLines } from "./nesting.js";
export { run } from "./primitives.js";
export type { Parser };

/** Where the parse stands. `Parsimmon.index` would also count lines, and keep every text that it has seen. */
export const offset: Parser<number> = P((_, index) => P.makeSuccess(index, index));

const trivia: Parser<null> = P((input, index) => P.makeSuccess(skip(input, index), null));

/** `parser`, after any white space and comments. So a rule ends at its last token, as the tuned ones do. */
export const spaced = <T>(parser: Parser<T>): Parser<T> => trivia.then(parser);

/** The rule that `build` gives, where the text goes on with `ahead`. It is built at its first use, to spare start-up. */
export const startingWith = <T>(ahead: string | RegExp, build: () => Parser<T>): Parser<T> =>
  P.lookahead(ahead).then(P.lazy(build));

export const token = (text: string): Parser<string> => spaced(P.string(text));

/** What `build` makes of a parser's value and the offsets around it. */
export const spanned = <V, T>(parser: Parser<V>, build: (value: V, start: number, end: number) => T): Parser<T> =>
  P.seqMap(offset, parser, offset, (start, value, end) => {
    checkMemory();
    return build(value, start, end);
  });

/** Where `parser` does not match, the parse does not backtrack, but throws a `Fault` at the next token. */
export const required = <T>(parser: Parser<T>, problem: Problem): Parser<T> => parser.or(fail(problem));

/** Item ("," Item)* ","?, or nothing. */
export function commaSeparated<T>(item: Parser<T>): Parser<readonly T[]> {
  const comma = token(",");
  return P.sepBy1(spaced(item), comma).skip(comma.atMost(1)).fallback([]);
}
