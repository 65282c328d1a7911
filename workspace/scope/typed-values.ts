// An output may have a `type`, to which its value is converted.

import { warning } from "../../src/diagnostics/diagnostic.js";
import { attributeValue, scopeOf, unknownFor, valueCell } from "../../src/eval/attribute.js";
import { conceal, report } from "../../src/eval/cell.js";
import { mapBody, withBody } from "../../src/eval/derived-body.js";
import { readType } from "../../src/eval/type-expression.js";
import { type Attribute, type Block, type Body, findAttribute, type Item } from "../../src/syntax/body.js";
import { convert, Mismatch } from "../../src/values/convert.js";
import type { Type } from "../../src/values/types.js";
import type { Value } from "../../src/values/value.js";
import type { Dialect } from "../dialects/dialect.js";

function convertedValue(block: Block, attribute: Attribute, type: Type): Value {
  const value = convert(attributeValue(attribute), type);
  if (attribute.cell?.conceals) conceal();
  if (!(value instanceof Mismatch)) return value;
  const subject = [block.type, ...block.labels].join(".");
  // The line of the value may hold the text of a secret, so the header stands for it.
  if (!scopeOf(attribute).setting("tentative"))
    report(warning("invalid-value-for-an-output", `For ${subject}, ${value.message}.`, block.header.at(-1)));
  return unknownFor({ subject, reason: "has a value that does not fit its type", at: attribute.expression });
}

/** @param unresolved The same item before it was resolved. Looking into that one costs nothing. */
function withTypedValue(item: Item, unresolved: Item, { declares }: Dialect): Item {
  if (item.kind !== "block" || unresolved.kind !== "block") return item;
  const declaring = declares.get(item.type);
  const written = declaring?.typed && findAttribute(unresolved.body, "type");
  if (!written) return item;
  const { type, diagnostics } = readType(written.expression);
  // In another tool's block of that name, `type` may be any argument.
  if (diagnostics.length > 0) return item;
  const converting = (inner: Item): Item => {
    if (inner.kind !== "attribute" || inner.name !== declaring.argument) return inner;
    return { ...inner, cell: valueCell(() => convertedValue(item, inner, type)) };
  };
  return withBody(
    item,
    mapBody(item.body, (items) => items.map(converting)),
  );
}

/** A resolved file in which queries and references both get the converted values. */
export const withTypedValues = (file: Body, unresolved: Body, dialect: Dialect): Body =>
  mapBody(file, (items) => items.map((item, index) => withTypedValue(item, unresolved.items[index] as Item, dialect)));
