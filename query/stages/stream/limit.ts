// `limit(n)` and `first()`.
import { entryOf } from "../../../src/base/lazy.js";
import type { Cause } from "../../../src/values/cause.js";
import type { Rank } from "../keys/rank.js";
import { displaced, isPrinted, type Member, provisional, type Sink } from "../member.js";

/** How many members come before one: at least, and at most. */
interface Before {
  least: number;
  most: number;
}

/** Gives the total weight of the entries whose position is at most a given one. */
function totals(entries: { readonly position: number; readonly weight: number }[]): (position: number) => number {
  entries.sort((a, b) => a.position - b.position);
  const sums = [0];
  for (const { weight } of entries) sums.push((sums.at(-1) as number) + weight);
  return (position) => {
    let low = 0;
    let high = entries.length;
    while (low < high) {
      const middle = (low + high) >>> 1;
      if ((entries[middle]?.position as number) <= position) low = middle + 1;
      else high = middle;
    }
    return sums[low] as number;
  };
}

type Ranked = Member & { readonly rank: Rank };

/** @param weightOf How many members one may turn out to be. */
function countBefore(members: readonly Ranked[], weightOf: (member: Member) => number): Before[] {
  const certain = members.filter(({ fate }) => !fate);
  const certainUpTo = totals(certain.map(({ rank }) => ({ position: rank.last, weight: 1 })));
  const possibleUpTo = totals(members.map((member) => ({ position: member.rank.first, weight: weightOf(member) })));
  // Members that tie have the same range, but a certain order among them.
  const ties = new Map<Rank["tie"], { certainBefore: number; weightLeft: number }>();
  const tieOf = ({ rank }: Ranked) => entryOf(ties, rank.tie, () => ({ certainBefore: 0, weightLeft: 0 }));
  for (const member of members) tieOf(member).weightLeft += weightOf(member);
  return members.map((member) => {
    const tie = tieOf(member);
    const least = certainUpTo(member.rank.first - 1) + tie.certainBefore;
    const most = possibleUpTo(member.rank.last) - tie.weightLeft;
    if (!member.fate) tie.certainBefore++;
    tie.weightLeft -= weightOf(member);
    return { least, most };
  });
}

export class Limit implements Sink {
  private printed = 0;
  private readonly before: Before = { least: 0, most: 0 };
  /** The doubt of the first member that is not certain. */
  private cause: Cause | undefined = undefined;
  /** Members with a rank wait for the end, as a later one may belong before them. */
  private readonly ranked: Ranked[] = [];

  constructor(
    private readonly next: Sink,
    private readonly count: number,
  ) {}

  push(member: Member): boolean {
    const { before, count } = this;
    if (before.least >= count) return false;
    if (member.fate) this.cause ??= member.doubt;
    if (member.rank) {
      this.ranked.push(member as Ranked);
      return true;
    }
    const wanted = this.pass(member, before, this.cause);
    if (!member.fate) before.least++;
    before.most += this.weightOf(member);
    return wanted && before.least < count;
  }

  end(): void {
    const counts = countBefore(this.ranked, (member) => this.weightOf(member));
    for (const [index, member] of this.ranked.entries()) {
      if (!this.pass(member, counts[index] as Before, this.cause ?? member.rank.cause)) break;
    }
    this.next.end();
  }

  /** One that stands for any number of members can fill the limit alone. */
  private weightOf({ fate, many }: Member): number {
    return fate && many ? this.count : 1;
  }

  /** Passes a member on, unless it is certainly beyond the limit. `cause` is set wherever `before` is a range. */
  private pass(member: Member, before: Before, cause: Cause | undefined): boolean {
    const hasRoom = this.printed < this.count;
    if (before.least >= this.count) return true;
    if (!isPrinted(member)) return this.next.push(member);
    if (!hasRoom) return this.next.push(displaced(member, cause as Cause));
    this.printed++;
    return this.next.push(before.most < this.count ? member : provisional(member, cause as Cause));
  }
}
