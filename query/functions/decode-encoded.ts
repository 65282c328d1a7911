// The value that comes back from the text of `jsonencode`, `yamlencode` or a policy document, where parts are unknown.
import { textFacts } from "../../src/values/text-facts.js";
import { ANY, isPrimitiveType } from "../../src/values/types.js";
import {
  type Encoded,
  Mapping,
  NULL,
  Null,
  objectOf,
  Sequence,
  tupleOf,
  Unknown,
  unknownIn,
  unknownLength,
  type Value,
} from "../../src/values/value.js";
import { related } from "../match/compare.js";
import { type OpenElement, openListValue } from "../tree/open-list.js";

interface Openness {
  /** Whether an element stands for any number of elements. */
  isMany(item: Value, index: number): boolean;
  /** Set if the list is sorted and has no repeats, so that an unknown element may be anywhere, or equal another. */
  readonly isSet: boolean;
}

/** Comparing each element with all earlier ones takes quadratic time. After this many, any may be a repeat. */
const MAX_COMPARED = 100;

function mayRepeat(items: readonly Value[], index: number): boolean {
  const item = items[index] as Value;
  if (index > MAX_COMPARED) return true;
  return items.slice(0, index).some((earlier) => related("=", tupleOf([earlier]), tupleOf([item])) !== false);
}

/** A list whose number of elements, or their order, depends on the unknown value `unknown` among them. */
export function openList(items: readonly Value[], unknown: Unknown, { isMany, isSet }: Openness): Unknown {
  const elements = items.map((value, index): OpenElement => {
    const many = isMany(value, index);
    const mayBeAbsent = many || (isSet && mayRepeat(items, index));
    const doubt = mayBeAbsent ? unknownIn(value)?.cause : undefined;
    return { value, index, doubt, many, borrowed: false, announce: undefined };
  });
  const { cause } = unknown;
  return openListValue({ elements, cause, unordered: isSet ? cause : undefined }, tupleOf(items));
}

const hasUnknownType = (item: Value): item is Unknown => item instanceof Unknown && item.type === ANY;

function decodedList(list: Sequence, isPolicy: boolean): Value {
  // The known members of a set come first, so that only an unknown one counts as a repeat.
  const given = unknownLength(list) ? [...list.items].sort((a, b) => rankOf(a) - rankOf(b)) : list.items;
  const items = given.map((item) => decoded(item, isPolicy));
  const unknown = isPolicy ? items.find((item) => item instanceof Unknown) : unknownLength(list);
  if (!unknown) return tupleOf(items);
  const isMany = (item: Value): boolean => isPolicy && hasUnknownType(item);
  // Of a policy's lists, only that of the statements holds objects, and only that one keeps its order.
  const isSet = !isPolicy || !items.some((item) => item instanceof Mapping);
  return openList(items, unknown, { isMany, isSet });
}

const rankOf = (item: Value): number => (unknownIn(item) ? 1 : 0);

/** As through the text: a list or set comes back as a tuple, a map as an object, and a null without its type. */
function decoded(value: Value, isPolicy: boolean): Value {
  if (value instanceof Null) return NULL;
  if (value instanceof Sequence) return decodedList(value, isPolicy);
  if (value instanceof Mapping) {
    const entries = isPolicy ? [...value.entries] : value.sortedEntries;
    return objectOf(new Map(entries.map(([key, item]) => [key, decoded(item, isPolicy)])));
  }
  if (!(value instanceof Unknown) || isPrimitiveType(value.type)) return value;
  return value.derive(ANY, { notNull: value.facts.notNull, ...textFacts(value) });
}

export const decodeEncoded = (encoded: Encoded): Value => decoded(encoded.value(), encoded.isPolicy === true);
