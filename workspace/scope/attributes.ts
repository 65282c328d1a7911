// The values that references read from the attributes of a block.

import { attachment } from "../../src/base/attachment.js";
import { entryOf } from "../../src/base/lazy.js";
import type { Span } from "../../src/diagnostics/source.js";
import { attributeValue, valueCell } from "../../src/eval/attribute.js";
import type { Cell } from "../../src/eval/cell.js";
import type { Attribute, Block } from "../../src/syntax/body.js";
import { blocksOf, findAttribute } from "../../src/syntax/body.js";
import { ANY, elementType, mapEntries } from "../../src/values/types.js";
import type { Facts, Value } from "../../src/values/value.js";
import { isCollection, Mapping, Sequence, Unknown } from "../../src/values/value.js";

function factsWithoutOrigins(facts: Facts): Facts {
  const { pieces, encoded, member } = facts;
  return {
    ...facts,
    pieces: pieces?.map((piece) => withoutOrigins(piece) as string | Unknown),
    encoded: encoded && { ...encoded, value: () => withoutOrigins(encoded.value()) },
    member: member && ((name, at) => withoutOrigins(member(name, at))),
  };
}

/** The same value, whose unknown parts no longer show the expressions that they are written as. */
function withoutOrigins(value: Value): Value {
  if (value instanceof Unknown) return new Unknown(value.type, value.cause, factsWithoutOrigins(value.facts));
  if (!isCollection(value) || !value.firstUnknown) return value;
  const element = elementType(value.type);
  return value instanceof Mapping
    ? new Mapping(value.kind, mapEntries(value.entries, withoutOrigins), element)
    : new Sequence(value.kind, value.items.map(withoutOrigins), element);
}

/** The value of an attribute for use elsewhere, where the text of `sensitive("…")` must not follow it. */
export function referencedValue(attribute: Attribute): Value {
  const value = attributeValue(attribute);
  return attribute.cell?.conceals ? withoutOrigins(value) : value;
}

const labelled = attachment<Attribute, Cell<Value>>();

/**
 * The value of an attribute, under the name by which references know it. Cycles and `--why` show that name.
 * @param received What becomes of the value on its way. It must be the same at every call for one attribute.
 */
export function namedValue(attribute: Attribute, subject: string, received?: (value: Value) => Value): Value {
  function compute(): Value {
    const value = referencedValue(attribute);
    return received ? received(value) : value;
  }
  return entryOf(labelled, attribute, () => valueCell(compute, { subject, at: attribute })).get();
}

const META_ARGUMENTS = new Set(["count", "for_each", "provider", "depends_on"]);

/** An argument of a resource or a module call. A `_` block holds those whose names Terraform would take for its own. */
export function findArgument({ body }: Block, name: string): Attribute | undefined {
  const own = META_ARGUMENTS.has(name) ? undefined : findAttribute(body, name);
  const escaped = own ? undefined : blocksOf(body, "_")[0];
  return escaped ? findAttribute(escaped.body, name) : own;
}

/** A block of which only the written arguments are known. Whatever else it has is unknown, never an error. */
export function partlyKnown(
  name: string,
  reason: string,
  at: Span,
  written: (member: string, at: Span) => Value | undefined,
): Unknown {
  const member = (key: string, place: Span): Value =>
    written(key, place) ?? new Unknown(ANY, { subject: `${name}.${key}`, reason, at: place });
  return new Unknown(ANY, { subject: name, reason, at }, { notNull: true, member });
}
