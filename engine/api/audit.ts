// The library's audits.

import type { Style } from "../../query/output/format.js";
import type { Host } from "../../src/base/host.js";
import { type Diagnostic, DiagnosticError, error, isError } from "../../src/diagnostics/diagnostic.js";
import { painter } from "../../src/diagnostics/paint.js";
import { readSource } from "../../src/read.js";
import type { FileOptions } from "../../workspace/files.js";
import { Workspace } from "../../workspace/workspace.js";
import { Audit, auditTransforms } from "../audit/audit.js";
import { Baseline, baselineFrom, readBaseline } from "../audit/baseline.js";
import { type AuditConfig, readAuditConfig } from "../audit/config.js";
import type { Fixes } from "../audit/fix/fix.js";
import { auditAndFix } from "../audit/fix/run.js";
import { REPORT_FORMATS, type ReportFormatName } from "../audit/formats/index.js";
import { type AuditTarget, openAudit } from "../audit/input.js";
import type { Report, ReportFormat } from "../audit/report.js";
import {
  type AuditError,
  auditErrorOf,
  type Finding,
  findingsOf,
  type IgnoredFinding,
  listsOf,
  type UnauditedModule,
} from "../audit/report-data.js";
import { chooseRules, type RuleRequest, requireRules } from "../audit/rule-set.js";
import type { RuleSet } from "../audit/rules.js";
import { withRevision } from "../audit/since.js";
import type { RevisionsOf } from "../diff/sides/revisions.js";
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
  readonly baseline?:
    | (Pick<AuditReport, "findings"> & Partial<Pick<AuditReport, "undecided" | "unaudited">>)
    | undefined;
  /** A Git revision. What the same audit finds there is left out. It works only on the disk. */
  readonly since?: string | undefined;
  /** Whether an ignore comment that silences nothing is a finding, of the rule `unused-ignore`. */
  readonly unusedIgnores?: boolean | undefined;
  /** Asks for the report's `text`, as `hclq audit -o FORMAT` prints it. */
  readonly output?: ReportFormatName | undefined;
  /** Whether the format `text` lists every place. */
  readonly verbose?: boolean | undefined;
  /** Works out the fixes, and reports what remains after them. No file is written. */
  readonly fix?: boolean | undefined;
  /** Adds the fixes that replace a resource or cut off access. */
  readonly unsafeFixes?: boolean | undefined;
  /** Applies only the transforms that other options ask for. */
  readonly asWritten?: boolean | undefined;
}

/** The input passes only if `findings`, `undecided`, `unaudited` and `errors` are all empty. */
export interface AuditReport {
  readonly findings: Finding[];
  /** What may or may not match, each with its `cause`. */
  readonly undecided: Finding[];
  /** In an audit of deployments, the modules that could not be read. Otherwise each is undecided for each rule. */
  readonly unaudited: UnauditedModule[];
  /** What comments have silenced, each with its `reason`. */
  readonly ignored: IgnoredFinding[];
  /** Each left some of the input unaudited. After a mistake in the rules or the baseline, that is all of it. */
  readonly errors: AuditError[];
  /** The same errors in full, and the warnings. */
  readonly diagnostics: Diagnostic[];
  /** With the option `output`, unless a mistake kept the audit from running. */
  readonly text?: string;
  /** With the option `fix`: each file that the fixes change. There is none after an error. */
  readonly changes?: { readonly file: string; readonly before: string; readonly after: string }[];
  /** With the option `fix`: the findings whose fix was not made. */
  readonly skippedFixes?: (Finding & { readonly reason: string })[];
}

function ruleFilesFrom(given: AuditOptions["rules"]): RuleRequest["files"] {
  if (given === undefined) return undefined;
  const files = typeof given === "string" ? { "<rules>": given } : given;
  const paths = Object.keys(files ?? {});
  // An audit with no rule would pass whatever it is given.
  if (paths.length === 0) throw new DiagnosticError(error("no-rule", 'The option "rules" holds no rule file.'));
  return { host: adaptHost(memoryHost(files)), paths };
}

function baselineAt(host: Host, path: string): Baseline | undefined {
  const source = readSource(host, path)?.source;
  return source && readBaseline(path, source.text.slice(source.firstOffset));
}

/** Throws a `DiagnosticError` after a mistake. */
function baselineOf(host: Host, { baseline: given }: AuditOptions, { baseline: path }: AuditConfig): Baseline {
  if (given === undefined && path === undefined) return new Baseline();
  const baseline = given === undefined ? baselineAt(host, path as string) : baselineFrom("<baseline>", given);
  if (!baseline) throw new DiagnosticError();
  return baseline;
}

const fixListsOf = (fixes: Fixes | undefined): Pick<AuditReport, "changes" | "skippedFixes"> => ({
  changes: (fixes?.changes ?? []).map(({ path, before, after }) => ({ file: path, before, after })),
  skippedFixes: (fixes?.skipped ?? []).flatMap(({ group, reason }) =>
    Array.from(findingsOf([group]), (finding) => ({ ...finding, reason })),
  ),
});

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

function formatFrom({ output }: AuditOptions): ReportFormat | undefined {
  const format = output === undefined ? undefined : REPORT_FORMATS.get(output);
  if (format || output === undefined) return format;
  const detail = `The option "output" is one of ${[...REPORT_FORMATS.keys()].join(", ")}.`;
  throw new DiagnosticError(error("invalid-option", detail));
}

const PLAIN: Style = { paint: painter(false), width: undefined, many: true, locate: false, nul: false };

/** @internal `revisionsOf` gives the revisions around the paths, where there is Git. */
export function auditWith(
  paths: string | readonly string[],
  options: WithHost<AuditOptions>,
  revisionsOf?: RevisionsOf,
): AuditReport {
  const host = requiredHost(options);
  let found: Report | undefined;
  let fixes: Fixes | undefined;
  let format: ReportFormat | undefined;
  const diagnostics = diagnosticsOf(() => {
    format = formatFrom(options);
    const target = targetFrom(host, paths, options);
    const empty = new Workspace(host, target.settings, []);
    const readsConfig = options.rules === undefined || target.choice !== undefined || options.config !== undefined;
    const config = readAuditConfig(empty, target.request.paths, readsConfig && options.config);
    const rules = rulesFrom(empty, options, config);
    let baseline = baselineOf(host, options, config);
    function run(input: AuditTarget): Report {
      const job = new Audit(openAudit(input), rules, baseline, options);
      job.scan();
      return job.end([]);
    }
    if (options.since !== undefined)
      baseline = withRevision(
        baseline,
        options.since,
        { target, revisions: revisionsOf?.(host, target.request.paths) },
        run,
      );
    if (!options.fix) found = run(target);
    else ({ remaining: found, fixes } = auditAndFix(target, rules, run, options.unsafeFixes === true));
  });
  const errors = diagnostics.filter(isError);
  const common = { errors: errors.map(auditErrorOf), diagnostics, ...(options.fix && fixListsOf(fixes)) };
  if (!found) return { findings: [], undecided: [], unaudited: [], ignored: [], ...common };
  const pieces = format?.({ ...found, errors }, { style: PLAIN, strict: false, verbose: options.verbose });
  return { ...listsOf(found), ...common, ...(pieces && { text: [...pieces].join("") }) };
}

/** Runs rules over files and directories, as `hclq audit` does. */
export const audit = (paths: string | readonly string[], options: WithHost<AuditOptions>): AuditReport =>
  auditWith(paths, options);
