// What an audit found. It holds on to no input file, so a large tree's modules can be dropped one by one.

import type { Style } from "../../query/output/format.js";
import { entryOf } from "../../src/base/lazy.js";
import { counted, type Diagnostic, type Snippet } from "../../src/diagnostics/diagnostic.js";
import type { Range } from "../../src/diagnostics/source.js";
import { type Rule, SEVERITIES } from "./rules.js";

/** A place in a file: a block's header, or any other node. */
export interface Site {
  readonly range: Range;
  readonly snippet: Snippet;
  /** The columns of the range's start and end, in UTF-16 code units. */
  readonly units: readonly [start: number, end: number];
}

/** One match of a rule. */
export interface Hit {
  /** Null for what `count()` and its like give. */
  readonly address: string | null;
  readonly module: string | null;
  /** In a called module or a deployment, the directory of the root module. */
  readonly root?: string | undefined;
  readonly deployment?: string | undefined;
  /** What a projection or a whole-stream stage computed. */
  readonly detail?: string | undefined;
  /** Why it is undecided. */
  readonly cause?: string | undefined;
}

/** The matches of one rule at one site: one for each instance and module call. */
export interface HitGroup {
  readonly rule: Rule;
  readonly site: Site | undefined;
  readonly hits: Hit[];
}

export interface Report {
  readonly rules: readonly Rule[];
  /** By file and position, and then in the order of the rules. */
  readonly findings: readonly HitGroup[];
  readonly undecided: readonly HitGroup[];
  /** Each leaves some of the input unaudited. */
  readonly errors: readonly Diagnostic[];
  /** How many matches ignore comments and the baseline left out. */
  readonly ignored: number;
  readonly known: number;
}

export interface ReportOptions {
  readonly style: Style;
  /** Whether undecided results fail the audit. */
  readonly strict: boolean;
  /** That of hclq. */
  readonly version: string;
}

/** Gives the text of a report, piece by piece. */
export type ReportFormat = (report: Report, options: ReportOptions) => Iterable<string>;

const hitCount = (groups: readonly HitGroup[]): number => groups.reduce((sum, { hits }) => sum + hits.length, 0);

/** `main.tf:3` */
export const lineText = (range: Range | undefined): string => (range ? `${range.file}:${range.start.line}` : "");

/** `resource.aws_s3_bucket.this in module.logs of live/prod`. The name of a deployment takes the place of its root. */
export function addressText({ address, module, root, deployment }: Hit): string {
  const owner = deployment ?? root;
  return `${address ?? ""}${module ? ` in ${module}` : ""}${owner && owner !== "." ? ` of ${owner}` : ""}`;
}

/** The first of some matches, and how many follow. */
export const addressesText = (hits: readonly Hit[]): string =>
  addressText(hits[0] as Hit) + (hits.length > 1 ? ` and ${hits.length - 1} more` : "");

/** The rule's message, and what the query computed. */
export const messageText = ({ message }: Rule, { detail }: Hit): string =>
  detail === undefined ? message : `${message} (${detail})`;

export const errorText = ({ summary, detail }: Diagnostic): string => (detail ? `${summary}: ${detail}` : summary);

/** The rules that are undecided at one site for one cause. A module that is not followed is one of these. */
export interface Doubt extends HitGroup {
  readonly cause: string;
  /** The names of all those rules, or else their number. */
  readonly rules: string;
}

const MAX_NAMES = 3;

export function doubtsOf({ undecided }: Report): Doubt[] {
  const merged = new Map<string, HitGroup[]>();
  for (const group of undecided) {
    const key = JSON.stringify([group.site?.range, group.hits[0]?.cause]);
    entryOf(merged, key, () => []).push(group);
  }
  return Array.from(merged.values(), (groups) => ({
    ...(groups[0] as HitGroup),
    cause: groups[0]?.hits[0]?.cause ?? "",
    rules: groups.length > MAX_NAMES ? counted(groups.length, "rule") : groups.map(({ rule }) => rule.name).join(", "),
  }));
}

/** `20 rules: 3 findings (2 errors, 1 note), 1 undecided.` */
export function summaryText(report: Report): string {
  const { rules, findings, errors, ignored, known } = report;
  const bySeverity = SEVERITIES.flatMap((severity) => {
    const count = hitCount(findings.filter(({ rule }) => rule.severity === severity));
    return count > 0 ? [counted(count, severity)] : [];
  });
  const others = { undecided: hitCount(report.undecided), ignored, "in the baseline": known };
  const parts = [
    findings.length > 0 ? `${counted(hitCount(findings), "finding")} (${bySeverity.join(", ")})` : "no findings",
    ...Object.entries(others).flatMap(([what, count]) => (count > 0 ? [`${count} ${what}`] : [])),
  ];
  const incomplete =
    errors.length > 0 ? ` The audit is incomplete: ${counted(errors.length, "error")} in the input.` : "";
  return `${counted(rules.length, "rule")}: ${parts.join(", ")}.${incomplete}`;
}
