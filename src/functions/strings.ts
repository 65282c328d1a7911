import { graphemeCount, graphemes } from "../base/unicode.js";
import { checkElements, checkText, MAX_ELEMENTS } from "../diagnostics/limits.js";
import { Source } from "../diagnostics/source.js";
import { ANY, BOOL, listType, NUMBER, STRING } from "../values/types.js";
import { listOf, NOT_NULL, type Sequence, Unknown, type Value } from "../values/value.js";
import { CallError, define, type FunctionTable, type HclFunction, type Param } from "./define.js";
import { lowerCase, titleCase, upperCase } from "./letter-case.js";
import { integer, text, typed } from "./params.js";
import { compilePattern } from "./pattern.js";
import { replaceMatches } from "./regex.js";
import { templateVariables } from "./templates.js";
import { int64 } from "./whole-numbers.js";

/** A function from one string to another. */
export const textFunction = (summary: string, run: (string: string) => string, name = "string"): HclFunction =>
  define({ summary, params: [text(name)], returns: STRING, run });

const strings = (name: string): Param<readonly string[]> => ({
  name,
  type: listType(STRING),
  read(value) {
    const { items } = value as Sequence;
    const index = items.findIndex((item) => typeof item !== "string");
    if (index >= 0) throw new CallError(`element ${index} is null`);
    return items as readonly string[];
  },
});

function join(parts: readonly string[], separator: string): string {
  checkText(parts.reduce((sum, part) => sum + part.length, separator.length * (parts.length - 1)));
  return parts.join(separator);
}

/** An empty separator splits between code points. */
function split(string: string, separator: string): string[] {
  // Cutting short what is past the limit anyway keeps the failure quick.
  const most = MAX_ELEMENTS + 1;
  const parts = separator === "" ? Array.from(string.slice(0, 2 * most)) : string.split(separator, most);
  checkElements(parts.length);
  return parts;
}

/** Replaces every occurrence of a substring. An empty one occurs around every character. */
export function replaceText(string: string, search: string, replacement: string): string {
  if (search !== "") return join(string.split(search), replacement);
  return join(["", ...string, ""], replacement);
}

function replace(string: string, search: string, replacement: string): string {
  if (search.length > 1 && search.startsWith("/") && search.endsWith("/")) {
    return replaceMatches(string, compilePattern(search.slice(1, -1), 1), replacement);
  }
  return replaceText(string, search, replacement);
}

function trim(string: string, isCut: (character: string) => boolean): string {
  let [start, end] = [0, string.length];
  for (const character of string) {
    if (!isCut(character)) break;
    start += character.length;
  }
  while (end > start) {
    const size = (string.codePointAt(end - 2) ?? 0) > 0xffff ? 2 : 1;
    if (!isCut(string.slice(end - size, end))) break;
    end -= size;
  }
  return string.slice(start, end);
}

function chomp(string: string): string {
  let end = string.length;
  while (string[end - 1] === "\n" || string[end - 1] === "\r") end--;
  return string.slice(0, end);
}

function substring(string: string, offset: number, length: number): string {
  const rest = graphemes(string).slice(offset);
  // In Terraform, a length of 0 means "to the end" when the offset counts from the end.
  return (length < 0 || (length === 0 && offset < 0) ? rest : rest.slice(0, length)).join("");
}

/** The known start of an unknown string may settle it. */
function startsWith(string: string | Unknown, prefix: string): Value {
  if (!(string instanceof Unknown)) return string.startsWith(prefix);
  const known = string.facts.prefix ?? "";
  return known.length >= prefix.length ? known.startsWith(prefix) : string.derive(BOOL, NOT_NULL);
}

export const STRING_FUNCTIONS: FunctionTable = {
  chomp: textFunction("Removes the line breaks at the end.", chomp),
  endswith: define({
    summary: "Whether a string ends with a suffix.",
    params: [text("string"), text("suffix")],
    returns: BOOL,
    run: (string, suffix) => string.endsWith(suffix),
  }),
  indent: define({
    summary: "Puts spaces before every line but the first.",
    params: [integer("spaces"), text("string")],
    returns: STRING,
    run(spaces, string) {
      if (spaces < 0) throw new CallError("the number of spaces must not be negative", 0);
      checkText(spaces);
      return join(string.split("\n"), `\n${" ".repeat(spaces)}`);
    },
  }),
  join: define({
    summary: "Joins the strings of one or more lists, with a separator between them.",
    params: [text("separator"), strings("list")],
    rest: strings("lists"),
    returns: STRING,
    run: (separator, ...lists) => join(lists.flat(), separator),
  }),
  lower: textFunction("Turns every letter into lower case.", lowerCase),
  replace: define({
    summary: "Replaces every occurrence of a substring, or every match of a pattern written as `/pattern/`.",
    params: [text("string"), text("substring"), text("replacement")],
    returns: STRING,
    run: replace,
  }),
  split: define({
    summary: "The parts of a string between its separators.",
    params: [text("separator"), text("string")],
    returns: listType(STRING),
    run: (separator, string) => listOf(STRING, split(string, separator)),
  }),
  startswith: define({
    summary: "Whether a string starts with a prefix.",
    params: [typed<string | Unknown>("string", STRING, { unknown: "whole" }), text("prefix")],
    returns: BOOL,
    run: startsWith,
  }),
  strcontains: define({
    summary: "Whether a string holds a substring.",
    params: [text("string"), text("substring")],
    returns: BOOL,
    run: (string, part) => string.includes(part),
  }),
  strlen: define({
    summary: "The number of characters, as a reader counts them.",
    params: [text("string")],
    returns: NUMBER,
    run: graphemeCount,
  }),
  strrev: textFunction("Reverses the characters.", (string) => graphemes(string).reverse().join("")),
  substr: define({
    summary: "Some characters of a string. A negative offset counts from the end; a negative length takes the rest.",
    params: [text("string"), int64("offset"), int64("length")],
    returns: STRING,
    run: substring,
  }),
  templatestring: define({
    summary: "Renders a string as a template with the given variables.",
    params: [text("template"), templateVariables],
    returns: ANY,
    nullable: true,
    run(template, variables) {
      return this.renderTemplate(new Source("<template>", template), variables);
    },
  }),
  title: textFunction("Turns the first letter of every word into a capital.", titleCase),
  trim: define({
    summary: "Removes any of the given characters from both ends.",
    params: [text("string"), text("characters")],
    returns: STRING,
    run(string, characters) {
      const cut = new Set(characters);
      return trim(string, (character) => cut.has(character));
    },
  }),
  trimprefix: define({
    summary: "Removes a prefix, if the string has it.",
    params: [text("string"), text("prefix")],
    returns: STRING,
    run: (string, prefix) => (string.startsWith(prefix) ? string.slice(prefix.length) : string),
  }),
  trimspace: textFunction("Removes white space from both ends.", (string) =>
    trim(string, (character) => /\p{White_Space}/u.test(character)),
  ),
  trimsuffix: define({
    summary: "Removes a suffix, if the string has it.",
    params: [text("string"), text("suffix")],
    returns: STRING,
    run: (string, suffix) => (string.endsWith(suffix) ? string.slice(0, string.length - suffix.length) : string),
  }),
  upper: textFunction("Turns every letter into upper case.", upperCase),
};
