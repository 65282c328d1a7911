// What `each` and the iterator of a `dynamic` block stand for.

import { entryOf } from "../src/base/lazy.js";
import { attributeValue, valueCell } from "../src/eval/attribute.js";
import { convertedPrint } from "../src/eval/scenarios/reconcile.js";
import { ValueCell, type Variants } from "../src/eval/scenarios/value-cell.js";
import { VaryingBinding } from "../src/eval/scenarios/varying-binding.js";
import type { Binding } from "../src/eval/scope.js";
import type { Attribute } from "../src/syntax/body.js";
import { ANY, isCollectionType } from "../src/values/types.js";
import { Mapping, objectOf, Sequence, Unknown, type Value } from "../src/values/value.js";

/** `{ key, value }`, as an iterator and `each` have them. */
export const iteratorValue = (key: Value, value: Value): Value =>
  objectOf(
    new Map([
      ["key", key],
      ["value", value],
    ]),
  );

/** The key and value of an element of a collection that is not known. */
export function unknownElement(collection: Unknown): [key: Value, value: Value] {
  const element = isCollectionType(collection.type) ? collection.type.element : ANY;
  return [new Unknown(ANY, collection.cause), new Unknown(element, collection.cause)];
}

/** The value of a `for_each` as written and in each scenario, if a provider's conversion bears on it. */
export const variantsOf = ({ cell }: Attribute): Variants | undefined =>
  cell instanceof ValueCell ? cell.variants() : undefined;

/**
 * The value of a `for_each`, for a `dynamic` block. Where a provider may sort the elements, they are in the written
 * order. Where it may drop repeated ones, their number is unknown.
 */
export function repeatedCollection(forEach: Attribute): Value {
  const shared = attributeValue(forEach);
  const variants = shared instanceof Sequence ? variantsOf(forEach) : undefined;
  if (!variants) return shared;
  const written = variants.written as Sequence;
  const shorter = variants.alternatives.find(
    ({ value }) => value instanceof Sequence && value.items.length !== written.items.length,
  );
  return shorter ? new Unknown(ANY, shorter.cause) : written;
}

const positions = new WeakMap<Sequence, Map<string, number>>();

/** Where the element that is written at `index` has gone in a converted list. */
function positionIn(list: Sequence, element: Value, index: number): number {
  const print = convertedPrint(element);
  const samePlace = list.items[index];
  if (samePlace !== undefined && convertedPrint(samePlace) === print) return index;
  const byPrint = entryOf(positions, list, () => new Map(list.items.map((item, at) => [convertedPrint(item), at])));
  return byPrint.get(print) ?? index;
}

/** An element of a `for_each` in the scenario at hand. */
function currentElement(forEach: Attribute, key: Value, value: Value, index: number): Value {
  const collection = attributeValue(forEach);
  if (collection instanceof Mapping) return iteratorValue(key, collection.entries.get(key as string) ?? value);
  if (!(collection instanceof Sequence)) return iteratorValue(key, value);
  const position = positionIn(collection, value, index);
  const item = collection.items[position] ?? value;
  return iteratorValue(collection.kind === "set" ? item : position, item);
}

/** Gives the iterator for each element of a `for_each`, which must have been read. It passes hidden types on. */
export function iteratorsOf(forEach: Attribute): (key: Value, value: Value, index: number) => Binding {
  if (!variantsOf(forEach)) return iteratorValue;
  return (key, value, index) => {
    const cell = valueCell(() => currentElement(forEach, key, value, index));
    return new VaryingBinding(cell, iteratorValue(key, value));
  };
}
