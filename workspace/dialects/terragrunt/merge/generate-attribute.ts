// `generate = { NAME = { … } }` is another way to write `generate "NAME" { … }`, and merges as those blocks do.

import { Source } from "../../../../src/diagnostics/source.js";
import type { Attribute, Block, Body, Item } from "../../../../src/syntax/body.js";
import type { Cause } from "../../../../src/values/cause.js";
import { bodyInPlaceOf, type Namesakes } from "./items.js";
import { keysOf } from "./members.js";

function blockOf(entry: Attribute): Block {
  const { source, start, end, name } = entry;
  const { entries, rest } = keysOf(entry);
  // A key may have quotes or a colon, so it is not printed as it is written.
  const items = Array.from(entries.values(), (field) => ({ ...field, nameEnd: field.expression.start }));
  const unwritten = new Source(source.name, "", "native", { parent: source, parentOffset: () => start });
  const place: Body = { kind: "body", source: unwritten, start: 0, end: 0, items: [] };
  const body = bodyInPlaceOf(
    place,
    () => items,
    () => rest && { cause: rest.cause },
  );
  return { kind: "block", source, start, end, type: "generate", labels: [name], header: [entry, entry], body };
}

/** The `generate` items of one file, as blocks. */
export function generateBlocks(written: readonly Item[]): Namesakes {
  const items: Item[] = [];
  let gap: Cause | undefined;
  for (const item of written) {
    if (item.kind === "block") {
      items.push(item);
      continue;
    }
    const { entries, rest } = keysOf(item);
    for (const entry of entries.values()) items.push(blockOf(entry));
    gap ??= rest?.cause;
  }
  return { items, gap };
}
