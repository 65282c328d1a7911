// Terraform's rules for override files.

import { entryOf } from "../../../src/base/lazy.js";
import { error } from "../../../src/diagnostics/diagnostic.js";
import type { Span } from "../../../src/diagnostics/source.js";
import { didYouMean } from "../../../src/diagnostics/suggest.js";
import { attributeValue } from "../../../src/eval/attribute.js";
import { report } from "../../../src/eval/cell.js";
import { deriveBody } from "../../../src/eval/derived-body.js";
import {
  type Block,
  type Body,
  blocksOf,
  findAttribute,
  headerText,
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

const refuse = (detail: string, at: Span | undefined): void => report(error("invalid-override", detail, at));

const headOf = (item: Item): Span | undefined => (item.kind === "block" ? item.header[0] : nameSpan(item));

const withItems = (block: Block, items: readonly Item[]): Block => ({
  ...block,
  body: deriveBody(block.body, () => items),
});

/** What an item sets: a `dynamic` block sets the blocks that it generates. */
const subjectOf = (item: Item): string => (isDynamic(item) ? (item.labels[0] as string) : nameOf(item));

/** A JSON property may be either kind, so it replaces, and is replaced by, both. */
const collides = (a: Item, b: Item): boolean =>
  subjectOf(a) === subjectOf(b) && (a.kind === b.kind || [a, b].some((item) => item.kind === "attribute" && item.json));

/** Puts `replacements` where the first of the items that `isReplaced` stood, and drops the others. */
function replacing(items: readonly Item[], isReplaced: (item: Item) => boolean, replacements: readonly Item[]): Item[] {
  const first = items.findIndex(isReplaced);
  if (first < 0) return [...items, ...replacements];
  return [...items.slice(0, first), ...replacements, ...items.slice(first).filter((item) => !isReplaced(item))];
}

/** An attribute replaces the attribute, and blocks replace all blocks of their type. */
function mergeItems(base: readonly Item[], overrides: readonly Item[]): Item[] {
  const bySubject = new Map<string, Item[]>();
  for (const item of overrides) entryOf(bySubject, subjectOf(item), () => []).push(item);
  const placed = new Set<string>();
  const merged = base.flatMap((item) => {
    const subject = subjectOf(item);
    const replacements = bySubject.get(subject);
    if (!replacements?.some((other) => collides(item, other))) return [item];
    return placed.size === placed.add(subject).size ? [] : replacements;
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
    refuse(`An override cannot set "${name}".`, headOf(item));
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
    refuse(`The default of var.${merged.labels[0]} does not fit its merged type: ${fit.message}.`, culprit.expression);
}

/** A default has the type that it was declared with before it meets an override's: a set has lost its repeats by then. */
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

function mergeBlock(written: Block, override: Block): Block {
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

/** A top-level item, which overrides may change. */
interface Slot<T extends Item = Item> {
  item: T;
}

function identity(block: Block): string {
  const alias = block.type === "provider" && findAttribute(block.body, "alias");
  return alias ? `${headerText(block)} with the alias "${attributeValue(alias)}"` : headerText(block);
}

const isBackend = (item: Item): boolean => item.kind === "block" && (item.type === "backend" || item.type === "cloud");

/** Replaces a setting in whichever of some blocks holds it, or else adds it to the first. */
function replaceAcross(slots: readonly Slot<Block>[], isReplaced: (item: Item) => boolean, replacement: Item): void {
  const holders = slots.filter(({ item }) => item.body.items.some(isReplaced));
  for (const [index, slot] of (holders.length > 0 ? holders : slots.slice(0, 1)).entries()) {
    slot.item = withItems(slot.item, replacing(slot.item.body.items, isReplaced, index === 0 ? [replacement] : []));
  }
}

function mergeProviders(slots: readonly Slot<Block>[], override: Block): void {
  for (const provider of override.body.items) {
    const lists = slots.flatMap((slot) =>
      blocksOf(slot.item.body, "required_providers").map((list) => ({ slot, list })),
    );
    const holder = lists.find(({ list }) => findAttribute(list.body, nameOf(provider))) ?? lists[0];
    const merged = withItems(holder?.list ?? override, mergeItems(holder?.list.body.items ?? [], [provider]));
    replaceAcross(holder ? [holder.slot] : slots, (item) => item === holder?.list, merged);
  }
}

function mergeSettings(slots: readonly Slot<Block>[], override: Block): void {
  for (const item of override.body.items) {
    const sameSetting = (other: Item): boolean =>
      item.kind === "block" && other.kind === "block" ? headerText(other) === headerText(item) : collides(item, other);
    if (item.kind === "block" && item.type === "required_providers") mergeProviders(slots, item);
    else replaceAcross(slots, isBackend(item) ? isBackend : sameSetting, item);
  }
}

function mergeLocals(slots: readonly Slot<Block>[], override: Block): void {
  const holders = new Map(slots.flatMap((slot) => slot.item.body.items.map((item) => [nameOf(item), slot] as const)));
  const bySlot = new Map<Slot<Block>, Item[]>();
  for (const local of override.body.items) {
    const name = nameOf(local);
    const slot = holders.get(name);
    if (slot) entryOf(bySlot, slot, () => []).push(local);
    else refuse(`There is no local named "${name}" to override.${didYouMean(name, holders.keys())}`, headOf(local));
  }
  for (const [slot, locals] of bySlot) slot.item = withItems(slot.item, mergeItems(slot.item.body.items, locals));
}

const NEVER_OVERRIDDEN = new Set(["moved", "removed", "import", "check"]);

/**
 * Merges override files, in the order given, into the other files of a module. A merged block stays in its base's
 * file, and an override file keeps only what needs no base.
 */
export function mergeOverrides(files: readonly Body[], isOverride: (body: Body) => boolean): Body[] {
  if (!files.some(isOverride)) return [...files];
  const bases = new Map<string, Slot<Block>[]>();
  const contents = new Map<Body, Slot[]>();

  function keep(body: Body, item: Item): void {
    const slot = { item };
    entryOf(contents, body, () => []).push(slot);
    if (item.kind === "block") entryOf(bases, identity(item), () => []).push(slot as Slot<Block>);
  }

  function apply(body: Body, block: Block): void {
    const name = identity(block);
    const slots = bases.get(name) ?? [];
    const [base] = slots;
    if (NEVER_OVERRIDDEN.has(block.type)) refuse(`An override file cannot hold "${block.type}" blocks.`, headOf(block));
    else if (block.type === "locals") mergeLocals(slots, block);
    else if (base && block.type === "terraform") mergeSettings(slots, block);
    else if (base) base.item = mergeBlock(base.item, block);
    else if (block.type === "terraform" || (block.type === "provider" && name === headerText(block))) keep(body, block);
    else
      refuse(
        `No other file has a ${name} to override.${didYouMean(name, bases.keys()).replace(/ "(.*)"\?$/, " $1?")}`,
        headOf(block),
      );
  }

  for (const body of files.filter((file) => !isOverride(file))) for (const item of body.items) keep(body, item);
  for (const body of files.filter(isOverride)) {
    for (const item of body.items) item.kind === "block" ? apply(body, item) : keep(body, item);
  }
  return files.map((body) => deriveBody(body, () => (contents.get(body) ?? []).map(({ item }) => item)));
}
