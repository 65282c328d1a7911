// What every parse stands on: its state, its faults, and the trivia between tokens.
import type { Heading } from "../diagnostics/diagnostic.js";
import { LIMIT_EXCEEDED, limitDetail, MAX_NESTING } from "../diagnostics/limits.js";
import { Source } from "../diagnostics/source.js";
import { identifierEnd } from "./identifier.js";

/** A syntax error. It ends the current item, or with `fatal` the whole parse. */
export class Fault {
  constructor(
    readonly heading: Heading,
    readonly detail: string,
    readonly start: number,
    readonly end: number = start + 1,
    /** `echo` is dropped after an earlier fault, as that most likely caused it. */
    readonly grade?: "fatal" | "echo",
  ) {}
}

/** A heading and a detail. */
export type Problem = readonly [heading: Heading, detail: string];

/** Stands for a character that is not ASCII, and for the end of the text. */
export const OTHER = 128;

/** The parse in progress. */
export const state = {
  source: new Source("", ""),
  /** Whether line breaks are trivia, as they are inside brackets. */
  multiline: false,
  comments: true,
  depth: 0,
  /** The first character of the token that `skip` found last: its ASCII code, or else `OTHER`. */
  next: 0,
  /** The faults that the parse has recovered from. */
  faults: [] as Fault[],
};

// These functions run for every character, so they compare character codes:
// 9 is a tab, 10 LF, 13 CR, 32 a space, 35 "#", 42 "*" and 47 "/". No code above 47 starts trivia.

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

/**
 * Whether the carriage return at an offset is a line break. One that no line feed follows is so only in JSON and in
 * queries, which have no comments that it could fail to end.
 */
const isLineBreak = (input: string, index: number): boolean => input[index + 1] === "\n" || !state.comments;

/** The offset of the next token. It also sets `state.next`, as most callers would look there. */
export function skip(input: string, from: number, multiline: boolean = state.multiline): number {
  let index = from;
  while (index < input.length) {
    const code = input.charCodeAt(index);
    if (code === 32) index++;
    else if (code > 47) {
      state.next = code & ~127 ? OTHER : code;
      return index;
    } else if (code === 9 || (multiline && (code === 10 || (code === 13 && isLineBreak(input, index))))) index++;
    else {
      const end = code === 35 || code === 47 ? skipComment(input, index) : index;
      state.next = code;
      if (end === index) return index;
      index = end;
    }
  }
  state.next = OTHER;
  return index;
}

/** The code unit at an offset, and -1 at the end. Reading past the end would make V8 drop its optimized code. */
export const codeAt = (input: string, index: number): number => (index < input.length ? input.charCodeAt(index) : -1);

/** A fault that marks the token at `start`. */
export const faultAt = ([heading, detail]: Problem, input: string, start: number): Fault =>
  new Fault(heading, detail, start, Math.max(start + 1, identifierEnd(input, start)));

export function descend(start: number): void {
  state.depth++;
  if (state.depth > MAX_NESTING) throw new Fault(LIMIT_EXCEEDED, limitDetail("nesting"), start, start + 1, "fatal");
}
