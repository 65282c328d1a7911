// Two references to the same unknown value are equal, whatever it turns out to be. Their text alone does not show that:
// `var.name` is another value in another module, `each.key` in another instance, and `uuid()` at each call.
import { entryOf } from "../../../src/base/lazy.js";
import { collecting } from "../../../src/eval/cell.js";
import type { Expression } from "../../../src/syntax/expression.js";
import { iteratorName, referencesOf, walk } from "../../../src/syntax/references.js";
import { ungrouped } from "../../../src/syntax/static.js";
import { templateText } from "../../../src/syntax/template-text.js";
import { isKnown, Mapping, Sequence, Unknown, type Value } from "../../../src/values/value.js";
import type { DocumentNode } from "../../tree/body-nodes.js";
import { documentOf, isBodyNode, type Node } from "../../tree/node.js";
import { identity } from "./order.js";

/** The names whose meaning depends on the block that they are written in. */
const BLOCK_NAMES = ["each", "count", "self", "source", "build"];

/** Whether an expression has references, and the same value wherever in its module it is written. */
function isSameEverywhere(expression: Expression, localNames: readonly string[]): boolean {
  let hasCall = false;
  walk(expression, ({ kind }) => {
    hasCall ||= kind === "call";
  });
  const references = hasCall ? [] : referencesOf(expression);
  return references.length > 0 && references.every(({ root }) => !localNames.includes(root.name));
}

/** The name of each unknown value that has one: the expression that gave it, and the way to it inside that value. */
type Names = Map<Unknown, string | undefined>;

/** Gives the unknown parts of a value their names. `found` holds only the parts of this one value. */
function nameParts(value: Value, name: string, found: Names): void {
  if (isKnown(value)) return;
  // A list of known length may be filled with one object, which then stands for several values.
  if (value instanceof Unknown) found.set(value, found.has(value) ? undefined : name);
  if (value instanceof Sequence) {
    for (const [index, item] of value.items.entries()) nameParts(item, `${name}[${index}]`, found);
  }
  if (value instanceof Mapping) {
    for (const [key, item] of value.entries) nameParts(item, `${name}[${JSON.stringify(key)}]`, found);
  }
}

function localNamesInside(node: Node, outer: readonly string[]): readonly string[] {
  if (node.kind !== "block") return outer;
  const { type, labels, body } = node.block.generator ?? node.block;
  return type === "dynamic" ? [...outer, iteratorName(labels, body)] : outer;
}

/** A number for each text of an expression. A long list has as many parts, and each name would repeat all of its text. */
type ExpressionNumbers = Map<string, number>;

function addNames(node: Node, localNames: readonly string[], names: Names, numbers: ExpressionNumbers): void {
  if (isBodyNode(node)) {
    for (const child of node.children) addNames(child, localNamesInside(node, localNames), names, numbers);
    return;
  }
  const expression = node.attribute?.expression;
  if (!expression) return;
  if (isSameEverywhere(expression, localNames)) {
    const found: Names = new Map();
    const number = entryOf(numbers, templateText(expression), () => numbers.size);
    nameParts(node.value, String(number), found);
    for (const [unknown, name] of found) if (!names.has(unknown) || name === undefined) names.set(unknown, name);
  }
  const { kind } = ungrouped(expression);
  if (kind === "object" || kind === "tuple")
    for (const part of node.parts.nodes) addNames(part, localNames, names, numbers);
}

/** The top-level item that a node lies in, or else the node's document. */
function topLevelOf(node: Node): Node {
  let top = node;
  while (top.parent && (top.parent.kind !== "document" || top.kind === "value" || top.kind === "fact"))
    top = top.parent;
  return top;
}

/** Tells which values are certainly equal. One instance serves one stage. */
export class CertainIdentities {
  private readonly namesByItem = new WeakMap<Node, Names>();
  private readonly scopeNumbers = new WeakMap<object, number>();
  private readonly expressionNumbers: ExpressionNumbers = new Map();
  private scopeCount = 0;

  /**
   * Text that is the same only for values that are certainly equal. `node` is the member that the value was read from.
   * Undefined if a part of the value is unknown and has no name.
   */
  of(value: Value, node: Node): string | undefined {
    if (isKnown(value)) return identity(value);
    const document = documentOf(node);
    if (!document) return undefined;
    const names = this.namesIn(topLevelOf(node));
    let isComplete = true;
    const text = identity(value, (unknown) => {
      const name = names.get(unknown);
      isComplete &&= name !== undefined;
      return JSON.stringify(name ?? "");
    });
    return isComplete ? `${text} in ${this.scopeNumber(document)}` : undefined;
  }

  private scopeNumber(document: DocumentNode): number {
    return entryOf(this.scopeNumbers, document.scopeKey(), () => this.scopeCount++);
  }

  private namesIn(item: Node): Names {
    return entryOf(this.namesByItem, item, () => {
      const names: Names = new Map();
      // This evaluates attributes that the query may not have asked for, so their faults are not reported.
      collecting(() => addNames(item, BLOCK_NAMES, names, this.expressionNumbers));
      return names;
    });
  }
}
