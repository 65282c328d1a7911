// Which element of a new list each old one has become.

import { groupedBy } from "../../../src/base/lazy.js";
import packages from "../../../src/base/packages.cjs";
import { Mapping, type Value } from "../../../src/values/value.js";
import { identityOf } from "./change.js";

/** Both go from a position in the new list to one in the old. */
export interface Alignment {
  /** The elements that keep their place among each other, changed or not. */
  readonly staying: Map<number, number>;
  /** Those that are the same, but go to another place. */
  readonly moving: Map<number, number>;
}

/** The shortest diff takes time in the square of its length, so it is sought only this far. */
const MAX_SEARCH = 500;

/** Some positions of the old list and of the new one. */
interface Gap {
  readonly from: number[];
  readonly to: number[];
}

/** Notes the longest run of pairs that match, and gives the gaps between them. */
function matchInOrder(gap: Gap, matches: (from: number, to: number) => boolean, pairs: Map<number, number>): Gap[] {
  const parts = packages.diff().diffArrays(gap.from, gap.to, { comparator: matches, maxEditLength: MAX_SEARCH });
  if (!parts) return [gap];
  const gaps: Gap[] = [{ from: [], to: [] }];
  let fromAt = 0;
  let toAt = 0;
  for (const { added, removed, count } of parts) {
    for (let step = 0; step < count; step++) {
      const open = gaps.at(-1) as Gap;
      if (added) open.to.push(gap.to[toAt++] as number);
      else if (removed) open.from.push(gap.from[fromAt++] as number);
      else pairs.set(gap.to[toAt++] as number, gap.from[fromAt++] as number);
    }
    if (!added && !removed) gaps.push({ from: [], to: [] });
  }
  return gaps;
}

/** Whether two objects share at least half of their keys and values. */
function areAlike(old: Value | undefined, fresh: Value | undefined): boolean {
  if (!(old instanceof Mapping) || !(fresh instanceof Mapping)) return false;
  const shared = [...old.entries].filter(([key, item]) => {
    const other = fresh.entries.get(key);
    return other !== undefined && identityOf(other) === identityOf(item);
  });
  return shared.length > 0 && shared.length * 2 >= old.entries.size;
}

/** Notes the elements of the gaps that are the same in both lists, and gives the gaps without them. */
function matchAnywhere(
  gaps: readonly Gap[],
  old: readonly string[],
  fresh: readonly string[],
  pairs: Map<number, number>,
): Gap[] {
  const unused = groupedBy(
    gaps.flatMap(({ from }) => from),
    (position) => old[position] as string,
  );
  for (const position of gaps.flatMap(({ to }) => to)) {
    const same = unused.get(fresh[position] as string)?.shift();
    if (same !== undefined) pairs.set(position, same);
  }
  const used = new Set(pairs.values());
  return gaps.map(({ from, to }) => ({
    from: from.filter((at) => !used.has(at)),
    to: to.filter((at) => !pairs.has(at)),
  }));
}

/** @param isSet Whether the order means nothing, so that no element has to move. */
export function align(old: readonly Value[], fresh: readonly Value[], isSet: boolean): Alignment {
  const oldIdentities = old.map(identityOf);
  const newIdentities = fresh.map(identityOf);
  const staying = new Map<number, number>();
  const moving = new Map<number, number>();
  const whole = { from: [...old.keys()], to: [...fresh.keys()] };
  const gaps = isSet ? [whole] : matchInOrder(whole, (from, to) => oldIdentities[from] === newIdentities[to], staying);
  for (const gap of matchAnywhere(gaps, oldIdentities, newIdentities, isSet ? staying : moving)) {
    if (gap.from.length !== gap.to.length) matchInOrder(gap, (from, to) => areAlike(old[from], fresh[to]), staying);
    else for (const [index, to] of gap.to.entries()) staying.set(to, gap.from[index] as number);
  }
  return { staying, moving };
}
