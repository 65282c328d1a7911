// Terraform's rules for override files: which block each of their blocks is merged into.

import { entryOf } from "../../../src/base/lazy.js";
import { didYouMean } from "../../../src/diagnostics/suggest.js";
import { attributeValue } from "../../../src/eval/attribute.js";
import { deriveBody } from "../../../src/eval/derived-body.js";
import {
  type Block,
  type Body,
  blocksOf,
  findAttribute,
  headerText,
  type Item,
  nameOf,
} from "../../../src/syntax/body.js";
import { collides, headOf, mergeBlock, mergeItems, refuseOverride, replacing, withItems } from "./override-block.js";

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
  const changed = holders.length > 0 ? holders : slots.slice(0, 1);
  for (const [index, slot] of changed.entries()) {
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
    else
      refuseOverride(
        `There is no local named "${name}" to override.${didYouMean(name, holders.keys())}`,
        headOf(local),
      );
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
    if (NEVER_OVERRIDDEN.has(block.type))
      refuseOverride(`An override file cannot hold "${block.type}" blocks.`, headOf(block));
    else if (block.type === "locals") mergeLocals(slots, block);
    else if (base && block.type === "terraform") mergeSettings(slots, block);
    else if (base) base.item = mergeBlock(base.item, block);
    else if (block.type === "terraform" || (block.type === "provider" && name === headerText(block))) keep(body, block);
    else {
      // A header has quotes of its own, so those around the suggestion are dropped.
      const suggestion = didYouMean(name, bases.keys()).replace(/ "(.*)"\?$/, " $1?");
      refuseOverride(`No other file has a ${name} to override.${suggestion}`, headOf(block));
    }
  }

  for (const body of files.filter((file) => !isOverride(file))) {
    for (const item of body.items) keep(body, item);
  }
  for (const body of files.filter(isOverride)) {
    for (const item of body.items) {
      if (item.kind === "block") apply(body, item);
      else keep(body, item);
    }
  }
  return files.map((body) => deriveBody(body, () => (contents.get(body) ?? []).map(({ item }) => item)));
}
