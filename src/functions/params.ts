import { preview } from "../values/json.js";
import type { Numeric } from "../values/number.js";
import { ANY, BOOL, NUMBER, STRING, type Type } from "../values/types.js";
import type { Value } from "../values/value.js";
import { CallError, type Param } from "./define.js";

type Tolerance = Pick<Param, "nullable" | "unknown">;

/** A parameter whose argument, once converted to `type`, is sure to be a `T`. */
export const typed = <T extends Value>(name: string, type: Type, tolerance: Tolerance = {}): Param<T> => ({
  name,
  type,
  ...tolerance,
  read: (value) => value as T,
});

export const text = (name: string): Param<string> => typed(name, STRING);

export const numeric = (name: string): Param<Numeric> => typed(name, NUMBER);

export const flag = (name: string): Param<boolean> => typed(name, BOOL);

export const anything = (name: string, tolerance: Tolerance = {}): Param<Value> => typed(name, ANY, tolerance);

export const integer = (name: string): Param<number> => ({
  name,
  type: NUMBER,
  read(value) {
    if (Number.isSafeInteger(value)) return value as number;
    throw new CallError(`a whole number is required, but the value is ${preview(value)}`);
  },
});
