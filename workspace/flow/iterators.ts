// The flow of one element of a collection, as a loop or a `for_each` sees it.

import { entryOf } from "../../src/base/lazy.js";
import { fingerprint } from "../../src/values/fingerprint.js";
import { Mapping, Sequence, Unknown, type Value } from "../../src/values/value.js";
import { type Entry, type Flow, maybe, NOTHING, pick, pickAny } from "./flow.js";
import { flowOfKey } from "./functions.js";

/** The flows of the key and the value of a collection's element. An element of a set is its own key. */
export function entryAt(collection: Flow, key: Value, setPosition?: number): Entry {
  if (setPosition !== undefined) {
    const element = pick(collection, setPosition);
    return { key: element, value: element };
  }
  return { key: flowOfKey(collection, String(key)), value: pick(collection, String(key)) };
}

const setPositions = new WeakMap<Sequence, Map<string, number>>();

function positionIn(set: Sequence, element: Value): number {
  const index = (): Map<string, number> => new Map(set.items.map((item, position) => [fingerprint(item), position]));
  return entryOf(setPositions, set, index).get(fingerprint(element)) ?? 0;
}

function entryFor(flow: Flow, collection: Value, key: Value): Entry {
  const isSet = collection instanceof Sequence && collection.kind === "set";
  if (!(key instanceof Unknown)) return entryAt(flow, key, isSet ? positionIn(collection, key) : undefined);
  const value = pickAny(flow, key.cause);
  if (isSet) return { key: value, value };
  return { key: collection instanceof Mapping ? NOTHING : maybe(value, key.cause), value };
}

const MEMBERS = ["key", "value"];

/** The flow of `{ key, value }` for the element that has a key. */
export function elementFlow(flow: Flow, collection: Value, key: Value): Flow {
  const entry = entryFor(flow, collection, key);
  return {
    kind: "map",
    keys: () => MEMBERS,
    get: (name) => (name === "key" || name === "value" ? entry[name] : undefined),
  };
}
