// The two cases in which the arguments of a command line depend on the disk: `-f FILE` and `hclq help COMMAND`.
import type { Host } from "../../src/base/host.js";
import { refuse } from "../../src/diagnostics/diagnostic.js";
import { readText } from "../io/inputs.js";
import type { Reader } from "../io/session.js";
import { CommandLine } from "./command-line.js";
import { COMMANDS, type CommandName, flagsOf } from "./command-table.js";

/** `hclq help set` is a query for `help` in the path `set`. Where there is no such path, it asks for that command's help. */
function helpRequest({ named, args }: CommandLine, host: Host): CommandLine | undefined {
  const [first, name, more] = args;
  if (named || first !== "help" || more !== undefined || !COMMANDS.has(name as CommandName)) return undefined;
  if (host.kind(name as string) !== undefined) return undefined;
  return new CommandLine(name as CommandName, true, [], [], [{ name: "help", text: "" }]);
}

/** A quoted text, or a line that is a comment. */
const STRING_OR_COMMENT = /"(?:[^"\\\n]|\\.)*"|'[^']*'|^[ \t]*(#.*)/gm;

/** The lines stay, so that an error has the line number of the file. A line in a heredoc is no comment. */
function withoutComments(query: string): string {
  const heredoc = query.search(/^[^#\n]*<<-?\w+\r?$/m);
  const end = heredoc < 0 ? query.length : heredoc;
  return query.slice(0, end).replace(STRING_OR_COMMENT, (text, comment) => (comment ? "" : text)) + query.slice(end);
}

function withQueryFrom(file: string, reader: Reader): CommandLine {
  const { commandLine } = reader;
  const { args } = commandLine;
  if (file === "-" && [...args, ...commandLine.texts("files-from")].includes("-"))
    refuse("standard-input-is-given-twice", "It can be the query of -f or an input, but not both.");
  return commandLine.withArguments([withoutComments(readText(reader, file)).trimEnd(), ...args]);
}

/** The command line that is meant. Under `-f`, its first argument is the query, as it is without. */
export function withImpliedArguments(reader: Reader): CommandLine {
  const { commandLine, host } = reader;
  const file = commandLine.text("from-file");
  if (file === undefined) return helpRequest(commandLine, host) ?? commandLine;
  const readsQuery = flagsOf(commandLine.command).includes("from-file") && !commandLine.has("help", "version");
  return readsQuery ? withQueryFrom(file, reader) : commandLine;
}
