// The library's audits.

import type { Host } from "../../src/base/host.js";
import { type Diagnostic, DiagnosticError, error, isError } from "../../src/diagnostics/diagnostic.js";
import { readSource } from "../../src/read.js";
import type { FileOptions } from "../../workspace/files.js";
import { Workspace } from "../../workspace/workspace.js";
import { Audit, auditTransforms } from "../audit/audit.js";
import { Baseline, baselineFrom, readBaseline } from "../audit/baseline.js";
import { type AuditConfig, readAuditConfig } from "../audit/config.js";
import { type AuditTarget, openAudit } from "../audit/input.js";
import type { Report } from "../audit/report.js";
import { type AuditError, auditErrorOf, type Finding, findingsOf } from "../audit/report-data.js";
import { chooseRules, type RuleRequest, requireRules } from "../audit/rule-set.js";
import type { RuleSet } from "../audit/rules.js";
import { adaptHost } from "../hosts/adapt.js";
import { memoryHost } from "../hosts/memory.js";
import { diagnosticsOf, requestFrom, requiredHost, type WithHost } from "./calls.js";
import type { DeploymentOptions } from "./options.js";
import { type Arguments, argsFrom, choiceFrom, settingsFrom, type TransformOptions } from "./options.js";

export interface AuditOptions extends TransformOptions, FileOptions, DeploymentOptions, Arguments {
  /** The text of a rule file, or the texts of several by their names. Without it, `builtin` and `deployments` are on. */
  readonly rules?: string | Readonly<Record<string, string>> | undefined;
  /** Whether the built-in rules run. */
  readonly builtin?: boolean | undefined;
  /** Names, globs, tags or aliases of the rules to run. It also turns on rules that are off. */
  readonly only?: string | readonly string[] | undefined;
  /** The same for the rules to leave out. */
  readonly skip?: string | readonly string[] | undefined;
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

function ruleFilesFrom(given: AuditOptions["rules"]): RuleRequest["files"] {
  if (given === undefined) return undefined;
  const files = typeof given === "string" ? { "<rules>": given } : given;
  const paths = Object.keys(files ?? {});
  // An audit with no rule would pass whatever it is given.
  if (paths.length === 0) throw new DiagnosticError(error("no-rule", 'The option "rules" holds no rule file.'));
  return { host: adaptHost(memoryHost(files)), paths };
}

/** Undefined after a mistake, which is reported. */
function baselineOf(host: Host, { baseline }: AuditOptions, { baseline: path }: AuditConfig): Baseline | undefined {
  if (baseline !== undefined) return baselineFrom("<baseline>", baseline);
  if (path === undefined) return new Baseline();
  const source = readSource(host, path)?.source;
  return source && readBaseline(path, source.text.slice(source.firstOffset));
}

function targetFrom(host: Host, paths: string | readonly string[], given: AuditOptions): AuditTarget {
  const options = { ...given, deployments: given.deployments ?? (given.rules === undefined && !given.asWritten) };
  const settings = settingsFrom(options, auditTransforms(options.asWritten));
  return { host, settings, request: requestFrom(paths, options), choice: choiceFrom(options) };
}

function rulesFrom(workspace: Workspace, options: AuditOptions, config: AuditConfig): RuleSet {
  const { builtin, only = [], skip = [] } = options;
  const request = { files: ruleFilesFrom(options.rules), builtin, only: [only].flat(), skip: [skip].flat() };
  const rules = chooseRules(workspace, { ...request, args: argsFrom(options) }, config);
  requireRules(rules);
  return rules;
}

/** Runs rules over files and directories, as `hclq audit` does. */
export function audit(paths: string | readonly string[], options: WithHost<AuditOptions>): AuditReport {
  const host = requiredHost(options);
  let found: Pick<Report, "findings" | "undecided"> = { findings: [], undecided: [] };
  const diagnostics = diagnosticsOf(() => {
    const target = targetFrom(host, paths, options);
    const empty = new Workspace(host, target.settings, []);
    const config = readAuditConfig(empty, target.request.paths, options.config);
    const rules = rulesFrom(empty, options, config);
    const baseline = baselineOf(host, options, config);
    if (!baseline) return;
    const job = new Audit(openAudit(target), rules, baseline);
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
