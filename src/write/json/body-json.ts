// A body in the JSON syntax: attributes by name, and blocks under their type, then each label, then an array of bodies.

import { entryOf } from "../../base/lazy.js";
import { type Diagnostic, error } from "../../diagnostics/diagnostic.js";
import { placeOf } from "../../diagnostics/source.js";
import { type Block, headerText, type Item, nameOf } from "../../syntax/body.js";
import { type BodySchema, schemaInside, stringMode } from "../../syntax/schema.js";
import { mapEntries } from "../../values/types.js";
import { objectOf, tupleOf, type Value } from "../../values/value.js";
import { expressionJson } from "./expression-json.js";

function groupedBy<T>(items: readonly T[], keyOf: (item: T) => string): Map<string, T[]> {
  const groups = new Map<string, T[]>();
  for (const item of items) entryOf(groups, keyOf(item), () => []).push(item);
  return groups;
}

/** Cuts blocks of one type wherever a header comes back after another, since grouping by label would reorder them there. */
function labelRuns(blocks: readonly Block[]): Block[][] {
  const runs: Block[][] = [[]];
  const seen = new Set<string>();
  let last: string | undefined;
  for (const block of blocks) {
    const header = headerText(block);
    if (header !== last && seen.has(header)) {
      runs.push([]);
      seen.clear();
    }
    runs.at(-1)?.push(block);
    seen.add(header);
    last = header;
  }
  return runs;
}

/** Cuts a body wherever grouping by name would reorder the static and the dynamic blocks of one type. */
function bodyRuns(items: readonly Item[]): Item[][] {
  const runs: Item[][] = [[]];
  const keyPositions = new Map<string, number>();
  const lastPositions = new Map<string, number>();
  for (const item of items) {
    if (item.kind === "block") {
      const generatedType = item.type === "dynamic" ? (item.labels[0] ?? item.type) : item.type;
      // In one object, this block would stand under a key that comes before that of the last block of its type.
      if ((keyPositions.get(item.type) ?? Infinity) < (lastPositions.get(generatedType) ?? 0)) {
        runs.push([]);
        keyPositions.clear();
        lastPositions.clear();
      }
      const keyPosition = entryOf(keyPositions, item.type, () => keyPositions.size);
      lastPositions.set(generatedType, keyPosition);
    }
    runs.at(-1)?.push(item);
  }
  return runs;
}

/** JSON has one property for a name, so its items must be blocks with the same number of labels. */
function checkNames(items: readonly Item[], problems: Diagnostic[]): void {
  const firsts = new Map<string, Item>();
  for (const item of items) {
    const first = entryOf(firsts, nameOf(item), () => item);
    if (first === item) continue;
    const blocks = first.kind === "block" && item.kind === "block";
    if (blocks && first.labels.length === item.labels.length) continue;
    const firstKind = first.kind === "block" ? "as a block" : "as an argument";
    const how = blocks ? "with another number of labels" : firstKind;
    const detail = `"${nameOf(item)}" is already used ${how} at ${placeOf(first)}, and JSON cannot hold both.`;
    problems.push(error({ code: "cannot-convert-to-json", summary: "Cannot convert to JSON" }, detail, item));
  }
}

const oneOrList = (values: readonly Value[]): Value => (values.length === 1 ? (values[0] as Value) : tupleOf(values));

function blocksJson(blocks: readonly Block[], depth: number, schema: BodySchema, problems: Diagnostic[]): Value {
  if (depth >= (blocks[0]?.labels.length ?? 0)) {
    return tupleOf(blocks.map(({ body }) => bodyJson(body.items, schema, problems)));
  }
  const groups = groupedBy(blocks, ({ labels }) => labels[depth] ?? "");
  return objectOf(mapEntries(groups, (group) => blocksJson(group, depth + 1, schema, problems)));
}

function propertyJson(items: readonly Item[], name: string, schema: BodySchema, problems: Diagnostic[]): Value {
  const first = items[0] as Item;
  if (first.kind === "attribute")
    return expressionJson(first.expression, stringMode(schema, name), problems, schema.referenceKey);
  const blocks = items.filter((item) => item.kind === "block");
  const inner = schemaInside(schema, name, first.labels.length);
  const unordered = schema.unordered || name === "dynamic";
  const runs = unordered ? [blocks] : labelRuns(blocks);
  return oneOrList(runs.map((run) => blocksJson(run, 0, inner, problems)));
}

/** An object, or where only that keeps the order of blocks, an array of objects. */
export function bodyJson(items: readonly Item[], schema: BodySchema, problems: Diagnostic[]): Value {
  checkNames(items, problems);
  const runJson = (run: readonly Item[]): Value =>
    objectOf(mapEntries(groupedBy(run, nameOf), (group, name) => propertyJson(group, name, schema, problems)));
  return oneOrList(bodyRuns(items).map(runJson));
}
