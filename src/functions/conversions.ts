import { convert, Mismatch } from "../values/convert.js";
import { preview } from "../values/json.js";
import { ANY, BOOL, listType, mapType, NUMBER, STRING, setType, type Type } from "../values/types.js";
import type { Value } from "../values/value.js";
import { CallError, define, type FunctionTable, type HclFunction } from "./define.js";
import { PARTS, typed } from "./params.js";

/** Converts an argument, or a part of it, to a type that depends on the call. */
export function convertArgument(value: Value, type: Type, argument: number): Value {
  const converted = convert(value, type);
  if (!(converted instanceof Mismatch)) return converted;
  throw new CallError(`${converted.message}, but the value is ${preview(value)}`, argument);
}

const conversion = (type: Type, summary: string): HclFunction =>
  define({
    summary,
    params: [typed("value", type, { ...PARTS, nullable: true })],
    returns: type,
    nullable: true,
    run: (value) => value,
  });

export const CONVERSIONS: FunctionTable = {
  tobool: conversion(BOOL, 'Converts `"true"`, `"false"`, `"1"` or `"0"` to a bool.'),
  tolist: conversion(listType(ANY), "Converts to a list, whose elements have one type."),
  tomap: conversion(mapType(ANY), "Converts to a map, whose values have one type."),
  tonumber: conversion(NUMBER, "Converts decimal text to a number."),
  toset: conversion(setType(ANY), "Converts to a set, which drops repeats and order."),
  tostring: conversion(STRING, "Converts a number or a bool to a string."),
};
