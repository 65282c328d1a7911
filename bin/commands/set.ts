import { creator } from "../../engine/edit/create.js";
import { fromExpression, fromJson, fromQuery, fromText, type ValueSource } from "../../engine/edit/new-value.js";
import { setter } from "../../engine/edit/set.js";
import type { Program } from "../../query/language/compile.js";
import { normalize } from "../../src/base/unicode.js";
import type { CommandLine } from "../args/command-line.js";
import type { Session, Status } from "../io/session.js";
import { runEdit } from "./edit.js";

function valueSource(call: CommandLine, { args }: Program): ValueSource {
  const text = call.args[1] as string;
  if (call.has("expr")) return fromExpression(text);
  if (call.has("json")) return fromJson(text);
  return call.has("compute") ? fromQuery(text, args) : fromText(normalize(text));
}

export function run(session: Session): Promise<Status> {
  const { call } = session;
  call.exclusive("expr", "json", "compute");
  return runEdit(session, call.args.slice(2), (program) => {
    const source = valueSource(call, program);
    return call.has("create") ? creator(source, program) : setter(source);
  });
}
