// The path that selects just one node in its file.

import { entryOf } from "../../src/base/lazy.js";
import { rangeOf, type Span } from "../../src/diagnostics/source.js";
import { type Block, type Item, nameOf } from "../../src/syntax/body.js";
import { isIdentifier } from "../../src/syntax/identifier.js";
import { quote } from "../../src/write/value-text.js";
import type { BlockNode, DocumentNode, Siblings } from "./body-nodes.js";
import { anchorOf, isBodyNode, type Node } from "./node.js";
import type { Parts, ValueNode } from "./value-node.js";

/** An address that starts with one of HCL's own words, or is the name of a command, needs its leading dot. */
const RESERVED =
  /^\.(?:true|false|null|for)(?![\w-])|^\.(?:query|set|delete|rename|append|overlay|fmt|convert|eval|decode|audit|repl|completion)$/;

const dotted = (name: string): string => `.${isIdentifier(name) ? name : quote(name)}`;

const dottedLabels = ({ labels }: Block): string => labels.map(dotted).join("");

export const keySuffix = (key: string | number): string => `[${typeof key === "string" ? quote(key) : key}]`;

/** Where a name alone does not tell a node from its siblings, its position does. */
function positionTest(span: Span): string {
  const { line, column } = rangeOf(span).start;
  return `{@line = ${line} && @column = ${column}}`;
}

const byPosition = (node: ValueNode): string => `.*${positionTest(node.span as Span)}`;

/**
 * The index of each block among those that a step selects. After an unknown number of blocks it counts from the end,
 * and between two such numbers it counts among the blocks that come from one place.
 */
function indexes(blocks: readonly Block[]): string[] {
  const first = blocks.findIndex(({ undecided }) => undecided);
  const last = blocks.findLastIndex(({ undecided }) => undecided);
  let indexAtPlace = 0;
  return blocks.map((block, index) => {
    indexAtPlace = blocks[index - 1]?.start === block.start ? indexAtPlace + 1 : 0;
    if (first < 0 || index < first || block.undecided) return keySuffix(index);
    if (index > last) return keySuffix(index - blocks.length);
    return positionTest(block) + keySuffix(indexAtPlace);
  });
}

/** Works out the step to each block among `items`, which all have the name `type`. */
function addSteps(steps: Map<Item, string>, type: string, items: readonly Item[]): void {
  const blocks = items.filter((item) => item.kind === "block");
  const labelCount = blocks[0]?.labels.length;
  const hasAttribute = blocks.length < items.length;
  if (hasAttribute || blocks.some(({ labels }) => labels.length !== labelCount)) {
    // Labels alone could lead into the attribute, or into a block with fewer labels, so the index comes before them.
    const head = dotted(type) + (hasAttribute ? '{@kind = "block"}' : "");
    const suffixes = blocks.length > 1 ? indexes(blocks) : [""];
    for (const [index, block] of blocks.entries()) steps.set(block, head + suffixes[index] + dottedLabels(block));
    return;
  }
  const byHeader = new Map<string, Block[]>();
  for (const block of blocks) entryOf(byHeader, dotted(type) + dottedLabels(block), () => []).push(block);
  for (const [header, same] of byHeader) {
    const suffixes = same.length > 1 ? indexes(same) : [""];
    const keysDiffer = new Set(same.map(({ key }) => key)).size === same.length;
    for (const [index, block] of same.entries()) {
      steps.set(block, header + (keysDiffer && block.key !== undefined ? keySuffix(block.key) : suffixes[index]));
    }
  }
}

function siblingsIn(node: DocumentNode | BlockNode): Siblings {
  if (node.siblings) return node.siblings;
  const byName = new Map<string, Item[]>();
  for (const item of node.body.items) entryOf(byName, nameOf(item), () => []).push(item);
  node.siblings = { byName, steps: new Map() };
  return node.siblings;
}

function blockStep({ block, parent, dynamic }: BlockNode): string {
  if (dynamic) return `${blockStep(dynamic)}.content`;
  const { byName, steps } = siblingsIn(parent);
  if (!steps.has(block)) addSteps(steps, block.type, byName.get(block.type) ?? []);
  return steps.get(block) ?? dotted(block.type) + dottedLabels(block);
}

const repeats = new WeakMap<Parts, Set<unknown>>();

/** JSON keeps a key that an object repeats. */
function repeatedKeys(parts: Parts): Set<unknown> {
  return entryOf(repeats, parts, () => {
    const seen = new Set<unknown>();
    const repeated = new Set<unknown>();
    for (const { key } of parts.nodes) {
      if (seen.has(key)) repeated.add(key);
      seen.add(key);
    }
    return repeated;
  });
}

function valueStep(node: ValueNode, parent: Node): string {
  const { key } = node;
  if (node.standsFor === "module") return "";
  if (node.kind === "fact") return `.@${key}`;
  if (key === undefined) return node.kind === "element" ? "[*]" : ".*";
  if (typeof key === "number") return keySuffix(key);
  if (isBodyNode(parent)) {
    const isAlone = node.standsFor === "items" || siblingsIn(parent).byName.get(key)?.length === 1;
    return isAlone ? dotted(key) : byPosition(node);
  }
  if (node.attribute?.source.syntax === "json" && repeatedKeys(parent.parts).has(key)) return byPosition(node);
  return isIdentifier(key) ? `.${key}` : keySuffix(key);
}

function stepsTo(node: Node): string {
  if (!node.parent) return "";
  return stepsTo(node.parent) + (node.kind === "block" ? blockStep(node) : valueStep(node, node.parent));
}

/** A computed value has the address of its input. */
export function addressOf(node: Node): string {
  const steps = stepsTo(anchorOf(node));
  if (!steps.startsWith(".")) return `.${steps}`;
  const needsDot = steps.startsWith('."') || RESERVED.test(steps);
  return needsDot ? steps : steps.slice(1);
}
