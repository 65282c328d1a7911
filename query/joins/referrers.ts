// `@referrers`: the nodes behind a module's reference index.

import { attachment } from "../../src/base/attachment.js";
import { entryOf, once } from "../../src/base/lazy.js";
import { directoryOf } from "../../src/base/paths.js";
import type { Source } from "../../src/diagnostics/source.js";
import { attributeValue } from "../../src/eval/attribute.js";
import { type Body, findAttribute, type Item } from "../../src/syntax/body.js";
import { Unknown } from "../../src/values/value.js";
import type { Dialect } from "../../workspace/dialects/dialect.js";
import { declarationKey, declarationsOf, memberKey } from "../../workspace/graph/declarations.js";
import type { Module } from "../../workspace/module.js";
import type { Match } from "../match/match.js";
import type { BlockNode, DocumentNode } from "../tree/body-nodes.js";
import { documentIn, moduleOf } from "../tree/documents.js";
import { documentOf, type Node } from "../tree/node.js";
import type { ValueNode } from "../tree/value-node.js";
import { byInstance, type InstanceReferrers } from "./instance-referrers.js";
import { type Joined, unseenBlocks } from "./joined.js";
import { nameIndex, outputKeys, providerKeys, sourceKeys } from "./named-by.js";
import { type Referrer, sharedIndex } from "./referrer-index.js";

/** A resource is configured by the blocks that refer to it, as a bucket is by its versioning. */
const isResource = (node: Node): boolean => node.kind === "block" && node.block.type === "resource";

/** What a referrer has become. */
interface Expansion {
  readonly nodes: readonly Node[];
  readonly matches: readonly Match[];
  /** The block as it is declared, if it may have no instances. */
  readonly whole: Match | undefined;
}

/** The nodes of a module's top-level items, by where each is written. */
function nodesByPlace(module: Module): Map<Source, Map<number, Node[]>> {
  const bySource = new Map<Source, Map<number, Node[]>>();
  for (const body of module.bodies) {
    const document = documentIn(module, body);
    for (const [index, { source, start }] of body.items.entries()) {
      const byStart = entryOf(bySource, source, () => new Map<number, Node[]>());
      entryOf(byStart, start, () => []).push(document.child(index));
    }
  }
  return bySource;
}

class Graph {
  private readonly index = once(() => sharedIndex(this.module));
  private readonly names = once(() => nameIndex(this.module));
  private readonly nodes = once(() => nodesByPlace(this.module));
  private readonly expansions = new Map<Item, Expansion>();
  private readonly instances = new Map<Referrer, InstanceReferrers>();

  constructor(readonly module: Module) {}

  referrers(target: Node, key: string): Joined[] {
    const groups: Joined[] = [];
    for (const referrer of this.index().get(key) ?? []) groups.push(...this.matches(referrer, target));
    return groups;
  }

  /** The items that name a block in another way than by a reference to it. */
  namers(target: Node, keys: readonly string[]): Joined[] {
    return keys
      .flatMap((key) => this.names().get(key) ?? [])
      .flatMap((referrer) => this.matches(referrer, target).map(({ matches }) => ({ matches, doubt: referrer.doubt })));
  }

  /** What a declared item has become: one node, or one for each instance. */
  private nodesOf(body: Body, index: number): readonly Node[] {
    const { module } = this;
    if (module.bodies === module.declared) return [documentIn(module, body).child(index)];
    const { source, start } = body.items[index] as Item;
    return this.nodes().get(source)?.get(start) ?? [];
  }

  private matches(referrer: Referrer, target: Node): readonly Joined[] {
    const { nodes, matches, whole } = this.expansionOf(referrer);
    // A block that may have no instances may configure no resource, so for a resource it stays undecided.
    // But it certainly uses a variable or a local that it names.
    if (whole && !isResource(target)) return [{ matches: [whole] }];
    const instance = target.kind === "block" ? target.block.key : undefined;
    if (instance === undefined || referrer.names.length === 0) return [{ matches }];
    return entryOf(this.instances, referrer, () => byInstance(nodes, new Set(referrer.names)))(instance);
  }

  /** An item refers to many declarations, and has one expansion for them all. */
  private expansionOf({ file, item }: Referrer): Expansion {
    const body = this.module.declared[file] as Body;
    return entryOf(this.expansions, body.items[item] as Item, () => this.expand(body, item));
  }

  private expand(body: Body, item: number): Expansion {
    const nodes = this.nodesOf(body, item);
    const mayHaveNone = nodes.every((node) => node.kind === "block" && node.block.undecided);
    const whole = mayHaveNone ? { node: documentIn(this.module, body).child(item), doubt: undefined } : undefined;
    return { nodes, matches: nodes.map((node) => ({ node, doubt: undefined })), whole };
  }
}

const graphs = attachment<Module, Graph>();

const graphOf = (module: Module): Graph => entryOf(graphs, module, () => new Graph(module));

/** The name by which references know a top-level block, or an attribute of one. Undefined if they cannot name it. */
function keyOfNode(node: Node, dialect: Dialect): string | undefined {
  if (node.kind === "block") return declarationKey(node.block, dialect);
  const holder = node.parent as BlockNode;
  return memberKey(holder.block, (node as ValueNode).key as string, dialect);
}

function mayBeDeclared(node: Node): boolean {
  const { parent } = node;
  if (parent?.kind === "document") return node.kind === "block";
  if (parent?.kind !== "block" || parent.parent.kind !== "document") return false;
  return node.kind === "block"
    ? node.block.type === "data" && parent.block.type === "check"
    : node.kind === "attribute";
}

/** The names of the calls that lead to a module's directory, by the module that holds them. */
function callsOf(module: Module): Map<Module, Set<string>> {
  const { caller } = module;
  const calls = new Map<Module, Set<string>>();
  if (caller) calls.set(caller.module, new Set(caller.block.labels));
  for (const call of module.incomingCalls?.() ?? []) {
    const holder = call.directory === caller?.module.directory ? caller.module : call.caller();
    entryOf(calls, holder, () => new Set()).add(call.name);
  }
  return calls;
}

function outsideReaders(module: Module, directory: string, keys: readonly string[]): Joined[] {
  return keys
    .flatMap((key) => module.outsideReaders?.(directory, key) ?? [])
    .map(({ file, item, doubt }) => ({
      matches: [{ node: documentIn(file.module(), file.body).child(item), doubt: undefined }],
      doubt,
    }));
}

/** An output is in use if any call of its module is read for it, so all calls count for each of them. */
function readersOfOutput(output: BlockNode, module: Module): Joined[] {
  const inCallers = [...callsOf(module)].flatMap(([caller, names]) => [
    ...[...names].flatMap((name) => graphOf(caller).namers(output, outputKeys(name, output.block))),
    ...[...names].flatMap((name) => outsideReaders(caller, caller.directory, outputKeys(name, output.block))),
    { matches: caller.gap ? [unseenBlocks(output, caller.gap)] : [] },
  ]);
  // The module that Terragrunt runs has the unit's directory, but its files lie elsewhere.
  const home = directoryOf(output.block.source.name);
  return [...inCallers, ...outsideReaders(module, home, [`output.${output.block.labels[0]}`, "output"])];
}

function usersOfProvider(provider: BlockNode, module: Module): Joined[] {
  const written = findAttribute(provider.body, "alias");
  const alias = written && attributeValue(written);
  if (alias instanceof Unknown) return [{ matches: [unseenBlocks(provider, alias.cause)] }];
  const localName = provider.block.labels[0] as string;
  return graphOf(module).namers(provider, providerKeys(localName, typeof alias === "string" ? alias : undefined));
}

/** The top-level blocks that refer to a node, and top-level attributes such as Terragrunt's `inputs`. */
export function referrersOf(node: Node): Joined[] {
  if (!mayBeDeclared(node)) return [];
  const module = moduleOf(documentOf(node) as DocumentNode);
  const { dialect } = module;
  const [declared] = node.kind === "block" ? declarationsOf(node.block, dialect) : [];
  if (declared?.kind === "output") return dialect.callable ? readersOfOutput(node as BlockNode, module) : [];
  if (declared?.kind === "provider") return usersOfProvider(node as BlockNode, module);
  const key = keyOfNode(node, dialect);
  if (key === undefined) return [];
  const graph = graphOf(module);
  const referrers = graph.referrers(node, key);
  return declared?.key.startsWith("source.") ? [...referrers, ...graph.namers(node, sourceKeys(key))] : referrers;
}
