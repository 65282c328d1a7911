// How one attribute is laid over another. `upper` is the one that wins: the unit's, or that of a later include.

import { entryOf } from "../../../../src/base/lazy.js";
import { error } from "../../../../src/diagnostics/diagnostic.js";
import { placeOf, type Span } from "../../../../src/diagnostics/source.js";
import { attributeValue, unknownFor } from "../../../../src/eval/attribute.js";
import { report } from "../../../../src/eval/cell.js";
import { defineVariadic, type HclFunction } from "../../../../src/functions/define.js";
import { anything, MAPPINGS } from "../../../../src/functions/params.js";
import { type Attribute, makeAttribute } from "../../../../src/syntax/body.js";
import { ANY, isPrimitiveType } from "../../../../src/values/types.js";
import { Mapping, Null, objectOf, Unknown, unknownIn, type Value } from "../../../../src/values/value.js";
import {
  elementsOf,
  formOf,
  keysOf,
  listAttribute,
  objectAttribute,
  overlaidKeys,
  unknownAttribute,
} from "./members.js";

export type AttributeRule = (lower: Attribute, upper: Attribute) => Attribute;

/** Null is the same as not set. */
export const ifSet: AttributeRule = (lower, upper) => (attributeValue(upper) instanceof Null ? lower : upper);

/** By top-level key. */
export const shallowMerge: AttributeRule = (lower, upper) =>
  objectAttribute(upper, [lower, upper], () => overlaidKeys(keysOf(lower), keysOf(upper)));

/** By key at any depth, with lists joined. */
export const deepMerge: AttributeRule = (lower, upper) =>
  objectAttribute(upper, [lower, upper], () => overlaidKeys(keysOf(lower), keysOf(upper), mergeKey));

function isMap(attribute: Attribute): boolean {
  const members = attribute.derived?.members?.();
  if (members) return !members.isList;
  const kind = formOf(attribute)?.kind;
  return kind === "object" || (kind !== "tuple" && attributeValue(attribute) instanceof Mapping);
}

function mergeKey(lower: Attribute, upper: Attribute): Attribute {
  if (isMap(upper)) {
    const merges = isMap(lower) || mayBeCollection(attributeValue(lower));
    return merges ? deepMerge(lower, upper) : upper;
  }
  if (elementsOf(upper)) return joinLists(lower, upper);
  const unknown = unknownIn(attributeValue(upper));
  const isPlain = unknown === undefined || (unknown === attributeValue(upper) && !mayBeCollection(unknown));
  return isPlain ? upper : unknownAttribute(upper, unknown);
}

const mayBeCollection = (value: Value): boolean => value instanceof Unknown && !isPrimitiveType(value.type);

/** The elements of `first`, and then those of `second`, in the place of `upper`. */
function joined(first: Attribute, second: Attribute, upper: Attribute): Attribute {
  const elements: Attribute[] = [];
  for (const list of [first, second]) {
    const found = elementsOf(list);
    for (const element of found ?? []) elements.push(element);
    const value = found ? undefined : attributeValue(list);
    if (value === undefined || value instanceof Null) continue;
    const unknown = value instanceof Mapping ? undefined : unknownIn(value);
    return unknownAttribute(upper, unknown ?? refuseJoin(list, upper));
  }
  return listAttribute(upper, elements);
}

function refuseJoin(other: Attribute, { name, expression }: Attribute): Unknown {
  const detail = `The lists of "${name}" are to be joined, but the value at ${placeOf(other)} is no list.`;
  report(error("cannot-merge", detail, expression));
  return unknownFor({ subject: name, reason: "cannot be merged", at: expression, failed: true }).writtenAs(expression);
}

/** The include's elements come first. */
export const joinLists: AttributeRule = (lower, upper) => joined(lower, upper, upper);

/** The unit's elements come first. */
export const joinListsReversed: AttributeRule = (lower, upper) => joined(upper, lower, upper);

/** As `joinLists`, with each value once. */
export const joinDistinct: AttributeRule = (lower, upper) => {
  const list = joinLists(lower, upper);
  const elements = elementsOf(list);
  if (!elements) return list;
  const byValue = new Map<Value, Attribute>();
  for (const element of elements) entryOf(byValue, attributeValue(element), () => element);
  return listAttribute(upper, [...byValue.values()]);
};

/** For the default of a feature and for mock outputs: maps are merged deeply, and any other value replaces. */
export const mergeIfMaps: AttributeRule = (lower, upper) =>
  isMap(upper) ? mergeKey(lower, upper) : ifSet(lower, upper);

function literalAttribute(value: Value, { source, start, end }: Span): Attribute {
  const span = { source, start, end };
  return makeAttribute(span, "deep_merge", start, { kind: "literal", ...span, value });
}

export const deepMergeFunction = (): HclFunction =>
  defineVariadic<Value>({
    summary: "Merges maps by key at any depth, and joins their lists.",
    params: [],
    rest: { ...anything("maps", { nullable: true, unknown: "parts" }), kinds: MAPPINGS },
    returns: ANY,
    run(maps) {
      const attributes = maps.map((map) => literalAttribute(map, this.at));
      return attributeValue(attributes.reduce(deepMerge, literalAttribute(objectOf(new Map()), this.at)));
    },
  });
