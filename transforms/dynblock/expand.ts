// The transform that replaces `dynamic` blocks with the blocks that they generate.

import { warning } from "../../src/diagnostics/diagnostic.js";
import { report } from "../../src/eval/cell.js";
import { inside, itemsCell, mapBody, type Transform } from "../../src/eval/derived-body.js";
import { sharedPartsFor } from "../../src/eval/shared-parts.js";
import type { Block, Body, Item } from "../../src/syntax/body.js";
import { isCollection, pairsOf, type Unknown, unknownLength } from "../../src/values/value.js";
import { iteratorsOf } from "../iterators.js";
import { withJsonBlocks } from "../json-blocks.js";
import { Allowance } from "./allowance.js";
import { InvalidDynamic, labelsFor, partsOf } from "./check.js";
import { generate, IteratorLayer, isDynamic, isTentative, undecidedContent, unexpandedCause } from "./generate.js";

function expandBlock(dynamic: Block, allowance: Allowance, copies: number): Block[] {
  const staysAsWritten = (reason: string): Block[] => [
    { ...dynamic, undecided: { subject: unexpandedCause(dynamic).subject, reason, at: dynamic } },
  ];
  try {
    const { content, forEach, collection } = partsOf(dynamic);
    const unknown = unknownLength(collection);
    if (unknown || !isCollection(collection)) {
      return [inside(undecidedContent(dynamic, unknown as Unknown), expansion(copies, allowance))];
    }
    const pairs = pairsOf(collection);
    if (!allowance.permits(pairs.length, copies * pairs.length)) return staysAsWritten("generates too many blocks");
    const deeper = expansion(copies * pairs.length, allowance);
    const iteratorOf = iteratorsOf(forEach);
    const shared = sharedPartsFor(pairs.length);
    return pairs.map(([key, value], index) => {
      const layer = new IteratorLayer(dynamic, iteratorOf(key, value, index), allowance.values, shared);
      const block = generate(dynamic, content, layer, labelsFor(dynamic, layer));
      return inside(block, deeper);
    });
  } catch (thrown) {
    if (!(thrown instanceof InvalidDynamic)) throw thrown;
    if (!isTentative(dynamic)) report(warning("invalid-dynamic-block", thrown.detail, thrown.at));
    return staysAsWritten("cannot be expanded");
  }
}

/** A module call stays the same object, so that references and queries follow it to the same module. */
const isPlainModuleCall = (item: Item): boolean =>
  item.kind === "block" && item.type === "module" && !item.body.items.some(mayHoldBlocks);

const mayHoldBlocks = (item: Item): boolean => item.kind === "block" || item.json !== undefined;

/**
 * @param copies How many times the outer `dynamic` blocks repeat a body.
 * @param allowance That of the outermost `dynamic` block, if the body lies in one.
 */
function expansion(copies: number, allowance?: Allowance): Transform {
  const expandItem = (item: Item): Item | Item[] => {
    if (isDynamic(item)) return expandBlock(item, allowance ?? new Allowance(item), copies);
    return isPlainModuleCall(item) ? item : inside(item, transform);
  };
  const expandItems: Parameters<typeof mapBody>[1] = (written) => {
    if (!written.some(mayHoldBlocks)) return written;
    const items = written.flatMap((item) => withJsonBlocks(item, written));
    return items.some(isDynamic) ? itemsCell(() => items.flatMap(expandItem)) : (items.map(expandItem) as Item[]);
  };
  const transform: Transform = (body) => mapBody(body, expandItems);
  return transform;
}

/** Replaces each `dynamic` block, at any depth, with the blocks that it generates. */
export const expandDynamic = (body: Body): Body => expansion(1)(body);
