// The limit on generated blocks. Nested `dynamic` blocks multiply, so a few lines could ask for billions.

import { error } from "../../src/diagnostics/diagnostic.js";
import { LIMIT_EXCEEDED, limitDetail, MAX_ELEMENTS } from "../../src/diagnostics/limits.js";
import { attributeValue } from "../../src/eval/attribute.js";
import { Budget } from "../../src/eval/budget.js";
import { report } from "../../src/eval/cell.js";
import { type Block, blocksOf, findAttribute, type Item } from "../../src/syntax/body.js";
import { isCollection, pairsOf } from "../../src/values/value.js";
import { iteratorValue } from "../iterators.js";
import { generate, IteratorLayer, isDynamic } from "./generate.js";

/** What one outermost `dynamic` block may still generate, with all those inside it. */
export class Allowance {
  private left = MAX_ELEMENTS;
  private counted = false;
  private readonly shared: Budget | undefined;
  readonly values: Budget;

  constructor(private readonly outermost: Block) {
    const scope = findAttribute(outermost.body, "for_each")?.scope;
    this.shared = scope?.setting("blocks");
    this.values = scope?.values ?? new Budget();
  }

  /**
   * Whether `count` more blocks may be generated. `estimate` is what the total would be if every copy of the outer
   * blocks generated as many. The first time that it exceeds the limit, the true total is counted, so that a block that
   * is too large fails before it has filled the memory.
   */
  permits(count: number, estimate: number): boolean {
    if (!this.counted && estimate > MAX_ELEMENTS) {
      const fits = remainingAfter([this.outermost], MAX_ELEMENTS) >= 0;
      this.counted = true;
      if (!fits) this.left = -1;
    }
    this.left -= count;
    if (this.left >= 0 && this.shared?.spend(count) === false) this.left = -1;
    if (this.left < 0) report(error(LIMIT_EXCEEDED, limitDetail("elements"), this.outermost.header[0]));
    return this.left >= 0;
  }
}

/** `allowed`, less the number of blocks that some items would generate. It keeps no block, and stops once it is negative. */
function remainingAfter(items: readonly Item[], allowed: number): number {
  let left = allowed;
  for (const item of items) {
    if (item.kind !== "block" || left < 0) continue;
    const forEach = isDynamic(item) && findAttribute(item.body, "for_each");
    const collection = forEach ? attributeValue(forEach) : undefined;
    const content = blocksOf(item.body, "content")[0];
    if (!isCollection(collection) || !content) {
      left = remainingAfter(item.body.items, left);
      continue;
    }
    const pairs = pairsOf(collection);
    left -= pairs.length;
    if (blocksOf(content.body).length === 0) continue;
    for (const [key, value] of pairs) {
      if (left < 0) break;
      const block = generate(item, content, new IteratorLayer(item, iteratorValue(key, value), new Budget()), []);
      left = remainingAfter(block.body.items, left);
    }
  }
  return left;
}
