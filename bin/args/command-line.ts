import { refuse } from "../../src/diagnostics/diagnostic.js";
import { didYouMean } from "../../src/diagnostics/suggest.js";
import { COMMANDS, type Command, type CommandName, choicesOf, flagsOf } from "./command-table.js";
import type { FlagName } from "./flags.js";

import { type FlagUse, parseWords } from "./words.js";

export class CommandLine {
  constructor(
    readonly name: CommandName,
    /** Whether the command's name was written, as that of `query` need not be. */
    readonly named: boolean,
    /** What follows the command's name and is no flag. */
    readonly args: readonly string[],
    /** What follows `--`, for a command that takes overlays there. */
    readonly rest: readonly string[],
    private readonly flags: readonly FlagUse[],
  ) {}

  get command(): Command {
    return COMMANDS.get(this.name) as Command;
  }

  /** The uses of some flags, in the order of the command line. */
  uses(...names: FlagName[]): FlagUse[] {
    return this.flags.filter(({ name }) => names.includes(name));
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
    if (text === undefined) return undefined;
    if (/^0*[1-9]\d{0,8}$/.test(text)) return Number(text);
    return refuse(
      { code: "invalid-flag-value", summary: `Invalid value for --${name}` },
      `It takes a whole number from 1, not "${text}".`,
    );
  }

  /** The same command line, without some flags and with others at its end. */
  changed(dropped: readonly FlagName[], added: readonly FlagUse[] = []): CommandLine {
    const kept = this.flags.filter(({ name }) => !dropped.includes(name));
    return new CommandLine(this.name, this.named, this.args, this.rest, [...kept, ...added]);
  }

  withArguments(args: readonly string[]): CommandLine {
    return new CommandLine(this.name, this.named, args, this.rest, this.flags);
  }

  /** Refuses a command line that has more than one of some flags. */
  exclusive(...names: FlagName[]): void {
    const [first, second] = names.filter((name) => this.has(name));
    if (second) refuse("flags-that-exclude-each-other", `Give either --${first} or --${second}, not both.`);
  }

  /** Throws a `DiagnosticError` for the first thing that the command does not take. */
  check(): void {
    const allowed = flagsOf(this.command);
    for (const { name, text } of this.flags) {
      if (!allowed.includes(name)) refuseForeign(name, this.name);
      const choices = choicesOf(this.command, name);
      if (!choices || choices.includes(text)) continue;
      const detail = `It is one of ${choices.join(", ")}; not "${text}".${didYouMean(text, choices)}`;
      refuse({ code: "invalid-flag-value", summary: `Invalid value for --${name}` }, detail);
    }
    this.checkArguments();
  }

  private checkArguments(): void {
    const { name, command, args } = this;
    const wanted = command.usage.split(" ").filter((word) => word !== "");
    const invocation = name === "query" ? "hclq" : `hclq ${name}`;
    const help = this.named ? `hclq ${name} --help` : "hclq --help";
    const usage = `Usage: ${[invocation, ...wanted].join(" ")}. Run ${help} for examples.`;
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

/** How a completion script asks what may follow some words, which need not be a valid command line. */
export const COMPLETE = "--get-yargs-completions";

/** Whether the first argument names a command, and is not a query. */
function namesCommand(word: string | undefined, flags: readonly FlagUse[]): boolean {
  const command = COMMANDS.get(word as CommandName);
  if (!command?.isAlsoQuery) return command !== undefined;
  const own = flagsOf(command);
  const ofQuery = flagsOf(COMMANDS.get("query") as Command);
  return flags.some(({ name }) => name === "help" || (own.includes(name) && !ofQuery.includes(name)));
}

/** Throws a `DiagnosticError` for a word that no command could take. `CommandLine.check` does the rest. */
export function readCommandLine(words: readonly string[]): CommandLine {
  if (words[0] === COMPLETE) return new CommandLine("completion", true, [], words.slice(1), []);
  const { flags, args, rest } = parseWords(words);
  const named = namesCommand(args[0], flags);
  const name = named ? (args.shift() as CommandName) : "query";
  return COMMANDS.get(name)?.takesOverlays
    ? new CommandLine(name, named, args, rest, flags)
    : new CommandLine(name, named, [...args, ...rest], [], flags);
}
