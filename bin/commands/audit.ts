import { Audit } from "../../engine/audit/audit.js";
import { Baseline, readBaseline } from "../../engine/audit/baseline.js";
import { REPORT_FORMATS } from "../../engine/audit/formats/index.js";
import { type AuditTarget, openAudit } from "../../engine/audit/input.js";
import type { Report, ReportFormat } from "../../engine/audit/report.js";
import { requireRules } from "../../engine/audit/rule-set.js";
import { SEVERITIES, type Severity } from "../../engine/audit/rules.js";
import { fileCountOf } from "../../engine/open.js";
import { type Diagnostic, isError, refuse } from "../../src/diagnostics/diagnostic.js";
import type { CommandLine } from "../args/command-line.js";
import { checked } from "../args/settings.js";
import { expectFiles, readText } from "../io/inputs.js";
import { type Session, Status } from "../io/session.js";
import { checkFixFlags, runFix } from "./audit/fix.js";
import { listRules } from "./audit/list.js";
import { type AuditPlan, planOf } from "./audit/plan.js";
import { runTest } from "./audit/test.js";

function baselineOf(session: Session, { baseline: path }: AuditPlan): Baseline {
  return path === undefined ? new Baseline() : checked(readBaseline(path, readText(session, path)), []);
}

/** A finding is a certain failure, so it outranks an undecided result. */
function statusOf(commandLine: CommandLine, { failOn }: AuditPlan, { findings, undecided }: Report): Status {
  const failing = SEVERITIES.slice(0, SEVERITIES.indexOf(failOn as Severity) + 1);
  if (findings.some(({ rule }) => failing.includes(rule.severity))) return Status.negative;
  return undecided.length > 0 && commandLine.text("undecided") === "fail" ? Status.unknown : Status.success;
}

function print(session: Session, report: Report): void {
  const { commandLine, paint, width } = session;
  const format = REPORT_FORMATS.get(commandLine.text("output") ?? "text") as ReportFormat;
  const style = { paint, width, many: true, locate: false, nul: false };
  const options = { style, strict: commandLine.text("undecided") === "fail", verbose: commandLine.has("verbose") };
  for (const piece of format(report, options)) session.print(piece);
}

function runAudit(session: Session, plan: AuditPlan, target: AuditTarget, baseline: Baseline): Report {
  const errors: Diagnostic[] = [];
  session.onDiagnostic = (found) => isError(found) && errors.push(structuredClone(found));
  const input = openAudit(target);
  expectFiles(Math.max(input.workspace.files.length, fileCountOf(input)));
  const audit = new Audit(input, plan.rules, baseline, { unusedIgnores: session.commandLine.has("unused-ignores") });
  audit.scan((done, total, more) => session.progress(done, total, more));
  return audit.end(errors);
}

/** The baseline file, and under `--since` what the audit of that revision finds too. */
async function knownResults(session: Session, plan: AuditPlan): Promise<Baseline> {
  const baseline = baselineOf(session, plan);
  const since = session.commandLine.text("since");
  if (since === undefined) return baseline;
  const { withRevision } = await import("../../engine/audit/since.js");
  const { gitRevisions } = await import("../../engine/node/git/revisions.js");
  const { target } = plan;
  const revisions = gitRevisions(target.host, target.request.paths);
  const audit = (earlier: AuditTarget): Report => runAudit(session, plan, earlier, baseline);
  return session.reporting(() => withRevision(baseline, since, { target, revisions }, audit));
}

export async function run(session: Session): Promise<Status> {
  const { commandLine } = session;
  if (commandLine.text("undecided") === "only")
    refuse(
      { code: "invalid-flag-value", summary: "Invalid value for --undecided" },
      "An audit always lists its findings, and the undecided results apart.",
    );
  commandLine.exclusive("list-rules", "test", "fix");
  checkFixFlags(commandLine);
  const plan = planOf(session);
  if (commandLine.has("list-rules")) return listRules(session, plan.rules.picked);
  if (commandLine.has("test")) return runTest(session, plan);
  requireRules(plan.rules);
  const baseline = await knownResults(session, plan);
  const audit = (target: AuditTarget): Report => runAudit(session, plan, target, baseline);
  const fixes = commandLine.has("fix");
  const report = fixes ? await runFix(session, plan, audit) : session.reporting(() => audit(plan.target));
  session.verdict = statusOf(commandLine, plan, report);
  const printsDiff = fixes && !commandLine.has("in-place");
  if (!commandLine.has("quiet") && !printsDiff) print(session, report);
  return session.verdict;
}
