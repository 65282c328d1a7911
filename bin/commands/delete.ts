import { deleter } from "../../engine/edit/delete.js";
import { runEdit } from "./edit.js";
import type { Session, Status } from "../io/session.js";

export const run = (session: Session): Promise<Status> => runEdit(session, session.call.args.slice(1), () => deleter);
