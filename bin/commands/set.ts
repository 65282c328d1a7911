import { creator } from "../../query/edit/create.js";
import { fromExpression, fromJson, fromQuery, fromText, type ValueSource } from "../../query/edit/new-value.js";
import { setter } from "../../query/edit/set.js";
import type { Program } from "../../query/language/compile.js";
import { normalize } from "../../src/unicode.js";
import type { Call } from "../call.js";
import { runEdit } from "../edit-command.js";
import type { Session, Status } from "../session.js";

function valueSource(call: Call, { args }: Program): ValueSource {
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
