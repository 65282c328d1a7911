import { attachment } from "../../../src/base/attachment.js";
import { entryOf } from "../../../src/base/lazy.js";
import type { Diagnostic } from "../../../src/diagnostics/diagnostic.js";
import { deriveBody, jsonBlocks } from "../../../src/eval/derived-body.js";
import { type Block, type Body, type Item, nameOf } from "../../../src/syntax/body.js";
import { OPEN_BODY } from "../../../src/syntax/schema.js";
import { expandDynamic } from "../../../transforms/dynblock/expand.js";
import { isDynamic } from "../../../transforms/dynblock/generate.js";
import { withJsonBlocks } from "../../../transforms/json-blocks.js";

const expanded = attachment<Block, Map<string, Body>>();

/** The type of the blocks that an item is, or that it generates. */
const generatedType = (item: Item): string | undefined => (isDynamic(item) ? item.labels[0] : nameOf(item));

/** A property of JSON is read as blocks. What cannot be, such as an argument in their place, is one undecided block. */
function asBlocks(item: Item, owner: Block): readonly Block[] {
  if (item.kind === "block") return [item];
  const problems: Diagnostic[] = [];
  const blocks = item.json ? jsonBlocks(item, 0, problems, OPEN_BODY) : undefined;
  if (blocks && problems.length === 0) return blocks;
  const undecided = { subject: item.name, reason: "is not written as a block", at: item };
  return [{ ...owner, type: item.name, labels: [], body: deriveBody(owner.body, () => []), undecided }];
}

/**
 * The blocks of one type in a block, which its provider is known to have. Those of `dynamic` blocks are among them, and
 * one that is `undecided` stands for any number.
 */
export function nestedBlocks(owner: Block, type: string): readonly Block[] {
  const { items } = owner.body;
  if (!items.some((item) => generatedType(item) === type || generatedType(item) === "dynamic")) return [];
  function ofType(): Item[] {
    const wanted = items.flatMap((item) => withJsonBlocks(item, items)).filter((item) => generatedType(item) === type);
    return wanted.flatMap((item) => asBlocks(item, owner));
  }
  const byType = entryOf(expanded, owner, () => new Map<string, Body>());
  return entryOf(byType, type, () => expandDynamic(deriveBody(owner.body, ofType))).items as readonly Block[];
}
