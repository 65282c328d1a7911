// Most patterns are plain enough to mean the same to JavaScript as to RE2. Testing with JavaScript's engine spares
// loading RE2, which is a large part of a short run. That engine backtracks, so it is used only where that costs little.

/** Gives undefined for a text that RE2 must test. */
export type QuickTest = (text: string) => boolean | undefined;

const ESCAPE = String.raw`\\[-dDsSwW.*+?^$|\\/(){}[\]]`;
/** It has no "[", which could start a POSIX class, and a "-" only in the usual ranges or at the end. */
const CLASS = String.raw`\[(?:\^|(?!\^))(?:a-z|A-Z|0-9|[\w !-,./:-@|~]|\\[dsw./])+-?\]`;
const CHARACTER = String.raw`[\w !-#%-',-/:->@~]`;

/** One character or class, with its quantifier; or a sign of the structure. */
const TOKEN = new RegExp(String.raw`(?:${CHARACTER}|${ESCAPE}|${CLASS})([?*+])?|([(|^$]|\)\??)`, "y");

/** The two engines differ on line breaks, and on the case of letters outside ASCII. */
const PRINTABLE = /^[ -~]*$/;

const MAX_LENGTH = 500;
const MAX_STEPS = 1_000_000;

/** What bounds the backtracking at one position of a text. */
interface Cost {
  /** How many ways lead through the alternatives and optional parts. */
  readonly ways: number;
  /** How many `*` and `+` there are. Each may stop anywhere in the text. */
  readonly loops: number;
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
  for (TOKEN.lastIndex = 0; TOKEN.lastIndex < pattern.length; ) {
    const token = TOKEN.exec(pattern);
    if (!token) return undefined;
    const [, quantifier, sign] = token;
    if (quantifier === "?") group.current *= 2;
    else if (quantifier) loops++;
    else if (sign === "|") group = { finished: group.finished + group.current, current: 1 };
    else if (sign === "(") {
      outer.push(group);
      group = { finished: 0, current: 1 };
    } else if (sign === ")" || sign === ")?") {
      const parent = outer.pop();
      if (!parent) return undefined;
      parent.current *= group.finished + group.current + (sign === ")?" ? 1 : 0);
      group = parent;
    }
  }
  return outer.length === 0 ? { ways: group.finished + group.current, loops } : undefined;
}

/** Undefined unless the pattern is plain. A plain one is valid in RE2. */
export function quickTestOf(pattern: string): QuickTest | undefined {
  const ignoresCase = pattern.startsWith("(?i)");
  const body = ignoresCase ? pattern.slice("(?i)".length) : pattern;
  const cost = body.length <= MAX_LENGTH ? costOf(body) : undefined;
  if (!cost) return undefined;
  const expression = new RegExp(body, ignoresCase ? "i" : "");
  return (text) => {
    const isCheap = cost.ways * (text.length + 1) ** (cost.loops + 1) <= MAX_STEPS;
    return isCheap && PRINTABLE.test(text) ? expression.test(text) : undefined;
  };
}
