import { moverBeside } from "../../engine/edit/move-beside.js";
import { moverTo } from "../../engine/edit/move-to.js";
import { ownPath } from "../../src/base/windows.js";
import { refuse } from "../../src/diagnostics/diagnostic.js";
import type { Session, Status } from "../io/session.js";
import { runEdit } from "./edit.js";

export function run(session: Session): Promise<Status> {
  const { commandLine, host } = session;
  commandLine.exclusive("to", "before", "after");
  const place = commandLine.uses("to", "before", "after").at(-1);
  if (!place)
    refuse(
      { code: "missing-flag", summary: "Missing --to" },
      "Say where the matches go: --to FILE, --before QUERY or --after QUERY.",
    );
  const { name, text } = place;
  return runEdit(session, commandLine.args.slice(1), ({ args }) =>
    name === "before" || name === "after" ? moverBeside(name, text, args) : moverTo(ownPath(host.directory, text)),
  );
}
