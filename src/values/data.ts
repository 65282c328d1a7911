import { normalize } from "../base/unicode.js";
import { LimitError, MAX_NESTING } from "../diagnostics/limits.js";
import { placeholder } from "./json.js";
import { BigNumber, fromBigInt, fromDouble, isWhole, toBigInt, toDouble } from "./number.js";
import { isCollection, NULL, Null, objectOf, Sequence, tupleOf, Unknown, type Value } from "./value.js";

/** Plain JavaScript data. A whole number that a double cannot hold is a bigint. */
export type Data = string | number | bigint | boolean | null | Data[] | { [key: string]: Data };

/** Thrown for JavaScript data that HCL has no value for. */
export class DataError extends TypeError {}

/** Takes a value as it is, and turns plain data into one. Properties that are undefined are left out. */
export function fromData(data: unknown, depth = 0): Value {
  if (depth > MAX_NESTING) throw new LimitError("nesting");
  if (data === null || data === undefined) return NULL;
  if (typeof data === "string") return normalize(data);
  if (typeof data === "boolean") return data;
  if (typeof data === "bigint") return fromBigInt(data);
  if (typeof data === "number" && !Number.isNaN(data)) return fromDouble(data);
  if (typeof data !== "object")
    throw new DataError(`HCL has no value for ${typeof data === "number" ? "NaN" : `a ${typeof data}`}.`);
  if (data instanceof BigNumber || data instanceof Null || data instanceof Unknown || isCollection(data)) return data;
  if (data instanceof Date) return data.toISOString();
  if (Array.isArray(data) || data instanceof Set) return tupleOf(Array.from(data, (item) => fromData(item, depth + 1)));
  const entries = new Map<string, Value>();
  for (const [key, item] of data instanceof Map ? data : Object.entries(data)) {
    if (item !== undefined) entries.set(normalize(String(key)), fromData(item, depth + 1));
  }
  return objectOf(entries);
}

/** A value as plain data. An unknown part is the string `${expression}`; a very long fraction is rounded. */
export function toData(value: Value): Data {
  if (typeof value !== "object") return value;
  if (value instanceof BigNumber) return isWhole(value) ? toBigInt(value) : toDouble(value);
  if (value instanceof Null) return null;
  if (value instanceof Unknown) return toData(value.facts.shownAs ?? placeholder(value));
  if (value instanceof Sequence) return value.items.map(toData);
  // `fromEntries` defines own properties, so a key named `__proto__` stays data.
  return Object.fromEntries(Array.from(value.entries, ([key, item]) => [key, toData(item)]));
}
