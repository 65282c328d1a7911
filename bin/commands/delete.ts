import { deleter } from "../../query/edit/delete.js";
import { runEdit } from "../edit-command.js";
import type { Session, Status } from "../session.js";

export const run = (session: Session): Promise<Status> => runEdit(session, session.call.args.slice(1), () => deleter);
