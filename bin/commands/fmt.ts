import type { Change } from "../../engine/edit/drafts.js";
import { HCL1_REFUSAL } from "../../engine/edit/run.js";
import { DiagnosticError } from "../../src/diagnostics/diagnostic.js";
import type { Syntax } from "../../src/diagnostics/source.js";
import { layOut } from "../../src/write/format.js";
import { DIALECTS } from "../../workspace/dialects/dialects.js";
import { Rewrite } from "../io/rewrite.js";
import { type Session, Status } from "../io/session.js";

export async function run(session: Session): Promise<Status> {
  const { commandLine } = session;
  commandLine.exclusive("check", "in-place");
  const syntax = commandLine.text("syntax") as Syntax | undefined;
  if (syntax === "hcl1") throw new DiagnosticError(HCL1_REFUSAL);
  const rewrite = new Rewrite(session, commandLine.args);
  const changes: Change[] = [];
  for (const [index, { path }] of rewrite.files.entries()) {
    session.progress(index, rewrite.files.length);
    const source = DIALECTS.read(rewrite.host, path, syntax)?.source;
    // JSON has no canonical layout.
    if (source?.syntax !== "native") continue;
    const after = layOut(source.text);
    if (after !== source.text) changes.push({ path, before: source.text, after });
  }
  if (commandLine.has("check") && changes.length > 0) session.verdict = Status.negative;
  if (!commandLine.has("check")) await rewrite.deliver(changes);
  else if (!commandLine.has("quiet")) {
    if (commandLine.has("diff")) rewrite.printDiffs(changes);
    else for (const { path } of changes) session.print(`${path}\n`);
  }
  return session.verdict;
}
