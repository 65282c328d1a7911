import packages from "../base/packages.cjs";
import { clip } from "../base/unicode.js";
import { CallError } from "./define.js";

type RE2JS = InstanceType<ReturnType<typeof packages.re2js>["RE2JS"]>;
type Matcher = ReturnType<RE2JS["matcher"]>;

export interface Match {
  readonly start: number;
  readonly end: number;
  /** The whole match, then each group. A group that took no part is null. */
  readonly groups: readonly (string | null)[];
}

/** An RE2 regular expression, which matches in linear time. */
export class Pattern {
  /** The name of each group in turn, or undefined for a group without one. */
  readonly names: readonly (string | undefined)[];

  constructor(private readonly compiled: RE2JS) {
    const names = new Map(Object.entries(compiled.namedGroups()).map(([name, index]) => [index, name]));
    this.names = Array.from({ length: compiled.groupCount() }, (_, index) => names.get(index + 1));
  }

  /** Whether it matches anywhere in the text. */
  test(text: string): boolean {
    return this.compiled.test(text);
  }

  /** The matches that do not overlap. As in Go, an empty match right after another match does not count. */
  *matches(text: string): Generator<Match, undefined> {
    const matcher = this.compiled.matcher(text);
    for (let previous = -1; matcher.find(); previous = matcher.end()) {
      if (matcher.end() !== previous) yield this.current(matcher);
    }
  }

  private current(matcher: Matcher): Match {
    const groups = Array.from({ length: this.names.length + 1 }, (_, index) => matcher.group(index));
    return { start: matcher.start(), end: matcher.end(), groups };
  }
}

const CACHE_SIZE = 500;
const cache = new Map<string, Pattern>();

/** Throws `CallError`, which blames `argument`, if the text is no RE2 pattern. */
export function compilePattern(pattern: string, argument?: number): Pattern {
  let compiled = cache.get(pattern);
  if (compiled) return compiled;
  const { RE2JS, RE2JSException } = packages.re2js();
  try {
    compiled = new Pattern(RE2JS.compile(pattern));
  } catch (thrown) {
    if (!(thrown instanceof RE2JSException)) throw thrown;
    const problem = clip(thrown.message.replace("error parsing regexp: ", ""), 120);
    throw new CallError(`the regular expression is not valid: ${problem}`, argument);
  }
  if (cache.size >= CACHE_SIZE) cache.clear();
  cache.set(pattern, compiled);
  return compiled;
}
