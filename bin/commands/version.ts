import manifest from "../../package.json" with { type: "json" };
import { type Session, Status } from "../io/session.js";

export function run(session: Session): Status {
  session.print(`${manifest.version}\n`);
  return Status.success;
}
