// Prints or writes the fixes of `hclq audit --fix`, and says what became of each.

import { type Fixes, type SkippedFix, UNSAFE_REASON } from "../../../engine/audit/fix/fix.js";
import { auditAndFix } from "../../../engine/audit/fix/run.js";
import { lineText } from "../../../engine/audit/formats/wording.js";
import type { AuditTarget } from "../../../engine/audit/input.js";
import type { HitGroup, Report } from "../../../engine/audit/report.js";
import { counted } from "../../../src/diagnostics/diagnostic.js";
import { Rewrite } from "../../io/rewrite.js";
import type { Session } from "../../io/session.js";
import type { AuditPlan } from "./plan.js";

const countOf = (groups: readonly HitGroup[]): number => groups.reduce((sum, { hits }) => sum + hits.length, 0);

const lineOf = ({ group: { rule, site }, reason }: SkippedFix): string =>
  `${site ? `${lineText(site.range)}: ` : ""}${reason} [${rule.name}]`;

function tell(session: Session, { changes, fixed, skipped }: Fixes, remaining: Report): void {
  const isWritten = session.commandLine.has("in-place");
  const refused = skipped.filter(({ reason }) => reason !== UNSAFE_REASON);
  const unsafe = countOf(skipped.filter(({ reason }) => reason === UNSAFE_REASON).map(({ group }) => group));
  const lines = new Set(refused.map(lineOf));
  if (lines.size > 0) session.notice(`not fixed in ${counted(lines.size, "place")}`, [...lines].join("\n"));
  const done = `${isWritten ? "fixed" : "the diff fixes"} ${counted(countOf(fixed), "finding")} in ${counted(changes.length, "file")}`;
  const hints = [
    ...(isWritten || changes.length === 0 ? [] : ["Pass -i to write it."]),
    ...(unsafe > 0 ? [`--unsafe-fixes would try ${unsafe} more, which may replace a resource or cut off access.`] : []),
  ];
  session.notice(
    `${changes.length > 0 ? done : "nothing was fixed"}; ${countOf(remaining.findings)} left`,
    hints.join("\n"),
  );
}

/**
 * Prints or writes the fixes, and gives the report of what remains. After any error nothing is changed.
 * @param audit Runs the audit of the command line on some input.
 */
export async function deliverFixes(
  session: Session,
  plan: AuditPlan,
  audit: (target: AuditTarget) => Report,
): Promise<Report> {
  const { commandLine } = session;
  const paths = commandLine.args.length > 0 ? commandLine.args : ["."];
  const rewrite = new Rewrite(session, paths, []);
  const target = { ...plan.target, host: rewrite.host };
  const { fixes, remaining } = auditAndFix(target, plan.rules, audit, commandLine.has("unsafe-fixes"));
  if (!fixes) {
    session.notice("nothing was fixed, because of the errors");
    return remaining;
  }
  await rewrite.deliver(fixes.changes);
  if (!commandLine.has("quiet")) tell(session, fixes, remaining);
  return remaining;
}
