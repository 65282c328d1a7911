// What may stand at the end of a command line that is still being typed.

import {
  COMMANDS,
  type Command,
  type CommandName,
  choicesOf,
  flagIn,
  flagsOf,
  offeredChoices,
  offeredFlags,
} from "../command-table.js";
import { FLAGS, type FlagName } from "../flags.js";
import { BY_SHORT } from "../words.js";

/** Answers that leave the work to the shell. */
export const FILES = ":files";
export const DIRECTORIES = ":directories";

/** The flag of a word whose value is the next word: `--output`, `-o` or `-eo`. */
function awaitingValue(word: string): FlagName | undefined {
  const takesValue = (name: FlagName | undefined): boolean => !!name && !!FLAGS.get(name)?.value;
  if (word.startsWith("--")) return [word.slice(2) as FlagName].find(takesValue);
  const names = word.startsWith("-") ? [...word.slice(1)].map((letter) => BY_SHORT.get(letter)) : [];
  return names.findIndex(takesValue) === names.length - 1 ? names.at(-1) : undefined;
}

/** Bash splits words at `=` and `:`. */
function rejoined(words: readonly string[]): string[] {
  const isSign = (word = ""): boolean => /^[=:]+$/.test(word);
  const whole: string[] = [];
  for (const [index, word] of words.entries())
    whole.push(isSign(word) || (isSign(words[index - 1]) && word !== "") ? (whole.pop() ?? "") + word : word);
  return whole;
}

interface Line {
  readonly args: readonly string[];
  /** The flag that the next word is the value of. */
  readonly flag: FlagName | undefined;
  /** Whether `--` has ended the flags. */
  readonly ended: boolean;
}

function lineOf(words: readonly string[]): Line {
  const args: string[] = [];
  let [flag, ended]: [FlagName | undefined, boolean] = [undefined, false];
  for (const word of words) {
    if (flag) flag = undefined;
    else if (ended || !/^-./.test(word)) args.push(word);
    else [flag, ended] = [awaitingValue(word), word === "--"];
  }
  return { args, flag, ended };
}

/** What yargs offers after some words, when it knows the commands and the flags of one of them. */
async function offered(command: Command, words: readonly string[]): Promise<string[]> {
  const { default: yargs } = await import("yargs");
  const parser = yargs([]).help(false).version(false).detectLocale(false);
  for (const name of COMMANDS.keys()) parser.command(name, "");
  for (const flag of offeredFlags(command).flatMap(([, flags]) => flags)) {
    const choices = offeredChoices(command, flag);
    parser.option(flag, choices ? { choices } : {});
  }
  // Yargs adds a description in the form of the login shell, which need not be the one that asks.
  return (await parser.getCompletion(words)).map((line) => line.replace(/[:\t].*/s, ""));
}

const described = (name: string): string =>
  [name, FLAGS.get(name.slice(2) as FlagName)?.help ?? COMMANDS.get(name as CommandName)?.summary]
    .filter(Boolean)
    .join("\t");

/** What the shell is to do for a value that help calls by this name. */
const pathsFor = (name = ""): string[] => (name === "DIR" ? [DIRECTORIES] : /FILE|PATH|GLOB/.test(name) ? [FILES] : []);

/** Lines that are each a word, with a description after a tab; or one of `FILES` and `DIRECTORIES`. */
export async function answerTo(typed: readonly string[]): Promise<string[]> {
  const words = rejoined(typed);
  const last = words.pop() ?? "";
  const [, joinedFlag, word = last] = /^(--[\w-]+)=(.*)/s.exec(last) ?? [];
  const { args, flag, ended } = lineOf(joinedFlag ? [...words, joinedFlag] : words);
  const named = COMMANDS.get(args[0] as CommandName);
  const command = named ?? (COMMANDS.get("query") as Command);
  const fitting = (names: readonly string[]): string[] => names.filter((name) => name.startsWith(word));

  if (flag && !choicesOf(command, flag)) return pathsFor(flagIn(command, flag).value);
  if (flag) return flagsOf(command).includes(flag) ? fitting(await offered(command, [`--${flag}`, ""])) : [];
  if (joinedFlag || (ended && command.takesOverlays)) return [];
  if (word.startsWith("-") && !ended) return fitting(await offered(command, ["--"])).map(described);
  if (args.length === 0) return ended ? [] : fitting(await offered(command, [""])).map(described);
  const wanted = command.usage.split(" ");
  const argument = wanted[args.length - (named ? 1 : 0)] ?? wanted.find((each) => each.endsWith("...]"));
  return argument === "[SHELL]" ? fitting(["bash", "zsh"]) : pathsFor(argument);
}
