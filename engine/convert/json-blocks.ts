// Deciding which properties of a JSON body are blocks, beyond those that Terraform's language defines.

import type { Shape } from "../../src/decode/shape.js";
import type { Diagnostic } from "../../src/diagnostics/diagnostic.js";
import type { Attribute, Block, Body } from "../../src/syntax/body.js";
import type { Expression, Literal } from "../../src/syntax/expression.js";
import { readAsBlocks } from "../../src/syntax/json-body.js";
import { type BodySchema, schemaInside, TEMPLATE_BODY } from "../../src/syntax/schema.js";
import { OTHER_FILE } from "../../workspace/dialects/plain.js";

/** What is known of a body. */
export interface BodyRules {
  readonly schema: BodySchema;
  readonly shape: Shape | undefined;
  /** The block types that the user named, each with its number of labels if that was given. */
  readonly blocks: ReadonlyMap<string, number | undefined>;
  /** Whether blocks that no schema knows can stand here. */
  readonly open: boolean;
}

export function rulesInside(outer: BodyRules, { type, labels }: Block): BodyRules {
  const schema = schemaInside(outer.schema, type, labels.length);
  const open =
    schema.open ||
    schema === TEMPLATE_BODY ||
    schema === OTHER_FILE ||
    !outer.schema.blocks.has(type) ||
    type === "backend";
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

/** The key paths that lead to the arrays of bodies in a labelled value. */
const headersIn = (value: Expression): string[][] =>
  value.kind === "object"
    ? value.items.flatMap(({ key, value: inner }) =>
        headersIn(inner).map((rest) => [(key as Literal).value as string, ...rest]),
      )
    : [[]];

/**
 * How many levels of keys lie above the arrays of bodies. A key that is itself a named block type is no label.
 * Labelled objects stand in an array where a header comes back after another.
 */
function labelCount(value: Expression, { schema, blocks }: BodyRules): number {
  const runs = value.kind === "tuple" ? value.items : [value];
  if (schema.open || runs.length === 0 || !runs.every(isLabelled)) return 0;
  if (value.kind === "tuple" && (runs.length < 2 || headersIn(runs[0] as Expression).length < 2)) return 0;
  const depths = runs.flatMap(headersIn).map((keys) => {
    const named = keys.findIndex((key) => blocks.has(key));
    return named < 0 ? keys.length : named;
  });
  return depths.reduce((a, b) => Math.min(a, b));
}

/** Whether a property that stays an attribute has the layout of blocks. A provider's blocks have no labels. */
export function mayBeBlocks({ name, expression }: Attribute, { schema, shape, open }: BodyRules): boolean {
  if (!open || shape?.attributes.has(name)) return false;
  return isObjectList(expression) || (!schema.open && isLabelled(expression));
}

/** The blocks that a property stands for, or undefined if it is an attribute. A name fits only where its value can be blocks. */
export function blocksIn(
  attribute: Attribute,
  place: BodyRules,
  generated: boolean,
  problems: Diagnostic[],
): Block[] | undefined {
  const { name, json } = attribute;
  if (!json || place.shape?.attributes.has(name)) return undefined;
  const read = (labels: number, found: Diagnostic[]): Block[] =>
    readAsBlocks(attribute, { labels, body: schemaInside(place.schema, name, labels) }, found);
  const declared = place.shape?.blocks.get(name);
  if (declared) return read(declared.labels, problems);
  const named = place.blocks.has(name) ? (place.blocks.get(name) ?? labelCount(json.value, place)) : undefined;
  const labels = named ?? (name === "dynamic" ? 1 : generated ? 0 : undefined);
  if (labels === undefined || !place.open) return undefined;
  const misfits: Diagnostic[] = [];
  const blocks = read(labels, misfits);
  return misfits.length === 0 && blocks.length > 0 ? blocks : undefined;
}
