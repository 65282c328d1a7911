import { COMMANDS, flagIn, offeredChoices, offeredFlags } from "../args/command-table.js";
import { type Session, Status } from "../io/session.js";

const STATUSES = `Exit status:
  0  something matched, or the command succeeded
  1  nothing matched, an audit has findings, or fmt --check found differences
  2  an error in the call, the query or a file
  3  cannot know: the answer depends on an unknown value`;

/** Yargs would show the letter `0` as `--0`, so this stands in for it. */
const ZERO = "Ø";

export async function run(session: Session): Promise<Status> {
  const { name, named, command } = session.commandLine;
  const { default: yargs } = await import("yargs");
  const help = yargs([]).scriptName("hclq").help(false).version(false).detectLocale(false);
  help.wrap(Math.min(session.width ?? 100, 120));
  help.usage(
    named
      ? `hclq ${name} ${command.usage}${command.takesOverlays ? " [-- --ADDRESS=VALUE...]" : ""}\n\n${command.summary}.`
      : `hclq ${command.usage}\n\njq for HCL: query, evaluate, transform and edit Terraform and any other HCL.`,
  );
  if (!named) for (const [each, { summary }] of COMMANDS) help.command(each, summary);
  for (const [group, flags] of offeredFlags(command)) {
    for (const flag of flags) {
      const { help: text, short, value } = flagIn(command, flag);
      const choices = offeredChoices(command, flag);
      const describe = choices ? `${text} (${choices.join(", ")})` : text;
      help.option(value ? `${flag} ${value}` : flag, {
        describe,
        group: `${group}:`,
        ...(short && { alias: short.replace("0", ZERO) }),
      });
    }
  }
  const examples = command.examples.map(([commandLine, meaning]) => `  # ${meaning}\n  ${commandLine}`).join("\n\n");
  const more = named ? "" : "\n\nRun hclq COMMAND --help for a command's own flags.";
  // Yargs would wrap the examples, which must stay whole to be pasted.
  session.print(
    `${(await help.getHelp()).replace(/ +$/gm, "").replace(ZERO, "0")}\n\nExamples:\n${examples}\n\n${STATUSES}${more}\n`,
  );
  return Status.success;
}
