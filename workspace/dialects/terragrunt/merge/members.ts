// An attribute taken apart into attributes for its keys or elements, and put together again. Each part keeps the place
// where it is written and the scope of that file.

import { error } from "../../../../src/diagnostics/diagnostic.js";
import { Source, spanOf } from "../../../../src/diagnostics/source.js";
import { attributeValue, unknownFor, valueCell } from "../../../../src/eval/attribute.js";
import { Cell, report } from "../../../../src/eval/cell.js";
import { type Attribute, type Derivation, type Members, makeAttribute } from "../../../../src/syntax/body.js";
import type { Expression, ObjectConstructor } from "../../../../src/syntax/expression.js";
import { readExpression } from "../../../../src/syntax/parse-expression.js";
import { ungrouped } from "../../../../src/syntax/static.js";
import { convert } from "../../../../src/values/convert.js";
import { preview } from "../../../../src/values/json.js";
import { ANY, mapEntries, STRING } from "../../../../src/values/types.js";
import { Mapping, Null, objectOf, Sequence, tupleOf, Unknown, type Value } from "../../../../src/values/value.js";
import { valueText } from "../../../../src/write/value-text.js";
import { namedValue } from "../../../scope/attributes.js";

export interface Keys {
  readonly entries: ReadonlyMap<string, Attribute>;
  /** An unknown object that was merged in. It may add any key. */
  readonly rest?: Unknown | undefined;
}

export const NO_KEYS: Keys = { entries: new Map() };

/** An attribute in the place of another, with a value that is not written there. */
export function derivedAttribute(
  place: Attribute,
  compute: () => Value,
  { from = [place], members }: Partial<Derivation> = {},
): Attribute {
  const attribute = makeAttribute(place, place.name, place.nameEnd, place.expression, place.scope);
  return { ...attribute, cell: valueCell(compute), derived: { from, unwritten: true, ...(members && { members }) } };
}

/** The same place, with a value that may be anything because another is unknown. */
export const unknownAttribute = (place: Attribute, { cause, origin }: Unknown): Attribute =>
  derivedAttribute(place, () => new Unknown(ANY, cause, {}, origin));

/** The form that an attribute is written in. A derived one has none. */
export const formOf = ({ derived, expression }: Attribute): Expression | undefined =>
  derived ? undefined : ungrouped(expression);

/** An attribute for an expression inside another's. With a `key`, it spans the key too. */
function writtenPart(whole: Attribute, expression: Expression, name = "", key?: Expression): Attribute {
  const span = spanOf(expression.source, (key ?? expression).start, expression.end);
  return makeAttribute(span, name, key?.end ?? expression.start, expression, whole.scope);
}

/** A part of a computed value has the place of the whole. It reads the whole, so that `--why` goes on from there. */
function computedPart(whole: Attribute, name: string, value: Value): Attribute {
  function compute(): Value {
    attributeValue(whole);
    return value;
  }
  return derivedAttribute({ ...whole, name }, compute, { from: [whole] });
}

/**
 * The keys of `lower`, and over them those of `upper`.
 * @param combine Gives the value of a key that both have, or may have.
 */
export function overlaidKeys(
  lower: Keys,
  upper: Keys,
  combine?: (lower: Attribute, upper: Attribute) => Attribute,
): Keys {
  const { rest } = upper;
  const entries = mapEntries(lower.entries, (attribute) => (rest ? unknownAttribute(attribute, rest) : attribute));
  for (const [key, attribute] of upper.entries) {
    const under = lower.entries.get(key) ?? (lower.rest && unknownAttribute(attribute, lower.rest));
    entries.set(key, combine && under ? combine(under, attribute) : attribute);
  }
  return { entries, rest: rest ?? lower.rest };
}

function writtenKeys(whole: Attribute, { items }: ObjectConstructor): Keys {
  let entries = new Map<string, Attribute>();
  let rest: Unknown | undefined;
  for (const { key, value } of items) {
    const name = convert(attributeValue(writtenPart(whole, key)), STRING);
    if (typeof name === "string") entries.set(name, writtenPart(whole, value, name, key));
    else if (name instanceof Unknown) {
      // The key may turn out to be any of the earlier ones.
      entries = mapEntries(entries, (attribute) => unknownAttribute(attribute, name));
      rest = new Unknown(ANY, name.cause, {}, whole.expression);
    } else return computedKeys(whole);
  }
  return { entries, rest };
}

function computedKeys(attribute: Attribute): Keys {
  const value = attributeValue(attribute);
  if (value instanceof Mapping)
    return { entries: mapEntries(value.entries, (item, key) => computedPart(attribute, key, item)) };
  if (value instanceof Null) return NO_KEYS;
  if (value instanceof Unknown) return { ...NO_KEYS, rest: value };
  const { name, expression } = attribute;
  report(error("not-a-map", `"${name}" must be a map, but it is ${preview(value)}.`, expression));
  return {
    ...NO_KEYS,
    rest: unknownFor({ subject: name, reason: "is not a map", at: expression }).writtenAs(expression),
  };
}

function mayBeMap(attribute: Attribute): boolean {
  if (formOf(attribute)?.kind === "object") return true;
  const value = attributeValue(attribute);
  return value instanceof Mapping || value instanceof Null || value instanceof Unknown;
}

/** The keys of an object that is written out, or of a call of `merge`, whose later arguments may hide an unknown one. */
export function keysInText(attribute: Attribute): Keys | undefined {
  const form = formOf(attribute);
  if (form?.kind === "object") return writtenKeys(attribute, form);
  if (form?.kind !== "call" || form.name !== "merge" || form.expand) return undefined;
  const maps = form.args.map((argument) => writtenPart(attribute, argument, attribute.name));
  return maps.every(mayBeMap) ? maps.reduce((sofar, map) => overlaidKeys(sofar, keysOf(map)), NO_KEYS) : undefined;
}

/** Null has none. Any other value that is no map is reported. */
export function keysOf(attribute: Attribute): Keys {
  const members = attribute.derived?.members?.();
  if (!members || members.isList) return keysInText(attribute) ?? computedKeys(attribute);
  return { entries: new Map(members.attributes.map((member) => [member.name, member])), rest: members.rest };
}

/** Undefined unless the value is a list, or a set whose size is known. */
export function elementsOf(attribute: Attribute): readonly Attribute[] | undefined {
  const members = attribute.derived?.members?.();
  if (members) return members.isList ? members.attributes : undefined;
  const form = formOf(attribute);
  if (form?.kind === "tuple") return form.items.map((item) => writtenPart(attribute, item));
  const value = attributeValue(attribute);
  if (!(value instanceof Sequence) || (value.kind === "set" && value.firstUnknown)) return undefined;
  return value.items.map((item) => computedPart(attribute, "", item));
}

/** An object that may have more keys is unknown. It is shown as the call of `merge` that would give it. */
function objectWithRest(known: Mapping, rest: Unknown): Unknown {
  const text = `merge(${valueText(rest)}, ${valueText(known)})`;
  const member = (name: string): Value => known.entries.get(name) ?? rest.derive(ANY);
  return new Unknown(ANY, rest.cause, { notNull: true, member }, readExpression(new Source("", text)).expression);
}

/** An object in the place of an attribute. Its keys are worked out when they are first asked for. */
export function objectAttribute(place: Attribute, from: readonly Attribute[], compute: () => Keys): Attribute {
  const keys = new Cell(compute, (cause): Keys => ({ ...NO_KEYS, rest: unknownFor(cause) }));
  function value(): Value {
    const { entries, rest } = keys.get();
    const known = objectOf(mapEntries(entries, (member, key) => namedValue(member, `${place.name}.${key}`)));
    return rest ? objectWithRest(known, rest) : known;
  }
  function members(): Members {
    const { entries, rest } = keys.get();
    return { isList: false, attributes: [...entries.values()], rest };
  }
  return derivedAttribute(place, value, { from, members });
}

/** A list in the place of an attribute. */
export function listAttribute(place: Attribute, elements: readonly Attribute[]): Attribute {
  const value = (): Value => tupleOf(elements.map((element, index) => namedValue(element, `${place.name}[${index}]`)));
  return derivedAttribute(place, value, { from: elements, members: () => ({ isList: true, attributes: elements }) });
}
