import { deleterWith } from "../../engine/edit/delete.js";
import type { Session, Status } from "../io/session.js";
import { runEdit } from "./edit.js";

export const run = (session: Session): Promise<Status> =>
  runEdit(session, session.commandLine.args.slice(1), () => deleterWith({ refs: session.commandLine.has("refs") }));
