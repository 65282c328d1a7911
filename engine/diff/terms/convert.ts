// What a type constraint does to a term.

import { convert, Mismatch } from "../../../src/values/convert.js";
import { stringify } from "../../../src/values/json.js";
import {
  ANY,
  mapEntries,
  type ObjectType,
  plainType,
  STRING,
  sameType,
  type Type,
  typeText,
} from "../../../src/values/types.js";
import { NULL, Null } from "../../../src/values/value.js";
import { asSet, knownValue } from "./parts.js";
import { call, constant, listTerm, objectTerm, operation, secret, type Term } from "./term.js";

/** The term itself, or `fallback` if it is null. */
export function unlessNull(term: Term, fallback: Term): Term {
  if (term.kind === "constant") return term.value instanceof Null ? fallback : term;
  return term.kind === "operation" && !term.unknown?.facts.notNull ? call("coalesce", [term, fallback]) : term;
}

/** Undefined if an attribute is missing that the type requires. */
function convertedObject(entries: ReadonlyMap<string, Term>, { attributes, optional }: ObjectType): Term | undefined {
  if ([...attributes.keys()].some((name) => !entries.has(name) && !optional?.has(name))) return undefined;
  return objectTerm(
    mapEntries(attributes, (type, name) => {
      const given = entries.get(name) ?? constant(NULL);
      const fallback = optional?.get(name);
      return converted(fallback === undefined ? given : unlessNull(given, constant(fallback)), type);
    }),
  );
}

/** Undefined if the term does not have the shape of the type. */
function convertedByParts(term: Term, type: Type): Term | undefined {
  if (term.kind === "object" && type.kind === "object") return convertedObject(term.entries, type);
  if (term.kind === "object" && type.kind === "map")
    return objectTerm(mapEntries(term.entries, (item) => converted(item, type.element)));
  if (term.kind !== "list") return undefined;
  if (type.kind === "tuple" && type.elements.length === term.items.length)
    return listTerm(term.items.map((item, index) => converted(item, type.elements[index] as Type)));
  if (type.kind !== "list" && type.kind !== "set") return undefined;
  const list = listTerm(term.items.map((item) => converted(item, type.element)));
  return type.kind === "set" ? asSet(list) : list;
}

function convertedValue(term: Term, type: Type): Term | undefined {
  const value = knownValue(term);
  const result = value === undefined ? undefined : convert(value, type);
  return result === undefined || result instanceof Mismatch ? undefined : constant(result);
}

export function converted(term: Term, type: Type): Term {
  if (type === ANY) return term;
  if (term.kind === "operation") {
    const ownType = term.operator === "template" ? STRING : term.unknown?.type;
    if (ownType && plainType(type) === type && sameType(ownType, type)) return term;
  }
  const result = term.kind === "constant" ? convertedValue(term, type) : convertedByParts(term, type);
  if (!result) return operation("convert", typeText(type, stringify), [term]);
  return term.isSecret ? secret(result) : result;
}

/** A term without a conversion to a string, for a place that converts it anyway. */
export function withoutStringConversion(term: Term): Term {
  if (term.kind !== "operation" || term.operator !== "convert" || term.name !== "string") return term;
  const inner = term.operands[0] as Term;
  const written = inner.kind === "operation" && term.unknown ? { ...inner, unknown: term.unknown } : inner;
  return term.isSecret ? secret(written) : written;
}
