// From the words that the shell passes to a checked command line.

import parser from "yargs-parser";
import type { Heading } from "../../src/diagnostics/diagnostic.js";
import { DiagnosticError, error } from "../../src/diagnostics/diagnostic.js";
import { didYouMean, nearest } from "../../src/diagnostics/suggest.js";
import { COMMANDS, type Command, type CommandName, choicesOf, flagsOf } from "./command-table.js";
import { FLAGS, type Flag, type FlagName } from "./flags.js";

/** One use of a flag. One that takes no value has the empty text. */
export interface FlagUse {
  readonly name: FlagName;
  readonly text: string;
}

/** Ends the run with status 2. */
export function refuse(heading: Heading, detail: string): never {
  throw new DiagnosticError(error(heading, detail));
}

export class CommandLine {
  constructor(
    readonly name: CommandName,
    /** Whether the command's name was written, as that of `query` need not be. */
    readonly named: boolean,
    /** What follows the command's name and is no flag. */
    readonly args: readonly string[],
    /** What follows `--`, for a command that takes overlays there. */
    readonly rest: readonly string[],
    private readonly settings: readonly FlagUse[],
  ) {}

  get command(): Command {
    return COMMANDS.get(this.name) as Command;
  }

  /** The uses of some flags, in the order of the command line. */
  uses(...names: FlagName[]): FlagUse[] {
    return this.settings.filter(({ name }) => names.includes(name));
  }

  has(...names: FlagName[]): boolean {
    return this.uses(...names).length > 0;
  }

  texts(name: FlagName): string[] {
    return this.uses(name).map(({ text }) => text);
  }

  /** The last value given. */
  text(name: FlagName): string | undefined {
    return this.texts(name).at(-1);
  }

  /** The last value given, as a whole number from 1. */
  count(name: FlagName): number | undefined {
    const text = this.text(name);
    if (text === undefined || /^0*[1-9]\d{0,8}$/.test(text)) return text === undefined ? undefined : Number(text);
    return refuse(
      { code: "invalid-flag-value", summary: `Invalid value for --${name}` },
      `It takes a whole number from 1, not "${text}".`,
    );
  }

  /** The same command line, without some flags and with others at its end. */
  changed(dropped: readonly FlagName[], added: readonly FlagUse[] = []): CommandLine {
    const kept = this.settings.filter(({ name }) => !dropped.includes(name));
    return new CommandLine(this.name, this.named, this.args, this.rest, [...kept, ...added]);
  }

  /** Refuses a command line that has more than one of some flags. */
  exclusive(...names: FlagName[]): void {
    const [first, second] = names.filter((name) => this.has(name));
    if (second) refuse("flags-that-exclude-each-other", `Give either --${first} or --${second}, not both.`);
  }

  /** Throws a `DiagnosticError` for the first thing that the command does not take. */
  check(): void {
    const { name, command, args } = this;
    const allowed = flagsOf(command);
    for (const setting of this.settings) {
      if (!allowed.includes(setting.name)) refuseForeign(setting.name, name);
      const choices = choicesOf(command, setting.name);
      if (choices?.includes(setting.text) !== false) continue;
      const detail = `It is one of ${choices.join(", ")}; not "${setting.text}".${didYouMean(setting.text, choices)}`;
      refuse({ code: "invalid-flag-value", summary: `Invalid value for --${setting.name}` }, detail);
    }
    const wanted = command.usage.split(" ");
    const usage = `Usage: hclq ${name === "query" ? "" : `${name} `}${command.usage}. Run hclq ${this.named ? `${name} ` : ""}--help for examples.`;
    const missing = wanted[args.length];
    const asQuery = this.named && name !== "query" ? ` To query for the name "${name}", write .${name}.` : "";
    if (missing && !missing.startsWith("["))
      refuse({ code: "missing-command-argument", summary: `Missing ${missing}` }, usage + asQuery);
    if (args.length > wanted.length && !command.usage.endsWith("...]"))
      refuse({ code: "unexpected-argument", summary: `Unexpected argument "${args[wanted.length]}"` }, usage);
  }
}

function refuseForeign(flag: FlagName, command: CommandName): never {
  const owners = [...COMMANDS].filter(([, each]) => flagsOf(each).includes(flag)).map(([name]) => name);
  return refuse(
    { code: "flag-of-another-command", summary: `The ${command} command has no flag --${flag}` },
    `That flag belongs to: ${owners.join(", ")}.`,
  );
}

function refuseUnknown(written: string): never {
  const name = written.replace(/^-+/, "");
  const names = [...FLAGS.keys()];
  const near =
    names.find((each) => each === name) ??
    nearest(name, names) ??
    names.find((each) => name.length > 2 && each.startsWith(name));
  const detail = /[.:/[]/.test(name)
    ? `An overlay is written --set ${name}=…, or after -- in the overlay and decode commands.`
    : "Run hclq --help for the flags. An argument that starts with a dash goes after --.";
  return refuse(
    { code: "unknown-flag", summary: `Unknown flag ${written}` },
    near ? `Did you mean "--${near}"?` : detail,
  );
}

export const BY_SHORT = new Map([...FLAGS].flatMap(([name, { short }]) => (short ? [[short, name] as const] : [])));

/** A negative number, and an expression such as `-(1 + 2)`, is an argument. */
const FLAG = /^(?:--[^\s=]+(?:=|$)|-0$|-0?[a-zA-Z]\S*$)/;

/** The flags in one word, each by its long name, and the value that is joined to the last. */
function flagsIn(word: string): { names: FlagName[]; value: string | undefined } {
  const [written, value] = word.split(/=(.*)/s) as [string, string?];
  if (word.startsWith("--"))
    return FLAGS.has(written.slice(2) as FlagName)
      ? { names: [written.slice(2) as FlagName], value }
      : refuseUnknown(written);
  // Terraform's own spelling, `-var-file`, would otherwise be read as a group of letters.
  if (written.length > 3 && FLAGS.has(written.slice(1) as FlagName)) refuseUnknown(written);
  const names: FlagName[] = [];
  for (const letter of written.slice(1)) {
    const name = BY_SHORT.get(letter) ?? refuseUnknown(written.length > 4 ? written : `-${letter}`);
    const after = word.slice(names.push(name) + 1);
    if (FLAGS.get(name)?.value && after !== "") return { names, value: after.replace(/^=/, "") };
  }
  return { names, value };
}

/**
 * Yargs reads `1.10` as a number and `a.b` as a path, and it forgets the order of different flags. So it is given
 * the index of each text, and never the text itself.
 */
function indexed(words: readonly string[]): { tokens: string[]; texts: string[]; rest: readonly string[] } {
  const [tokens, texts]: [string[], string[]] = [[], []];
  const indexOf = (text: string): string => String(texts.push(text) - 1);
  for (let at = 0; at < words.length; at++) {
    const word = words[at] as string;
    if (word === "--") return { tokens, texts, rest: words.slice(at + 1) };
    if (!FLAG.test(word)) {
      tokens.push(indexOf(word));
      continue;
    }
    const { names, value } = flagsIn(word);
    for (const [index, name] of names.entries()) {
      const takes = (FLAGS.get(name) as Flag).value;
      const joined = index === names.length - 1 ? value : undefined;
      if (!takes && joined !== undefined)
        refuse(
          { code: "unexpected-flag-value", summary: `The flag --${name} takes no value` },
          `Write --${name} alone.`,
        );
      const text = takes ? (joined ?? words[++at]) : "";
      tokens.push(
        `--${name}=${indexOf(text ?? refuse({ code: "missing-flag-value", summary: `Missing value for --${name}` }, `Write --${name} ${takes}.`))}`,
      );
    }
  }
  return { tokens, texts, rest: [] };
}

/** How a completion script asks what may follow some words, which need not be a valid command line. */
export const COMPLETE = "--get-yargs-completions";

/** Throws a `DiagnosticError` for a word that no command could take. `Call.check` does the rest. */
export function readCommandLine(words: readonly string[]): CommandLine {
  if (words[0] === COMPLETE) return new CommandLine("completion", true, [], words.slice(1), []);
  const { tokens, texts, rest } = indexed(words);
  const { _: positions, ...flags } = parser(tokens, {
    configuration: { "camel-case-expansion": false, "boolean-negation": false },
  });
  const settings = Object.entries(flags)
    .flatMap(([name, indexes]) => [indexes as number | number[]].flat().map((index) => ({ name, index })))
    .sort((a, b) => a.index - b.index)
    .map(({ name, index }) => ({ name: name as FlagName, text: texts[index] as string }));
  const args = positions.map((index) => texts[Number(index)] as string);
  const named = COMMANDS.has(args[0] as CommandName);
  const name = named ? (args.shift() as CommandName) : "query";
  return COMMANDS.get(name)?.takesOverlays
    ? new CommandLine(name, named, args, rest, settings)
    : new CommandLine(name, named, [...args, ...rest], [], settings);
}
