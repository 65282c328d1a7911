// The flow of an object that is put together from items, whose keys may be unknown.

import { entryOf } from "../../src/base/lazy.js";
import type { Cause } from "../../src/values/cause.js";
import { convert } from "../../src/values/convert.js";
import { STRING } from "../../src/values/types.js";
import type { Value } from "../../src/values/value.js";
import { type Entry, elementsOf, type Flow, listFlow, mapFlow, maybe, unordered } from "./flow.js";
import { shapeCause } from "./traced.js";

/** The text of a key, if it is known. */
export function keyText(key: Value): string | undefined {
  const text = convert(key, STRING);
  return typeof text === "string" ? text : undefined;
}

/** An item of an object, or what one round of a loop adds to one. */
export interface Item {
  readonly name: Value;
  readonly entry: Entry;
  /** Set if the item may not be there. */
  readonly doubt?: Cause | undefined;
}

/** @param grouped Whether the values of one key form a list. Otherwise the last one counts. */
export function keyedFlow(items: readonly Item[], grouped: boolean): Flow {
  const groups = new Map<string, Item[]>();
  const unkeyed: Flow[] = [];
  let cause: Cause | undefined;
  for (const item of items) {
    cause ??= item.doubt;
    const name = keyText(item.name);
    if (name !== undefined) entryOf(groups, name, () => []).push(item);
    else {
      cause ??= shapeCause(item.name);
      const value = maybe(item.entry.value, item.doubt);
      unkeyed.push(grouped ? unordered([value], cause) : value, maybe(item.entry.key, item.doubt));
    }
  }
  const entries = new Map<string, Entry>();
  for (const [name, group] of groups) {
    const values = group.map(({ entry, doubt }) => maybe(entry.value, doubt));
    const doubt = group.find((item) => item.doubt)?.doubt;
    const list = doubt ? unordered(values, doubt) : listFlow(values);
    const last = group.at(-1) as Item;
    entries.set(name, { key: maybe(last.entry.key, last.doubt), value: grouped ? list : (values.at(-1) as Flow) });
  }
  return cause ? unordered([...elementsOf(mapFlow(entries)), ...unkeyed], cause) : mapFlow(entries);
}

/** In a constructor and in `zipmap`, a key may repeat, and then replaces the earlier one. */
export function objectOfItems(items: readonly Item[]): Flow {
  let unknownKey: Value | undefined;
  const checked = items.toReversed().map((item, fromEnd) => {
    const isUnknown = keyText(item.name) === undefined;
    const clash = isUnknown && fromEnd > 0 ? item.name : unknownKey;
    if (isUnknown) unknownKey = item.name;
    return clash === undefined ? item : { ...item, doubt: shapeCause(clash) };
  });
  return keyedFlow(checked.reverse(), false);
}
