import { convert, Mismatch } from "../values/convert.js";
import { preview } from "../values/json.js";
import { ANY, BOOL, holdsAny, listType, mapType, NUMBER, STRING, setType, type Type } from "../values/types.js";
import type { Value } from "../values/value.js";
import { CallError, define, type FunctionTable, type HclFunction } from "./define.js";
import { anything, PARTS, typed, WHATEVER } from "./params.js";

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
    unifies: holdsAny(type),
    run: (value) => value,
  });

/** The evaluator runs this one itself, as its second argument is a type and has no value. */
export const CONVERT: HclFunction = define({
  summary: "Converts a value to a type, which is written as that of a variable: `convert(names, set(string))`.",
  params: [anything("value", WHATEVER), anything("type", WHATEVER)],
  returns: ANY,
  nullable: true,
  run() {
    throw new CallError('the type must be written out, so it cannot come from "..."', 1);
  },
});

export const CONVERSIONS: FunctionTable = {
  convert: CONVERT,
  tobool: conversion(BOOL, 'Converts `"true"`, `"false"`, `"1"` or `"0"` to a bool.'),
  tolist: conversion(listType(ANY), "Converts to a list, whose elements have one type."),
  tomap: conversion(mapType(ANY), "Converts to a map, whose values have one type."),
  tonumber: conversion(NUMBER, "Converts decimal text to a number."),
  toset: conversion(setType(ANY), "Converts to a set, which drops repeats and order."),
  tostring: conversion(STRING, "Converts a number or a bool to a string."),
};
