// What `mermaid` and `dot` draw: the results that are blocks, an arrow to each of their targets, and a box for each module.

import { entryOf } from "../../src/base/lazy.js";
import { escapeControls } from "../../src/base/unicode.js";
import { instanceAddress } from "../../workspace/graph/instance-address.js";
import type { Module } from "../../workspace/module.js";
import { isResourceNode } from "../joins/instance-nodes.js";
import { resolvedModuleOf } from "../joins/joined.js";
import { targetsOf } from "../joins/targets.js";
import { distinct } from "../match/source-order.js";
import { addressOf } from "../tree/address.js";
import type { BlockNode, DocumentNode } from "../tree/body-nodes.js";
import { documentOf, type Node } from "../tree/node.js";
import { idOf } from "../tree/origin.js";
import type { Format } from "./format.js";

/** One block. Its key tells it from all others of the run. */
export interface Piece {
  readonly key: string;
  readonly label: string;
  /** The titles of the boxes around it, outermost first. */
  readonly boxes: readonly string[];
  readonly targets: readonly { readonly key: string; readonly isUndecided: boolean }[];
}

function boxesAround({ caller, deployment, root, directory }: Module): string[] {
  if (!caller) return [deployment ?? root ?? directory];
  return [...boxesAround(caller.module), instanceAddress(`module.${caller.block.labels[0]}`, caller.block)];
}

const documentAround = (node: Node): DocumentNode => documentOf(node) as DocumentNode;

function keyOf(node: Node): string {
  const { module, body } = documentAround(node);
  return JSON.stringify([boxesAround(module()), body.source.name, addressOf(node)]);
}

function pieceOf(node: BlockNode, format: string): Piece {
  const module = resolvedModuleOf(node, `The format ${format}`);
  const matches = (module ? targetsOf(node, module) : []).flatMap((joined) => joined.matches);
  const targets = distinct(matches)
    .filter((match) => match.node.kind === "block")
    .map((match) => ({ key: keyOf(match.node), isUndecided: match.doubt !== undefined }));
  const hasOwnId = node.parent.kind === "document" || (module && isResourceNode(node, module));
  const label = (hasOwnId && idOf(node)) || addressOf(node);
  return { key: keyOf(node), label, boxes: boxesAround(documentAround(node).module()), targets };
}

/** The lines of a diagram language. Identifiers are made up, so names from the input appear only as labels. */
export interface DiagramSyntax {
  readonly start: readonly string[];
  readonly end: readonly string[];
  block(id: string, label: string): string;
  openBox(id: string, title: string): string;
  readonly closeBox: string;
  arrow(from: string, to: string, isUndecided: boolean): string;
}

interface Box {
  readonly blocks: string[];
  readonly inner: Map<string, Box>;
}

const emptyBox = (): Box => ({ blocks: [], inner: new Map() });

function diagramLines(pieces: readonly Piece[], syntax: DiagramSyntax): string[] {
  const ids = new Map(pieces.map(({ key }, index) => [key, `n${index + 1}`]));
  const top = emptyBox();
  for (const { key, label, boxes } of pieces) {
    const box = boxes.reduce((outer, title) => entryOf(outer.inner, title, emptyBox), top);
    box.blocks.push(syntax.block(ids.get(key) as string, escapeControls(label)));
  }
  const lines = [...syntax.start];
  let boxCount = 0;
  function addBox({ blocks, inner }: Box, indent: string): void {
    for (const block of blocks) lines.push(indent + block);
    for (const [title, box] of inner) {
      lines.push(indent + syntax.openBox(`m${++boxCount}`, escapeControls(title)));
      addBox(box, `${indent}  `);
      lines.push(indent + syntax.closeBox);
    }
  }
  addBox(top, "  ");
  for (const { key, targets } of pieces) {
    for (const target of targets) {
      const to = ids.get(target.key);
      if (to) lines.push(`  ${syntax.arrow(ids.get(key) as string, to, target.isUndecided)}`);
    }
  }
  return lines.concat(syntax.end);
}

export const diagramFormat = (name: string, syntax: DiagramSyntax): Format<Piece> => ({
  piece: (node) => (node.kind === "block" ? pieceOf(node, name) : undefined),
  printer(write) {
    const pieces = new Map<string, Piece>();
    return {
      add: (piece) => pieces.set(piece.key, piece),
      end: () => write(`${diagramLines([...pieces.values()], syntax).join("\n")}\n`),
    };
  },
});
