// The steps that go down: to the children of a node that have a name, to its elements, and to all below it.

import { entryOf } from "../../src/base/lazy.js";
import { Source, type Span } from "../../src/diagnostics/source.js";
import { type Body, type Gap, type Item, mayGain, nameOf } from "../../src/syntax/body.js";
import type { Expression } from "../../src/syntax/expression.js";
import { isIdentifier } from "../../src/syntax/identifier.js";
import { readExpression } from "../../src/syntax/parse-expression.js";
import { ANY, innerTypes, isCollectionType, isMappingType, type Type } from "../../src/values/types.js";
import { Unknown, unknownIn, unknownLength } from "../../src/values/value.js";
import { valueText } from "../../src/write/value-text.js";
import { isDynamic } from "../../transforms/dynblock/generate.js";
import { exactly, type Selector, selects } from "../language/ast.js";
import { keySuffix } from "../tree/address.js";
import type { BlockNode, DocumentNode } from "../tree/body-nodes.js";
import { isBodyNode, type Node } from "../tree/node.js";
import type { OpenElement } from "../tree/open-list.js";
import { elementNode } from "../tree/result-value.js";
import type { Parts } from "../tree/value-node.js";
import { computedNode, mayBeNamed, ValueNode } from "../tree/value-node.js";
import { advance, type Cursor, doubted } from "./match.js";

/** From this many items on, a search by name goes through an index. */
const WIDE = 64;
const indexes = new WeakMap<Body | Parts, Map<string, number[]>>();

/** The positions of the items that a selector may name, in order. Undefined where all must be looked at. */
function positionsOf<T>(
  { names, patterns }: Selector,
  owner: Body | Parts,
  items: readonly T[],
  namesOf: (item: T) => readonly string[],
): readonly number[] | undefined {
  if (items.length < WIDE || patterns.length > 0) return undefined;
  const byName = entryOf(indexes, owner, () => {
    const index = new Map<string, number[]>();
    for (const [position, item] of items.entries())
      for (const name of new Set(namesOf(item))) entryOf(index, name, () => []).push(position);
    return index;
  });
  if (names.length === 1) return byName.get(names[0] as string) ?? [];
  return [...new Set(names.flatMap((name) => byName.get(name) ?? []))].sort((a, b) => a - b);
}

const howNamed = (selector: Selector, name: string): Cursor["by"] =>
  selector.names.includes(name) ? "name" : undefined;

const namesOfItem = (item: Item): string[] => (isDynamic(item) ? ["dynamic", ...item.labels] : [nameOf(item)]);

function addItems(from: Cursor, node: DocumentNode | BlockNode, selector: Selector, found: Cursor[]): void {
  const { items } = node.body;
  const positions = positionsOf(selector, node.body, items, namesOfItem);
  for (let at = 0; at < (positions ?? items).length; at++) {
    const index = positions?.[at] ?? at;
    const item = items[index] as Item;
    const name = nameOf(item);
    if (selects(selector, name)) found.push(advance(from, node.child(index), howNamed(selector, name)));
    else if (isDynamic(item) && selector.names.includes(item.labels[0] as string))
      found.push(advance(from, node.content(index)));
  }
  const { gap } = node.body;
  if (gap) addGap(from, node.body, gap, selector, found);
}

/** Adds the undecided matches for the items that a body may gain. After `**`, any name may lie inside one of them. */
function addGap(from: Cursor, body: Body, { cause, names }: Gap, selector: Selector, found: Cursor[]): void {
  const keys: (string | undefined)[] = selector.names.filter((name) => from.by === "descent" || mayGain(body, name));
  const fitsPattern = (name: string): boolean => selects(selector, name) && mayGain(body, name);
  if (selector.patterns.length > 0 && (!names || from.by === "descent" || names.some(fitsPattern)))
    keys.push(undefined);
  for (const key of keys) {
    const content = { key, value: new Unknown(ANY, cause), standsFor: "items" } as const;
    found.push(doubted(advance(from, new ValueNode("attribute", from.node, Number.MAX_SAFE_INTEGER, content)), cause));
  }
}

/** Whether a node stands for items that hclq cannot see, or for something inside them. It may turn out to be a block. */
export const liesInGap = (node: Node): boolean =>
  !isBodyNode(node) && (node.standsFor === "items" || node.standsFor === "blocks");

/** An expression for a part of a value, which outputs show in the place of that part: `var.tags.Owner`. */
function partExpression(whole: Unknown, key: string | number | undefined): Expression | undefined {
  const text = valueText(whole);
  const target = /^[\w.-]+$/.test(text) ? text : `(${text})`;
  let step = "[*]";
  if (key !== undefined) step = isIdentifier(String(key)) ? `.${key}` : keySuffix(key);
  return readExpression(new Source("", target + step)).expression;
}

/** The undecided match for what an unknown value may hold under a key, or under any. */
export function unknownPart(
  from: Cursor,
  unknown: Unknown,
  kind: "attribute" | "element",
  key?: string | number,
): Cursor {
  const { type, cause } = unknown;
  const whole = !isBodyNode(from.node) && from.node.value instanceof Unknown ? from.node.value : unknown;
  const hasElementType = isCollectionType(type) && (kind === "element" || type.kind === "map");
  const value = new Unknown(hasElementType ? type.element : ANY, cause, {}, partExpression(whole, key));
  const standsFor = liesInGap(from.node) ? (from.node as ValueNode).standsFor : "part";
  const node = new ValueNode(kind, from.node, Number.MAX_SAFE_INTEGER, { key, value, standsFor });
  return doubted(advance(from, node), cause);
}

/** Whether a value of a type may have a key that fits. A list may, in its elements. */
function mayHave(type: Type, fits: (name: string) => boolean): boolean {
  if (type.kind === "object") return [...type.attributes.keys()].some(fits);
  return type === ANY || isMappingType(type) || innerTypes(type).some((inner) => mayHave(inner, fits));
}

function addUnknownKeys(from: Cursor, node: ValueNode, selector: Selector, found: Cursor[], at: Span): void {
  const { nodes, unknown } = node.parts;
  const [first] = unknown;
  if (!first) return;
  // In a written object it is keys that are unknown, and those are strings. Any other unknown is the value itself.
  const hasUnknownKeys = first.type.kind === "string";
  const mayHold = (name: string): Unknown | undefined => {
    if (hasUnknownKeys) return unknown.find((key) => mayBeNamed(key, name));
    return mayHave(first.type, (key) => key === name) ? first : undefined;
  };
  for (const name of selector.names) {
    const member = first.facts.member?.(name, at);
    if (member !== undefined && !(member instanceof Unknown)) {
      found.push(advance(from, new ValueNode("attribute", node, 0, { key: name, value: member }), "name"));
      continue;
    }
    const holder = mayHold(name);
    if (holder && !nodes.some(({ key }) => key === name)) found.push(unknownPart(from, holder, "attribute", name));
  }
  if (selector.patterns.length > 0 && (hasUnknownKeys || mayHave(first.type, (key) => selects(selector, key))))
    found.push(unknownPart(from, first, "attribute"));
}

/** The bodies of the JSON blocks that some nodes hold under a name. A list holds one in each element. */
function jsonBodiesNamed(nodes: readonly ValueNode[], name: string): ValueNode[] {
  const named = nodes.flatMap(({ parts }) => parts.nodes.filter(({ key }) => key === name));
  return named.flatMap(jsonBodiesOf);
}

const jsonBodiesOf = (node: ValueNode): readonly ValueNode[] => (node.parts.isList ? node.parts.nodes : [node]);

/** In JSON a provider's nested block is an object, and so is a `dynamic` block inside it. Its content is undecided. */
function addJsonContent(from: Cursor, node: ValueNode, selector: Selector, found: Cursor[], at: Span): void {
  const cursors: Cursor[] = [];
  addKeys(from, node, DYNAMIC, cursors);
  if (cursors.length === 0) return;
  const dynamics = cursors.flatMap((cursor) => jsonBodiesOf(cursor.node as ValueNode));
  for (const name of selector.names) {
    for (const content of jsonBodiesNamed(jsonBodiesNamed(dynamics, name), "content")) {
      const cause = { subject: `dynamic ${JSON.stringify(name)}`, reason: "is not expanded", at: content.span ?? at };
      found.push(doubted(advance(from, content), cause));
    }
  }
}

const DYNAMIC = exactly("dynamic");

function addKeys(from: Cursor, { parts }: ValueNode, selector: Selector, found: Cursor[]): void {
  const positions = positionsOf(selector, parts, parts.nodes, ({ key }) => [key as string]);
  for (const part of positions?.map((index) => parts.nodes[index] as ValueNode) ?? parts.nodes) {
    const key = part.key as string;
    if (selects(selector, key)) found.push(advance(from, part, howNamed(selector, key)));
  }
}

/** Adds the children that a selector names. In a list, those of each element. */
export function addChildren(from: Cursor, selector: Selector, found: Cursor[], at: Span): void {
  const { node } = from;
  if (isBodyNode(node)) {
    const before = found.length;
    addItems(from, node, selector, found);
    // A block in a list of results also has the keys that it is printed with: `type`, `labels` and `body`.
    if (node.kind === "block" && node.listed && found.length === before && selector.patterns.length === 0)
      addKeys(from, computedNode(node.listed, node), selector, found);
    return;
  }
  const { parts } = node;
  if (parts.isList) {
    const by = from.by === "descent" ? from.by : undefined;
    for (const element of parts.nodes) addChildren(enterElement(from, element, by), selector, found, at);
    return;
  }
  addKeys(from, node, selector, found);
  if (from.by === "descent") return;
  addUnknownKeys(from, node, selector, found, at);
  if (node.attribute?.source.syntax === "json") addJsonContent(from, node, selector, found, at);
}

/** The cursor for an element of the list at `from`. In an open list, the element may be undecided. */
export function enterElement(from: Cursor, part: ValueNode, by?: Cursor["by"]): Cursor {
  const cursor = advance(from, elementNode(part), by);
  const list = (from.node as ValueNode).parts.open;
  if (!list) return cursor;
  const element = list.elements[part.order] as OpenElement;
  return { ...doubted(cursor, element.doubt), via: { list, element, node: cursor.node } };
}

/** The elements of a node, if it is a known list. */
export function elementsOf(from: Cursor, by?: Cursor["by"]): Cursor[] | undefined {
  const { node } = from;
  if (isBodyNode(node) || !node.parts.isList) return undefined;
  const { nodes, open } = node.parts;
  // The unknown members of a set may turn out to be the same as others.
  const mayShrink = !open && !nodes[0]?.attribute && unknownLength(node.value) !== undefined;
  if (!mayShrink) return nodes.map((element) => enterElement(from, element, by));
  return nodes.map((element) => doubted(enterElement(from, element, by), unknownIn(element.value)?.cause));
}

/** Adds a node and all below it, through blocks and known values. */
export function addDescendants(from: Cursor, found: Cursor[], seen: Set<Node>): void {
  const { node } = from;
  if (seen.has(node)) return;
  seen.add(node);
  found.push({ ...from, by: "descent" });
  const children = isBodyNode(node) ? node.children : node.parts.nodes;
  const open = isBodyNode(node) ? undefined : node.parts.open;
  for (const child of children) {
    const doubt = open?.unordered ?? open?.elements[child.order]?.doubt;
    addDescendants(doubted(advance(from, child), doubt), found, seen);
  }
}
