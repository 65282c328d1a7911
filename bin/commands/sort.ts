import { sorter } from "../../engine/edit/sort.js";
import { refuse } from "../../src/diagnostics/diagnostic.js";
import type { Session, Status } from "../io/session.js";
import { runEdit } from "./edit.js";

export function run(session: Session): Promise<Status> {
  const { commandLine } = session;
  const by =
    commandLine.text("by") ??
    refuse(
      { code: "missing-flag", summary: "Missing --by" },
      "Say what to sort by, such as --by @name or --by @value.",
    );
  return runEdit(session, commandLine.args.slice(1), ({ args }) => sorter(by, args));
}
