import { entryOf } from "../../src/lazy.js";
import type { Block, Body } from "../../src/syntax/body.js";
import type { Module } from "../../transforms/module.js";
import { declarationKey, referenceIndex, type Use } from "../reference-index.js";
import { type BlockNode, DocumentNode, documentOf, type Node } from "./node.js";

const documentsByBody = new WeakMap<Body, DocumentNode>();

/** The node of one of a module's bodies. It is the same object each time, so a result is the same node by any route. */
export const documentIn = (module: Module, body: Body): DocumentNode =>
  entryOf(documentsByBody, body, () => new DocumentNode(body, () => module, module.path));

interface Graph {
  readonly uses: ReadonlyMap<string, readonly Use[]>;
  /** The nodes that a declared block has become: one, or one for each instance. */
  nodesOf(use: Use): readonly BlockNode[];
}

const graphs = new WeakMap<Module, Graph>();

const placeKey = ({ source, start }: Block): string => `${start} ${source.name}`;

function graphOf(module: Module): Graph {
  const nodes = new Map<string, BlockNode[]>();
  for (const body of module.bodies) {
    for (const node of documentIn(module, body).children) {
      if (node.kind === "block") entryOf(nodes, placeKey(node.block), () => []).push(node);
    }
  }
  return { uses: referenceIndex(module.declared), nodesOf: ({ owner }) => nodes.get(placeKey(owner as Block)) ?? [] };
}

/** What references call a node, if it is something that they can name. */
function keyOfNode(node: Node): string | undefined {
  if (node.kind === "block") return node.parent.kind === "document" ? declarationKey(node.block) : undefined;
  const isLocal = node.kind === "attribute" && node.parent?.kind === "block" && node.parent.block.type === "locals";
  return isLocal ? `local.${node.key}` : undefined;
}

/** The top-level blocks of a node's module that refer to it. */
export function referrersOf(node: Node): BlockNode[] {
  const key = keyOfNode(node);
  const module = key && documentOf(node)?.module();
  if (!key || !module) return [];
  const graph = entryOf(graphs, module, () => graphOf(module));
  const owners = new Map<unknown, Use>();
  for (const use of graph.uses.get(key) ?? [])
    if (use.from !== key && use.owner.kind === "block") owners.set(use.owner, use);
  return [...owners.values()].flatMap((use) => {
    const nodes = graph.nodesOf(use);
    // A block with no instances configures no resource, but it does use a variable.
    if (nodes.length > 0 || !/^(?:var|local)\./.test(key)) return nodes;
    const document = documentIn(module, use.body);
    return document.child(use.body.items.indexOf(use.owner)) as BlockNode;
  });
}
