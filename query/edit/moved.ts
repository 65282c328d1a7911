// The `moved` block that tells Terraform of a new name.
import { type Block, type Body, blocksOf, findAttribute } from "../../src/syntax/body.js";
import { parse } from "../../src/syntax/parse.js";
import { asTraversal } from "../../src/syntax/static.js";
import { isOverrideFile } from "../../transforms/module-files.js";
import { declarationKey } from "../reference-index.js";
import type { Node } from "../tree/node.js";
import type { Drafts } from "./drafts.js";
import { described, refusal } from "./place.js";

const LABELS = new Map([
  ["resource", 2],
  ["module", 1],
]);

function addressIn({ body }: Block, name: string): string | undefined {
  const attribute = findAttribute(body, name);
  return attribute && asTraversal(attribute.expression)?.join(".");
}

/** Adds the block at the end of the node's file. A move the other way goes, as Terraform refuses a circle. */
export function recordMove(node: Node, name: string, module: readonly Body[], drafts: Drafts): void {
  if (
    node.kind !== "block" ||
    node.parent.kind !== "document" ||
    LABELS.get(node.block.type) !== node.block.labels.length
  ) {
    throw refusal("Cannot move this", `${described(node)}. A moved block is for a resource or a module call.`, node);
  }
  const { block, parent } = node;
  const draft = drafts.of(parent.body);
  if (isOverrideFile(block.source.name) || !draft.isNew(block, "moved")) return;
  const [from, to] = [block, { ...block, labels: block.labels.with(-1, name) }].map(declarationKey);
  const { body, diagnostics } = parse(`moved {\n  from = ${from}\n  to   = ${to}\n}\n`);
  if (diagnostics.length > 0) throw refusal("Cannot move this", `No reference can spell ${from}.`, node);
  draft.splicer.addItems(parent.body, body);
  for (const file of module) {
    for (const move of blocksOf(file, "moved")) {
      if (addressIn(move, "from") === to && addressIn(move, "to") === from) drafts.of(file).splicer.removeBlock(move);
    }
  }
}
