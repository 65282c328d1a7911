// A whole-stream stage on several threads. Each thread turns the members of its batches into shares, and the main
// thread merges those. That works only while all is certain: at the first doubt, the query starts again on one thread.

import { compareValues, identity } from "../../query/stages/keys/order.js";
import type { KeyedMember, Sink } from "../../query/stages/member.js";
import type { Split } from "../../query/stages/split.js";
import { resultValue } from "../../query/tree/result-value.js";
import { computedNode } from "../../query/tree/value-node.js";
import type { Diagnostic } from "../../src/diagnostics/diagnostic.js";
import { type Data, fromData, toData } from "../../src/values/data.js";
import { isKnown, NULL, Null, Sequence, type Value } from "../../src/values/value.js";
import type { QueryEvent } from "../io/query-events.js";

/** What there is to print, in the order in which one thread would print it. */
export type Printed = (QueryEvent | Diagnostic)[];

/** One member. */
export interface Share {
  readonly kind: "share";
  /** Its key, or for `unique` the identity of its value. */
  readonly key: Data;
  /** For `sort_by` and `unique`, what the later stages make of it. */
  readonly printed: Printed;
}

/** Says that a batch cannot be reduced to shares. */
export const UNSPLITTABLE = { kind: "unsplittable" } as const;

const isScalar = (value: Value): boolean => typeof value !== "object" || value instanceof Null;

/** Whether a value comes back the same from plain data. The kind of a list is lost, which only its order can do without. */
function isPlain(value: Value, { kind }: Split["stage"]): boolean {
  return value instanceof Sequence ? kind === "sort_by" && value.items.every(isScalar) : isScalar(value);
}

/** Makes the shares of one thread. */
export class ShareMaker {
  /** For `unique`. A thread takes its batches in order, so it can drop the values that it has met. */
  private readonly seen = new Set<string>();

  constructor(private readonly stage: Split["stage"]) {}

  /**
   * Gives undefined for a member that adds nothing.
   * @param print Takes the member through the later stages.
   */
  shareOf(member: KeyedMember, print: () => Printed): Share | typeof UNSPLITTABLE | undefined {
    const { stage, seen } = this;
    if (member.doubt) return UNSPLITTABLE;
    if (stage.kind === "count") return { kind: "share", key: null, printed: [] };
    const value = "key" in stage ? member.key.value : resultValue(member.node);
    if (!isKnown(value) || ("key" in stage && !isPlain(value, stage))) return UNSPLITTABLE;
    if (stage.kind === "group_by") return { kind: "share", key: toData(value), printed: [] };
    const key = stage.kind === "unique" ? identity(value) : toData(value);
    if (stage.kind === "unique") {
      if (seen.has(key as string)) return undefined;
      seen.add(key as string);
    }
    const printed = print();
    const isCertain = printed.every((event) => !("kind" in event) || event.kind === "result");
    return isCertain ? { kind: "share", key, printed } : UNSPLITTABLE;
  }
}

function inSortedOrder(shares: readonly Share[], descending: boolean): Share[] {
  const keyed = shares.map((share) => ({ share, key: fromData(share.key) }));
  keyed.sort((a, b) => (descending ? compareValues(b.key, a.key) : compareValues(a.key, b.key)));
  return keyed.map(({ share }) => share);
}

const isShare = (event: Printed[number] | Share): event is Share => "kind" in event && event.kind === "share";

/**
 * What one thread would have printed for all the batches.
 * @param summarize Gives the stage itself and those after it, for `count` and `group_by`.
 */
export function merged(
  { stage, limit }: Split,
  events: readonly (Printed[number] | Share)[],
  summarize: (feed: (stage: Sink<KeyedMember>) => void) => Printed,
): Printed {
  if (stage.kind === "unique") {
    const seen = new Set<Data>();
    return events.flatMap((event) => {
      if (!isShare(event)) return [event];
      if (seen.has(event.key)) return [];
      seen.add(event.key);
      return event.printed;
    });
  }
  const shares = events.filter(isShare);
  const onTheWay = events.filter((event) => !isShare(event)) as Printed;
  if (stage.kind === "sort_by") {
    const kept = inSortedOrder(shares, stage.descending).slice(0, limit);
    return onTheWay.concat(kept.flatMap(({ printed }) => printed));
  }
  const node = computedNode(NULL);
  const summary = summarize((sink) => {
    for (const share of shares) {
      const value = fromData(share.key);
      sink.push({ node, doubt: undefined, key: { value, possible: value, isSecret: false } });
    }
    sink.end();
  });
  return onTheWay.concat(summary);
}
