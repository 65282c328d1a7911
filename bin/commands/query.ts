import { feed, scannedFiles } from "../../query/documents.js";
import { Pipeline } from "../../query/pipeline.js";
import { Workspace } from "../../transforms/workspace.js";
import { inputFiles, isMany } from "../inputs.js";
import { Results, receiverOf, viewOf } from "../results.js";
import type { Session, Status } from "../session.js";
import { programOf, settingsOf } from "../settings.js";

export function run(session: Session): Status {
  const { call, host } = session;
  const [query, ...paths] = call.args as [string, ...string[]];
  const program = programOf(call, query);
  const settings = settingsOf(session, program.transforms);
  const workspace = new Workspace(host, settings, inputFiles(session, paths));
  const view = viewOf(session, isMany(session, workspace.files) || workspace.has("modules"));
  const results = new Results(session, view);
  const pipeline = new Pipeline(program, receiverOf(view, results.take), view.undecided);
  const files = scannedFiles(workspace);
  for (const [index, file] of files.entries()) {
    session.progress(index, files.length);
    if (!feed(workspace, [file], (document) => pipeline.push(document))) break;
  }
  pipeline.end();
  return results.end();
}
