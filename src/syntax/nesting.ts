// The primitives that hold other rules inside them: brackets, and the items of a body.
import { appended, matched, NO_MATCH, type Parser, primitive, runnable } from "./primitives.js";
import { codeAt, descend, Fault, faultAt, type Problem, skip, state } from "./scanning.js";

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
  const content = runnable(inner);
  const openCode = brackets.open.charCodeAt(0);
  const closeCode = close.charCodeAt(0);
  return primitive((input, index) => {
    const start = skip(input, index);
    if (state.next !== openCode) return NO_MATCH;
    const outer = state.multiline;
    state.multiline = multiline;
    descend(start);
    const reply = content._(input, start + 1);
    const last = skip(input, reply.status ? reply.index : start + 1);
    state.depth--;
    state.multiline = outer;
    if (!reply.status) return NO_MATCH;
    if (state.next === closeCode) return matched(last + 1, build(reply.value, start, last + 1));
    if (last < input.length) throw faultAt(brackets.stray, input, last);
    throw new Fault(
      { code: "unclosed-bracket", summary: `Unclosed ${what}` },
      `The ${what} that starts here has no closing "${close}".`,
      start,
      start + 1,
      "echo",
    );
  });
}

/** Past this many faults a text is probably not HCL at all. */
const MAX_FAULTS = 20;

/** Items up to a `}` or the end, each followed by a line feed or else by `ending`. After a fault in one, `resume` finds where the next starts. */
export function recovering<T>(
  item: Parser<T>,
  ending: Parser<unknown>,
  resume: (input: string, start: number, fault: number) => number,
): Parser<T[]> {
  const element = runnable(item);
  const lineBreak = runnable(ending);
  return primitive((input, index) => {
    let values: T[] | undefined;
    const { depth } = state;
    let start = skip(input, index, true);
    while (start < input.length && (depth === 0 || state.next !== 125) /* } */) {
      try {
        const reply = element._(input, start);
        const end = codeAt(input, reply.index) === 10 /* LF */ ? reply.index : lineBreak._(input, reply.index).index;
        values = appended(values, reply.value);
        start = skip(input, end, true);
      } catch (thrown) {
        if (!(thrown instanceof Fault) || thrown.grade === "fatal" || state.faults.length >= MAX_FAULTS) throw thrown;
        state.faults.push(thrown);
        state.depth = depth;
        state.multiline = false;
        start = skip(input, resume(input, start, thrown.start), true);
      }
    }
    return matched(start, values ?? []);
  });
}
