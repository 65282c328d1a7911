import { once } from "../base/lazy.js";
import packages from "../base/packages.cjs";
import { clip } from "../base/unicode.js";
import { CallError } from "./define.js";
import { asPlainPattern, type PlainPattern } from "./plain-pattern.js";

type RE2JS = InstanceType<ReturnType<typeof packages.re2js>["RE2JS"]>;
type Matcher = ReturnType<RE2JS["matcher"]>;

export interface Match {
  readonly start: number;
  readonly end: number;
  /** The whole match, then each group. A group that took no part is null. */
  readonly groups: readonly (string | null)[];
}

function* quickMatches(all: Iterable<RegExpExecArray>): Generator<Match> {
  for (const found of all) {
    const groups = Array.from(found, (group) => group ?? null);
    yield { start: found.index, end: found.index + found[0].length, groups };
  }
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
  private readonly plain: PlainPattern | undefined;
  private readonly groupNames = once((): (string | undefined)[] => {
    if (this.plain) return Array.from({ length: this.plain.groupCount }, () => undefined);
    const compiled = this.compiled();
    const names = new Map(Object.entries(compiled.namedGroups()).map(([name, index]) => [index, name]));
    return Array.from({ length: compiled.groupCount() }, (_, index) => names.get(index + 1));
  });

  constructor(source: string, argument: number | undefined) {
    this.compiled = once(() => compileRe2(source, argument));
    this.plain = asPlainPattern(source);
    // Only RE2 can tell whether any other pattern is valid.
    if (!this.plain) this.compiled();
  }

  /** The name of each group in turn, or undefined for a group without one. */
  get names(): readonly (string | undefined)[] {
    return this.groupNames();
  }

  /** Whether it matches anywhere in the text. */
  test(text: string): boolean {
    return this.plain?.test(text) ?? this.compiled().test(text);
  }

  /** The matches that do not overlap. As in Go, an empty match right after another match does not count. */
  *matches(text: string): Generator<Match, undefined> {
    const quick = this.plain?.matches(text);
    let previous = -1;
    for (const match of quick ? quickMatches(quick) : this.matchesOfRe2(text)) {
      if (match.end !== previous) yield match;
      previous = match.end;
    }
  }

  private *matchesOfRe2(text: string): Generator<Match> {
    const matcher = this.compiled().matcher(text);
    while (matcher.find()) yield this.current(matcher);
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
