import { once } from "../base/lazy.js";
import { checkElements, checkText } from "../diagnostics/limits.js";
import { preview } from "../values/json.js";
import { ANY, listType, objectType, STRING, type Type, tupleType } from "../values/types.js";
import { listOf, Null, objectOf, tupleOf, type Value } from "../values/value.js";
import { CallError, define, type FunctionTable } from "./define.js";
import { text } from "./params.js";
import { compilePattern, type Match, type Pattern } from "./pattern.js";

const NO_TEXT = new Null(STRING);

const isNamed = (names: Pattern["names"]): names is readonly string[] => !names.includes(undefined);

/** A match is a string without groups, a tuple with plain groups, and an object with named ones. */
function matchType(pattern: Value): Type {
  if (typeof pattern !== "string") return ANY;
  const { names } = compilePattern(pattern, 0);
  if (names.length === 0) return STRING;
  if (isNamed(names)) return objectType(new Map(names.map((name) => [name, STRING])));
  if (names.every((name) => name === undefined)) return tupleType(names.map(() => STRING));
  throw new CallError("either all groups must have names, or none", 0);
}

function matchValue({ groups }: Match, type: Type, { names }: Pattern): Value {
  const [whole, ...parts] = groups.map((group) => group ?? NO_TEXT);
  if (type === STRING) return whole as Value;
  if (type.kind === "tuple") return tupleOf(parts);
  return objectOf(new Map(parts.map((part, index) => [names[index] as string, part])));
}

const REFERENCE = once(() => /\$(?:(\$)|([\p{L}\p{Nd}_]+)|\{([\p{L}\p{Nd}_]+)\})/gu);

/** Replaces every match. In the replacement, `$1`, `$name` and `${name}` stand for groups and `$$` for `$`. */
export function replaceMatches(string: string, pattern: Pattern, replacement: string): string {
  let [result, from] = ["", 0];
  for (const { start, end, groups } of pattern.matches(string)) {
    let length = result.length;
    const expanded = replacement.replace(REFERENCE(), (_, dollar?: string, bare?: string, braced?: string) => {
      if (dollar) return dollar;
      const name = (bare ?? braced) as string;
      const index = /^(0|[1-9]\d*)$/.test(name) ? Number(name) : pattern.names.indexOf(name) + 1 || -1;
      const group = groups[index] ?? "";
      length += group.length;
      checkText(length);
      return group;
    });
    result += string.slice(from, start) + expanded;
    checkText(result.length);
    from = end;
  }
  return result + string.slice(from);
}

export const REGEX_FUNCTIONS: FunctionTable = {
  regex: define({
    summary: "The first match of an RE2 pattern: its text, a tuple of its groups, or an object of its named groups.",
    params: [text("pattern"), text("string")],
    returns: matchType,
    run(source, string) {
      const [type, pattern] = [matchType(source), compilePattern(source)];
      const match = pattern.matches(string).next().value;
      if (!match) throw new CallError(`the pattern does not match ${preview(string)}`);
      return matchValue(match, type, pattern);
    },
  }),
  regexall: define({
    summary: "A list of all matches of an RE2 pattern, each as `regex` gives it.",
    params: [text("pattern"), text("string")],
    returns: (pattern) => listType(matchType(pattern)),
    run(source, string) {
      const [type, pattern] = [matchType(source), compilePattern(source)];
      const found: Value[] = [];
      for (const match of pattern.matches(string)) {
        checkElements(found.push(matchValue(match, type, pattern)) * Math.max(1, pattern.names.length));
      }
      return listOf(type, found);
    },
  }),
  regexreplace: define({
    summary: "Replaces every match of an RE2 pattern. `$1` and `$name` in the replacement stand for groups.",
    params: [text("string"), text("pattern"), text("replacement")],
    returns: STRING,
    run: (string, pattern, replacement) => replaceMatches(string, compilePattern(pattern, 1), replacement),
  }),
};
