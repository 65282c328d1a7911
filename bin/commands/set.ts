import { fromQuery } from "../../engine/edit/compute/source.js";
import { creator } from "../../engine/edit/create.js";
import { fromExpression } from "../../engine/edit/expression-value.js";
import { fromJson, fromText, type ValueSource } from "../../engine/edit/new-value.js";
import { setter } from "../../engine/edit/set.js";
import type { Program } from "../../query/language/compile.js";
import { normalize } from "../../src/base/unicode.js";
import { refuse } from "../../src/diagnostics/diagnostic.js";
import type { CommandLine } from "../args/command-line.js";
import type { Session, Status } from "../io/session.js";
import { runEdit } from "./edit.js";

function valueSource(commandLine: CommandLine, { args }: Program): ValueSource {
  const text = commandLine.args[1] as string;
  if (commandLine.has("expr")) return fromExpression(text);
  if (commandLine.has("json")) return fromJson(text);
  return commandLine.has("compute") ? fromQuery(text, args) : fromText(normalize(text));
}

export function run(session: Session): Promise<Status> {
  const { commandLine } = session;
  commandLine.exclusive("expr", "json", "compute");
  if (commandLine.has("wrap") && !commandLine.has("create"))
    refuse("missing-flag", "--wrap is for the keys that --create adds. Pass both.");
  return runEdit(session, commandLine.args.slice(2), (program) => {
    const source = valueSource(commandLine, program);
    return commandLine.has("create") ? creator(source, program, { wrap: commandLine.has("wrap") }) : setter(source);
  });
}
