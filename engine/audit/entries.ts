// The results of an audit, from a flat list to the groups of its report.

import { entryOf } from "../../src/base/lazy.js";
import { compareText } from "../../src/base/unicode.js";
import type { Baseline, BaselineEntry } from "./baseline.js";
import type { Hit, HitGroup, Site } from "./report.js";
import type { RuleFields } from "./rules.js";

/** One match of one rule. It holds on to no input file. */
export interface Entry {
  readonly rule: RuleFields;
  readonly site: Site | undefined;
  readonly hit: Hit;
  /** Set if the hit conceals a secret. It never gets into a report. */
  readonly unconcealed?: Pick<Hit, "address" | "detail"> | undefined;
}

/** A baseline may have been made with `--show-sensitive`, or by a release that hid nothing. */
function spellingsOf({ rule, site, hit, unconcealed }: Entry): BaselineEntry[] {
  const spelling = { ...hit, rule: rule.name, file: site?.range.file };
  return unconcealed ? [spelling, { ...spelling, ...unconcealed }] : [spelling];
}

interface Sorted {
  readonly findings: Entry[];
  readonly undecided: Entry[];
  /** How many the baseline covers. A module that was not followed counts once. */
  readonly known: number;
}

export function withoutKnown(entries: readonly Entry[], baseline: Baseline): Sorted {
  const tally = baseline.tally();
  const known = new Set<Entry | Site | undefined>();
  function keepNew(list: readonly Entry[], covers: (result: BaselineEntry, hit: Hit) => boolean): Entry[] {
    const kept: Entry[] = [];
    for (const entry of list) {
      const { hit, site } = entry;
      if (!baseline.isEmpty && spellingsOf(entry).some((result) => covers(result, hit)))
        known.add(hit.isUnread ? site : entry);
      else kept.push(entry);
    }
    return kept;
  }
  const findings = keepNew(
    entries.filter(({ hit }) => hit.cause === undefined),
    (result) => tally.coversFinding(result),
  );
  const undecided = keepNew(
    entries.filter(({ hit }) => hit.cause !== undefined),
    (result, { isUnread }) => (isUnread && tally.coversModule(result)) || tally.coversUndecided(result),
  );
  return { findings, undecided, known: known.size };
}

/** By file and position. What has no place comes last. */
function byPlace({ site: a }: HitGroup, { site: b }: HitGroup): number {
  if (a && b) return compareText(a.range.file, b.range.file) || a.range.start.offset - b.range.start.offset;
  if (a) return -1;
  return b ? 1 : 0;
}

/** By place, and then in the order of the rules. */
export function groupsOf(entries: readonly Entry[], rules: readonly RuleFields[]): HitGroup[] {
  const byRule = new Map(rules.map((rule) => [rule, new Map<Site | undefined, HitGroup>()]));
  for (const { rule, site, hit } of entries) {
    const groups = entryOf(byRule, rule, () => new Map<Site | undefined, HitGroup>());
    entryOf(groups, site, () => ({ rule, site, hits: [] })).hits.push(hit);
  }
  return [...byRule.values()].flatMap((groups) => [...groups.values()]).sort(byPlace);
}
