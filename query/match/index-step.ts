// `[n]` and `["key"]`.

import { entryOf } from "../../src/base/lazy.js";
import type { Span } from "../../src/diagnostics/source.js";
import { findAttribute } from "../../src/syntax/body.js";
import type { Cause } from "../../src/values/cause.js";
import { ANY, NUMBER } from "../../src/values/types.js";
import { Mapping, Sequence, Unknown } from "../../src/values/value.js";
import type { Selector } from "../language/ast.js";
import { exactly } from "../language/ast.js";
import { isBodyNode, type Node } from "../tree/node.js";
import type { OpenList } from "../tree/open-list.js";
import type { ValueNode } from "../tree/value-node.js";
import { addChildren, elementsOf, enterElement, unknownPart } from "./children.js";
import { type Cursor, doubted } from "./match.js";

/** The doubt that a match has of its own, and not from the way to its parent. */
export type OwnDoubt = (cursor: Cursor) => Cause | undefined;

/** One of the things that an index counts. */
interface Counted {
  readonly cursor: Cursor;
  /** Set if it may not be there. */
  readonly doubt: Cause | undefined;
  /** Whether it may be there any number of times. */
  readonly many: boolean;
}

/**
 * The nth of some siblings. After an undecided one, each that may be the nth is undecided. The exception is a
 * `dynamic` block as written: the written blocks keep their written numbers, as addresses rely on them.
 */
function nth(siblings: readonly Counted[], position: number): Cursor[] {
  const fromEnd = position < 0;
  const wanted = fromEnd ? -position - 1 : position;
  const found: Cursor[] = [];
  // The range of positions that the current sibling can have.
  let least = 0;
  let most = 0;
  // Why it is a range: an undecided sibling came before, or a `dynamic` block as written.
  let shift: Cause | undefined;
  let writtenShift: Cause | undefined;
  const inCountingOrder = fromEnd ? siblings.toReversed() : siblings;
  for (const { cursor, doubt, many } of inCountingOrder) {
    if (least > wanted) break;
    if (many || wanted <= most) {
      const positionDoubt = shift ?? (least === wanted ? undefined : writtenShift);
      found.push({ ...doubted(cursor, positionDoubt), by: undefined });
    }
    most += many ? Number.POSITIVE_INFINITY : 1;
    if (!doubt) least++;
    else if (cursor.node.kind === "block" && cursor.node.dynamic) writtenShift ??= doubt;
    else shift ??= doubt;
  }
  return fromEnd ? found.reverse() : found;
}

function nthSibling(cursors: readonly Cursor[], position: number, ownDoubt: OwnDoubt): Cursor[] {
  const siblings = cursors.map((cursor) => {
    const { node } = cursor;
    return { cursor, doubt: ownDoubt(cursor), many: node.kind === "block" && node.block.undecided !== undefined };
  });
  return nth(siblings, position);
}

function nthOfOpenList(from: Cursor, list: OpenList, position: number): Cursor[] {
  const cursors = elementsOf(from) ?? [];
  if (list.unordered) return cursors.map((cursor) => doubted(cursor, list.unordered));
  const siblings = list.elements.map(({ doubt, many }, index) => ({ cursor: cursors[index] as Cursor, doubt, many }));
  return nth(siblings, position);
}

/** Blocks are counted among their siblings. So is an object, as the JSON syntax writes one block as one. */
function standsAsBlock({ node, by }: Cursor): boolean {
  return (
    isBodyNode(node) ||
    by === "blocks" ||
    (!node.parts.isList && (node.parts.nodes.length > 0 || node.value instanceof Mapping))
  );
}

/** The elements that may be at a position. The order of a set is not known while one of its members is not. */
function elementsAt(cursor: Cursor, node: ValueNode, position: number): Cursor[] {
  const { parts } = node;
  if (parts.open) return nthOfOpenList(cursor, parts.open, position);
  const element = parts.isList ? parts.nodes.at(position) : undefined;
  const computed = element && !element.attribute ? node.value : undefined;
  const isSet = computed instanceof Sequence && computed.kind === "set";
  const unknown = isSet ? computed.firstUnknown?.derive(computed.type) : parts.unknown[0];
  if (!unknown) return element ? [enterElement(cursor, element)] : [];
  return cursor.by === "descent" ? [] : [unknownPart(cursor, unknown, "element", position)];
}

/** Tells which cursors are counted together. */
class SiblingSets {
  private readonly firstByName = new Map<Node | undefined, Map<unknown, Node>>();

  /** Blocks go by their parent. JSON may write blocks by repeating a key, so attributes go by their name too. */
  keyOf({ node }: Cursor): Node | undefined {
    if (node.kind !== "attribute") return node.parent;
    const byName = entryOf(this.firstByName, node.parent, () => new Map());
    return entryOf(byName, node.key, () => node);
  }
}

/** As in HCL, a number is also an object's key. */
function keysNamed(cursor: Cursor, key: Selector, at: Span): Cursor[] {
  const { node } = cursor;
  const found: Cursor[] = [];
  const isObject = !isBodyNode(node) && !node.parts.isList && node.parts.nodes.length > 0;
  if (isObject && cursor.by !== "blocks") addChildren(cursor, key, found, at);
  return found;
}

export function byNumber(cursors: readonly Cursor[], position: number, ownDoubt: OwnDoubt, at: Span): Cursor[] {
  // One list for each set of siblings, and one for what any other cursor gives. The map keeps them in source order.
  const lists = new Map<Node | Cursor | undefined, Cursor[]>();
  const toCount = new Set<Cursor[]>();
  const siblingSets = new SiblingSets();
  const key = exactly(String(position));
  for (const cursor of cursors) {
    const { node, via } = cursor;
    const keys = keysNamed(cursor, key, at);
    if (keys.length > 0) lists.set(cursor, keys);
    if (keys.some((found) => !(found.node as ValueNode).standsFor)) continue;
    if (!standsAsBlock(cursor)) {
      const elements = elementsAt(cursor, node as ValueNode, position);
      if (elements.length > 0) lists.set(cursor, elements);
    } else if (via?.node === node) {
      // It is an element of an open list, so its position among those that a test has kept is not known.
      lists.set(cursor, [...keys, { ...doubted(cursor, via.list.cause), by: undefined }]);
    } else {
      const siblings = entryOf(lists, siblingSets.keyOf(cursor), () => []);
      toCount.add(siblings);
      siblings.push(cursor);
    }
  }
  return [...lists.values()].flatMap((list) => (toCount.has(list) ? nthSibling(list, position, ownDoubt) : list));
}

export function byKey(cursor: Cursor, key: string, found: Cursor[], at: Span): void {
  const { node } = cursor;
  if (node.kind === "block" && node.parent.kind === "document") {
    const { block } = node;
    if (block.key !== undefined) {
      if (block.key === key) found.push(cursor);
      return;
    }
    const forEach = findAttribute(block.body, "for_each");
    if (forEach && block.type !== "dynamic") {
      const cause = { subject: "for_each", reason: "is not expanded", at: forEach, hint: "pass --instances" };
      found.push(doubted(cursor, cause));
      return;
    }
  }
  // As in HCL, digits are also a list's index, which lets `--arg` give one.
  const isIndex = !isBodyNode(node) && node.parts.isList && /^-?\d+$/.test(key);
  const elements = isIndex ? elementsAt(cursor, node, Number(key)) : [];
  for (const element of elements) found.push(element);
  if (elements.length === 0) addChildren(cursor, exactly(key), found, at);
}

/** With an unknown key, any block or any part of a value may be meant. */
export function byUnknown(cursor: Cursor, key: Unknown): Cursor[] {
  const { node } = cursor;
  if (isBodyNode(node)) {
    const itself = doubted(cursor, key.cause);
    return key.type === NUMBER ? [itself] : [itself, unknownPart(cursor, new Unknown(ANY, key.cause), "attribute")];
  }
  const { nodes, unknown, isList } = node.parts;
  if (nodes.length === 0 && unknown.length === 0 && !standsAsBlock(cursor)) return [];
  return [unknownPart(cursor, new Unknown(key.type, key.cause), isList ? "element" : "attribute")];
}
