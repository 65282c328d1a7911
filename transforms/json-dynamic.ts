// The `dynamic` blocks of JSON that the parser, which knows no provider's schema, has left as attributes.
import type { Diagnostic } from "../src/diagnostics/diagnostic.js";
import { textOf } from "../src/diagnostics/source.js";
import { jsonBlocks } from "../src/eval/derived-body.js";
import type { Attribute, Item } from "../src/syntax/body.js";
import type { Expression, ObjectItem } from "../src/syntax/expression.js";
import { DYNAMIC_BLOCK, PROVIDER_BODY } from "../src/syntax/terraform-schema.js";
import { dialectOf } from "./module-files.js";

/** Those of an object, or of each object in an array. */
const propertiesOf = (value: Expression): readonly ObjectItem[] =>
  value.kind === "object" ? value.items : value.kind === "tuple" ? value.items.flatMap(propertiesOf) : [];

const isNamed = ({ key }: ObjectItem, name: string): boolean => key.kind === "literal" && key.value === name;

const isDynamicBody = ({ value }: ObjectItem): boolean =>
  ["for_each", "content"].every((name) => propertiesOf(value).some((property) => isNamed(property, name)));

const hasDynamic = (body: Expression): boolean =>
  propertiesOf(body).some(
    (property) =>
      (isNamed(property, "dynamic") && propertiesOf(property.value).some(isDynamicBody)) || hasDynamic(property.value),
  );

/** Whether a property of Terraform's JSON has a `dynamic` block somewhere inside, which shows that it is a nested block. */
export const holdsDynamic = (attribute: Attribute): boolean =>
  attribute.json?.templates === true &&
  textOf(attribute).includes('"dynamic"') &&
  dialectOf(attribute.source.name) === "terraform" &&
  hasDynamic(attribute.json.value);

/** An item, read as blocks if it is a JSON property that is a `dynamic` block or holds one. */
export function withDynamicBlocks(item: Item): readonly Item[] {
  if (item.kind !== "attribute" || !item.json) return [item];
  const schema = item.name === "dynamic" ? DYNAMIC_BLOCK : holdsDynamic(item) && { labels: 0, body: PROVIDER_BODY };
  if (!schema) return [item];
  const problems: Diagnostic[] = [];
  const blocks = jsonBlocks(item, schema.labels, problems, schema.body);
  return problems.length === 0 ? blocks : [item];
}
