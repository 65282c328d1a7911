import { DiagnosticError } from "../../src/diagnostics/diagnostic.js";
import { Source } from "../../src/diagnostics/source.js";
import type { Expression } from "../../src/syntax/expression.js";
import { readBody } from "../../src/syntax/parse.js";
import type { NewValue } from "../../src/write/splice/replace.js";
import type { Splicer } from "../../src/write/splice/splicer.js";
import { computedValue } from "../../transforms/overlay/find-value.js";
import { blocksAround, objectsAround, type Spot } from "../../transforms/overlay/spot.js";
import { VALUE } from "./new-value.js";

/** Writes a value at a spot, with the blocks and objects that the spot lacks. */
export function fill(splicer: Splicer, spot: Spot, value: NewValue): void {
  const { action, node, blocks, keys } = spot;
  const { comment } = value;
  const text = objectsAround(spot, value.text);
  if (action === "replace") {
    const member = splicer.outline.memberWithValue(node as Expression);
    if (!member) throw computedValue(node as Expression);
    splicer.replace(member, keys.length === 0 ? value : { text, comment });
  } else if (node.kind === "body" && blocks.length > 0) {
    const { body, diagnostics } = readBody(
      new Source(VALUE, `${blocksAround(spot, comment ? `${text} ${comment}` : text)}\n`),
    );
    if (diagnostics.length > 0) throw new DiagnosticError(...diagnostics);
    splicer.addItems(node, body);
  } else if (node.kind !== "body" && !splicer.outline.containerOf(node)) throw computedValue(node);
  else splicer.addEntry(node, { name: keys[0] as string, value: text, comment });
}
