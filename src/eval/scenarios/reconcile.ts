// What a value as written shares with the same value in a scenario.

import { CallError } from "../../functions/define.js";
import { decodeJson } from "../../functions/json.js";
import type { Cause } from "../../values/cause.js";
import { numberText } from "../../values/number.js";
import { madeFrom } from "../../values/text-facts.js";
import { ANY, isPrimitiveType, mapEntries, STRING, sameType } from "../../values/types.js";
import {
  type Encoded,
  type Facts,
  isNumeric,
  Mapping,
  Null,
  objectOf,
  Sequence,
  tupleOf,
  Unknown,
  type Value,
  valueType,
} from "../../values/value.js";
import { isIdentical } from "./identical.js";
import { ALL_TYPES, makesSets, type Scenario } from "./scenario.js";

export interface Rival {
  readonly scenario: Scenario;
  /** Why a part that differs is unknown. */
  readonly cause: Cause;
}

/** Text that is the same for a value and for whatever a provider may convert it to. */
export function convertedPrint(value: Value): string {
  if (value instanceof Unknown) return "?";
  if (value instanceof Null) return "~";
  if (value instanceof Sequence) return `[${[...new Set(value.items.map(convertedPrint))].sort()}]`;
  if (value instanceof Mapping) {
    return `{${value.sortedEntries.map(([key, item]) => `${JSON.stringify(key)}:${convertedPrint(item)}`)}}`;
  }
  return JSON.stringify(isNumeric(value) ? numberText(value) : String(value));
}

function encodedIn(value: Value, { cause }: Rival): Encoded | undefined {
  if (value instanceof Unknown) return value.facts.encoded;
  if (typeof value !== "string" || !/^[[{]/.test(value)) return undefined;
  function decoded(): Value {
    try {
      return decodeJson(value as string);
    } catch (thrown) {
      if (thrown instanceof CallError) return new Unknown(ANY, cause);
      throw thrown;
    }
  }
  return { format: "json", value: decoded };
}

/** Two JSON texts that differ still have parts in common. */
function sharedEncoded(written: Value, other: Value, rival: Rival): Encoded | undefined {
  const first = encodedIn(written, rival);
  const second = encodedIn(other, rival);
  if (!first || first.format !== second?.format) return undefined;
  const isPolicy = first.isPolicy || second.isPolicy;
  return { format: first.format, isPolicy, value: () => reconcile(first.value(), second.value(), rival) };
}

function sharedItems<T extends Value>(
  these: readonly T[] | undefined,
  those: readonly T[] | undefined,
  rival: Rival,
): (T | Unknown)[] | undefined {
  if (!these || these.length !== those?.length) return undefined;
  return these.map((item, index) => reconcile(item, those[index] as T, rival) as T | Unknown);
}

function sharedFacts(a: Facts, b: Facts, rival: Rival): Facts {
  const { member, concealed } = a;
  const { member: otherMember, concealed: otherConcealed } = b;
  const sameBounds = a.bounds && b.bounds && isIdentical(tupleOf(a.bounds), tupleOf(b.bounds));
  return {
    notNull: a.notNull && b.notNull,
    prefix: a.prefix === b.prefix ? a.prefix : undefined,
    bounds: sameBounds ? a.bounds : undefined,
    pieces: sharedItems(a.pieces, b.pieces, rival),
    madeWithQuotes: a.madeWithQuotes || b.madeWithQuotes,
    form: a.form === b.form ? a.form : undefined,
    elements: sharedItems(a.elements, b.elements, rival),
    member: member && otherMember && ((name, at) => reconcile(member(name, at), otherMember(name, at), rival)),
    concealed: concealed && otherConcealed && (() => reconcile(concealed(), otherConcealed(), rival)),
  };
}

/** The unknown value that stands for two values that differ. */
function either(written: Value, other: Value, rival: Rival): Unknown {
  const type = valueType(written);
  const isSameType = sameType(type, valueType(other));
  const encoded = type === STRING ? sharedEncoded(written, other, rival) : undefined;
  if (written instanceof Unknown && other instanceof Unknown) {
    return written.derive(isSameType ? type : ANY, { ...sharedFacts(written.facts, other.facts, rival), encoded });
  }
  const isPrimitive = isSameType && isPrimitiveType(type);
  const notNull = [written, other].every((each) =>
    each instanceof Unknown ? each.facts.notNull : !(each instanceof Null),
  );
  const unknown = written instanceof Unknown ? written : new Unknown(ANY, rival.cause);
  return madeFrom(unknown.derive(isPrimitive ? type : ANY, { notNull, encoded }), [written, other]);
}

/**
 * Whether the other value is the written list after it has been a set. A tuple is not taken for that, as its elements
 * may have swapped places for another reason: `[x == 1, x == "1"]`.
 */
function isSameListAsSet(written: Sequence, other: Value, { scenario }: Rival): boolean {
  if (other instanceof Sequence && other.kind === "set") return convertedPrint(written) === convertedPrint(other);
  if (valueType(other).kind !== "list" || ![...scenario.values()].some(makesSets)) return false;
  // Members that are unknown leave the length of a set unknown, and so the whole of a list that is made of it.
  if (other instanceof Unknown) return written.firstUnknown !== undefined;
  return convertedPrint(written) === convertedPrint(other);
}

function reconcileSequence(written: Sequence, other: Value, rival: Rival): Value {
  if (isSameListAsSet(written, other, rival)) return written;
  const isOrdered = other instanceof Sequence && other.kind !== "set";
  const items = isOrdered ? sharedItems(written.items, other.items, rival) : undefined;
  if (!items) return either(written, other, rival);
  return items.every((item, index) => item === written.items[index]) ? written : tupleOf(items);
}

function reconcileMapping(written: Mapping, other: Mapping, rival: Rival): Value {
  const keys = [...written.entries.keys()];
  if (keys.length !== other.entries.size || !keys.every((key) => other.entries.has(key))) {
    return either(written, other, rival);
  }
  const entries = mapEntries(written.entries, (item, key) => reconcile(item, other.entries.get(key) as Value, rival));
  return keys.every((key) => entries.get(key) === written.entries.get(key)) ? written : objectOf(entries);
}

/** The written value, with an unknown in the place of each part that the other has changed by more than a conversion. */
export function reconcile(written: Value, other: Value, rival: Rival): Value {
  if (written === other) return written;
  // A part that fails in a scenario shows that the scenario is not the real one.
  if (other instanceof Unknown && other.cause.failed && !rival.scenario.has(ALL_TYPES)) return written;
  if (written instanceof Sequence) return reconcileSequence(written, other, rival);
  if (written instanceof Mapping && other instanceof Mapping) return reconcileMapping(written, other, rival);
  if (written instanceof Unknown) return isIdentical(written, other) ? written : either(written, other, rival);
  const agree = !(written instanceof Mapping) && convertedPrint(written) === convertedPrint(other);
  return agree ? written : either(written, other, rival);
}
