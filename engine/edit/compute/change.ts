// The terms in which a computed result is compared with what is written.

import type { ValueNode } from "../../../query/tree/value-node.js";
import { entryOf } from "../../../src/base/lazy.js";
import { numberText } from "../../../src/values/number.js";
import { isKnown, isNumeric, Mapping, Null, Sequence, Unknown, type Value } from "../../../src/values/value.js";
import type { Draft } from "../drafts.js";

export interface Independence {
  /** What is left of the result when the references in the old value are not resolved. */
  independent(): Value | undefined;
  /** Whether the match's whole result is the same whatever its old value is. */
  ignoresOld(): boolean;
}

/** A written value, or a part of one, and what it is to become. */
export interface ValueChange extends Independence {
  readonly node: ValueNode;
  readonly old: Value;
  readonly result: Value;
}

/** One edit of the text. None is made until all of a match's edits are known to be possible. */
export type Step = (draft: Draft) => void;

/** How an object or a list changes: by edits of its own, and by changes of parts that it keeps. */
export interface PartEdits {
  readonly steps: readonly Step[];
  readonly changes: readonly ValueChange[];
}

export function independentPart({ independent, result }: ValueChange, key: string | number): Value | undefined {
  const whole = independent();
  if (typeof key === "string") return whole instanceof Mapping ? whole.entries.get(key) : undefined;
  const isAlike = whole instanceof Sequence && whole.items.length === (result as Sequence).items.length;
  return isAlike ? whole.items[key] : undefined;
}

export const isIndependent = (value: Value | undefined): boolean => value !== undefined && isKnown(value);

const unknownNumbers = new WeakMap<Unknown, number>();
let unknownCount = 0;

/**
 * A text that is the same for two values if they would be written the same. Types do not count, and neither does the
 * order of keys. An unknown value is the same only as itself, as when `merge` has passed it on.
 */
export function identityOf(value: Value): string {
  if (value instanceof Unknown) return `?${entryOf(unknownNumbers, value, () => unknownCount++)}`;
  if (value instanceof Null) return "null";
  if (value instanceof Sequence) return `[${value.items.map(identityOf).join()}]`;
  if (value instanceof Mapping)
    return `{${value.sortedEntries.map(([key, item]) => JSON.stringify(key) + identityOf(item)).join()}}`;
  return isNumeric(value) ? numberText(value) : JSON.stringify(value);
}
