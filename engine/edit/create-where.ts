// Which file, and which of its blocks, gets what `set --create` adds.

import type { BlockNode, DocumentNode } from "../../query/tree/body-nodes.js";
import { entryOf } from "../../src/base/lazy.js";
import type { Body } from "../../src/syntax/body.js";
import { knowledgeOf } from "../../transforms/overlay/apply.js";
import {
  type Knowledge,
  knowledgeInside,
  oneOfEachHeader,
  type Selected,
  selectBlocks,
} from "../../transforms/overlay/find.js";
import { isOverrideFile } from "../../workspace/dialects/dialect.js";
import type { Dialects } from "../../workspace/dialects/dialects.js";
import { TERRAFORM_FILE } from "../../workspace/dialects/terraform/schema.js";
import { overlayOptions } from "../../workspace/overlays.js";
import type { Workspace } from "../../workspace/workspace.js";
import type { PlainStep } from "./plain-steps.js";

export function knowledgeAt(node: DocumentNode | BlockNode, dialects: Dialects): Knowledge {
  if (node.kind === "document") return knowledgeOf(node.body, overlayOptions(dialects));
  return knowledgeInside(knowledgeAt(node.parent, dialects), node.block.type);
}

/** Among several inputs most have nothing to do with the address, so only a file of plain settings gets a new top-level name. */
export function takesNewName(
  { body }: DocumentNode,
  [first, ...rest]: readonly PlainStep[],
  { files, dialects }: Workspace,
): boolean {
  const isOnlyInput = files.length === 1 && files[0]?.under === undefined;
  if (isOnlyInput) return true;
  const isBlockType = first?.kind !== "index" && TERRAFORM_FILE.blocks.has(first?.name ?? "");
  return !dialects.of(body.source.name).moduleFiles && !isBlockType && rest.every(({ kind }) => kind === "key");
}

const inputPaths = new WeakMap<Workspace, Set<string>>();

export function isInput(path: string, workspace: Workspace): boolean {
  return entryOf(inputPaths, workspace, () => new Set(workspace.files.map((file) => file.path))).has(path);
}

/**
 * A module's `locals` or `terraform` blocks count as one. This is the block that holds the name already, or else the
 * first of the input that is no override, if that block is in this document.
 */
export function holdersIn(document: DocumentNode, steps: readonly PlainStep[], workspace: Workspace): Selected[] {
  const { bodies, dialect } = document.module();
  const rank = ({ source: { name } }: Body): number =>
    (isInput(name, workspace) ? 0 : 2) + (isOverrideFile(dialect, name) ? 1 : 0);
  const found = bodies.toSorted((a, b) => rank(a) - rank(b)).flatMap((body) => selectBlocks(body, steps));
  return oneOfEachHeader(found).filter(({ block }) => block.source.name === document.body.source.name);
}
