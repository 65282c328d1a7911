// The steps that go down: to the children of a node that have a name, to its elements, and to all below it.

import { entryOf } from "../../src/base/lazy.js";
import { Source, type Span } from "../../src/diagnostics/source.js";
import { type Body, type Item, nameOf } from "../../src/syntax/body.js";
import { isIdentifier } from "../../src/syntax/identifier.js";
import { readExpression } from "../../src/syntax/parse-expression.js";
import type { Cause } from "../../src/values/cause.js";
import { ANY, innerTypes, isCollectionType, isMappingType, type Type } from "../../src/values/types.js";
import { Mapping, Unknown, unknownIn, unknownLength, type Value } from "../../src/values/value.js";
import { valueText } from "../../src/write/value-text.js";
import { isDynamic } from "../../transforms/dynblock/generate.js";
import { exactly, type Selector, selects } from "../language/ast.js";
import { keySuffix } from "../tree/address.js";
import type { BlockNode, DocumentNode } from "../tree/body-nodes.js";
import { isBodyNode, type Node } from "../tree/node.js";
import type { Parts } from "../tree/value-node.js";
import { computedNode, mayBeNamed, ValueNode } from "../tree/value-node.js";
import { advance, type Cursor } from "./match.js";

/** The blocks behind values that a query has passed on, as `for` and `collect()` do, so that a path can go on in them. */
export const nodesByValue = new WeakMap<Mapping, BlockNode>();

/** The block that an element of `collect()` or `group_by()` stands for, or else the element. */
export function elementNode(node: ValueNode): Node {
  const block = !node.attribute && node.value instanceof Mapping ? nodesByValue.get(node.value) : undefined;
  return block?.listed ? block : node;
}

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

const namesOfItem = (item: Item): string[] => (isDynamic(item) ? ["dynamic", ...item.labels] : [nameOf(item)]);

function addItems(from: Cursor, node: DocumentNode | BlockNode, selector: Selector, found: Cursor[]): void {
  const { items } = node.body;
  const positions = positionsOf(selector, node.body, items, namesOfItem);
  for (let at = 0; at < (positions ?? items).length; at++) {
    const index = positions?.[at] ?? at;
    const item = items[index] as Item;
    const own = nameOf(item);
    if (selects(selector, own))
      found.push(advance(from, node.child(index), selector.names.includes(own) ? "name" : undefined));
    else if (isDynamic(item) && selector.names.includes(item.labels[0] as string))
      found.push(advance(from, node.content(index)));
  }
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
  const text = valueText(whole);
  const step = key === undefined ? "[*]" : isIdentifier(String(key)) ? `.${key}` : keySuffix(key);
  const origin = readExpression(new Source("", /^[\w.-]+$/.test(text) ? text + step : `(${text})${step}`)).expression;
  const inner = kind === "element" || type.kind === "map" ? isCollectionType(type) && type.element : undefined;
  const value = new Unknown(inner || ANY, cause, undefined, origin);
  return advance(
    from,
    new ValueNode(kind, from.node, Number.MAX_SAFE_INTEGER, { key, value, standsFor: "part" }),
    undefined,
    cause,
  );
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
  // A written object has unknown keys, which are strings. Any other unknown is the value itself.
  const isKey = first.type.kind === "string";
  for (const name of selector.names) {
    const member: Value | undefined = first.facts.member?.(name, at);
    const cause = isKey
      ? unknown.find((key) => mayBeNamed(key, name))
      : mayHave(first.type, (key) => key === name) && first;
    if (member !== undefined && !(member instanceof Unknown)) {
      found.push(advance(from, new ValueNode("attribute", node, 0, { key: name, value: member }), "name"));
    } else if (cause && !nodes.some(({ key }) => key === name)) found.push(unknownPart(from, cause, "attribute", name));
  }
  if (selector.patterns.length > 0 && (isKey || mayHave(first.type, (key) => selects(selector, key))))
    found.push(unknownPart(from, first, "attribute"));
}

const partNamed = (node: ValueNode, name: string): ValueNode[] => node.parts.nodes.filter(({ key }) => key === name);

/** In JSON a provider's nested block is an object, and so is a `dynamic` block inside it. Its content is undecided. */
function addJsonContent(from: Cursor, node: ValueNode, selector: Selector, found: Cursor[], at: Span): void {
  const bodies = (parts: ValueNode[]): ValueNode[] =>
    parts.flatMap((part) => (part.parts.isList ? part.parts.nodes : part));
  const inside = (parts: ValueNode[], name: string): ValueNode[] => parts.flatMap((part) => partNamed(part, name));
  const dynamics: Cursor[] = [];
  addKeys(from, node, DYNAMIC, dynamics);
  for (const name of dynamics.length > 0 ? selector.names : []) {
    const blocks = bodies(inside(bodies(dynamics.map((cursor) => cursor.node as ValueNode)), name));
    for (const content of bodies(inside(blocks, "content"))) {
      const cause = { subject: `dynamic ${JSON.stringify(name)}`, reason: "is not expanded", at: content.span ?? at };
      found.push(advance(from, content, undefined, cause));
    }
  }
}

const DYNAMIC = exactly("dynamic");

function addKeys(from: Cursor, { parts }: ValueNode, selector: Selector, found: Cursor[]): void {
  const positions = positionsOf(selector, parts, parts.nodes, ({ key }) => [key as string]);
  for (const part of positions?.map((index) => parts.nodes[index] as ValueNode) ?? parts.nodes) {
    const key = part.key as string;
    if (selects(selector, key)) found.push(advance(from, part, selector.names.includes(key) ? "name" : undefined));
  }
}

/** Adds the children that a selector names. In a list, those of each element. */
export function addChildren(from: Cursor, selector: Selector, found: Cursor[], at: Span): void {
  const { node } = from;
  if (isBodyNode(node)) {
    const before = found.length;
    addItems(from, node, selector, found);
    if (node.kind === "block" && node.listed && found.length === before && selector.patterns.length === 0)
      addKeys(from, computedNode(node.listed, node), selector, found);
    return;
  }
  const { parts } = node;
  if (parts.isList) {
    const by = from.by === "descent" ? from.by : undefined;
    for (const element of parts.nodes) addChildren(advance(from, elementNode(element), by), selector, found, at);
    return;
  }
  addKeys(from, node, selector, found);
  if (from.by === "descent") return;
  addUnknownKeys(from, node, selector, found, at);
  if (node.attribute?.source.syntax === "json") addJsonContent(from, node, selector, found, at);
}

/** The elements of a node, if it is a known list. */
export function elementsOf(from: Cursor, by?: Cursor["by"]): Cursor[] | undefined {
  const { node } = from;
  if (isBodyNode(node) || !node.parts.isList) return undefined;
  const { nodes } = node.parts;
  // The unknown members of a set may turn out to be the same as others.
  const merging = nodes[0]?.attribute ? undefined : unknownLength(node.value);
  const doubtOf = ({ value }: ValueNode): Cause | undefined => unknownIn(value)?.cause;
  return nodes.map((element) => advance(from, elementNode(element), by, merging && doubtOf(element)));
}

/** Adds a node and all below it, through blocks and known values. */
export function addDescendants(from: Cursor, found: Cursor[], seen: Set<Node>): void {
  const { node } = from;
  if (seen.has(node)) return;
  seen.add(node);
  found.push({ ...from, by: "descent" });
  for (const child of isBodyNode(node) ? node.children : node.parts.nodes)
    addDescendants(advance(from, child), found, seen);
}
