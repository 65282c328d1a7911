// The blocks of JSON that the parser, which knows no provider's schema, has left as attributes.
import type { Diagnostic } from "../src/diagnostics/diagnostic.js";
import { textOf } from "../src/diagnostics/source.js";
import { jsonBlocks } from "../src/eval/derived-body.js";
import { markLoose } from "../src/eval/loose-shape.js";
import type { Attribute, Item } from "../src/syntax/body.js";
import type { Expression, ObjectItem } from "../src/syntax/expression.js";
import { type BlockSchema, DYNAMIC_BLOCK, OPEN_BODY } from "../src/syntax/schema.js";
import type { Cause } from "../src/values/cause.js";
import { Mapping, Sequence, type Value } from "../src/values/value.js";

/** The properties of an object, or of each object in an array. */
function propertiesOf(value: Expression): readonly ObjectItem[] {
  if (value.kind === "object") return value.items;
  return value.kind === "tuple" ? value.items.flatMap(propertiesOf) : [];
}

const isNamed = ({ key }: ObjectItem, name: string): boolean => key.kind === "literal" && key.value === name;

const isDynamicBody = ({ value }: ObjectItem): boolean =>
  ["for_each", "content"].every((name) => propertiesOf(value).some((property) => isNamed(property, name)));

const hasDynamic = (body: Expression): boolean =>
  propertiesOf(body).some(
    (property) =>
      (isNamed(property, "dynamic") && propertiesOf(property.value).some(isDynamicBody)) || hasDynamic(property.value),
  );

/** Whether a property has a `dynamic` block somewhere inside. */
const holdsDynamic = (attribute: Attribute): boolean =>
  textOf(attribute).includes('"dynamic"') && hasDynamic(attribute.json?.value ?? attribute.expression);

/** Whether a property of Terraform's JSON is surely a nested block: it holds a `dynamic` block, or one beside it has its name. */
export const isNestedBlock = (attribute: Attribute, siblings: readonly Item[]): boolean =>
  attribute.json?.templates === true &&
  attribute.json.value.kind !== "literal" &&
  attribute.json.mayBeBlock &&
  (holdsDynamic(attribute) ||
    siblings.some((item) => item.kind === "block" && item.type === "dynamic" && item.labels[0] === attribute.name));

const NESTED_BLOCK: BlockSchema = { labels: 0, body: OPEN_BODY };

/** An item, read as blocks if it is a JSON property that expanding shows to be some. */
export function withJsonBlocks(item: Item, siblings: readonly Item[]): readonly Item[] {
  if (item.kind !== "attribute" || !item.json) return [item];
  if (item.name !== "dynamic" && !isNestedBlock(item, siblings)) return [item];
  const schema = item.name === "dynamic" ? DYNAMIC_BLOCK : NESTED_BLOCK;
  const problems: Diagnostic[] = [];
  const blocks = jsonBlocks(item, schema.labels, problems, schema.body);
  return problems.length === 0 ? blocks : [item];
}

/** Marks the objects, and the lists of them, that are written out in a property. Each may be a block, to which its provider adds. */
export function markPossibleBlocks(written: Expression, value: Value | undefined, cause: Cause): void {
  if (written.kind === "object" && value instanceof Mapping) {
    markLoose(value, cause);
    for (const { key, value: inner } of written.items)
      if (key.kind === "literal") markPossibleBlocks(inner, value.entries.get(String(key.value)), cause);
  } else if (written.kind === "tuple" && written.items[0]?.kind === "object" && value instanceof Sequence) {
    markLoose(value, cause);
    for (const [index, inner] of written.items.entries()) markPossibleBlocks(inner, value.items[index], cause);
  }
}
