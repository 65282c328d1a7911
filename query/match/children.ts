// The steps that go down: to the children of a node that have a name, to its elements, and to all below it.
import { Source, type Span } from "../../src/diagnostics/source.js";
import { entryOf } from "../../src/lazy.js";
import { type Body, type Item, nameOf } from "../../src/syntax/body.js";
import { isIdentifier } from "../../src/syntax/identifier.js";
import { readExpression } from "../../src/syntax/parse-expression.js";
import { ANY, innerTypes, isCollectionType, isMappingType } from "../../src/values/types.js";
import { Mapping, Unknown, type Value } from "../../src/values/value.js";
import { valueText } from "../../src/write/value-text.js";
import { isDynamic } from "../../transforms/dynblock.js";
import { plainName, type Selector, selects } from "../language/ast.js";
import { keySuffix } from "../tree/address.js";
import {
  type BlockNode,
  type DocumentNode,
  isBodyNode,
  mayBe,
  type Node,
  type Parts,
  ValueNode,
} from "../tree/node.js";
import { advance, type Cursor } from "./match.js";

/** The blocks behind values that a query has passed on, as `for` and `collect()` do, so that a path can go on in them. */
export const nodesByValue = new WeakMap<Mapping, Node>();

const elementNode = (node: ValueNode): Node =>
  (!node.attribute &&
    node.value instanceof Mapping &&
    node.value.entries.has("body") &&
    nodesByValue.get(node.value)) ||
  node;

/** From this many items on, a search by name goes through an index. */
const WIDE = 64;
const indexes = new WeakMap<Body | Parts, Map<string, number[]>>();

function positionsByName<T>(
  owner: Body | Parts,
  items: readonly T[],
  namesOf: (item: T) => readonly string[],
): Map<string, number[]> {
  return entryOf(indexes, owner, () => {
    const index = new Map<string, number[]>();
    for (const [position, item] of items.entries())
      for (const name of new Set(namesOf(item))) entryOf(index, name, () => []).push(position);
    return index;
  });
}

const namesOfItem = (item: Item): string[] => (isDynamic(item) ? ["dynamic", ...item.labels] : [nameOf(item)]);

function addItems(from: Cursor, node: DocumentNode | BlockNode, selector: Selector, found: Cursor[]): void {
  const { items } = node.body;
  const name = plainName(selector);
  const positions =
    name !== undefined && items.length >= WIDE
      ? (positionsByName(node.body, items, namesOfItem).get(name) ?? [])
      : undefined;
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
  const whole = from.node.value instanceof Unknown ? from.node.value : unknown;
  const text = valueText(whole);
  const step = key === undefined ? "[*]" : isIdentifier(String(key)) ? `.${key}` : keySuffix(key);
  const origin = readExpression(new Source("", /^[\w.-]+$/.test(text) ? text + step : `(${text})${step}`)).expression;
  const inner = kind === "element" || type.kind === "map" ? isCollectionType(type) && type.element : undefined;
  const value = new Unknown(inner || ANY, cause, undefined, origin);
  return advance(
    from,
    new ValueNode(kind, from.node, Number.MAX_SAFE_INTEGER, key, undefined, value, "part"),
    undefined,
    cause,
  );
}

/** Whether an unknown value may have a key, by its type. A list may, in its elements. */
function mayHave({ type }: Unknown, name: string): boolean {
  if (type.kind === "object") return type.attributes.has(name);
  return (
    type === ANY || isMappingType(type) || innerTypes(type).some((inner) => mayHave({ type: inner } as Unknown, name))
  );
}

function addUnknownKeys(from: Cursor, node: ValueNode, selector: Selector, found: Cursor[], at: Span): void {
  const { nodes, unknown } = node.parts;
  const [first] = unknown;
  if (!first) return;
  // A written object has unknown keys, which are strings. Any other unknown is the value itself.
  const isKey = first.type.kind === "string";
  for (const name of selector.names) {
    const member: Value | undefined = first.facts.member?.(name, at);
    const cause = isKey ? unknown.find((key) => mayBe(key, name)) : mayHave(first, name) ? first : undefined;
    if (member !== undefined && !(member instanceof Unknown)) {
      found.push(advance(from, new ValueNode("attribute", node, 0, name, undefined, member), "name"));
    } else if (cause && !nodes.some(({ key }) => key === name)) found.push(unknownPart(from, cause, "attribute", name));
  }
  if (selector.patterns.length > 0) found.push(unknownPart(from, first, "attribute"));
}

/** Adds the children that a selector names. In a list, those of each element. */
export function addChildren(from: Cursor, selector: Selector, found: Cursor[], at: Span): void {
  const { node } = from;
  if (isBodyNode(node)) {
    addItems(from, node, selector, found);
    return;
  }
  const { parts } = node;
  if (parts.isList) {
    const by = from.by === "descent" ? from.by : undefined;
    for (const element of parts.nodes) addChildren(advance(from, elementNode(element), by), selector, found, at);
    return;
  }
  const name = plainName(selector);
  const positions =
    name !== undefined &&
    parts.nodes.length >= WIDE &&
    positionsByName(parts, parts.nodes, ({ key }) => [key as string]);
  for (const part of positions
    ? (positions.get(name) ?? []).map((index) => parts.nodes[index] as ValueNode)
    : parts.nodes) {
    const key = part.key as string;
    if (selects(selector, key)) found.push(advance(from, part, selector.names.includes(key) ? "name" : undefined));
  }
  if (from.by !== "descent") addUnknownKeys(from, node, selector, found, at);
}

/** The elements of a node, if it is a known list. */
export function elementsOf(from: Cursor, by?: Cursor["by"]): Cursor[] | undefined {
  const { node } = from;
  if (isBodyNode(node) || !node.parts.isList) return undefined;
  return node.parts.nodes.map((element) => advance(from, elementNode(element), by));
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
