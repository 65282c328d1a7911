// The undecided results of a report, folded so that a reader meets each once.

import { entryOf } from "../../src/base/lazy.js";
import { counted } from "../../src/diagnostics/diagnostic.js";
import type { Hit, HitGroup, Report, Site } from "./report.js";

/** The rules that are undecided at one site for one cause. */
export interface Doubt extends HitGroup {
  readonly cause: string;
  /** The names of all those rules, or else their number. */
  readonly rules: string;
}

/** The call of a module that was not followed. Its hits are its instances in each deployment. */
export interface UnreadModule {
  readonly site: Site | undefined;
  readonly hits: readonly Hit[];
  readonly cause: string;
}

const MAX_NAMES = 3;

/** The undecided results, but for the modules that were not followed. */
export function undecidedOf({ undecided }: Pick<Report, "undecided">): HitGroup[] {
  const groups = undecided.map((group) => ({ ...group, hits: group.hits.filter(({ isUnread }) => !isUnread) }));
  return groups.filter(({ hits }) => hits.length > 0);
}

export function doubtsOf(report: Report): Doubt[] {
  const merged = new Map<string, HitGroup[]>();
  for (const group of undecidedOf(report)) {
    const key = JSON.stringify([group.site?.range, group.hits[0]?.cause]);
    entryOf(merged, key, () => []).push(group);
  }
  return Array.from(merged.values(), (groups) => ({
    ...(groups[0] as HitGroup),
    cause: groups[0]?.hits[0]?.cause ?? "",
    rules: groups.length > MAX_NAMES ? counted(groups.length, "rule") : groups.map(({ rule }) => rule.name).join(", "),
  }));
}

/** Each call once, however many rules could match in its module. */
export function unreadModulesOf({ undecided }: Pick<Report, "undecided">): UnreadModule[] {
  const bySite = new Map<Site | undefined, Set<Hit>>();
  for (const { site, hits } of undecided) {
    for (const hit of hits) if (hit.isUnread) entryOf(bySite, site, () => new Set()).add(hit);
  }
  return Array.from(bySite, ([site, [...hits]]) => ({ site, hits, cause: hits[0]?.cause ?? "" }));
}
