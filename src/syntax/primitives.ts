// The tuned Parsimmon primitives under every grammar. They differ from Parsimmon's own in four ways:
// they work on plain offsets; each skips the trivia before it, so a rule ends at its last token;
// a rule that has started never backtracks, but throws a `Fault`; and no list of expected tokens is kept.
import Parsimmon from "parsimmon";
import { LIMIT_SUMMARY, limitDetail, MAX_NESTING } from "../diagnostics/limits.js";
import { growing } from "../diagnostics/memory.js";
import { Source } from "../diagnostics/source.js";
import { identifierEnd } from "./identifier.js";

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

/** A syntax error. It ends the current item, or with `fatal` the whole parse. */
export class Fault {
  constructor(
    readonly summary: string,
    readonly detail: string,
    readonly start: number,
    readonly end: number = start + 1,
    /** `echo` is dropped after an earlier fault, as that most likely caused it. */
    readonly grade?: "fatal" | "echo",
  ) {}
}

/** A summary and a detail. */
export type Problem = readonly [summary: string, detail: string];

/** The parse in progress. */
export const state = {
  source: new Source("", ""),
  /** Whether line breaks are trivia, as they are inside brackets. */
  multiline: false,
  comments: true,
  depth: 0,
  /** The faults that the parse has recovered from. */
  faults: [] as Fault[],
};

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

/** Runs a parser from the start of a source. A parse may start another, as a JSON string's template does. */
export function run<T>(
  parser: Parser<T>,
  source: Source,
  mode: { multiline?: boolean; comments?: boolean } = {},
): { value: T | undefined; faults: Fault[] } {
  const outer = { ...state };
  const faults: Fault[] = [];
  Object.assign(state, {
    source,
    multiline: mode.multiline ?? false,
    comments: mode.comments ?? true,
    depth: 0,
    faults,
  });
  try {
    return { value: runnable(parser)._(source.text, source.firstOffset).value, faults };
  } catch (thrown) {
    if (!(thrown instanceof Fault)) throw thrown;
    return { value: undefined, faults: [...faults, thrown] };
  } finally {
    Object.assign(state, outer);
  }
}

/** The end of the comment at `start`, without its line break; `start` if there is none. */
export function commentEnd(input: string, start: number): number {
  const first = input.charCodeAt(start);
  const second = first === 47 ? input.charCodeAt(start + 1) : 0;
  if (second === 42) {
    const close = input.indexOf("*/", start + 2);
    return close < 0 ? start : close + 2;
  }
  if (first !== 35 && second !== 47) return start;
  const lineFeed = input.indexOf("\n", start);
  if (lineFeed < 0) return input.length;
  return input.charCodeAt(lineFeed - 1) === 13 ? lineFeed - 1 : lineFeed;
}

function skipComment(input: string, start: number): number {
  const end = state.comments ? commentEnd(input, start) : start;
  const { comments } = state.source;
  if (end > start && (comments.length === 0 || (comments[comments.length - 1] as number) <= start))
    comments.push(start, end);
  return end;
}

/** Of a carriage return. Alone it is white space only where no comment needs a line feed to end: in JSON and queries. */
const isLineBreak = (input: string, index: number): boolean => input[index + 1] === "\n" || !state.comments;

/** The offset of the next token. */
export function skip(input: string, from: number, multiline: boolean = state.multiline): number {
  let index = from;
  while (index < input.length) {
    const code = input.charCodeAt(index);
    if (code > 47) break;
    if (code === 32 || code === 9 || (multiline && (code === 10 || (code === 13 && isLineBreak(input, index)))))
      index++;
    else if (code === 35 || code === 47) {
      const end = skipComment(input, index);
      if (end === index) break;
      index = end;
    } else break;
  }
  return index;
}

/** The code unit at an offset, and -1 at the end. Reading past the end would make V8 drop its optimized code. */
export const codeAt = (input: string, index: number): number => (index < input.length ? input.charCodeAt(index) : -1);

/** A fault that marks the token at `start`. */
export const faultAt = ([summary, detail]: Problem, input: string, start: number): Fault =>
  new Fault(summary, detail, start, Math.max(start + 1, identifierEnd(input, start)));

/** Punctuation. */
export function token(text: string): Parser<string> {
  const first = text.charCodeAt(0);
  return primitive((input, index) => {
    const start = skip(input, index);
    const found = codeAt(input, start) === first && (text.length === 1 || input.startsWith(text, start));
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
  const code = codeAt(input, at);
  return code === 10 || code === -1 || (code === 13 && input[at + 1] === "\n") ? matched(at, null) : NO_MATCH;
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

export const required = <T>(parser: Parser<T>, problem: Problem): Parser<T> => either(parser, fail(problem));

export const optional = <T>(parser: Parser<T>): Parser<T | undefined> => either(parser, Parsimmon.succeed(undefined));

/** A choice by the next token's first character. Each key lists the ASCII characters that select its parser. */
export function byFirst<T>(
  choices: Readonly<Record<string, Parser<T>>>,
  otherwise: Parser<T> = primitive(() => NO_MATCH),
): Parser<T> {
  const fallback = runnable(otherwise);
  const table = new Array<Runnable<T>>(128).fill(fallback);
  for (const [characters, parser] of Object.entries(choices)) {
    for (const character of characters) table[character.charCodeAt(0)] = runnable(parser);
  }
  return primitive((input, index) => {
    const start = skip(input, index);
    const code = codeAt(input, start);
    return (code >= 0 && code < 128 ? (table[code] as Runnable<T>) : fallback)._(input, start);
  });
}

/** Two parsers in turn, and the node that they make. */
export function pair<A, B, T>(
  first: Parser<A>,
  second: Parser<B>,
  build: (a: A, b: B, start: number, end: number) => T,
): Parser<T> {
  const [head, tail] = [runnable(first), runnable(second)];
  return primitive((input, index) => {
    const start = skip(input, index);
    const a = head._(input, start);
    if (!a.status) return NO_MATCH;
    const b = tail._(input, a.index);
    return b.status ? matched(b.index, build(a.value, b.value, start, b.index)) : NO_MATCH;
  });
}

/** `parser` after a leading token or keyword. */
export const after = <T>(lead: Parser<unknown>, parser: Parser<T>): Parser<T> =>
  pair(lead, parser, (_, value) => value);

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

/** `head suffix*`. With no suffix the head is the result, and nothing is allocated. */
export function suffixed<H, S, T>(
  head: Parser<H>,
  suffix: Parser<S>,
  build: (head: H, suffixes: S[], start: number, end: number) => T,
): Parser<H | T> {
  const [first, next] = [runnable(head), runnable(suffix)];
  return primitive<H | T>((input, index) => {
    const start = skip(input, index);
    const reply = first._(input, start);
    if (!reply.status) return reply;
    let more = next._(input, reply.index);
    if (!more.status) return reply;
    const suffixes = [more.value];
    let end = more.index;
    for (more = next._(input, end); more.status; more = next._(input, end)) {
      suffixes.push(more.value);
      end = more.index;
    }
    return matched(end, build(reply.value, suffixes, start, end));
  });
}

export const repeated = <T>(parser: Parser<T>): Parser<T[]> =>
  primitive((input, index) => {
    const values: T[] = [];
    let end = index;
    for (let reply = runnable(parser)._(input, end); reply.status; reply = runnable(parser)._(input, end)) {
      values.push(reply.value);
      end = reply.index;
    }
    return matched(end, values);
  });

/**
 * `(item (separator item)* separator?)?` up to the character `close`, which is not consumed. Blank lines may stand
 * between items. The list also ends where a separator is missing, which the enclosing rule reports.
 */
export function separated<T>(item: Parser<T>, separator: Parser<unknown>, close: string): Parser<T[]> {
  const [element, between, closeCode] = [runnable(item), runnable(separator), close.charCodeAt(0)];
  return primitive((input, index) => {
    const values: T[] = [];
    for (let end = index; ; ) {
      const start = skip(input, end, true);
      if (start === input.length || input.charCodeAt(start) === closeCode) return matched(start, values);
      const reply = element._(input, start);
      if (!reply.status) return matched(start, values);
      values.push(reply.value);
      growing();
      const more = between._(input, reply.index);
      if (!more.status) return matched(reply.index, values);
      end = more.index;
    }
  });
}

export function descend(start: number): void {
  if (++state.depth > MAX_NESTING) throw new Fault(LIMIT_SUMMARY, limitDetail("nesting"), start, start + 1, "fatal");
}

/** One level of nesting that has no brackets. */
export const nested = <T>(parser: Parser<T>): Parser<T> =>
  primitive((input, index) => {
    descend(index);
    const reply = runnable(parser)._(input, index);
    state.depth--;
    return reply;
  });

/** `parser`, with line breaks as trivia or not. */
export const withLines = <T>(multiline: boolean, parser: Parser<T>): Parser<T> =>
  primitive((input, index) => {
    const outer = state.multiline;
    state.multiline = multiline;
    const reply = runnable(parser)._(input, index);
    state.multiline = outer;
    return reply;
  });

export interface Brackets {
  readonly open: string;
  readonly close: string;
  /** Whether line breaks inside are trivia. */
  readonly multiline: boolean;
  /** What they enclose, for the message when they are never closed: `list`. */
  readonly what: string;
  /** When something else stands where they should close. */
  readonly stray: Problem;
}

/** `open inner close`: one level of nesting. */
export function enclosed<I, T>(
  brackets: Brackets,
  inner: Parser<I>,
  build: (inner: I, start: number, end: number) => T,
): Parser<T> {
  const { multiline, close, what } = brackets;
  const [content, openCode, closeCode] = [runnable(inner), brackets.open.charCodeAt(0), close.charCodeAt(0)];
  return primitive((input, index) => {
    const start = skip(input, index);
    if (codeAt(input, start) !== openCode) return NO_MATCH;
    const outer = state.multiline;
    state.multiline = multiline;
    descend(start);
    const reply = content._(input, start + 1);
    const last = skip(input, reply.status ? reply.index : start + 1);
    state.depth--;
    state.multiline = outer;
    if (!reply.status) return NO_MATCH;
    if (codeAt(input, last) === closeCode) return matched(last + 1, build(reply.value, start, last + 1));
    if (last < input.length) throw faultAt(brackets.stray, input, last);
    throw new Fault(
      `Unclosed ${what}`,
      `The ${what} that starts here has no closing "${close}".`,
      start,
      start + 1,
      "echo",
    );
  });
}

export interface Operator<T> {
  readonly text: string;
  /** Higher binds tighter. All operators group to the left. */
  readonly precedence: number;
  build(left: T, right: T): T;
}

/** `operand (operator operand)*`, by precedence climbing. Longer operators must be listed before their prefixes. */
export function climbing<T>(operand: Parser<T>, operators: readonly Operator<T>[]): Parser<T> {
  const term = runnable(operand);
  const starts = new Uint8Array(128);
  for (const { text } of operators) starts[text.charCodeAt(0)] = 1;

  function climb(input: string, index: number, floor: number): Reply<T> {
    let left = term._(input, index);
    while (left.status) {
      const at = skip(input, left.index);
      const code = codeAt(input, at);
      if (code < 0 || code >= 128 || starts[code] === 0 || input.startsWith("=>", at)) break;
      const operator = operators.find(({ text }) => input.startsWith(text, at));
      if (!operator || operator.precedence < floor) break;
      growing();
      const right = climb(input, at + operator.text.length, operator.precedence + 1);
      left = right.status ? matched(right.index, operator.build(left.value, right.value)) : right;
    }
    return left;
  }
  return primitive((input, index) => climb(input, index, 0));
}

/** Past this many faults a text is probably not HCL at all. */
const MAX_FAULTS = 20;

/** Items up to a `}` or the end. After a fault in one, `resume` finds where the next starts. */
export function recovering<T>(
  item: Parser<T>,
  resume: (input: string, start: number, fault: number) => number,
): Parser<T[]> {
  const element = runnable(item);
  return primitive((input, index) => {
    const values: T[] = [];
    const { depth } = state;
    let start = skip(input, index, true);
    while (start < input.length && (depth === 0 || input.charCodeAt(start) !== 125)) {
      try {
        const reply = element._(input, start);
        values.push(reply.value);
        growing();
        start = skip(input, reply.index, true);
      } catch (thrown) {
        if (!(thrown instanceof Fault) || thrown.grade === "fatal" || state.faults.length >= MAX_FAULTS) throw thrown;
        state.faults.push(thrown);
        state.depth = depth;
        state.multiline = false;
        start = skip(input, resume(input, start, thrown.start), true);
      }
    }
    return matched(start, values);
  });
}
