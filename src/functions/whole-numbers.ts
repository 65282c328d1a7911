// Parameters for whole numbers that may be too large for `integer`.
import { preview } from "../values/json.js";
import { isWhole, type Numeric, toBigInt, toDouble } from "../values/number.js";
import { NUMBER } from "../values/types.js";
import type { Value } from "../values/value.js";
import { CallError, type Param } from "./define.js";

function readWhole(value: Value, bits: number): bigint {
  const number = value as Numeric;
  if (!isWhole(number)) throw new CallError(`a whole number is required, but the value is ${preview(value)}`);
  const whole = Number.isFinite(toDouble(number)) ? toBigInt(number) : undefined;
  if (whole === undefined || BigInt.asIntN(bits, whole) !== whole) {
    throw new CallError(`${preview(value)} is out of range`);
  }
  return whole;
}

/** Any whole number of 64 bits, as the nearest double. */
export const int64 = (name: string): Param<number> => ({
  name,
  type: NUMBER,
  read: (value) => Number(readWhole(value, 64)),
});

/** A whole number of up to 512 bits, exactly. */
export const bigInteger = (name: string): Param<bigint> => ({
  name,
  type: NUMBER,
  read: (value) => readWhole(value, 512),
});
