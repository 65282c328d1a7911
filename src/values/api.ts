// What the library tells about a value. Each also takes plain data, which may hold values.
import { type Data, toData as dataOf, fromData } from "./data.js";
import { stringify as jsonOf } from "./json.js";
import { typeText } from "./types.js";
import { unknownIn, valueType } from "./value.js";

/** Whether a value is wholly known. */
export const isKnown = (value: unknown): boolean => unknownIn(fromData(value)) === undefined;

/** The type of a value, as a type expression. */
export const typeOf = (value: unknown): string => typeText(valueType(fromData(value)));

/** JSON text, on one line. Numbers keep all their digits, and an unknown part is the string `"${expression}"`. */
export const stringify = (value: unknown): string => jsonOf(fromData(value));

/** Plain data. A whole number that a double cannot hold is a bigint, and an unknown part is the string `${expression}`. */
export const toData = (value: unknown): Data => dataOf(fromData(value));
