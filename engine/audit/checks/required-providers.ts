// Whether `required_providers` gives a source and a version for each provider that a module uses.

import type { BlockNode, DocumentNode } from "../../../query/tree/body-nodes.js";
import { moduleOf } from "../../../query/tree/documents.js";
import { attachment } from "../../../src/base/attachment.js";
import { entryOf } from "../../../src/base/lazy.js";
import { type Attribute, attributesOf, type Block, blocksOf, findAttribute } from "../../../src/syntax/body.js";
import { asMap } from "../../../src/syntax/static.js";
import { localNameOf } from "../../../workspace/graph/providers.js";
import type { Module } from "../../../workspace/module.js";
import type { CheckResult } from "./check.js";
import { keyName } from "./mistakes.js";
import { attributeNode, expressionsIn } from "./written.js";

const BUILT_IN = "terraform";
const PROVIDED_BLOCKS = new Set(["resource", "data", "ephemeral", "action"]);

/** The entries of `required_providers` in a `terraform` block. */
const requirementsIn = (settings: Block): Attribute[] =>
  blocksOf(settings.body, "required_providers").flatMap(({ body }) => attributesOf(body));

/** The local name of the provider that a top-level block configures or uses. */
function providerOf(block: Block): string | undefined {
  if (block.type === "provider") return block.labels[0];
  return PROVIDED_BLOCKS.has(block.type) ? localNameOf(block) : undefined;
}

/** What an entry lacks. In older code it is only the version constraint. */
function lackOf({ name, expression }: Attribute): string | undefined {
  if (name === BUILT_IN) return undefined;
  const keys = asMap(expression)?.map(({ key }) => keyName(key)) ?? ["version"];
  const missing = ["source", "version"].filter((key) => !keys.includes(key));
  return missing.length > 0 ? `${name} has no ${missing.join(" and no ")}` : undefined;
}

function* faultyEntries(settings: BlockNode): Iterable<CheckResult> {
  for (const list of settings.children) {
    if (list.kind !== "block" || list.block.type !== "required_providers") continue;
    for (const node of list.children) {
      const detail = node.kind !== "block" && node.attribute ? lackOf(node.attribute) : undefined;
      if (detail) yield { node, detail };
    }
  }
}

/** The first use in a file of each provider. */
function usesIn(document: DocumentNode): Map<string, CheckResult> {
  const uses = new Map<string, CheckResult>();
  document.body.items.forEach((item, index) => {
    const name = item.kind === "block" ? providerOf(item) : undefined;
    if (name !== undefined) entryOf(uses, name, () => ({ node: document.child(index) }));
  });
  for (const { route, expression } of expressionsIn(document).call) {
    const name = /^provider::([^:]+)::/.exec(expression.name)?.[1];
    if (name !== undefined) entryOf(uses, name, () => ({ node: attributeNode(document, route), span: expression }));
  }
  uses.delete(BUILT_IN);
  return uses;
}

interface ModuleProviders {
  readonly listed: ReadonlySet<string>;
  /** The name of the first file that has a block of each provider. */
  readonly firstFiles: ReadonlyMap<string, string>;
}

function providersOf({ declared }: Module): ModuleProviders {
  const firstFiles = new Map<string, string>();
  for (const block of declared.flatMap((file) => blocksOf(file))) {
    const name = providerOf(block);
    if (name !== undefined) entryOf(firstFiles, name, () => block.source.name);
  }
  const requirements = declared.flatMap((file) => blocksOf(file, "terraform")).flatMap(requirementsIn);
  return { listed: new Set(requirements.map(({ name }) => name)), firstFiles };
}

const providersByModule = attachment<Module, ModuleProviders>();

/** A provider that is not listed is reported once for a module, in the first file that has a block of it. */
function* unlistedProviders(document: DocumentNode): Iterable<CheckResult> {
  const uses = usesIn(document);
  if (uses.size === 0) return;
  const module = moduleOf(document);
  const { listed, firstFiles } = entryOf(providersByModule, module, () => providersOf(module));
  const file = document.body.source.name;
  for (const [name, use] of uses) {
    const isFirst = (firstFiles.get(name) ?? file) === file;
    if (isFirst && !listed.has(name)) yield { ...use, detail: `${name} is not listed` };
  }
}

export function* providerRequirements(document: DocumentNode): Iterable<CheckResult> {
  yield* unlistedProviders(document);
  for (const node of document.children) {
    if (node.kind !== "block") continue;
    const { type, labels, body } = node.block;
    if (type === "terraform") yield* faultyEntries(node);
    if (type === "provider" && findAttribute(body, "version"))
      yield { node, detail: `${labels[0]} has its version in a provider block` };
  }
}
