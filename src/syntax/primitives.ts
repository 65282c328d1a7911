// The tuned Parsimmon primitives under every grammar. They differ from Parsimmon's own in four ways:
// they work on plain offsets; each skips the trivia before it, so a rule ends at its last token;
// a rule that has started never backtracks, but throws a `Fault`; and no list of expected tokens is kept.
import Parsimmon from "parsimmon";
import { checkMemory } from "../diagnostics/memory.js";
import type { Source } from "../diagnostics/source.js";
import { identifierEnd } from "./identifier.js";
import { Fault, faultAt, OTHER, type Problem, skip, state } from "./scanning.js";

export type Parser<T> = Parsimmon.Parser<T>;

export interface Reply<T> {
  readonly status: boolean;
  readonly index: number;
  readonly value: T;
  readonly furthest: number;
  readonly expected: readonly string[];
}

/** A parser as Parsimmon's combinators call it. */
interface Runnable<T> {
  _(input: string, index: number): Reply<T>;
}

const NOTHING: readonly string[] = [];
export const NO_MATCH: Reply<never> = {
  status: false,
  index: -1,
  value: null as never,
  furthest: 0,
  expected: NOTHING,
};

export const matched = <T>(index: number, value: T): Reply<T> => ({
  status: true,
  index,
  value,
  furthest: -1,
  expected: NOTHING,
});

export const primitive = <T>(action: (input: string, index: number) => Reply<T>): Parser<T> =>
  Parsimmon(action as (input: string, index: number) => Parsimmon.Reply<T>);

export const runnable = <T>(parser: Parser<T>): Runnable<T> => parser as unknown as Runnable<T>;

/** Runs a parser on a source, from its start or `mode.from`. A parse may start another, as a JSON string's template does. */
export function run<T>(
  parser: Parser<T>,
  source: Source,
  mode: { multiline?: boolean; comments?: boolean; from?: number } = {},
): { value: T | undefined; faults: Fault[] } {
  const { source: outerSource, multiline, comments, depth, next, faults: outerFaults } = state;
  const faults: Fault[] = [];
  state.source = source;
  state.multiline = mode.multiline ?? false;
  state.comments = mode.comments ?? true;
  state.depth = 0;
  state.faults = faults;
  try {
    return { value: runnable(parser)._(source.text, mode.from ?? source.firstOffset).value, faults };
  } catch (thrown) {
    if (!(thrown instanceof Fault)) throw thrown;
    return { value: undefined, faults: [...faults, thrown] };
  } finally {
    state.source = outerSource;
    state.multiline = multiline;
    state.comments = comments;
    state.depth = depth;
    state.next = next;
    state.faults = outerFaults;
  }
}

/** Punctuation. */
export function token(text: string): Parser<string> {
  const first = text.charCodeAt(0);
  return primitive((input, index) => {
    const start = skip(input, index);
    const found = state.next === first && (text.length === 1 || input.startsWith(text, start));
    return found ? matched(start + text.length, text) : NO_MATCH;
  });
}

export const identifier: Parser<string> = primitive((input, index) => {
  const start = skip(input, index);
  const end = identifierEnd(input, start);
  return end > start ? matched(end, input.slice(start, end)) : NO_MATCH;
});

export const keyword = (word: string): Parser<string> =>
  primitive((input, index) => {
    const start = skip(input, index);
    const end = start + word.length;
    return input.startsWith(word, start) && identifierEnd(input, start) === end ? matched(end, word) : NO_MATCH;
  });

/** A token given by a sticky pattern. With `tight`, no trivia may come before it. */
export const pattern = <T>(
  sticky: RegExp,
  build: (text: string, start: number, end: number) => T,
  tight = false,
): Parser<T> =>
  primitive((input, index) => {
    const start = tight ? index : skip(input, index);
    sticky.lastIndex = start;
    if (!sticky.test(input)) return NO_MATCH;
    const end = sticky.lastIndex;
    return matched(end, build(input.slice(start, end), start, end));
  });

/** Matches, without consuming it, a line break or the end of the text. */
export const lineEnd: Parser<null> = primitive((input, index) => {
  const at = skip(input, index, false);
  const code = state.next;
  const endsHere = code === 10 /* LF */ || at === input.length || (code === 13 /* CR */ && input[at + 1] === "\n");
  return endsHere ? matched(at, null) : NO_MATCH;
});

export const textEnd: Parser<null> = primitive((input, index) =>
  skip(input, index, true) === input.length ? matched(input.length, null) : NO_MATCH,
);

/** Matches where `parser` does, but consumes nothing. */
export const ahead = <T>(parser: Parser<T>): Parser<T> =>
  primitive((input, index) => {
    const reply = runnable(parser)._(input, index);
    return reply.status ? matched(index, reply.value) : reply;
  });

/** Parsimmon's `map`, without its list of expected tokens. */
export function mapped<A, T>(parser: Parser<A>, build: (value: A) => T): Parser<T> {
  const inner = runnable(parser);
  return primitive((input, index) => {
    const reply = inner._(input, index);
    return reply.status ? matched(reply.index, build(reply.value)) : NO_MATCH;
  });
}

/** A syntax error at the next token. */
export const fail = (problem: Problem): Parser<never> =>
  primitive((input, index) => {
    throw faultAt(problem, input, skip(input, index));
  });

/** The first alternative that starts here. */
export function either<T extends readonly unknown[]>(
  ...alternatives: { [I in keyof T]: Parser<T[I]> }
): Parser<T[number]> {
  const runnables = alternatives.map(runnable);
  return primitive((input, index) => {
    for (let at = 0; at < runnables.length; at++) {
      const reply = (runnables[at] as Runnable<T[number]>)._(input, index);
      if (reply.status) return reply;
    }
    return NO_MATCH;
  });
}

export function required<T>(parser: Parser<T>, problem: Problem): Parser<T> {
  const wanted = runnable(parser);
  return primitive((input, index) => {
    const reply = wanted._(input, index);
    if (reply.status) return reply;
    throw faultAt(problem, input, skip(input, index));
  });
}

export function optional<T>(parser: Parser<T>): Parser<T | undefined> {
  const possible = runnable(parser);
  return primitive<T | undefined>((input, index) => {
    const reply = possible._(input, index);
    return reply.status ? reply : matched(index, undefined);
  });
}

/** Parsers by the first character of what they read. The last slot is for the end and for all that is not ASCII. */
export type Choice<T> = readonly (Runnable<T> | undefined)[];

/** Each key lists the ASCII characters that select its parser. */
export function choice<T>(parsers: Readonly<Record<string, Parser<T>>>, otherwise?: Parser<T>): Choice<T> {
  const table = new Array<Runnable<T> | undefined>(OTHER + 1).fill(otherwise && runnable(otherwise));
  for (const [characters, parser] of Object.entries(parsers)) {
    for (const character of characters) table[character.charCodeAt(0)] = runnable(parser);
  }
  return table;
}

/** A choice by the next token's first character. */
export function byFirst<T>(parsers: Readonly<Record<string, Parser<T>>>, otherwise?: Parser<T>): Parser<T> {
  const table = choice(parsers, otherwise);
  return primitive((input, index) => {
    const start = skip(input, index);
    return table[state.next]?._(input, start) ?? NO_MATCH;
  });
}

/** What `named` does where its rule does not match. Without either, it fails. */
interface Fallbacks<T> {
  /** Makes the node of an identifier that nothing follows. */
  readonly bare?: (name: string, start: number, end: number) => T;
  /** Starts again from the same place. */
  readonly otherwise?: Parser<T>;
}

/** An identifier and what the next character selects. */
export function named<R, T>(
  rests: Choice<R>,
  build: (name: string, rest: R, start: number, end: number) => T,
  { bare, otherwise }: Fallbacks<T>,
): Parser<T> {
  const other = otherwise && runnable(otherwise);
  return primitive((input, index) => {
    let start = index;
    let end = identifierEnd(input, start);
    if (end === start) {
      start = skip(input, index);
      end = identifierEnd(input, start);
      if (end === start) return other?._(input, index) ?? NO_MATCH;
    }
    const next = skip(input, end);
    const rest = rests[state.next]?._(input, next);
    if (rest?.status) return matched(rest.index, build(input.slice(start, end), rest.value, start, rest.index));
    if (bare) return matched(end, bare(input.slice(start, end), start, end));
    return other?._(input, index) ?? NO_MATCH;
  });
}

/** Two parsers in turn, and the node that they make. */
export function pair<A, B, T>(
  first: Parser<A>,
  second: Parser<B>,
  build: (a: A, b: B, start: number, end: number) => T,
): Parser<T> {
  const head = runnable(first);
  const tail = runnable(second);
  return primitive((input, index) => {
    const start = skip(input, index);
    const a = head._(input, start);
    if (!a.status) return NO_MATCH;
    const b = tail._(input, a.index);
    return b.status ? matched(b.index, build(a.value, b.value, start, b.index)) : NO_MATCH;
  });
}

/** `parser` after a leading token or keyword. */
export function after<T>(lead: Parser<unknown>, parser: Parser<T>): Parser<T> {
  const head = runnable(lead);
  const tail = runnable(parser);
  return primitive((input, index) => {
    const reply = head._(input, index);
    return reply.status ? tail._(input, reply.index) : NO_MATCH;
  });
}

/** `parser` after the one character that a choice has just selected it by. */
export function behind<T>(parser: Parser<T>): Parser<T> {
  const tail = runnable(parser);
  return primitive((input, index) => tail._(input, index + 1));
}

/** Most lists are short, and `push` would give each room for 17 elements. */
export function appended<T>(list: T[] | undefined, value: T): T[] {
  if (list === undefined) return [value];
  if (list.length === 1) return [list[0] as T, value];
  if (list.length === 2) return [list[0] as T, list[1] as T, value];
  checkMemory();
  list.push(value);
  return list;
}

/** Any number of parsers in turn, and the node that they make. */
export function sequence<P extends readonly unknown[], T>(
  parts: { readonly [I in keyof P]: Parser<P[I]> },
  build: (values: P, start: number, end: number) => T,
): Parser<T> {
  const runnables = parts.map(runnable);
  return primitive((input, index) => {
    const start = skip(input, index);
    const values: unknown[] = [];
    let end = start;
    for (let at = 0; at < runnables.length; at++) {
      const reply = (runnables[at] as Runnable<unknown>)._(input, end);
      if (!reply.status) return NO_MATCH;
      values.push(reply.value);
      end = reply.index;
    }
    return matched(end, build(values as unknown as P, start, end));
  });
}

export function repeated<T>(parser: Parser<T>): Parser<T[]> {
  const element = runnable(parser);
  return primitive((input, index) => {
    let values: T[] | undefined;
    let end = index;
    while (true) {
      const reply = element._(input, end);
      if (!reply.status) return matched(end, values ?? []);
      values = appended(values, reply.value);
      end = reply.index;
    }
  });
}

/**
 * `(item (separator item)* separator?)?` up to the character `close`, which is not consumed. Blank lines may stand
 * between items. The list also ends where a separator is missing, which the enclosing rule reports.
 * The usual separators, a comma or else a line break too, are given as text and cost no call.
 */
export function separated<T>(item: Parser<T>, separator: Parser<unknown> | "," | ",\n", close: string): Parser<T[]> {
  const element = runnable(item);
  const closeCode = close.charCodeAt(0);
  const between = typeof separator === "string" ? undefined : runnable(separator);
  const byLines = separator === ",\n";
  return primitive((input, index) => {
    let values: T[] | undefined;
    let end = index;
    while (true) {
      const start = skip(input, end, true);
      if (state.next === closeCode || start === input.length) return matched(start, values ?? []);
      const reply = element._(input, start);
      if (!reply.status) return matched(start, values ?? []);
      values = appended(values, reply.value);
      if (between) end = between._(input, reply.index).index;
      else {
        const at = skip(input, reply.index);
        const { next } = state;
        const isSeparator = next === 44 /* , */ || (byLines && (next === 10 /* LF */ || input.startsWith("\r\n", at)));
        end = isSeparator ? at + 1 : -1;
      }
      if (end < 0) return matched(reply.index, values);
    }
  });
}
