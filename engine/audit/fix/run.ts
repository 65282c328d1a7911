// An audit, its fixes, and the audit of what they leave.

import { type Diagnostic, isError } from "../../../src/diagnostics/diagnostic.js";
import { collecting, Reporter, report, reportingTo } from "../../../src/eval/cell.js";
import { foldDeployments } from "../../../workspace/deployments/diagnostics.js";
import type { AuditTarget } from "../input.js";
import type { Report } from "../report.js";
import type { RuleSet } from "../rules.js";
import { type Fixes, fixFindings, withChanges } from "./fix.js";

export interface FixOutcome {
  /** Undefined after an error in the input, or one that the fixes would cause. Nothing may then be changed. */
  readonly fixes: Fixes | undefined;
  readonly remaining: Report;
}

/** Runs an action whose diagnostics are reported as usual, even if it throws, and gives them too. */
function watching<T>(action: () => T): { result: T; diagnostics: Diagnostic[] } {
  const diagnostics: Diagnostic[] = [];
  try {
    return { result: reportingTo(new Reporter((found) => diagnostics.push(found)), action), diagnostics };
  } finally {
    for (const found of diagnostics) report(found);
  }
}

/** @param audit Runs the caller's audit on some input. */
export function auditAndFix(
  target: AuditTarget,
  rules: RuleSet,
  audit: (target: AuditTarget) => Report,
  unsafe: boolean,
): FixOutcome {
  const first = watching(() => audit(target));
  const errors = first.diagnostics.filter(isError);
  if (errors.length > 0) return { fixes: undefined, remaining: { ...first.result, errors: foldDeployments(errors) } };
  const fixes = fixFindings(target, rules, first.result.findings, unsafe);
  if (fixes.changes.length === 0) return { fixes, remaining: first.result };
  // Its warnings are those of the first run.
  const second = collecting(() => audit({ ...target, host: withChanges(target.host, fixes.changes) }));
  const caused = second.diagnostics.filter(isError);
  for (const found of caused) report(found);
  return caused.length > 0 ? { fixes: undefined, remaining: first.result } : { fixes, remaining: second.result };
}
