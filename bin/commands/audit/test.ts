// `hclq audit --test`

import { Audit } from "../../../engine/audit/audit.js";
import { Baseline } from "../../../engine/audit/baseline.js";
import { openAudit } from "../../../engine/audit/input.js";
import { differencesOf, differenceText, readMarks } from "../../../engine/audit/test-rules.js";
import { counted, refuse } from "../../../src/diagnostics/diagnostic.js";
import { isDeployed } from "../../../workspace/deployments/layout.js";
import { findFiles } from "../../../workspace/files.js";
import { Workspace } from "../../../workspace/workspace.js";
import { configOf } from "../../io/inputs.js";
import { type Session, Status } from "../../io/session.js";
import type { AuditPlan } from "./plan.js";

/** Runs each rule that a mark names, whether it is on or off. */
export function runTest(session: Session, { target, rules: { all, picked, others } }: AuditPlan): Status {
  const { commandLine, host } = session;
  for (const flag of ["output", "baseline", "since"] as const) commandLine.exclusive("test", flag);
  const { settings, request } = target;
  const files = findFiles(host, [...request.paths, ...(request.listed ?? [])], request);
  const workspace = new Workspace(host, settings, files);
  const pickedNames = new Set(picked.map(({ name }) => name));
  const marks = readMarks(workspace, new Set(all.map(({ name }) => name))).filter(({ rule }) => pickedNames.has(rule));
  if (session.failed) return Status.error;
  if (marks.length === 0)
    refuse({ code: "no-mark", summary: "No mark to test" }, "End a line of the input with # hclq:expect RULE.");

  const marked = new Set(marks.map(({ rule }) => rule));
  const rules = picked.filter(({ name }) => marked.has(name));
  const deploys = !commandLine.has("as-written") && marks.every(({ file }) => isDeployed(workspace.dialects.of(file)));
  const choice = target.choice ?? (deploys ? { pick: [], config: configOf(commandLine) } : undefined);
  const ruleSet = { rules, others: () => [...all, ...others()].filter(({ name }) => !marked.has(name)) };
  const audit = new Audit(openAudit({ ...target, choice }), ruleSet, new Baseline());
  audit.scan((done, total, more) => session.progress(done, total, more));
  const differences = differencesOf(marks, audit.end([]), (path) => host.realPath(path));
  session.verdict = differences.length > 0 ? Status.negative : Status.success;
  if (!commandLine.has("quiet")) {
    for (const difference of differences) session.print(`${differenceText(difference)}\n`);
    const outcome = differences.length > 0 ? counted(differences.length, "difference") : "no differences";
    session.print(`${counted(rules.length, "rule")}, ${counted(marks.length, "mark")}: ${outcome}.\n`);
  }
  return session.verdict;
}
