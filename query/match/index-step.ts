// `[n]` and `["key"]`.

import { entryOf } from "../../src/base/lazy.js";
import type { Span } from "../../src/diagnostics/source.js";
import { findAttribute } from "../../src/syntax/body.js";
import type { Cause } from "../../src/values/cause.js";
import { ANY, NUMBER } from "../../src/values/types.js";
import { Mapping, Sequence, Unknown } from "../../src/values/value.js";
import { exactly } from "../language/ast.js";
import { isBodyNode, type Node } from "../tree/node.js";
import type { ValueNode } from "../tree/value-node.js";
import { addChildren, elementNode, unknownPart } from "./children.js";
import { advance, type Cursor } from "./match.js";

/** The doubt that a match has of its own, and not from the way to its parent. */
export type OwnDoubt = (cursor: Cursor) => Cause | undefined;

/**
 * The nth of some siblings. After an undecided one, each that may be the nth is undecided. The exception is a
 * `dynamic` block as written: the written blocks keep their written numbers, as addresses rely on them.
 */
function nth(siblings: readonly Cursor[], position: number, ownDoubt: OwnDoubt): Cursor[] {
  const wanted = position < 0 ? -position - 1 : position;
  const found: Cursor[] = [];
  let [least, most] = [0, 0];
  let shift: Cause | undefined;
  let writtenShift: Cause | undefined;
  for (const cursor of position < 0 ? siblings.toReversed() : siblings) {
    if (least > wanted) break;
    const { node } = cursor;
    const doubt = ownDoubt(cursor);
    const many = node.kind === "block" && node.block.undecided !== undefined;
    if (many || wanted <= most) {
      found.push({
        ...cursor,
        by: undefined,
        doubt: cursor.doubt ?? shift ?? (least === wanted ? undefined : writtenShift),
      });
    }
    most += many ? Number.POSITIVE_INFINITY : 1;
    if (!doubt) least++;
    else if (node.kind === "block" && node.dynamic) writtenShift ??= doubt;
    else shift ??= doubt;
  }
  return position < 0 ? found.reverse() : found;
}

/** Blocks are counted among their siblings. So is an object, as the JSON syntax writes one block as one. */
function standsAsBlock({ node, by }: Cursor): boolean {
  return (
    isBodyNode(node) ||
    by === "blocks" ||
    (!node.parts.isList && (node.parts.nodes.length > 0 || node.value instanceof Mapping))
  );
}

/** The element at a position. The order of a set is not known while one of its members is not. */
function elementAt(cursor: Cursor, node: ValueNode, position: number): Cursor | undefined {
  const element = node.parts.isList ? node.parts.nodes.at(position) : undefined;
  const set = element && !element.attribute ? node.value : undefined;
  const unknown =
    set instanceof Sequence && set.kind === "set" ? set.firstUnknown?.derive(set.type) : node.parts.unknown[0];
  if (unknown) return cursor.by === "descent" ? undefined : unknownPart(cursor, unknown, "element", position);
  return element && advance(cursor, elementNode(element));
}

/** JSON may write blocks by repeating a key, so the attributes of one name are counted together. */
function groupOf({ node }: Cursor, named: Map<unknown, Map<unknown, Node>>): unknown {
  if (node.kind !== "attribute") return node.parent;
  return entryOf(
    entryOf(named, node.parent, () => new Map()),
    node.key,
    () => node,
  );
}

export function byNumber(cursors: readonly Cursor[], position: number, ownDoubt: OwnDoubt, at: Span): Cursor[] {
  // An element's own list is its group, which keeps the results in source order.
  const groups = new Map<unknown, Cursor[]>();
  const counted = new Set<Cursor[]>();
  const named = new Map<unknown, Map<unknown, Node>>();
  const key = exactly(String(position));
  for (const cursor of cursors) {
    const { node } = cursor;
    const found: Cursor[] = [];
    // As in HCL, a number is also an object's key.
    if (!isBodyNode(node) && cursor.by !== "blocks" && !node.parts.isList && node.parts.nodes.length > 0)
      addChildren(cursor, key, found, at);
    if (found.length > 0) groups.set(cursor, found);
    if (found.some(({ node: part }) => !(part as ValueNode).standsFor)) continue;
    if (standsAsBlock(cursor)) {
      const group = entryOf(groups, groupOf(cursor, named), () => []);
      counted.add(group);
      group.push(cursor);
      continue;
    }
    const element = elementAt(cursor, node as ValueNode, position);
    if (element) groups.set(cursor, [element]);
  }
  return [...groups.values()].flatMap((group) => (counted.has(group) ? nth(group, position, ownDoubt) : group));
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
      found.push({ ...cursor, doubt: cursor.doubt ?? cause });
      return;
    }
  }
  // As in HCL, digits are also a list's index, which lets `--arg` give one.
  const element = !isBodyNode(node) && node.parts.isList && /^-?\d+$/.test(key) && elementAt(cursor, node, Number(key));
  if (element) found.push(element);
  else addChildren(cursor, exactly(key), found, at);
}

/** With an unknown key, any block or any part of a value may be meant. */
export function byUnknown(cursor: Cursor, key: Unknown): Cursor[] {
  const { node } = cursor;
  if (isBodyNode(node)) {
    const itself = { ...cursor, doubt: cursor.doubt ?? key.cause };
    return key.type === NUMBER ? [itself] : [itself, unknownPart(cursor, new Unknown(ANY, key.cause), "attribute")];
  }
  const { nodes, unknown, isList } = node.parts;
  return nodes.length + unknown.length > 0 || standsAsBlock(cursor)
    ? [unknownPart(cursor, new Unknown(key.type, key.cause), isList ? "element" : "attribute")]
    : [];
}
