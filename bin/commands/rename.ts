import { computedName } from "../../engine/edit/new-name.js";
import { renamer } from "../../engine/edit/rename.js";
import type { Session, Status } from "../io/session.js";
import { runEdit } from "./edit.js";

export function run(session: Session): Promise<Status> {
  const { commandLine } = session;
  const [, name, ...paths] = commandLine.args as [string, string, ...string[]];
  const options = { refs: commandLine.has("refs"), moved: commandLine.has("moved") };
  return runEdit(session, paths, ({ args }) =>
    renamer(commandLine.has("compute") ? computedName(name, args) : name, options),
  );
}
