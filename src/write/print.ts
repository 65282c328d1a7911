// Documents, blocks and expressions as native text: as written wherever nothing has changed them.
import { textOf } from "../diagnostics/source.js";
import type { Attribute, Block, Body } from "../syntax/body.js";
import { holdsAddresses } from "../syntax/schema.js";
import { layOut } from "./format.js";
import { marginAt, moved } from "./margin.js";
import { isNative, resolvedValue, unresolvedText } from "./printing/attribute.js";
import { bodyText, itemText, printedItems, TOP } from "./printing/items.js";
import { valueText } from "./value-text.js";

/** Text that was in the canonical layout is still in it after a change. Other text keeps its own. */
function tidied(text: string, written: string | undefined): string {
  if (text === written) return text;
  const hasOwnLayout = written !== undefined && layOut(written) !== written;
  return hasOwnLayout ? text : layOut(text);
}

/** A block at the left margin, with no final line break. */
export function printBlock(block: Block): string {
  const written = isNative(block) ? moved(textOf(block), marginAt(block.source, block.start), "") : undefined;
  const parsed = !block.body.written && !block.generator && block.key === undefined;
  return written !== undefined && parsed ? written : tidied(itemText(block, "", TOP), written);
}

/** A whole document, without a byte order mark. */
export function printBody(body: Body): string {
  const written = isNative(body) ? body.source.text.slice(body.source.firstOffset) : undefined;
  if (written !== undefined && !body.written) return written;
  const text = bodyText(body, printedItems(body), () => TOP);
  return tidied(text, written);
}

/** An attribute's expression, or the value that it resolves to, at the left margin and with no final line break. */
export function printExpression(attribute: Attribute): string {
  const isAddress = holdsAddresses(attribute.source.schema, TOP.within, attribute.name);
  const value = isAddress ? undefined : resolvedValue(attribute);
  if (value !== undefined) return valueText(value);
  const text = unresolvedText(attribute, "", TOP);
  return isNative(attribute.expression) ? text : layOut(`${text}\n`).slice(0, -1);
}
