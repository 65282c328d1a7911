// The `moved` block that tells Terraform of a new name.

import type { Node } from "../../query/tree/node.js";
import { entryOf } from "../../src/base/lazy.js";
import { DiagnosticError, error } from "../../src/diagnostics/diagnostic.js";
import { Source } from "../../src/diagnostics/source.js";
import { type Attribute, type Block, type Body, findAttribute } from "../../src/syntax/body.js";
import { readBody } from "../../src/syntax/parse.js";
import { asTraversal } from "../../src/syntax/static.js";
import type { Member } from "../../src/write/splice/outline.js";
import { isOverrideFile } from "../../workspace/dialects/dialect.js";
import type { Drafts } from "./drafts.js";
import { described, refusal } from "./place.js";
import type { ModuleText } from "./references/module-text.js";
import { blockSubject } from "./references/subject.js";

const LABELS = new Map([
  ["resource", 2],
  ["module", 1],
]);

function addressIn({ body }: Block, name: string): string | undefined {
  const attribute = findAttribute(body, name);
  return attribute && asTraversal(attribute.expression)?.join(".");
}

interface Move {
  readonly file: Body;
  readonly block: Block;
  readonly to: string;
}

/** By the address that each starts from. */
function movesIn(module: ModuleText): Map<string, Move> {
  const moves = new Map<string, Move>();
  for (const { file, block } of module.blocksOfType("moved")) {
    const from = addressIn(block, "from");
    const to = addressIn(block, "to");
    if (from && to) moves.set(from, { file, block, to });
  }
  return moves;
}

const movesByModule = new WeakMap<ModuleText, Map<string, Move>>();

function leadsTo(moves: ReadonlyMap<string, Move>, first: Move, address: string): boolean {
  const seen = new Set<Move>();
  for (let move = first as Move | undefined; move && !seen.has(move); move = moves.get(move.to)) {
    if (move.to === address) return true;
    seen.add(move);
  }
  return false;
}

/** Adds the block at the end of the node's file, or for a former name in the place of the move that would close a circle. */
export function recordMove(node: Node, name: string, module: ModuleText, drafts: Drafts): void {
  if (
    node.kind !== "block" ||
    node.parent.kind !== "document" ||
    LABELS.get(node.block.type) !== node.block.labels.length
  ) {
    throw refusal("cannot-move-this", `${described(node)}. A moved block is for a resource or a module call.`, node);
  }
  const { block, parent } = node;
  const draft = drafts.of(parent.body);
  if (isOverrideFile(module.dialect, block.source.name) || !draft.isNew(block, "moved")) return;
  const renamed = { type: block.type, labels: block.labels.with(-1, name) };
  const from = blockSubject(block, module.dialect).key;
  const to = blockSubject(renamed, module.dialect).key;
  const [holder] = module.twinsOf(renamed);
  if (holder) {
    const detail = `There is a ${to} already. Even if that is renamed too, Terraform would read the two moves as one chain.`;
    throw new DiagnosticError(error("duplicate-name", detail, holder.block.header.at(-1)));
  }
  const { body, diagnostics } = readBody(new Source("<moved>", `moved {\n  from = ${from}\n  to   = ${to}\n}\n`));
  if (diagnostics.length > 0) throw refusal("cannot-move-this", `No reference can spell ${from}.`, node);
  const moves = entryOf(movesByModule, module, () => movesIn(module));
  const earlier = moves.get(to);
  if (!earlier) draft.splicer.addItems(parent.body, body);
  else if (leadsTo(moves, earlier, from)) {
    const { splicer } = drafts.of(earlier.file);
    for (const [name, text] of Object.entries({ from, to })) {
      const attribute = findAttribute(earlier.block.body, name) as Attribute;
      splicer.replace(splicer.outline.memberAt(attribute) as Member, { text });
    }
  } else {
    const detail = `This block moves ${to} away, so Terraform would refuse another object of that name.`;
    throw new DiagnosticError(error("the-name-was-moved", detail, earlier.block.header[0]));
  }
}
