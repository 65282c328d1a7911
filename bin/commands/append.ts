import { appender } from "../../query/edit/append.js";
import { runEdit } from "../edit-command.js";
import type { Session, Status } from "../session.js";

export function run(session: Session): Promise<Status> {
  const [, hcl, ...paths] = session.call.args as [string, string, ...string[]];
  return runEdit(session, paths, () => appender(hcl));
}
