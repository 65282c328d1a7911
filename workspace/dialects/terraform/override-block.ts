// How Terraform merges one block of an override file into its base.
import { entryOf } from "../../../src/base/lazy.js";
import { error } from "../../../src/diagnostics/diagnostic.js";
import type { Span } from "../../../src/diagnostics/source.js";
import { attributeValue } from "../../../src/eval/attribute.js";
import { report } from "../../../src/eval/cell.js";
import { deriveBody } from "../../../src/eval/derived-body.js";
import {
  type Block,
  blocksOf,
  findAttribute,
  type Item,
  makeAttribute,
  nameOf,
  nameSpan,
} from "../../../src/syntax/body.js";
import { convert, Mismatch } from "../../../src/values/convert.js";
import { isKnown } from "../../../src/values/value.js";
import { exactLine } from "../../../src/write/printing/exact-value.js";
import { isDynamic } from "../../../transforms/dynblock/generate.js";
import { expressionFor } from "../../../transforms/overlay/rebuild.js";
import { declaredType } from "../../scope/variables.js";

export const refuseOverride = (detail: string, at: Span | undefined): void =>
  report(error("invalid-override", detail, at));

export const headOf = (item: Item): Span | undefined => (item.kind === "block" ? item.header[0] : nameSpan(item));

export const withItems = (block: Block, items: readonly Item[]): Block => ({
  ...block,
  body: deriveBody(block.body, () => items),
});

/** What an item sets: a `dynamic` block sets the blocks that it generates. */
const subjectOf = (item: Item): string => (isDynamic(item) ? (item.labels[0] as string) : nameOf(item));

/** A JSON property may be either kind, so it replaces, and is replaced by, both. */
export const collides = (a: Item, b: Item): boolean =>
  subjectOf(a) === subjectOf(b) && (a.kind === b.kind || [a, b].some((item) => item.kind === "attribute" && item.json));

/** Puts `replacements` where the first of the items that `isReplaced` stood, and drops the others. */
export function replacing(
  items: readonly Item[],
  isReplaced: (item: Item) => boolean,
  replacements: readonly Item[],
): Item[] {
  const first = items.findIndex(isReplaced);
  if (first < 0) return [...items, ...replacements];
  return [...items.slice(0, first), ...replacements, ...items.slice(first).filter((item) => !isReplaced(item))];
}

/** An attribute replaces the attribute, and blocks replace all blocks of their type. */
export function mergeItems(base: readonly Item[], overrides: readonly Item[]): Item[] {
  const bySubject = new Map<string, Item[]>();
  for (const item of overrides) entryOf(bySubject, subjectOf(item), () => []).push(item);
  const placed = new Set<string>();
  const merged = base.flatMap((item) => {
    const subject = subjectOf(item);
    const replacements = bySubject.get(subject);
    if (!replacements?.some((other) => collides(item, other))) return [item];
    if (placed.has(subject)) return [];
    placed.add(subject);
    return replacements;
  });
  return [...merged, ...overrides.filter((item) => !placed.has(subjectOf(item)))];
}

const isEmptyList = (item: Item): boolean =>
  item.kind === "attribute" && item.expression.kind === "tuple" && item.expression.items.length === 0;

/** Whether an item of an override has any effect. Those that Terraform forbids are reported. */
function takesEffect(item: Item): boolean {
  const name = nameOf(item);
  const isCheck =
    item.kind === "block" && (name === "precondition" || name === "postcondition" || name === "validation");
  if (isCheck || (name === "depends_on" && !isEmptyList(item)))
    refuseOverride(`An override cannot set "${name}".`, headOf(item));
  return !isCheck && name !== "depends_on";
}

/** The arguments of `lifecycle` that an override may have, but that change nothing. */
const IGNORED_IN_LIFECYCLE = new Set(["replace_triggered_by", "enabled"]);

function mergeLifecycle(base: Block | undefined, override: Block): Block {
  const counts = (item: Item): boolean =>
    takesEffect(item) &&
    !IGNORED_IN_LIFECYCLE.has(nameOf(item)) &&
    !(nameOf(item) === "ignore_changes" && isEmptyList(item));
  return withItems(base ?? override, mergeItems(base?.body.items ?? [], override.body.items.filter(counts)));
}

function checkDefault(merged: Block, override: Block): void {
  const fallback = findAttribute(merged.body, "default");
  const fit = fallback && convert(attributeValue(fallback), declaredType(merged));
  if (!(fit instanceof Mismatch)) return;
  const culprit = findAttribute(override.body, "default") ?? findAttribute(override.body, "type");
  if (culprit)
    refuseOverride(
      `The default of var.${merged.labels[0]} does not fit its merged type: ${fit.message}.`,
      culprit.expression,
    );
}

/**
 * Terraform converts a default to its variable's own type first, and only then to the type that an override gives.
 * So a default of a set has lost its repeats, even if the override makes it a list.
 */
function withConvertedDefault(variable: Block, override: Block): Block {
  const fallback = findAttribute(variable.body, "default");
  if (!fallback || !findAttribute(override.body, "type")) return variable;
  const written = attributeValue(fallback);
  const value = convert(written, declaredType(variable));
  if (value instanceof Mismatch || !isKnown(value) || exactLine(value) === exactLine(written)) return variable;
  const expression = expressionFor(exactLine(value), fallback.expression);
  const converted = makeAttribute(fallback, "default", fallback.nameEnd, expression);
  return withItems(variable, mergeItems(variable.body.items, [converted]));
}

export function mergeBlock(written: Block, override: Block): Block {
  const base = written.type === "variable" ? withConvertedDefault(written, override) : written;
  const items = override.body.items
    .filter(takesEffect)
    .map((item) =>
      item.kind === "block" && item.type === "lifecycle"
        ? mergeLifecycle(blocksOf(base.body, "lifecycle")[0], item)
        : item,
    );
  const merged = withItems(base, mergeItems(base.body.items, items));
  if (base.type === "variable") checkDefault(merged, override);
  return merged;
}
