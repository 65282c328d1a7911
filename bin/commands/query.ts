import { feed, scannedFiles } from "../../engine/scan.js";
import { isEachStage } from "../../query/language/compile.js";
import { Pipeline } from "../../query/stages/pipeline.js";
import { STDIN } from "../../src/read.js";
import { Workspace } from "../../workspace/workspace.js";
import { inputFiles, isMany } from "../io/inputs.js";
import { Results, receiverOf, viewOf } from "../io/results.js";
import type { Session, Status } from "../io/session.js";
import { programOf, settingsOf } from "../args/settings.js";
import type { Job } from "../threads/pool.js";

/** From how many files a second thread earns back its start, without transforms and with them. */
const LARGE_TREE = { plain: 2500, transformed: 1500 };

/** Other threads need stages that take each result alone, and inputs that can be read a second time. */
function wantsThreads({ call, host, machine }: Session, { program, workspace, files }: Job): boolean {
  const jobs = call.count("jobs");
  const large = LARGE_TREE[workspace.settings.steps.length > 0 ? "transformed" : "plain"];
  return (
    (jobs === undefined ? files.length >= large : jobs > 1 && files.length > 1) &&
    machine.workerScript !== undefined &&
    program.stages.every(isEachStage) &&
    files.every(({ path }) => path !== STDIN) &&
    call.uses("var-file", "env-file", "spec").every(({ text }) => host.kind(text) === "file")
  );
}

function scan(session: Session, { program, workspace, view, files }: Job, results: Results): void {
  const pipeline = new Pipeline(program, receiverOf(view, results.take), view.undecided);
  const finished = files.every((file, index) => {
    session.progress(index, files.length);
    return feed(workspace, [file], (document) => pipeline.push(document));
  });
  if (finished) workspace.checkUncalled(files);
  pipeline.end();
}

export async function run(session: Session): Promise<Status> {
  const { call, host } = session;
  const [query, ...paths] = call.args as [string, ...string[]];
  const program = programOf(call, query);
  const settings = settingsOf(session, program.transforms);
  const workspace = new Workspace(host, settings, inputFiles(session, paths));
  const view = viewOf(session, isMany(session, workspace.files) || workspace.has("modules"));
  const results = new Results(session, view);
  const job = { program, workspace, view, files: scannedFiles(workspace) };
  if (wantsThreads(session, job)) {
    const { scanInThreads } = await import("../threads/pool.js");
    await scanInThreads(session, job, results, call.count("jobs"));
    session.reporting(() => workspace.checkUncalled(job.files));
  } else scan(session, job, results);
  return session.reporting(() => results.end());
}
