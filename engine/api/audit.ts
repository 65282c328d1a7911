// The library's audits.

import { type Diagnostic, error, isError } from "../../src/diagnostics/diagnostic.js";
import { report } from "../../src/eval/cell.js";
import type { FileOptions } from "../../workspace/files.js";
import { Audit, auditTransforms } from "../audit/audit.js";
import { Baseline, baselineFrom } from "../audit/baseline.js";
import { openAudit } from "../audit/input.js";
import type { Report } from "../audit/report.js";
import { type AuditError, auditErrorOf, type Finding, findingsOf } from "../audit/report-data.js";
import { type RuleOptions, readRules } from "../audit/rule-files/read.js";
import type { Rule } from "../audit/rules.js";
import { adaptHost } from "../hosts/adapt.js";
import { memoryHost } from "../hosts/memory.js";
import { diagnosticsOf, requestFrom, requiredHost, type WithHost } from "./calls.js";
import type { DeploymentOptions } from "./options.js";
import { type Arguments, argsFrom, choiceFrom, settingsFrom, type TransformOptions } from "./options.js";

export interface AuditOptions extends TransformOptions, FileOptions, DeploymentOptions, Arguments {
  /** The text of a rule file, or the texts of several by their names. */
  readonly rules: string | Readonly<Record<string, string>>;
  /** An earlier report, from `audit` or `hclq audit -o json`. What it holds is left out. */
  readonly baseline?: (Pick<AuditReport, "findings"> & Partial<Pick<AuditReport, "undecided">>) | undefined;
  /** Applies only the transforms that other options ask for. */
  readonly asWritten?: boolean | undefined;
}

/** The input passes only if `findings`, `undecided` and `errors` are all empty. */
export interface AuditReport {
  readonly findings: Finding[];
  /** What may or may not match, each with its `cause`. */
  readonly undecided: Finding[];
  /** Each left some of the input unaudited. After a mistake in the rules or the baseline, that is all of it. */
  readonly errors: AuditError[];
  /** The same errors in full, and the warnings. */
  readonly diagnostics: Diagnostic[];
}

/** Undefined after a mistake, which is reported. */
function rulesFrom(given: AuditOptions["rules"], options: RuleOptions): Rule[] | undefined {
  const files = typeof given === "string" ? { "<rules>": given } : given;
  const names = Object.keys(files ?? {});
  if (names.length > 0) return readRules(adaptHost(memoryHost(files)), names, options);
  // An audit with no rule would pass whatever it is given.
  report(error("no-rule", 'The option "rules" holds no rule file.'));
  return undefined;
}

/** Runs rules over files and directories, as `hclq audit` does. */
export function audit(paths: string | readonly string[], options: WithHost<AuditOptions>): AuditReport {
  const host = requiredHost(options);
  let found: Pick<Report, "findings" | "undecided"> = { findings: [], undecided: [] };
  const diagnostics = diagnosticsOf(() => {
    const settings = settingsFrom(options, auditTransforms(options.asWritten));
    const rules = rulesFrom(options.rules, { args: argsFrom(options), steps: settings.steps });
    const baseline = options.baseline === undefined ? new Baseline() : baselineFrom("<baseline>", options.baseline);
    if (!rules || !baseline) return;
    const job = new Audit(openAudit(host, settings, requestFrom(paths, options), choiceFrom(options)), rules, baseline);
    job.scan();
    found = job.end([]);
  });
  return {
    findings: [...findingsOf(found.findings)],
    undecided: [...findingsOf(found.undecided)],
    errors: diagnostics.filter(isError).map(auditErrorOf),
    diagnostics,
  };
}
