// Searching a list or a set for a value.

import { attachment } from "../base/attachment.js";
import { entryOf } from "../base/lazy.js";
import { equals } from "../values/compare.js";
import { preview } from "../values/json.js";
import { NUMBER } from "../values/types.js";
import { isLarge, NOT_NULL, type Sequence, Unknown, type Value } from "../values/value.js";
import { CallError } from "./define.js";

/** Whether one of the items equals the value. */
function includes(items: readonly Value[], value: Value): boolean | Unknown {
  let answer: boolean | Unknown = false;
  for (const item of items) {
    const same = equals(item, value);
    if (same === true) return true;
    answer ||= same;
  }
  return answer;
}

const textPositions = attachment<Sequence, Map<Value, number>>();

/**
 * Where a string first is in a large and known list, or -1. A loop may search the same list in each of its rounds.
 * Undefined for any other list or value.
 */
function quickPosition(list: Sequence, value: Value): number | undefined {
  if (typeof value !== "string" || !isLarge(list) || list.firstUnknown) return undefined;
  const positions = entryOf(textPositions, list, () => {
    const first = new Map<Value, number>();
    for (const [position, item] of list.items.entries()) if (!first.has(item)) first.set(item, position);
    return first;
  });
  return positions.get(value) ?? -1;
}

export function contains(list: Sequence, value: Value): boolean | Unknown {
  const position = quickPosition(list, value);
  return position === undefined ? includes(list.items, value) : position >= 0;
}

export function indexOf(list: Sequence, value: Value): number | Unknown {
  const position = quickPosition(list, value) ?? list.items.findIndex((item) => equals(item, value) !== false);
  if (position < 0) throw new CallError(`the list does not hold ${preview(value)}`, 1);
  const same = equals(list.items[position] as Value, value);
  return same instanceof Unknown ? same.derive(NUMBER, NOT_NULL) : position;
}
