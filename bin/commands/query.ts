import type { Input } from "../../engine/open.js";
import { fileCountOf } from "../../engine/open.js";
import { finishScan, scan } from "../../engine/scan.js";
import { Pipeline } from "../../query/stages/pipeline.js";
import { STDIN } from "../../src/read.js";
import { programOf, settingsOf } from "../args/settings.js";
import { openInput, styleOf } from "../io/inputs.js";
import { receiverOf } from "../io/query-events.js";
import { Results } from "../io/results.js";
import type { Session, Status } from "../io/session.js";
import { viewOf } from "../io/view.js";
import { type Job, scanInThreads } from "../threads/pool.js";

/** From how many files a second thread earns back its start, without transforms and with them. */
const LARGE_TREE = { plain: 2500, transformed: 1500 };

/**
 * Each thread has its own heap and parses the shared modules again, which only large deployments earn back. So small
 * ones stay on one thread, and in the memory of one, until there are very many of them.
 */
const LARGE_DEPLOYMENTS = { filesInAll: 3000, filesInEach: 30, count: 2000 };

function isLarge(input: Input): boolean {
  const { workspace, deployments } = input;
  const files = fileCountOf(input);
  if (!deployments) return files >= LARGE_TREE[workspace.settings.steps.length > 0 ? "transformed" : "plain"];
  const { filesInAll, filesInEach, count } = LARGE_DEPLOYMENTS;
  return deployments.length >= count || (files >= filesInAll && files >= filesInEach * deployments.length);
}

/** Other threads need inputs that can be read a second time. */
function wantsThreads({ commandLine, host, machine }: Session, { input }: Job): boolean {
  const { units } = input;
  const files = units.flatMap((unit) => unit.files);
  const jobs = commandLine.count("jobs");
  return (
    units.length > 1 &&
    (jobs === undefined ? isLarge(input) : jobs > 1) &&
    machine.workerScript !== undefined &&
    files.every(({ path }) => path !== STDIN) &&
    commandLine.uses("var-file", "dotenv", "spec", "config").every(({ text }) => host.kind(text) === "file")
  );
}

export async function run(session: Session): Promise<Status> {
  const { commandLine } = session;
  const [query, ...paths] = commandLine.args as [string, ...string[]];
  const program = programOf(commandLine, query);
  const settings = settingsOf(session, program.transforms);
  const input = await openInput(session, settings, paths);
  const view = viewOf(session, styleOf(session, input));
  const results = new Results(session, view, input.workspace);
  const job = { program, view, input };
  if (wantsThreads(session, job) && (await scanInThreads(session, job, results, commandLine.count("jobs")))) {
    session.reporting(() => finishScan(input));
  } else {
    const pipeline = new Pipeline(program, receiverOf(view, results.take), view.undecided);
    session.reporting(() => pipeline.run(scan(input, { progress: (done, total) => session.progress(done, total) })));
  }
  return session.reporting(() => results.end());
}
