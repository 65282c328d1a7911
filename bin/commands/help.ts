import type { Argv } from "yargs";
import { COMMANDS, type Command, flagIn, offeredChoices, offeredFlags } from "../args/command-table.js";
import type { FlagName } from "../args/flags.js";
import { type Session, Status } from "../io/session.js";

const STATUSES = `Exit status:
  0  something matched, or the command succeeded
  1  nothing matched, an audit has findings, or diff or fmt --check found differences
  2  an error in the call, the query or a file
  3  cannot know: the answer depends on an unknown value`;

/** The flags that the overview shows, in words for someone who has not met the others. */
const MAIN_FLAGS: readonly (readonly [FlagName, string])[] = [
  ["effective", "Resolve variables and locals, as Terraform does"],
  ["deployments", "Do that for each root module and tfvars file"],
  ["raw", "Print strings without quotes"],
  ["output", "Print json, yaml, table, csv or another format"],
];

const OVERVIEW_END = `Examples:
  hclq audit .
  hclq -e -r aws_instance.web.instance_type .
  hclq -E -o table 'resource{!tags} | {@deployment, @id}' .
  hclq diff --from main... .
  hclq set -i module:vpc/version 6.0.1 .

Exit status: 0 a match, 1 no match or findings, 2 an error, 3 cannot know.
hclq query --help lists all flags of a query, and hclq COMMAND --help those
of a command. The manual is in docs/, and starts at tutorial.md and syntax.md.`;

/** Yargs would show the letter `0` as `--0`, so this stands in for it. */
const ZERO = "Ø";

function addFlag(help: Argv, command: Command, flag: FlagName, group: string, describe: string): void {
  const { short, value } = flagIn(command, flag);
  const alias = short && { alias: short.replace("0", ZERO) };
  help.option(value ? `${flag} ${value}` : flag, { describe, group: `${group}:`, ...alias });
}

/** Sets up the help of `hclq` itself, which fits one screen. Gives the text that follows it. */
function describeAll(help: Argv, query: Command): string {
  help.usage(`hclq ${query.usage}\njq for HCL: query, audit, diff and edit Terraform and any other HCL.`);
  for (const [name, { summary }] of COMMANDS) if (name !== "query") help.command(name, summary);
  for (const [flag, text] of MAIN_FLAGS) addFlag(help, query, flag, "Flags of a query", text);
  return OVERVIEW_END;
}

/** The same for one command. */
function describeCommand(help: Argv, name: string, command: Command): string {
  const usage = ["hclq", name, command.usage, command.takesOverlays && "[-- --ADDRESS=VALUE...]"].filter(Boolean);
  help.usage(`${usage.join(" ")}\n\n${command.summary}.`);
  for (const [group, flags] of offeredFlags(command)) {
    for (const flag of flags) {
      const { help: text } = flagIn(command, flag);
      const choices = offeredChoices(command, flag);
      addFlag(help, command, flag, group, choices ? `${text} (${choices.join(", ")})` : text);
    }
  }
  const examples = command.examples.map(([commandLine, meaning]) => `  # ${meaning}\n  ${commandLine}`);
  return `Examples:\n${examples.join("\n\n")}\n\n${STATUSES}`;
}

export async function run(session: Session): Promise<Status> {
  const { name, named, command } = session.commandLine;
  const { default: yargs } = await import("yargs");
  const help = yargs([]).scriptName("hclq").help(false).version(false).detectLocale(false);
  help.wrap(Math.min(session.width ?? 100, 120));
  // Yargs would wrap the examples, which must stay whole to be pasted.
  const end = named ? describeCommand(help, name, command) : describeAll(help, command);
  session.print(`${(await help.getHelp()).replace(/ +$/gm, "").replace(ZERO, "0")}\n\n${end}\n`);
  return Status.success;
}
