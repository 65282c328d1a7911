import { DIFF_FORMATS, type DiffFormat } from "../../engine/diff/formats/index.js";
import type { Differences } from "../../engine/diff/result.js";
import { runDiff } from "../../engine/diff/run.js";
import type { DiffRequest } from "../../engine/diff/sides/request.js";
import { gitRevisions } from "../../engine/node/git/revisions.js";
import { refuse } from "../../src/diagnostics/diagnostic.js";
import { combineSteps, isDeploymentStep, requestedSteps } from "../../workspace/settings.js";
import { settingsOf } from "../args/settings.js";
import { expectFiles, requestOf } from "../io/inputs.js";
import { type Session, Status } from "../io/session.js";

function statusOf({ deployments }: Differences): Status {
  if (deployments.some(({ status }) => status !== "undecided")) return Status.negative;
  return deployments.length > 0 ? Status.unknown : Status.success;
}

export function run(session: Session): Status {
  const { commandLine, host, paint } = session;
  const from = commandLine.text("from");
  const to = commandLine.text("to");
  if (from === undefined)
    refuse({ code: "missing-flag", summary: "Missing --from" }, "Usage: hclq diff --from A [--to B] [PATH...].");
  if (from === "" || to === "") refuse("empty-side", "A side is the empty text. Is a shell variable not set?");
  commandLine.exclusive("config", "no-config");
  const { paths, exclude, maxDepth } = requestOf(session, commandLine.args.length > 0 ? commandLine.args : ["."]);
  const config = commandLine.has("no-config") ? false : commandLine.text("config");
  const request: DiffRequest = {
    host,
    revisions: gitRevisions(host, paths),
    from,
    to,
    paths,
    settings: settingsOf(session, combineSteps(requestedSteps(isDeploymentStep, true, []))),
    options: { exclude, maxDepth, config },
    onFiles: expectFiles,
    pick: commandLine.texts("deployment"),
  };
  const differences = runDiff(request, (done, total) => session.progress(done, total));
  if (!differences) return Status.error;
  session.verdict = statusOf(differences);
  const format = DIFF_FORMATS.get(commandLine.text("output") ?? "text") as DiffFormat;
  if (!commandLine.has("quiet")) for (const piece of format(differences, paint)) session.print(piece);
  return session.verdict;
}
