// `hclq audit --test`

import { Audit, auditTransforms } from "../../../engine/audit/audit.js";
import { Baseline } from "../../../engine/audit/baseline.js";
import { openAudit } from "../../../engine/audit/input.js";
import { readRules } from "../../../engine/audit/rule-files/read.js";
import { differencesOf, differenceText, readMarks } from "../../../engine/audit/test-rules.js";
import { counted } from "../../../src/diagnostics/diagnostic.js";
import { isDeployed } from "../../../workspace/deployments/layout.js";
import { Workspace } from "../../../workspace/workspace.js";
import { refuse } from "../../args/command-line.js";
import { argsOf, checked, settingsOf } from "../../args/settings.js";
import { choiceOf, inputFiles, pathOf, requestOf } from "../../io/inputs.js";
import { type Session, Status } from "../../io/session.js";

export function runTest(session: Session): Status {
  const { commandLine, host } = session;
  const settings = settingsOf(session, auditTransforms(commandLine.has("as-written")));
  const options = { args: argsOf(commandLine), steps: settings.steps };
  const all = checked(readRules(host, commandLine.texts("rules").map(pathOf), options), []);
  const workspace = new Workspace(host, settings, inputFiles(session, commandLine.args));
  const marks = readMarks(workspace, new Set(all.map(({ name }) => name)));
  if (session.failed) return Status.error;
  if (marks.length === 0)
    refuse({ code: "no-mark", summary: "No mark to test" }, "End a line of the input with # hclq:expect RULE.");
  const rules = all.filter(({ name }) => marks.some(({ rule }) => rule === name));
  const deploys = !commandLine.has("as-written") && marks.every(({ file }) => isDeployed(workspace.dialects.of(file)));
  const choice = choiceOf(commandLine) ?? (deploys ? { pick: [], config: undefined } : undefined);
  const audit = new Audit(
    openAudit(host, settings, requestOf(session, commandLine.args), choice),
    rules,
    new Baseline(),
  );
  audit.scan((done, total) => session.progress(done, total));
  const differences = differencesOf(marks, audit.end([]), (path) => host.realPath(path));
  if (!commandLine.has("quiet")) {
    for (const difference of differences) session.print(`${differenceText(difference)}\n`);
    const verdict = differences.length > 0 ? counted(differences.length, "difference") : "no differences";
    session.print(`${counted(rules.length, "rule")}, ${counted(marks.length, "mark")}: ${verdict}.\n`);
  }
  return differences.length > 0 ? Status.negative : Status.success;
}
