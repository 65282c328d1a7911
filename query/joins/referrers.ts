// `@referrers`: the nodes behind a module's reference index.

import { entryOf } from "../../src/base/lazy.js";
import type { Source } from "../../src/diagnostics/source.js";
import type { Body, Item } from "../../src/syntax/body.js";
import type { Step } from "../../src/syntax/expression.js";
import { mapEntries } from "../../src/values/types.js";
import type { Dialect } from "../../workspace/dialects/dialect.js";
import { declarationKey, memberKey } from "../../workspace/graph/declarations.js";
import { referenceIndex } from "../../workspace/graph/references.js";
import type { Module } from "../../workspace/module.js";
import type { Match } from "../match/match.js";
import type { BlockNode, DocumentNode } from "../tree/body-nodes.js";
import { documentIn } from "../tree/documents.js";
import { documentOf, type Node } from "../tree/node.js";
import type { ValueNode } from "../tree/value-node.js";
import { byInstance, type InstanceReferrers } from "./instance-referrers.js";
import type { Joined } from "./joined.js";

/** A resource is configured by the blocks that refer to it, as a bucket is by its versioning. */
const isResource = (node: Node): boolean => node.kind === "block" && node.block.type === "resource";

/** A top-level item that refers to a declaration, by its place in the module. It holds on to no scope. */
interface Referrer {
  readonly file: number;
  readonly item: number;
  /** The steps that name the declaration, in the item's references to it. */
  readonly names: Set<Step>;
}

type Referrers = ReadonlyMap<string, readonly Referrer[]>;

function indexOf({ declared: bodies, dialect }: Module): Referrers {
  const places = new Map<Item, Pick<Referrer, "file" | "item">>();
  for (const [file, { items }] of bodies.entries()) {
    for (const [item, owner] of items.entries()) places.set(owner, { file, item });
  }
  return mapEntries(referenceIndex(bodies, dialect), (uses, key) => {
    const byOwner = new Map<Item, Referrer>();
    for (const { owner, from, nameStep } of uses) {
      if (from === key) continue;
      const referrer = entryOf(byOwner, owner, () => ({ ...places.get(owner), names: new Set() }) as Referrer);
      referrer.names.add(nameStep);
    }
    return [...byOwner.values()];
  });
}

const calledIndexes = new WeakMap<Body, Referrers>();

/** All calls of a module share its parsed files, and so its index. */
function sharedIndex(module: Module): Referrers {
  const { path, declared } = module;
  const parsed = path === undefined ? undefined : declared[0]?.written;
  return parsed ? entryOf(calledIndexes, parsed, () => indexOf(module)) : indexOf(module);
}

/** What a referrer has become. */
interface Expansion {
  readonly nodes: readonly Node[];
  readonly matches: readonly Match[];
  /** The block as it is declared, if it may have no instances. */
  readonly whole: Match | undefined;
}

class Graph {
  private readonly index: Referrers;
  /** What each declared item has become: one node, or one for each instance. */
  private readonly nodes = new Map<Source, Map<number, Node[]>>();
  private readonly expansions = new Map<Referrer, Expansion>();
  private readonly instances = new Map<Referrer, InstanceReferrers>();

  constructor(readonly module: Module) {
    this.index = sharedIndex(module);
    for (const body of module.bodies) {
      const document = documentIn(module, body);
      for (const [index, item] of body.items.entries()) this.nodesOf(item).push(document.child(index));
    }
  }

  referrers(target: Node, key: string): Joined[] {
    return (this.index.get(key) ?? []).flatMap((referrer) => this.matches(referrer, target));
  }

  private nodesOf({ source, start }: Item): Node[] {
    const byStart = entryOf(this.nodes, source, () => new Map<number, Node[]>());
    return entryOf(byStart, start, () => []);
  }

  private matches(referrer: Referrer, target: Node): readonly Joined[] {
    const { nodes, matches, whole } = entryOf(this.expansions, referrer, () => this.expansionOf(referrer));
    // A block that may have no instances may configure no resource, so for a resource it stays undecided.
    // But it certainly uses a variable or a local that it names.
    if (whole && !isResource(target)) return [{ matches: [whole] }];
    const instance = target.kind === "block" ? target.block.key : undefined;
    if (instance === undefined) return [{ matches }];
    return entryOf(this.instances, referrer, () => byInstance(nodes, referrer.names))(instance);
  }

  private expansionOf({ file, item }: Referrer): Expansion {
    const body = this.module.declared[file] as Body;
    const nodes = this.nodesOf(body.items[item] as Item);
    const mayHaveNone = nodes.every((node) => node.kind === "block" && node.block.undecided);
    const whole = mayHaveNone ? { node: documentIn(this.module, body).child(item), doubt: undefined } : undefined;
    return { nodes, matches: nodes.map((node) => ({ node, doubt: undefined })), whole };
  }
}

const graphs = new WeakMap<Module | DocumentNode, Graph>();

/** Without transforms, a file on its own gives a new module at each call, so the graph is also kept by document. */
const graphOf = (document: DocumentNode): Graph =>
  entryOf(graphs, document, () => {
    const module = document.module();
    return entryOf(graphs, module, () => new Graph(module));
  });

/** The name by which references know a top-level block, or an attribute of one. Undefined if they cannot name it. */
function keyOfNode(node: Node, dialect: Dialect): string | undefined {
  if (node.kind === "block") return declarationKey(node.block, dialect);
  const holder = node.parent as BlockNode;
  return memberKey(holder.block, (node as ValueNode).key as string, dialect);
}

function mayBeDeclared({ kind, parent }: Node): boolean {
  if (kind === "block") return parent?.kind === "document";
  return kind === "attribute" && parent?.kind === "block" && parent.parent.kind === "document";
}

/** The top-level blocks of a node's module that refer to it, and top-level attributes such as Terragrunt's `inputs`. */
export function referrersOf(node: Node): Joined[] {
  if (!mayBeDeclared(node)) return [];
  const graph = graphOf(documentOf(node) as DocumentNode);
  const key = keyOfNode(node, graph.module.dialect);
  return key === undefined ? [] : graph.referrers(node, key);
}
