import { appender } from "../../engine/edit/append.js";
import type { Session, Status } from "../io/session.js";
import { runEdit } from "./edit.js";

export function run(session: Session): Promise<Status> {
  const [, hcl, ...paths] = session.commandLine.args as [string, string, ...string[]];
  return runEdit(session, paths, () => appender(hcl, { wrap: session.commandLine.has("wrap") }));
}
