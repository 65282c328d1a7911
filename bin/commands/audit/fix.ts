// `hclq audit --fix`. The code that edits is loaded only when it is asked for.

import type { AuditTarget } from "../../../engine/audit/input.js";
import type { Report } from "../../../engine/audit/report.js";
import { refuse } from "../../../src/diagnostics/diagnostic.js";
import type { CommandLine } from "../../args/command-line.js";
import type { Session } from "../../io/session.js";
import type { AuditPlan } from "./plan.js";

export function checkFixFlags(commandLine: CommandLine): void {
  const needsFix = commandLine.uses("in-place", "unsafe-fixes")[0];
  if (needsFix && !commandLine.has("fix"))
    refuse({ code: "missing-flag", summary: "Missing --fix" }, `--${needsFix.name} goes with --fix.`);
  if (commandLine.has("fix") && commandLine.has("output") && !commandLine.has("in-place"))
    refuse("flags-that-exclude-each-other", "--fix prints a diff, and no report. With -i it reports what remains.");
}

/** Gives the report of what remains. */
export async function runFix(
  session: Session,
  plan: AuditPlan,
  audit: (target: AuditTarget) => Report,
): Promise<Report> {
  const { deliverFixes } = await import("./fixing.js");
  return session.reporting(() => deliverFixes(session, plan, audit));
}
