import { once } from "../base/lazy.js";
import packages from "../base/packages.cjs";
import { clip } from "../base/unicode.js";
import { CallError } from "./define.js";
import { type QuickTest, quickTestOf } from "./plain-pattern.js";

type RE2JS = InstanceType<ReturnType<typeof packages.re2js>["RE2JS"]>;
type Matcher = ReturnType<RE2JS["matcher"]>;

export interface Match {
  readonly start: number;
  readonly end: number;
  /** The whole match, then each group. A group that took no part is null. */
  readonly groups: readonly (string | null)[];
}

function compileRe2(pattern: string, argument: number | undefined): RE2JS {
  const { RE2JS, RE2JSException } = packages.re2js();
  try {
    return RE2JS.compile(pattern);
  } catch (thrown) {
    if (!(thrown instanceof RE2JSException)) throw thrown;
    const problem = clip(thrown.message.replace("error parsing regexp: ", ""), 120);
    throw new CallError(`the regular expression is not valid: ${problem}`, argument);
  }
}

/** An RE2 regular expression, which matches in linear time. */
export class Pattern {
  private readonly compiled: () => RE2JS;
  private readonly quickTest: QuickTest | undefined;
  private readonly groupNames = once(() => {
    const compiled = this.compiled();
    const names = new Map(Object.entries(compiled.namedGroups()).map(([name, index]) => [index, name]));
    return Array.from({ length: compiled.groupCount() }, (_, index) => names.get(index + 1));
  });

  constructor(source: string, argument: number | undefined) {
    this.compiled = once(() => compileRe2(source, argument));
    this.quickTest = quickTestOf(source);
    // Only RE2 can tell whether any other pattern is valid.
    if (!this.quickTest) this.compiled();
  }

  /** The name of each group in turn, or undefined for a group without one. */
  get names(): readonly (string | undefined)[] {
    return this.groupNames();
  }

  /** Whether it matches anywhere in the text. */
  test(text: string): boolean {
    return this.quickTest?.(text) ?? this.compiled().test(text);
  }

  /** The matches that do not overlap. As in Go, an empty match right after another match does not count. */
  *matches(text: string): Generator<Match, undefined> {
    const matcher = this.compiled().matcher(text);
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
  compiled = new Pattern(pattern, argument);
  if (cache.size >= CACHE_SIZE) cache.clear();
  cache.set(pattern, compiled);
  return compiled;
}
