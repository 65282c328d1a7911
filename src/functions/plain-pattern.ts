// Most patterns are plain enough to mean the same to JavaScript as to RE2. Searching with JavaScript's engine spares
// loading RE2, which is a large part of a short run. That engine backtracks, so it is used only where that costs little.

import { once } from "../base/lazy.js";

/** Its methods give undefined for a text that RE2 must search. */
export interface PlainPattern {
  /** None of them has a name. */
  readonly groupCount: number;
  test(text: string): boolean | undefined;
  /** As JavaScript finds them. Unlike Go, it counts an empty match right after another match. */
  matches(text: string): Iterable<RegExpExecArray> | undefined;
}

const ESCAPE = String.raw`\\[-dDsSwW.*+?^$|\\/(){}[\]]`;
/** It has no "[", which could start a POSIX class, and a "-" only in the usual ranges or at the end. */
const CLASS = String.raw`\[(?:\^|(?!\^))(?:a-z|A-Z|0-9|[\w !-,./:-@|~]|\\[dsw./])+-?\]`;
const CHARACTER = String.raw`[\w !-#%-',-/:->@~]`;

/** One character or class, with its quantifier; or a sign of the structure. */
const TOKEN = new RegExp(String.raw`(?:${CHARACTER}|${ESCAPE}|${CLASS})(?:([?*+])|\{[1-9]\d?\})?|([(|^$]|\)\??)`, "y");

/** The two engines differ on line breaks, and on the case of letters outside ASCII. */
const PRINTABLE = /^[ -~]*$/;

const MAX_LENGTH = 500;
const MAX_STEPS = 1_000_000;

/** The groups of a pattern, and what bounds its backtracking at one position of a text. */
interface Cost {
  /** How many ways lead through the alternatives and optional parts. */
  readonly ways: number;
  /** How many `*` and `+` there are. Each may stop anywhere in the text. */
  readonly loops: number;
  readonly groups: number;
}

/** The ways through a group: those of its finished alternatives, and of the current one so far. */
interface Group {
  finished: number;
  current: number;
}

/** Undefined for a pattern that is not plain, or not valid. No group of a plain pattern repeats. */
function costOf(pattern: string): Cost | undefined {
  const outer: Group[] = [];
  let group: Group = { finished: 0, current: 1 };
  let loops = 0;
  let groups = 0;
  for (TOKEN.lastIndex = 0; TOKEN.lastIndex < pattern.length; ) {
    const token = TOKEN.exec(pattern);
    if (!token) return undefined;
    const [, quantifier, sign] = token;
    if (quantifier === "?") group.current *= 2;
    else if (quantifier) loops++;
    else if (sign === "|") group = { finished: group.finished + group.current, current: 1 };
    else if (sign === "(") {
      groups++;
      outer.push(group);
      group = { finished: 0, current: 1 };
    } else if (sign === ")" || sign === ")?") {
      const parent = outer.pop();
      if (!parent) return undefined;
      parent.current *= group.finished + group.current + (sign === ")?" ? 1 : 0);
      group = parent;
    }
  }
  return outer.length === 0 ? { ways: group.finished + group.current, loops, groups } : undefined;
}

/** Undefined unless the pattern is plain. A plain one is valid in RE2. */
export function asPlainPattern(pattern: string): PlainPattern | undefined {
  const ignoresCase = pattern.startsWith("(?i)");
  const body = ignoresCase ? pattern.slice("(?i)".length) : pattern;
  const cost = body.length <= MAX_LENGTH ? costOf(body) : undefined;
  if (!cost) return undefined;
  const expression = new RegExp(body, ignoresCase ? "i" : "");
  const global = once(() => new RegExp(expression, `${expression.flags}g`));
  const suits = (text: string): boolean =>
    cost.ways * (text.length + 1) ** (cost.loops + 1) <= MAX_STEPS && PRINTABLE.test(text);
  // JavaScript passes over an optional group that would match no text, and RE2 takes it.
  const findsTheSame = !body.includes(")?");
  return {
    groupCount: cost.groups,
    test: (text) => (suits(text) ? expression.test(text) : undefined),
    matches: (text) => (findsTheSame && suits(text) ? text.matchAll(global()) : undefined),
  };
}
