// The two forms of a decoded result: HCL values with their types, and plain data that fits a static type.
import { entryOf } from "../base/lazy.js";
import { setOf } from "../values/compare.js";
import { convert, Mismatch } from "../values/convert.js";
import { toData } from "../values/data.js";
import { BigNumber, compareNumbers, fromDouble, isWhole, toDouble } from "../values/number.js";
import { ANY, innerTypes, type Type } from "../values/types.js";
import { listOf, Mapping, mapOf, Null, objectOf, Sequence, tupleOf, type Value } from "../values/value.js";
import { impliedType, type SpecNode } from "./node.js";

/** How the parts of a result are put together. */
export interface Assembly<R> {
  /** A known value that was converted to `type`. */
  leaf(value: Value, type: Type, required: boolean): R | Mismatch;
  /** What a spec gives when its attribute or block is not there. */
  absent(spec: SpecNode): R;
  isAbsent(result: R): boolean;
  object(fields: ReadonlyMap<string, R>): R;
  array(items: readonly R[]): R;
  /** `element` gives the type of the items, for when there are none. */
  sequence(kind: "list" | "set", items: readonly R[], element: () => Type): R | Mismatch;
  map(entries: ReadonlyMap<string, R>, element: () => Type): R | Mismatch;
}

export const AS_VALUES: Assembly<Value> = {
  leaf: (value) => value,
  absent: (spec) => new Null(impliedType(spec)),
  isAbsent: (result) => result instanceof Null,
  object: objectOf,
  array: tupleOf,
  sequence(kind, items, element) {
    if (items.length > 0) return convert(tupleOf(items), { kind, element: ANY });
    return kind === "set" ? setOf(element(), []) : listOf(element(), []);
  },
  map: (entries, element) =>
    entries.size > 0 ? convert(objectOf(entries), { kind: "map", element: ANY }) : mapOf(element(), entries),
};

const NO_NULL = new Mismatch("the value must not be null");

/** A fraction is rounded to a double, as a literal in JavaScript is. A whole number must keep its digits. */
function asDouble(number: BigNumber): number | Mismatch {
  const double = toDouble(number);
  const kept = !isWhole(number) || compareNumbers(fromDouble(double), number) === 0;
  return kept && Number.isFinite(double) ? double : new Mismatch("the number is too large to be held exactly");
}

/** Data of the static type that `DataOf` gives for `type`: null only under `any`, and no absent attribute. */
function typedData(value: Value, type: Type): unknown {
  if (type === ANY) return toData(value);
  if (value instanceof Null) return NO_NULL;
  if (value instanceof BigNumber) return asDouble(value);
  if (!(value instanceof Sequence || value instanceof Mapping)) return value;
  const inner = innerTypes(type);
  const entries: [string | number, unknown][] = [];
  const parts = value instanceof Mapping ? value.entries : value.items.entries();
  for (const [key, item] of parts) {
    const isObject = type.kind === "object" && typeof key === "string";
    if (isObject && item instanceof Null && type.optional?.has(key)) continue;
    const innerIndex = type.kind === "tuple" ? (key as number) : 0;
    const itemType = isObject ? type.attributes.get(key) : inner[innerIndex];
    const data = typedData(item, itemType ?? ANY);
    if (data instanceof Mismatch) return data.within(key);
    entries.push([key, data]);
  }
  return value instanceof Mapping ? Object.fromEntries(entries) : entries.map(([, data]) => data);
}

/** Gives a function whose text is the same for equal data. Instances of classes other than Date go by identity. */
export function dataKeys(): (data: unknown) => string {
  const identities = new Map<unknown, number>();
  const keyOf = (data: unknown): string => {
    if (typeof data === "string" || data instanceof Date) return JSON.stringify(data);
    const isPrimitive = Object(data) !== data;
    if (isPrimitive) return String(data);
    if (Array.isArray(data)) return `[${data.map(keyOf)}]`;
    if (Object.getPrototypeOf(data) !== Object.prototype) return `#${entryOf(identities, data, () => identities.size)}`;
    const defined = Object.entries(data as object).filter(([, item]) => item !== undefined);
    return `{${defined.map(([name, item]) => `${JSON.stringify(name)}:${keyOf(item)}`).sort()}}`;
  };
  return keyOf;
}

function distinct(items: readonly unknown[]): unknown[] {
  const keyOf = dataKeys();
  return [...new Map(items.map((item) => [keyOf(item), item])).values()];
}

export const AS_DATA: Assembly<unknown> = {
  leaf(value, type, required) {
    if (!(value instanceof Null)) return typedData(value, type);
    if (type === ANY) return null;
    return required ? NO_NULL : undefined;
  },
  absent: () => undefined,
  isAbsent: (result) => result === undefined || result === null,
  object: (fields) => Object.fromEntries([...fields].filter(([, item]) => item !== undefined)),
  array: (items) => items,
  sequence: (kind, items) => (kind === "set" ? distinct(items) : items),
  map: (entries) => Object.fromEntries(entries),
};
