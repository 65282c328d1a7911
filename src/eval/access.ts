// `.name` and `[key]` on one value.

import { normalize } from "../base/unicode.js";
import { counted } from "../diagnostics/diagnostic.js";
import type { Span } from "../diagnostics/source.js";
import { didYouMean } from "../diagnostics/suggest.js";
import { convert, Mismatch } from "../values/convert.js";
import { preview } from "../values/json.js";
import { ANY, elementType, isMappingType, NUMBER, STRING, type Type } from "../values/types.js";
import { Mapping, Null, Sequence, SortedList, Unknown, type Value, valueType } from "../values/value.js";
import type { Evaluation } from "./evaluation.js";

function byName(run: Evaluation, target: Mapping | Unknown, name: string, at: Span): Value {
  let names: () => Iterable<string>;
  if (target instanceof Mapping) {
    const found = target.entries.get(name) ?? target.entries.get(normalize(name));
    if (found !== undefined) return found;
    names = () => target.entries.keys();
  } else {
    const { type, facts } = target;
    if (facts.member) return facts.member(name, at);
    if (type.kind !== "object") return target.derive(type.kind === "map" ? type.element : ANY);
    const found = type.attributes.get(name);
    if (found) return target.derive(found);
    names = () => type.attributes.keys();
  }
  return run.fail(
    at,
    "no-such-attribute",
    () => `The value has nothing named ${preview(name)}.${didYouMean(name, names())}`,
  );
}

function byPosition(run: Evaluation, target: Sequence | Unknown, index: Value, at: Span): Value {
  const elements =
    target instanceof Sequence ? target.items : target.type.kind === "tuple" ? target.type.elements : undefined;
  if (!elements) return (target as Unknown).derive(elementType(target.type));
  const found = typeof index === "number" ? elements[index] : undefined;
  if (found !== undefined) return target instanceof Unknown ? target.derive(found as Type) : (found as Value);
  const extent = `The list has ${counted(elements.length, "element")}, counted from 0`;
  return run.fail(at, "invalid-index", () => `${extent}, so it has none at ${preview(index)}.`);
}

const isMapping = (value: Value): value is Mapping | Unknown =>
  value instanceof Mapping || (value instanceof Unknown && (value.type === ANY || isMappingType(value.type)));

export function attributeOf(run: Evaluation, target: Value, name: string, at: Span): Value {
  if (isMapping(target)) return byName(run, target, name, at);
  const advice = target instanceof Sequence ? ` To read it from each element, write [*].${name}.` : "";
  return run.fail(at, "no-such-attribute", () => `The value is ${preview(target)}, which has no "${name}".${advice}`);
}

export function indexOf(run: Evaluation, target: Value, key: Value, at: Span): Value {
  if (target instanceof Null) return run.fail(at, "invalid-index", "The value is null, so it has no elements.");
  if (key instanceof Null) return run.fail(at, "invalid-index", "A key cannot be null.");
  if (target instanceof Unknown && target.type === ANY) {
    if (typeof key === "string") return byName(run, target, key, at);
    return (typeof key === "number" ? target.facts.elements?.[key] : undefined) ?? target.derive(ANY);
  }
  if (key instanceof Unknown && key.type === ANY) return key.derive(ANY);

  const { kind } = target instanceof Sequence || target instanceof Mapping ? target : valueType(target);
  const listed = kind === "list" || kind === "tuple" || target instanceof SortedList;
  if (!listed && !isMapping(target)) {
    const advice = kind === "set" ? "A set has no order; convert it with tolist() first." : "It has no elements.";
    return run.fail(at, "invalid-index", () => `The value is ${preview(target)}. ${advice}`);
  }
  const converted = convert(key, listed ? NUMBER : STRING);
  if (converted instanceof Mismatch) {
    return run.fail(at, "invalid-index", () => `As the key, ${converted.message}, but it is ${preview(key)}.`);
  }
  if (converted instanceof Unknown) {
    const type = valueType(target);
    return converted.derive(type.kind === "list" || type.kind === "map" ? type.element : ANY);
  }
  return listed
    ? byPosition(run, target as Sequence | Unknown, converted, at)
    : byName(run, target as Mapping | Unknown, converted as string, at);
}
