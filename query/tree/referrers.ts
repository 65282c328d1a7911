// `@referrers`: the nodes behind a module's reference index.
import { entryOf } from "../../src/lazy.js";
import type { Body, Item } from "../../src/syntax/body.js";
import type { Module } from "../../transforms/module.js";
import type { Match } from "../match/match.js";
import { declarationKey, referenceIndex, type Use } from "../reference-index.js";
import { byInstance, type InstanceReferrers } from "./instance-referrers.js";
import { DocumentNode, documentOf, type Node } from "./node.js";

const documentsByBody = new WeakMap<Body, DocumentNode>();

/** The node of one of a module's bodies. It is the same object each time, so a result is the same node by any route. */
export const documentIn = (module: Module, body: Body): DocumentNode =>
  entryOf(documentsByBody, body, () => new DocumentNode(body, () => module, module.path));

const placeKey = ({ source, start }: Item): string => `${start} ${source.name}`;

/** What is configured by the blocks that refer to it, as a bucket is by its versioning. */
const isResource = (node: Node): boolean => node.kind === "block" && node.block.type === "resource";

class Graph {
  private readonly index: ReadonlyMap<string, readonly Use[]>;
  /** What each declared item has become: one node, or one for each instance. */
  private readonly nodes = new Map<string, Node[]>();
  private readonly instances = new Map<Item, Map<string, InstanceReferrers>>();

  constructor(private readonly module: Module) {
    this.index = referenceIndex(module.declared);
    for (const body of module.bodies) {
      const document = documentIn(module, body);
      for (const [index, item] of body.items.entries())
        entryOf(this.nodes, placeKey(item), () => []).push(document.child(index));
    }
  }

  referrers(node: Node, key: string): Match[] {
    const byOwner = new Map<Item, Use[]>();
    for (const use of this.index.get(key) ?? []) if (use.from !== key) entryOf(byOwner, use.owner, () => []).push(use);
    return [...byOwner.values()].flatMap((uses) => this.referrersIn(uses, node, key));
  }

  /** @param uses Those in one top-level item. */
  private referrersIn(uses: readonly Use[], target: Node, key: string): readonly Match[] {
    const { owner, body } = uses[0] as Use;
    const nodes = this.nodes.get(placeKey(owner)) ?? [];
    // A block that may have no instances may configure no resource. But whatever else it names is in use.
    if (!isResource(target) && nodes.every((node) => node.kind === "block" && node.block.undecided))
      return [{ node: documentIn(this.module, body).child(body.items.indexOf(owner)), doubt: undefined }];
    const instance = target.kind === "block" ? target.block.key : undefined;
    if (instance === undefined) return nodes.map((node) => ({ node, doubt: undefined }));
    const ofOwner = entryOf(this.instances, owner, () => new Map<string, InstanceReferrers>());
    return entryOf(ofOwner, key, () => byInstance(nodes, uses))(instance);
  }
}

const graphs = new WeakMap<Module | DocumentNode, Graph>();

/** As written, a file on its own gives a new module each time, so the graph is kept by document too. */
const graphOf = (document: DocumentNode): Graph =>
  entryOf(graphs, document, () => {
    const module = document.module();
    return entryOf(graphs, module, () => new Graph(module));
  });

/** Terraform's `locals`, and the `variables` of Packer and Nomad. */
const ROOTS = new Map(Object.entries({ locals: "local", variables: "var" }));

/** What references call a node, if it is something that they can name. */
function keyOfNode(node: Node): string | undefined {
  const { parent } = node;
  if (node.kind === "block") return parent?.kind === "document" ? declarationKey(node.block) : undefined;
  if (node.kind !== "attribute" || parent?.kind !== "block" || parent.parent.kind !== "document") return undefined;
  const root = ROOTS.get(parent.block.type);
  return root && `${root}.${node.key}`;
}

/** The top-level blocks of a node's module that refer to it, and top-level attributes such as Terragrunt's `inputs`. */
export function referrersOf(node: Node): Match[] {
  const key = keyOfNode(node);
  return key === undefined ? [] : graphOf(documentOf(node) as DocumentNode).referrers(node, key);
}
