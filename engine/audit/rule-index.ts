// Which rules could match in a file, by the types and labels of its top-level blocks.

import type { DocumentNode } from "../../query/tree/body-nodes.js";
import { entryOf } from "../../src/base/lazy.js";
import { type Item, nameOf } from "../../src/syntax/body.js";
import { isDynamic } from "../../transforms/dynblock/generate.js";
import type { Rule } from "./rules.js";

/** The rules that start at one type, as positions in the list of all. */
interface OfType {
  readonly all: number[];
  readonly withAnyLabel: number[];
  readonly byLabel: Map<string, number[]>;
}

/** Whether the type or the labels of what an item gives may differ from those that are written. */
const isOpen = (item: Item): boolean => item.kind === "block" && (isDynamic(item) || item.generator !== undefined);

export class RuleIndex {
  private readonly everywhere: number[] = [];
  private readonly byType = new Map<string, OfType>();

  constructor(private readonly rules: readonly Rule[]) {
    for (const [position, { reach }] of rules.entries()) {
      if (!reach.starts) this.everywhere.push(position);
      for (const [type, label] of reach.starts ?? []) {
        const ofType = entryOf(this.byType, type, () => ({ all: [], withAnyLabel: [], byLabel: new Map() }));
        ofType.all.push(position);
        if (label === undefined) ofType.withAnyLabel.push(position);
        else entryOf(ofType.byLabel, label, () => []).push(position);
      }
    }
  }

  /** In the order of the rules. */
  rulesFor({ body, objectView }: DocumentNode): readonly Rule[] {
    if (this.byType.size === 0 || body.gap || objectView || body.items.some(isOpen)) return this.rules;
    const lists = new Set<readonly number[] | undefined>();
    for (const item of body.items) {
      const ofType = this.byType.get(nameOf(item));
      if (!ofType) continue;
      // Where JSON has no schema, the labels of its blocks are the keys of an attribute.
      if (item.kind === "attribute") lists.add(ofType.all);
      else {
        lists.add(ofType.withAnyLabel);
        if (ofType.byLabel.size > 0) for (const label of item.labels) lists.add(ofType.byLabel.get(label));
      }
    }
    const positions = new Set(this.everywhere);
    for (const list of lists) for (const position of list ?? []) positions.add(position);
    return [...positions].sort((a, b) => a - b).map((position) => this.rules[position] as Rule);
  }
}
