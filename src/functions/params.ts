import { preview } from "../values/json.js";
import type { Numeric } from "../values/number.js";
import { ANY, BOOL, NUMBER, STRING, type Type } from "../values/types.js";
import { type Mapping, type Sequence, Unknown, type Value } from "../values/value.js";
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

export const ORDERED: readonly Type["kind"][] = ["list", "tuple"];
export const SEQUENCES: readonly Type["kind"][] = ["list", "set", "tuple"];
export const MAPPINGS: readonly Type["kind"][] = ["map", "object"];

/** The tolerance of a parameter that takes a known collection with unknown parts. */
export const PARTS: Tolerance = { unknown: "parts" };

/** The tolerance of a parameter that takes null and unknown values too. */
export const WHATEVER: Tolerance = { nullable: true, unknown: "whole" };

/** A collection of one of these kinds, whose parts may be unknown. */
export const collection = <T extends Sequence | Mapping>(name: string, kinds: readonly Type["kind"][]): Param<T> => ({
  name,
  type: ANY,
  kinds,
  unknown: "parts",
  read: (value) => value as T,
});

/** The type of a result, which Terraform leaves open while that of an argument is. */
export const unlessUntyped =
  (type: Type) =>
  (...args: Value[]): Type =>
    args.some((value) => value instanceof Unknown && value.type === ANY) ? ANY : type;
