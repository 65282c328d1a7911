import { renamer } from "../../engine/edit/rename.js";
import type { Session, Status } from "../io/session.js";
import { runEdit } from "./edit.js";

export function run(session: Session): Promise<Status> {
  const { call } = session;
  const [, name, ...paths] = call.args as [string, string, ...string[]];
  return runEdit(session, paths, () => renamer(name, { refs: call.has("refs"), moved: call.has("moved") }));
}
