// `--since`: the same audit of a Git revision, as a baseline.

import { DiagnosticError, error, isError, warning } from "../../src/diagnostics/diagnostic.js";
import { collecting, report } from "../../src/eval/cell.js";
import { STDIN } from "../../src/read.js";
import type { Revisions } from "../diff/sides/revisions.js";
import { Baseline, inAnyFile } from "./baseline.js";
import type { AuditTarget } from "./input.js";
import type { Report } from "./report.js";
import { listsOf } from "./report-data.js";

/** These only say that the input is new. */
const NEW_INPUT = new Set(["nothing-to-read", "no-deployment", "no-such-deployment"]);

/** The same target at a revision, without the files that it lacks. */
function targetAt(word: string, { settings, request, choice }: AuditTarget, revisions: Revisions): AuditTarget {
  const { host } = revisions.open(word);
  const exists = (path: string): boolean => host.kind(path) !== undefined;
  const variables = settings.variables?.filter((setting) => !("file" in setting) || exists(setting.file));
  const lacksConfig = typeof choice?.config === "string" && !exists(choice.config);
  return {
    host,
    settings: { ...settings, variables },
    request: { ...request, paths: request.paths.filter(exists), listed: request.listed?.filter(exists) },
    choice: lacksConfig ? { ...choice, config: false } : choice,
  };
}

/**
 * A baseline with the entries of another, and with all else that an audit finds at a revision. What cannot be audited
 * there counts as new. Throws a `DiagnosticError` if there is no such revision.
 * @param audit Runs the audit on a target, and leaves out what `baseline` holds.
 */
export function withRevision(
  baseline: Baseline,
  word: string,
  { target, revisions }: { readonly target: AuditTarget; readonly revisions: Revisions | undefined },
  audit: (target: AuditTarget) => Report,
): Baseline {
  if (!revisions || target.request.paths.includes(STDIN))
    throw new DiagnosticError(error("no-work-tree", "Only files on the disk can be compared with a revision."));
  const earlier = targetAt(word, target, revisions);
  const { result, diagnostics } = collecting(() => audit(earlier));
  const fault = diagnostics.find((diagnostic) => isError(diagnostic) && !NEW_INPUT.has(diagnostic.code));
  if (fault) {
    const place = fault.range ? ` (${fault.range.file}:${fault.range.start.line})` : "";
    const detail = `${fault.summary}${place}. The findings in what could not be audited there count as new.`;
    report(warning({ code: "revision-not-audited", summary: `The audit of ${word} has an error` }, detail));
  }
  // A block that has only moved to another file has no new finding.
  const { findings, undecided, unaudited } = listsOf(result);
  return baseline.with(
    new Baseline({ findings: findings.map(inAnyFile), undecided: undecided.map(inAnyFile), unaudited }),
  );
}
