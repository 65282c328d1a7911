// Sorting by keys that are not all known.
import type { Cause } from "../../../src/values/cause.js";
import { isKnown, unknownIn, type Value } from "../../../src/values/value.js";
import { compareValues, extentOf } from "./order.js";

/** Where in a sorted stream a member may belong. The numbers mean something only beside those of other members. */
export interface Rank {
  readonly first: number;
  readonly last: number;
  /** Members with the same tie have the same key for certain, and keep the order in which they come. */
  readonly tie: string | symbol;
  /** Why the order is not certain. */
  readonly cause: Cause;
}

/** Whether a member certainly comes before one that follows it in the stream. */
export const precedes = (a: Rank, b: Rank): boolean => a.last < b.first || a.tie === b.tie;

/** For a stream in the opposite order. */
export const reversed = (rank: Rank): Rank => ({ ...rank, first: -rank.last, last: -rank.first });

/** A rank for a member whose order among those of the same rank is not known. */
export const untied = (rank: Rank | undefined, cause: Cause): Rank => ({
  first: rank?.first ?? 0,
  last: rank?.last ?? 0,
  tie: Symbol(),
  cause,
});

/** Why some members may belong in another order than the one they have. */
export function orderDoubt(ranks: readonly (Rank | undefined)[]): Cause | undefined {
  for (const [index, rank] of ranks.entries()) {
    const previous = ranks[index - 1];
    if (previous && rank && !precedes(previous, rank)) return rank.cause;
  }
  return undefined;
}

export interface Sortable {
  /** The key by which the printed order goes. */
  readonly key: Value;
  /** All that the key could be. */
  readonly possibleKey: Value;
  /** As `CertainIdentities` gives it, for a key that is not known. */
  readonly certainIdentity: string | undefined;
  /** Its rank in the input, which decides among equal keys. */
  readonly earlierRank?: Rank | undefined;
}

interface Point {
  readonly value: Value;
  position: number;
}

/** Numbers some values in their order. Equal ones get the same number. */
function number(points: readonly Point[]): void {
  let previous: Point | undefined;
  for (const point of points.toSorted((a, b) => compareValues(a.value, b.value))) {
    if (previous) point.position = previous.position + (compareValues(previous.value, point.value) === 0 ? 0 : 1);
    previous = point;
  }
}

function tieOf({ possibleKey, certainIdentity, earlierRank }: Sortable, position: number): Rank["tie"] {
  const own = isKnown(possibleKey) ? String(position) : certainIdentity;
  const earlier = earlierRank?.tie ?? "";
  return own === undefined || typeof earlier === "symbol" ? Symbol() : `${own.length} ${own}${earlier}`;
}

const ownCause = ({ possibleKey, earlierRank }: Sortable): Cause | undefined =>
  unknownIn(possibleKey)?.cause ?? earlierRank?.cause;

/** The rank of each item, in ascending order of keys. */
function ranksOf(items: readonly Sortable[], cause: Cause): Rank[] {
  const extents = items.map(({ possibleKey }) => extentOf(possibleKey).map((value) => ({ value, position: 0 })));
  number(extents.flat());
  return items.map((item, index) => {
    const [first, last] = extents[index] as [Point, Point];
    return {
      first: first.position,
      last: last.position,
      tie: tieOf(item, first.position),
      cause: ownCause(item) ?? cause,
    };
  });
}

export interface SortOptions {
  readonly descending?: boolean;
  /** Set if the items need ranks even where their keys are all known. */
  readonly cause?: Cause | undefined;
}

/**
 * A stable sort, in which a key that is not known takes the last place that it could have. Where the order may not be
 * certain, each item comes with its rank.
 */
export function sorted<T extends Sortable>(items: readonly T[], options: SortOptions): { item: T; rank?: Rank }[] {
  const direction = options.descending ? -1 : 1;
  const doubtful = items.find((item) => ownCause(item));
  const cause = doubtful ? ownCause(doubtful) : options.cause;
  if (!cause) return items.toSorted((a, b) => direction * compareValues(a.key, b.key)).map((item) => ({ item }));
  const ranks = ranksOf(items, cause);
  const entries = items.map((item, index) => {
    const rank = ranks[index] as Rank;
    return { item, rank: options.descending ? reversed(rank) : rank, place: extentOf(item.key)[1] };
  });
  return entries.sort((a, b) => direction * (compareValues(a.place, b.place) || compareValues(a.item.key, b.item.key)));
}
