// The items of a body that is transformed, or that was written in another syntax, as native text.

import { once } from "../../base/lazy.js";
import { warning } from "../../diagnostics/diagnostic.js";
import { inFile, textOf } from "../../diagnostics/source.js";
import { report } from "../../eval/cell.js";
import { type Attribute, type Block, type Body, findAttribute, type Item, nameOf } from "../../syntax/body.js";
import { isIdentifier } from "../../syntax/identifier.js";
import { iteratorName } from "../../syntax/references.js";
import { holdsAddresses } from "../../syntax/schema.js";
import { endsInHeredoc, marginAt, moved } from "../margin.js";
import { blockHeader, quote } from "../value-text.js";
import { arrange } from "./arrange.js";
import { inlineUnresolvedText, isNative, resolvedValue, unresolvedText } from "./attribute.js";
import { exactText } from "./exact-value.js";
import type { Iterators } from "./iterators.js";
import { type BodyLayout, isOneLine, layoutOf, lineBreakOf } from "./layout.js";

export interface PrintContext extends Iterators {
  /** The type of the block around the item. */
  readonly within: string | undefined;
  /** False inside a `dynamic` block that could not be expanded. */
  readonly resolves: boolean;
}

export const TOP: PrintContext = { bound: undefined, collections: new Map(), within: undefined, resolves: true };

function attributeText(attribute: Attribute, margin: string, context: PrintContext): string {
  const { source, start, end, nameEnd, name, expression } = attribute;
  const value =
    context.resolves && !holdsAddresses(source.schema, context.within, name) ? resolvedValue(attribute) : undefined;
  const text =
    value === undefined
      ? unresolvedText(attribute, margin, context)
      : exactText(value, margin).replaceAll("\n", lineBreakOf(source));
  const place = inFile(expression);
  const written = isNative(attribute) && place.source === source && nameEnd < place.start && place.end === end;
  return (written ? source.text.slice(start, place.start) : `${name} = `) + text;
}

function contextInside(block: Block, outer: PrintContext): PrintContext {
  const { type, body, generator, key } = block;
  const context = { ...outer, within: type };
  if (type === "dynamic") return { ...context, resolves: outer.resolves && !block.undecided };
  const forEach = generator || key !== undefined ? findAttribute(generator?.body ?? body, "for_each") : undefined;
  if (!forEach) return context;
  const name = generator ? iteratorName(generator.labels, generator.body) : "each";
  const collection = once(() => inlineUnresolvedText(forEach, outer));
  return { ...context, collections: new Map(outer.collections).set(name, collection) };
}

/** The context of each item of a block. The iterator of a `dynamic` block is defined for all but its `for_each`. */
function contextsIn(block: Block, outer: PrintContext): (item: Item) => PrintContext {
  const context = contextInside(block, outer);
  if (block.type !== "dynamic") return () => context;
  const iterating = { ...context, bound: { name: iteratorName(block.labels, block.body), outer: outer.bound } };
  return (item) => (nameOf(item) === "for_each" ? context : iterating);
}

/** Native syntax has no quoted names, and no two attributes of one name. What it cannot hold becomes a comment. */
function commentedOut(item: Item, text: string, margin: string): string {
  const name = nameOf(item);
  const problem = isIdentifier(name) ? "is set again further down" : "is no identifier";
  report(warning("printed-as-a-comment", `${quote(name)} ${problem}, which native syntax does not allow.`, item));
  return `# ${quote(name)}${text.slice(name.length)}`.replaceAll(`\n${margin}`, "\n").replaceAll("\n", `\n${margin}# `);
}

/** The text between the braces of a block whose header has this `margin`. Without a margin, the text of a whole document. */
export function bodyText(
  body: Body,
  items: readonly Item[],
  contextOf: (item: Item) => PrintContext,
  margin?: string,
): string {
  const written = body.written ?? body;
  const native = isNative(written);
  const last = new Map(items.map((item) => [item.kind === "attribute" ? item.name : item, item]));
  const print = (item: Item, indent: string): string => {
    const text = itemText(item, indent, contextOf(item));
    const fits = isIdentifier(nameOf(item)) && (item.kind === "block" || last.get(item.name) === item);
    return fits ? text : commentedOut(item, text, indent);
  };
  if (margin !== undefined && (!native || isOneLine(written))) {
    // A block that is written on one line stays so, if it still holds one attribute that fits there.
    const [item] = items;
    const [old] = written.items;
    if (!item) return native && !old ? textOf(written) : "";
    const text = native && old && items.length === 1 && item.kind === "attribute" ? print(item, margin) : undefined;
    if (old && text !== undefined && (text === textOf(old) || !text.includes("\n")) && !endsInHeredoc(text)) {
      return textOf({ ...written, end: old.start }) + text + textOf({ ...written, start: old.end });
    }
  }
  const lineBreak = native ? lineBreakOf(written.source) : "\n";
  const layout: BodyLayout = native
    ? layoutOf(written, margin)
    : { head: margin === undefined ? "" : lineBreak, slots: [], foot: "", close: margin ?? "" };
  const inner = margin === undefined ? "" : `${margin}  `;
  return layout.head + arrange(items, { layout, lineBreak, margin: inner, print }) + layout.close;
}

/** An instance no longer repeats, and a `dynamic` block that could not be expanded is printed once. */
export function printedItems({ items }: Body, instance = false): Item[] {
  const seen = new Set<Block>();
  return items.filter((item) => {
    if (item.kind === "attribute") return !instance || (item.name !== "count" && item.name !== "for_each");
    if (!item.generator || !item.undecided) return true;
    if (seen.has(item.generator)) return false;
    seen.add(item.generator);
    return true;
  });
}

function blockText(block: Block, margin: string, context: PrintContext): string {
  const { source, start, end, body, generator, undecided } = block;
  if (generator && undecided) return blockText({ ...generator, undecided }, margin, context);
  const native = isNative(body);
  const own = native ? marginAt(body.source, body.start) : margin;
  const written = native && !generator && body.source === source && body.end === end - 1;
  if (written && !body.written && block.key === undefined) return moved(textOf(block), own, margin);
  const header = written ? source.text.slice(start, body.start) : `${blockHeader(block)} {`;
  const items = printedItems(body, block.key !== undefined && !generator);
  return moved(`${header}${bodyText(body, items, contextsIn(block, context), own)}}`, own, margin);
}

/** An item, for a line that starts with `margin`. */
export function itemText(item: Item, margin: string, context: PrintContext): string {
  return item.kind === "block" ? blockText(item, margin, context) : attributeText(item, margin, context);
}
