import { readFileSync, writeFileSync } from "node:fs";
import { resolve } from "node:path";
import { reasonOf } from "../../engine/node/disk.js";
import { refuse } from "../../src/diagnostics/diagnostic.js";
import { type Session, Status } from "../io/session.js";

function pageOf({ machine }: Session): Buffer {
  try {
    return readFileSync(machine.playgroundPage ?? "");
  } catch {
    return refuse("no-playground", "This copy of hclq was built without it. Run npm run build in its clone.");
  }
}

export function run(session: Session): Status {
  const path =
    session.commandLine.text("out") ??
    refuse({ code: "missing-flag", summary: "Missing --out" }, "Name the file to write: --out playground.html.");
  const page = pageOf(session);
  if (path === "-") {
    session.printFile(page.toString(), page);
    return Status.success;
  }
  try {
    writeFileSync(resolve(session.machine.directory, path), page);
  } catch (thrown) {
    refuse({ code: "cannot-write", summary: `Cannot write ${path}` }, reasonOf(thrown));
  }
  if (session.machine.stderr.columns()) session.notice(`wrote ${path}; open it in a browser`);
  return Status.success;
}
