// `terragrunt render` shows each number in a unit's inputs as a double. The module still gets all its digits.

import { attributeValue, valueCell } from "../../../../src/eval/attribute.js";
import { Cell } from "../../../../src/eval/cell.js";
import type { Attribute, Members } from "../../../../src/syntax/body.js";
import { BigNumber, fromDouble, toDouble } from "../../../../src/values/number.js";
import { mapEntries } from "../../../../src/values/types.js";
import { isCollection, Mapping, objectOf, tupleOf, type Value } from "../../../../src/values/value.js";
import { elementsOf, formOf, keysInText } from "./members.js";

/** The value itself, if no number in it changes. */
function withDoubles(value: Value): Value {
  if (value instanceof BigNumber) return Number.isFinite(toDouble(value)) ? fromDouble(toDouble(value)) : value;
  if (!isCollection(value)) return value;
  if (value instanceof Mapping) {
    const entries = mapEntries(value.entries, withDoubles);
    return [...entries].every(([key, item]) => item === value.entries.get(key)) ? value : objectOf(entries);
  }
  const items = value.items.map(withDoubles);
  return items.every((item, index) => item === value.items[index]) ? value : tupleOf(items);
}

/** The keys or elements that have places of their own. */
function membersOf(attribute: Attribute): Members | undefined {
  if (attribute.derived) return attribute.derived.members?.();
  if (formOf(attribute)?.kind === "tuple") return { isList: true, attributes: elementsOf(attribute) ?? [] };
  const keys = keysInText(attribute);
  return keys && { isList: false, attributes: [...keys.entries.values()], rest: keys.rest };
}

export function rendered(attribute: Attribute): Attribute {
  const form = formOf(attribute);
  if (form?.kind === "literal" && !(form.value instanceof BigNumber)) return attribute;
  function renderedMembers(): Members | undefined {
    const found = membersOf(attribute);
    return found && { ...found, attributes: found.attributes.map(rendered) };
  }
  const members = new Cell(renderedMembers, () => undefined);
  return {
    ...attribute,
    cell: valueCell(() => withDoubles(attributeValue(attribute))),
    derived: { from: [attribute], unwritten: attribute.derived?.unwritten ?? false, members: () => members.get() },
  };
}
