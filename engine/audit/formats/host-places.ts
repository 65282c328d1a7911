// Results at the places that a CI host can show, which are in files of the repository.

import { entryOf } from "../../../src/base/lazy.js";
import { namesText } from "../../../workspace/deployments/diagnostics.js";
import type { Hit, HitGroup, Report, Site } from "../report.js";
import { lineText } from "./wording.js";

export interface PlacedGroup extends HitGroup {
  readonly site: Site;
  /** For results that were moved to the call of their module, where they are written. */
  readonly origins: Set<Site>;
}

/** A result in a downloaded or generated file stands at the block that brings it in, and one without a place at the first input. */
export const hostSite = (report: Report, site: Site | undefined, hit: Hit | undefined): Site =>
  hit?.call ?? site ?? report.firstInput;

export const placeKey = ({ rule, site }: PlacedGroup): string =>
  JSON.stringify([rule.name, site.path, site.range.start.offset]);

/** One group for each rule and place. A file that is linked into several modules is one file. */
export function byHostPlace(report: Report, groups: readonly HitGroup[]): PlacedGroup[] {
  const placed = new Map<string, PlacedGroup>();
  for (const { rule, site, hits } of groups) {
    for (const hit of hits) {
      const empty: PlacedGroup = { rule, site: hostSite(report, site, hit), hits: [], origins: new Set() };
      const group = entryOf(placed, placeKey(empty), () => empty);
      group.hits.push(hit);
      if (hit.call && site) group.origins.add(site);
    }
  }
  return [...placed.values()];
}

/** Says where a result that stands at a module's call is written. */
export function originsText({ origins }: PlacedGroup): string | undefined {
  const places = Array.from(origins, ({ range }) => lineText(range));
  return places.length > 0 ? `It is in a downloaded or generated file, at ${namesText(places)}.` : undefined;
}
