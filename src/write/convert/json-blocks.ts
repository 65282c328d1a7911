// Deciding which properties of a JSON body are blocks, beyond those that Terraform's language defines.
import type { Shape } from "../../decode/shape.js";
import type { Diagnostic } from "../../diagnostics/diagnostic.js";
import type { Attribute, Block, Body } from "../../syntax/body.js";
import type { Expression, Literal } from "../../syntax/expression.js";
import { readAsBlocks } from "../../syntax/json-body.js";
import { type BodySchema, TEMPLATE_BODY } from "../../syntax/terraform-schema.js";
import { schemaInside } from "./schemas.js";

/** What is known of a body. */
export interface Place {
  readonly schema: BodySchema;
  readonly shape: Shape | undefined;
  /** The block types that the user named, each with its number of labels if that was given. */
  readonly blocks: ReadonlyMap<string, number | undefined>;
  /** Whether blocks that no schema knows can stand here. */
  readonly open: boolean;
}

export function placeInside(outer: Place, { type, labels }: Block): Place {
  const schema = schemaInside(outer.schema, type, labels.length);
  const open = schema.open || schema === TEMPLATE_BODY || !outer.schema.blocks.has(type) || type === "backend";
  return { schema, shape: outer.shape?.blocks.get(type)?.body, blocks: outer.blocks, open };
}

/** The types of a body's `dynamic` blocks, which cannot be attributes there. */
export const generatedTypes = ({ items }: Body): Set<string | undefined> =>
  new Set(items.map((item) => (item.kind === "block" && item.type === "dynamic" ? item.labels[0] : undefined)));

const isObjectList = (value: Expression): boolean =>
  value.kind === "tuple" &&
  value.items.length > 0 &&
  value.items.every((item) => item.kind === "object" || isObjectList(item));

const isLabelled = (value: Expression): boolean =>
  value.kind === "object" &&
  value.items.length > 0 &&
  value.items.every((item) => isObjectList(item.value) || isLabelled(item.value));

/** How many levels of keys lie above the arrays of bodies. A key that is itself a named block type is no label. */
function labelDepth(value: Expression, { schema, blocks }: Place): number {
  let depth = 0;
  let node: Expression | undefined = value;
  while (!schema.open && node?.kind === "object" && isLabelled(node)) {
    if (node.items.some(({ key }) => blocks.has((key as Literal).value as string))) break;
    node = node.items[0]?.value;
    depth++;
  }
  return depth;
}

/** Whether a property that stays an attribute has the layout of blocks. A provider's blocks have no labels. */
export function mayBeBlocks({ name, expression }: Attribute, { schema, shape, open }: Place): boolean {
  if (!open || shape?.attributes.has(name)) return false;
  return isObjectList(expression) || (!schema.open && isLabelled(expression));
}

/** The blocks that a property stands for, or undefined if it is an attribute. A name fits only where its value can be blocks. */
export function blocksIn(
  attribute: Attribute,
  place: Place,
  generated: boolean,
  problems: Diagnostic[],
): Block[] | undefined {
  const { name, json } = attribute;
  if (!json || place.shape?.attributes.has(name)) return undefined;
  const read = (labels: number, found: Diagnostic[]): Block[] =>
    readAsBlocks(attribute, { labels, body: schemaInside(place.schema, name, labels) }, found);
  const declared = place.shape?.blocks.get(name);
  if (declared) return read(declared.labels, problems);
  const named = place.blocks.has(name) ? (place.blocks.get(name) ?? labelDepth(json.value, place)) : undefined;
  const labels = named ?? (name === "dynamic" ? 1 : generated ? 0 : undefined);
  if (labels === undefined || !place.open) return undefined;
  const misfits: Diagnostic[] = [];
  const blocks = read(labels, misfits);
  return misfits.length === 0 && blocks.length > 0 ? blocks : undefined;
}
