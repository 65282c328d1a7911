// An audit, its fixes, and the audit of what they leave.

import type { Host } from "../../../src/base/host.js";
import { type Diagnostic, isError } from "../../../src/diagnostics/diagnostic.js";
import { collecting, Reporter, report, reportingTo } from "../../../src/eval/cell.js";
import { foldDeployments } from "../../../workspace/deployments/diagnostics.js";
import type { AuditTarget } from "../input.js";
import type { Report } from "../report.js";
import type { RuleSet } from "../rules.js";
import { OVERLAP_REASON } from "./apply.js";
import { type Fixes, fixFindings } from "./fix.js";
import { withChanges } from "./verify.js";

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

/** A fix that lies inside the text that another replaces is made in a later pass. */
const MAX_PASSES = 8;

/** @param later Those for the files as the earlier ones have left them. */
function combined(host: Host, earlier: Fixes, later: Fixes): Fixes {
  const byFile = new Map(earlier.changes.map((change) => [host.realPath(change.path), change]));
  for (const change of later.changes) {
    const file = host.realPath(change.path);
    byFile.set(file, { ...(byFile.get(file) ?? change), after: change.after });
  }
  return { changes: [...byFile.values()], fixed: [...earlier.fixed, ...later.fixed], skipped: later.skipped };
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
  let fixes: Fixes = { changes: [], fixed: [], skipped: [] };
  let remaining = first.result;
  const fixedTarget = (): AuditTarget => ({ ...target, host: withChanges(target.host, fixes.changes) });
  for (let pass = 0; pass < MAX_PASSES; pass++) {
    const next = fixFindings(fixedTarget(), rules, remaining.findings, unsafe);
    fixes = combined(target.host, fixes, next);
    if (next.changes.length === 0) break;
    // Its warnings are those of the first run.
    const again = collecting(() => audit(fixedTarget()));
    const caused = again.diagnostics.filter(isError);
    for (const found of caused) report(found);
    if (caused.length > 0) return { fixes: undefined, remaining: first.result };
    remaining = again.result;
    if (!next.skipped.some(({ reason }) => reason === OVERLAP_REASON)) break;
  }
  return { fixes, remaining };
}
