// The course of `set`, `delete`, `rename` and `append`.
import type { Editor } from "../../engine/edit/editor.js";
import { editByQuery } from "../../engine/edit/run.js";
import type { Program } from "../../query/language/compile.js";
import { counted, refuse } from "../../src/diagnostics/diagnostic.js";
import { Workspace } from "../../workspace/workspace.js";
import { programOf, settingsOf } from "../args/settings.js";
import { Rewrite } from "../io/rewrite.js";
import { type Session, Status } from "../io/session.js";

/** @param paths The arguments after the query and the edit's own. */
export async function runEdit(
  session: Session,
  paths: readonly string[],
  editorFor: (program: Program) => Editor,
): Promise<Status> {
  const { commandLine } = session;
  const mode = commandLine.text("undecided") ?? "fail";
  if (mode !== "skip" && mode !== "fail") {
    refuse(
      { code: "invalid-flag-value", summary: "Invalid value for --undecided" },
      "An edit takes skip or fail: it cannot change what it cannot know.",
    );
  }
  const program = programOf(commandLine, commandLine.args[0] as string);
  const editor = editorFor(program);
  const settings = settingsOf(session, program.transforms);
  const rewrite = new Rewrite(session, paths);
  const workspace = new Workspace(rewrite.host, settings, rewrite.files);
  const { changes, matched, undecided, diagnostics } = editByQuery(workspace, program, editor, {
    skip: mode === "skip",
    hints: commandLine.has("quiet") ? "quiet" : "all",
    progress: (done, total) => session.progress(done, total),
  });
  for (const diagnostic of [...diagnostics, ...undecided]) session.report(diagnostic);
  if (session.failed) return Status.error;
  const left = counted(undecided.length, "place");
  if (undecided.length > 0 && mode === "fail") {
    session.notice(`nothing was changed: undecided in ${left}`, "Pass --undecided skip to edit the other matches.");
    return Status.unknown;
  }
  await rewrite.deliver(changes);
  if (undecided.length > 0) session.notice(`skipped ${left}, and edited ${matched}`);
  else if (matched === 0) session.notice("nothing matched, so nothing was changed");
  return matched > 0 ? Status.success : undecided.length > 0 ? Status.unknown : Status.negative;
}
