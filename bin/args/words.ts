// From the words of a command line to its flags and arguments. yargs-parser parses them, set up from the flag table.
// Our own code does only what it cannot: it keeps the order between different flags, refuses an unknown flag as it was
// written, and respells `-ojson` and `-(1 + 2)`, which yargs-parser would take for groups of letters.
import parser from "yargs-parser";
import { DiagnosticError, error } from "../../src/diagnostics/diagnostic.js";
import { nearest } from "../../src/diagnostics/suggest.js";
import { FLAGS, type FlagName, OLD_NAMES } from "./flags.js";
import { adviceForForeignFlag } from "./foreign-flags.js";

/** One use of a flag. One that takes no value has the empty text. */
export interface FlagUse {
  readonly name: FlagName;
  readonly text: string;
}

export interface ParsedWords {
  /** In the order of the command line. */
  readonly flags: FlagUse[];
  /** The words before `--` that are neither a flag nor its value. */
  readonly args: string[];
  /** The words after `--`. */
  readonly rest: string[];
}

export const BY_SHORT = new Map([...FLAGS].flatMap(([name, { short }]) => (short ? [[short, name] as const] : [])));

const isFlagName = (name: string): name is FlagName => FLAGS.has(name as FlagName);

const takesValue = (name: FlagName): boolean => FLAGS.get(name)?.value !== undefined;

function unknownFlagDetail(name: string): string {
  const names = [...FLAGS.keys()];
  const near =
    names.find((each) => each === name) ??
    nearest(name, names) ??
    names.find((each) => name.length > 2 && each.startsWith(name));
  if (near) return `Did you mean "--${near}"?`;
  if (/[.:/[]/.test(name))
    return `An overlay is written --set ${name}=…, or after -- in the overlay and decode commands.`;
  return "Run hclq query --help, or hclq COMMAND --help, for the flags. An argument that starts with a dash goes after --.";
}

function refuseUnknown(written: string): never {
  const detail = adviceForForeignFlag(written) ?? unknownFlagDetail(written.replace(/^-+/, ""));
  throw new DiagnosticError(error({ code: "unknown-flag", summary: `Unknown flag ${written}` }, detail));
}

/** Refuses a flag that lacks its value, or that has one and takes none. `key` is its long or its short name. */
function refuseValue(key: string): never {
  const name = BY_SHORT.get(key) ?? (key as FlagName);
  const value = FLAGS.get(name)?.value;
  throw new DiagnosticError(
    value === undefined
      ? error({ code: "unexpected-flag-value", summary: `The flag --${name} takes no value` }, `Write --${name} alone.`)
      : error({ code: "missing-flag-value", summary: `Missing value for --${name}` }, `Write --${name} ${value}.`),
  );
}

/** The flags that one word names, and the word as yargs-parser must get it. */
function flagsIn(word: string): { names: FlagName[]; spelling: string } {
  const [written = word] = word.split("=");
  if (word.startsWith("--")) {
    const name = OLD_NAMES.get(written.slice(2)) ?? written.slice(2);
    return isFlagName(name)
      ? { names: [name], spelling: `--${name}${word.slice(written.length)}` }
      : refuseUnknown(written);
  }
  // Terraform's own spelling, `-var-file`, would otherwise be read as a group of letters.
  if (written.length > 3 && (isFlagName(written.slice(1)) || adviceForForeignFlag(written))) refuseUnknown(written);
  const names: FlagName[] = [];
  for (const letter of written.slice(1)) {
    const name = BY_SHORT.get(letter) ?? refuseUnknown(written.length > 4 ? written : `-${letter}`);
    names.push(name);
    const end = 1 + names.length;
    if (takesValue(name) && end < written.length)
      return { names, spelling: `${word.slice(0, end)}=${word.slice(end)}` };
  }
  return { names, spelling: word };
}

/** Other words that start with a dash, such as `-0.5` and `-(1 + 2)`, are arguments. */
const FLAG = /^(?:--[^\s=]+(?:=|$)|-0$|-0?[a-zA-Z]\S*$)/;

/** Stands before each argument, to hide a leading dash from yargs-parser. */
const ARGUMENT_MARK = "+";

/** The flags of a command line in their order, and its words as yargs-parser must get them. */
function survey(words: readonly string[]): { order: FlagName[]; spellings: string[] } {
  const order: FlagName[] = [];
  const spellings: string[] = [];
  let awaitsValue = false;
  for (const [index, word] of words.entries()) {
    if (awaitsValue) {
      spellings.push(word);
      awaitsValue = false;
    } else if (word === "--") {
      return { order, spellings: [...spellings, ...words.slice(index)] };
    } else if (FLAG.test(word)) {
      const { names, spelling } = flagsIn(word);
      order.push(...names);
      spellings.push(spelling);
      awaitsValue = names.some(takesValue) && !spelling.includes("=");
    } else {
      spellings.push(ARGUMENT_MARK + word);
    }
  }
  return { order, spellings };
}

/** Names and values stay as they were written, and the word after a flag is its value even if it starts with a dash. */
const CONFIGURATION: Partial<parser.Configuration> = {
  "boolean-negation": false,
  "camel-case-expansion": false,
  "dot-notation": false,
  "nargs-eats-options": true,
  "parse-numbers": false,
  "parse-positional-numbers": false,
  "populate--": true,
};

/** The options of yargs-parser for some flags of the table. It is given only those in use, as each costs start-up. */
function optionsFor(names: readonly FlagName[]): parser.Options {
  const alias: Record<string, string> = {};
  const narg: Record<string, number> = {};
  for (const name of names) {
    const short = FLAGS.get(name)?.short;
    if (short) alias[name] = short;
    narg[name] = takesValue(name) ? 1 : 0;
  }
  const boolean = names.filter((name) => !takesValue(name));
  // `__` is where yargs-parser words its errors. With these options, each is about the value of one flag.
  const errors = { __: (_: string, key: string) => refuseValue(key) };
  return { alias, narg, boolean, string: names.filter(takesValue), configuration: CONFIGURATION, ...errors };
}

/** Throws a `DiagnosticError` for a flag that no command has, or whose value is missing or out of place. */
export function parseWords(words: readonly string[]): ParsedWords {
  const { order, spellings } = survey(words);
  const names = [...new Set(order)];
  const parsed = parser(spellings, optionsFor(names));
  const values = new Map(names.filter(takesValue).map((name) => [name, [parsed[name]].flat().values()]));
  return {
    flags: order.map((name) => ({ name, text: values.get(name)?.next().value ?? "" })),
    args: parsed._.map((word) => String(word).slice(ARGUMENT_MARK.length)),
    rest: (parsed["--"] ?? []).map(String),
  };
}
