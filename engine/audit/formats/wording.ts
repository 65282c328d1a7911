// The phrases that the formats share.

import { entryOf, groupedBy } from "../../../src/base/lazy.js";
import { counted, type Diagnostic } from "../../../src/diagnostics/diagnostic.js";
import type { Range } from "../../../src/diagnostics/source.js";
import { namesText } from "../../../workspace/deployments/diagnostics.js";
import { undecidedOf, unreadModulesOf } from "../doubts.js";
import type { Fault, Hit, HitGroup, Report } from "../report.js";
import { type RuleFields, SEVERITIES } from "../rules.js";

export const joined = (separator: string, ...parts: (string | null | undefined)[]): string =>
  parts.filter(Boolean).join(separator);

export const hitCount = (groups: readonly HitGroup[]): number => groups.reduce((sum, { hits }) => sum + hits.length, 0);

/** The gravest first. Those of one severity keep their order. */
export const gravestFirst = <T extends { readonly rule: RuleFields }>(items: readonly T[]): T[] =>
  SEVERITIES.flatMap((severity) => items.filter(({ rule }) => rule.severity === severity));

/** `main.tf:3` */
export const lineText = (range: Range | undefined): string => (range ? `${range.file}:${range.start.line}` : "");

/** The name of a deployment takes the place of its root. The working directory goes without saying. */
function ownerOf({ root, deployment }: Hit): string | undefined {
  const owner = deployment ?? root;
  return owner === "." ? undefined : owner;
}

/** `resource.aws_s3_bucket.this in module.logs of live/prod` */
export function addressText(hit: Hit): string {
  const owner = ownerOf(hit);
  return joined(" ", hit.address, hit.module && `in ${hit.module}`, owner && `of ${owner}`);
}

/** The first of some matches, and how many follow. */
export const addressesText = (hits: readonly Hit[]): string =>
  joined(" ", addressText(hits[0] as Hit), hits.length > 1 ? `and ${hits.length - 1} more` : undefined);

/** Some addresses, each of which has a match in each of some modules, in each of some deployments or roots. */
export interface Fold {
  readonly addresses: readonly string[];
  readonly modules: readonly string[];
  readonly owners: readonly string[];
}

/** Joins the folds that differ in only one of their lists, so that no fold claims a match that there is not. */
function mergedAlong(folds: readonly Fold[], list: keyof Fold): Fold[] {
  const merged = new Map<string, { fold: Fold; names: Set<string> }>();
  for (const fold of folds) {
    // What has no name in this list, such as the root module, cannot be listed beside what has one.
    const key = JSON.stringify({ ...fold, [list]: fold[list].length > 0 });
    const { names } = entryOf(merged, key, () => ({ fold, names: new Set<string>() }));
    for (const name of fold[list]) names.add(name);
  }
  return Array.from(merged.values(), ({ fold, names }) => ({ ...fold, [list]: [...names] }));
}

export function foldsOf(hits: readonly Hit[]): Fold[] {
  const listOf = (name: string | null | undefined): string[] => (name ? [name] : []);
  const single = hits.map((hit) => ({
    addresses: listOf(hit.address),
    modules: listOf(hit.module),
    owners: listOf(ownerOf(hit)),
  }));
  if (single.length === 1) return single;
  return mergedAlong(mergedAlong(mergedAlong(single, "owners"), "addresses"), "modules");
}

/**
 * `resource.t.a[0] and resource.t.a[1] in module.web of app:dev and app:prod`
 * @param most How many names each list shows.
 */
export function foldText({ addresses, modules, owners }: Fold, most: number): string {
  const preposition = addresses.length + modules.length > 0 ? "of" : "in";
  return joined(
    " ",
    namesText(addresses, most),
    modules.length > 0 ? `in ${namesText(modules, most)}` : undefined,
    owners.length > 0 ? `${preposition} ${namesText(owners, most)}` : undefined,
  );
}

const MAX_NAMES = 10;

/** The instances, calls and deployments of some matches, for a message. */
export function instancesText(hits: readonly Hit[]): string {
  const texts = foldsOf(hits).map((fold) => foldText(fold, MAX_NAMES));
  const more = texts.length > MAX_NAMES ? `and ${texts.length - MAX_NAMES} more` : undefined;
  return joined("; ", ...texts.slice(0, MAX_NAMES), more);
}

/** `acl = "public-read" (main.tf:3), from var.acl (prod.tfvars:1)`. @param file A place in it is only a line. */
export function faultText({ name, isMissing, value, place, setters = [] }: Fault, file?: string): string {
  if (isMissing) return `${name} is not set`;
  function withPlace(subject: string, at: string | undefined, via?: string): string {
    const where = joined(", ", via, file && at?.startsWith(`${file}:`) ? `line ${at.slice(file.length + 1)}` : at);
    return where === "" ? subject : `${subject} (${where})`;
  }
  const own = withPlace(value === undefined ? `${name} is set` : `${name} = ${value}`, place);
  const sources = setters.map((setter) => withPlace(setter.subject, setter.place, setter.via));
  return sources.length > 0 ? `${own}, from ${sources.join(" and ")}` : own;
}

/** The rule's message, and what the query computed for some matches. */
export function messageText({ message }: RuleFields, hits: readonly Hit[]): string {
  const details = [...new Set(hits.flatMap(({ detail }) => detail ?? []))];
  return details.length === 0 ? message : `${message} (${namesText(details, MAX_NAMES)})`;
}

/** The matches that have the same detail. */
export const byDetail = (hits: readonly Hit[]): Hit[][] => [...groupedBy(hits, ({ detail }) => detail ?? "").values()];

export const errorText = ({ summary, detail }: Diagnostic): string => (detail ? `${summary}: ${detail}` : summary);

/** `20 rules: 3 findings (2 errors, 1 note), 1 undecided, 1 module not audited.` */
export function summaryText(report: Report): string {
  const { rules, findings, errors, known } = report;
  const bySeverity = SEVERITIES.flatMap((severity) => {
    const count = hitCount(findings.filter(({ rule }) => rule.severity === severity));
    return count > 0 ? [counted(count, severity)] : [];
  });
  const undecided = hitCount(undecidedOf(report));
  const modules = unreadModulesOf(report).length;
  const ignored = hitCount(report.ignored);
  const parts = [
    findings.length > 0 ? `${counted(hitCount(findings), "finding")} (${bySeverity.join(", ")})` : "no findings",
    undecided > 0 ? `${undecided} undecided` : undefined,
    modules > 0 ? `${counted(modules, "module")} not audited` : undefined,
    ignored > 0 ? `${ignored} ignored` : undefined,
    known > 0 ? `${known} in the baseline` : undefined,
  ];
  const incomplete =
    errors.length > 0 ? ` The audit is incomplete: ${counted(errors.length, "error")} in the input.` : "";
  return `${counted(rules.length, "rule")}: ${joined(", ", ...parts)}.${incomplete}`;
}
