// Where a value meets a type that hclq cannot see, and what that type may do to it.
import type { Span } from "../../diagnostics/source.js";
import type { Cause } from "../../values/cause.js";
import { convert } from "../../values/convert.js";
import { numberText, parseNumber } from "../../values/number.js";
import { ANY, elementType, listType, mapEntries, mapType, STRING, sameType, setType } from "../../values/types.js";
import {
  isCollection,
  isNumeric,
  Mapping,
  Null,
  objectOf,
  Sequence,
  SortedList,
  tupleOf,
  Unknown,
  type Value,
  valueType,
} from "../../values/value.js";
import { isIdentical } from "./identical.js";
import { type Conversion, makesSets } from "./scenario.js";
import { assumedConversion } from "./value-cell.js";

/** The number or bool that a string spells exactly. `"8.0"` and `"007"` are taken to be meant as text. */
function spelledValue(text: string): Value | undefined {
  if (text === "true" || text === "false") return text === "true";
  const number = /^-?\d[\d.]{0,99}$/.test(text) ? parseNumber(text) : undefined;
  return number !== undefined && numberText(number) === text ? number : undefined;
}

const partsOf = (value: Sequence | Mapping): readonly Value[] =>
  value instanceof Sequence ? value.items : [...value.entries.values()];

/** Whether a value, or a part of it at any depth, passes a test. */
function holds(value: Value, test: (part: Value) => boolean): boolean {
  return test(value) || (isCollection(value) && partsOf(value).some((part) => holds(part, test)));
}

const isNumberOrBool = (value: Value): boolean => isNumeric(value) || typeof value === "boolean";

const spellsValue = (value: Value): boolean => typeof value === "string" && spelledValue(value) !== undefined;

/** The conversions that give values that differ from the written one, and from each other. */
function possibleConversions(value: Value, keepsStrings: boolean): Conversion[] {
  const hasTyped = holds(value, isNumberOrBool);
  const leaves: Conversion[] = [];
  if (hasTyped || isCollection(value)) leaves.push("strings");
  if (!keepsStrings && (holds(value, spellsValue) || (hasTyped && isCollection(value)))) leaves.push("typed");
  if (!holds(value, (part) => part instanceof Sequence)) return leaves;
  return [...leaves, ...leaves.map((each): Conversion => (each === "strings" ? "string-sets" : "typed-sets"))];
}

function convertedSequence(items: readonly Value[], conversion: Conversion): Value {
  const list = convert(tupleOf(items), listType(ANY));
  if (!(list instanceof Sequence)) return tupleOf(items);
  if (!makesSets(conversion)) return list;
  const set = convert(list, setType(ANY)) as Sequence;
  const keepsOrder = isIdentical(tupleOf(set.items), tupleOf(list.items));
  return keepsOrder ? new SortedList("set", set.items, elementType(set.type)) : set;
}

/** Values of different types stay an object, as a provider may give each attribute a type of its own. */
function convertedMapping(entries: ReadonlyMap<string, Value>): Value {
  const object = objectOf(entries);
  const types = partsOf(object)
    .map(valueType)
    .filter((type) => type !== ANY);
  const map = types.every((type) => sameType(type, types[0] ?? ANY)) ? convert(object, mapType(ANY)) : undefined;
  return map instanceof Mapping ? map : object;
}

function converted(value: Value, conversion: Conversion): Value {
  const inner = (part: Value): Value => converted(part, conversion);
  if (value instanceof Sequence) return convertedSequence(value.items.map(inner), conversion);
  if (value instanceof Mapping) return convertedMapping(mapEntries(value.entries, inner));
  if (value instanceof Null || value instanceof Unknown) return value;
  if (conversion === "strings" || conversion === "string-sets") return convert(value, STRING) as Value;
  return typeof value === "string" ? (spelledValue(value) ?? value) : value;
}

export interface Target {
  /** The same for all values that get this type. */
  readonly name: string;
  readonly cause: Cause;
  /** Set if a string is sure to stay one. */
  readonly keepsStrings?: boolean | undefined;
}

/** A value that is converted to a type that hclq cannot see: as written, or as the scenario at hand has it. */
export function toHiddenType(value: Value, { name, cause, keepsStrings = false }: Target): Value {
  const conversions = possibleConversions(value, keepsStrings);
  const conversion = conversions.length > 0 ? assumedConversion({ name, cause, conversions }) : undefined;
  return conversion ? converted(value, conversion) : value;
}

/** Whether a value is unknown, and has a type in Terraform that hclq does not see. */
function hasHiddenType(value: Value): value is Unknown {
  if (!(value instanceof Unknown) || value.type !== ANY) return false;
  return !value.cause.failed && !value.cause.untyped && !value.facts.member;
}

function hiddenPartOf(value: Value): Unknown | undefined {
  if (hasHiddenType(value)) return value;
  if (!isCollection(value) || !value.firstUnknown) return undefined;
  for (const part of partsOf(value)) {
    const hidden = hiddenPartOf(part);
    if (hidden) return hidden;
  }
  return undefined;
}

/** The type of an unknown value, as it bears on the values that it meets at a place. */
function typeOfUnknown({ cause }: Unknown, at: Span): Target {
  return {
    name: `${at.source.name}:${at.start}`,
    cause: {
      subject: cause.subject,
      reason: "has a type that hclq cannot see, which converts the value beside it",
      at,
      hint: cause.hint,
    },
    keepsStrings: true,
  };
}

/** A result of a conditional whose other result is wholly unknown. Terraform brings the two to one type. */
export const besideUnknown = (value: Value, other: Value, at: Span): Value =>
  hasHiddenType(other) ? toHiddenType(value, typeOfUnknown(other, at)) : value;

function withUnknownStrings(value: Value): Value {
  if (hasHiddenType(value)) return value.derive(STRING, value.facts);
  if (!isCollection(value) || !value.firstUnknown) return value;
  if (value instanceof Mapping) return objectOf(mapEntries(value.entries, withUnknownStrings));
  return tupleOf(value.items.map(withUnknownStrings));
}

/** Values that are about to be brought to one type. An unknown part may be a string, and then so are numbers and bools. */
export function beforeUnifying(values: readonly Value[], at: Span): readonly Value[] {
  const hidden = values.map(hiddenPartOf).find((part) => part !== undefined);
  if (!hidden || !values.some((value) => holds(value, isNumberOrBool))) return values;
  const assumed = assumedConversion({ ...typeOfUnknown(hidden, at), conversions: ["strings"] });
  return assumed ? values.map(withUnknownStrings) : values;
}
