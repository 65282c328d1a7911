// Where a value came from, step by step.

import { clip } from "../../src/base/unicode.js";
import { placeOf, textOf } from "../../src/diagnostics/source.js";
import { attributeCell } from "../../src/eval/attribute.js";
import type { Cell } from "../../src/eval/cell.js";
import type { Attribute } from "../../src/syntax/body.js";
import { findAttribute } from "../../src/syntax/body.js";
import { iteratorName, referencesOf } from "../../src/syntax/references.js";
import { causeText } from "../../src/values/cause.js";
import { preview } from "../../src/values/json.js";
import { isKnown, unknownIn, type Value } from "../../src/values/value.js";
import { repetitionIn } from "../../transforms/instances.js";
import { addressOf } from "./address.js";
import { anchorOf, isBodyNode, type Node } from "./node.js";
import { originSuffix } from "./origin.js";

const MAX_LINES = 200;

/** The `for_each` and `count` around a node whose iterators an attribute uses. */
export function repetitionsUsed(node: Node, attribute: Attribute): Attribute[] {
  const names = new Set(referencesOf(attribute.expression).map(({ root }) => root.name));
  const found: (Attribute | undefined)[] = [];
  for (let outer = node.parent; outer; outer = outer.parent) {
    if (outer.kind !== "block") continue;
    const { generator, key } = outer.block;
    if (generator && names.has(iteratorName(generator.labels, generator.body)))
      found.push(findAttribute(generator.body, "for_each"));
    if (key !== undefined && (names.has("each") || names.has("count"))) found.push(repetitionIn(outer.block));
  }
  return found.filter((each) => each !== undefined);
}

/** The lines for one value. What went into a secret is named, but its value is not shown. */
class Trace {
  readonly lines: string[] = [];
  private readonly seen = new Set<Cell<unknown>>();

  add(depth: number, subject: string, value: Value | undefined, rest: string): void {
    const shown = value !== undefined && isKnown(value) ? ` = ${preview(value)}` : "";
    this.lines.push(`${"  ".repeat(Math.min(depth, 20))}${subject}${shown} ${rest}`);
  }

  addInputs({ inputs, conceals }: Cell<unknown>, depth: number, withinSecret = false): void {
    const secret = withinSecret || conceals;
    for (const input of inputs ?? []) {
      if (this.seen.has(input) || this.lines.length >= MAX_LINES) continue;
      this.seen.add(input);
      const { label } = input;
      const from = [label?.via, label?.at && placeOf(label.at)].filter(Boolean).join(", ");
      if (label) this.add(depth, label.subject, secret ? undefined : (input.get() as Value), `(${from})`);
      this.addInputs(input, label ? depth + 1 : depth, secret);
    }
  }
}

/** @param repetitions The `for_each` and `count` whose iterators the attribute uses. */
export function explainAttribute(
  subject: string,
  attribute: Attribute,
  repetitions: readonly Attribute[] = [],
): string[] {
  const { expression } = attribute;
  const cell = attributeCell(attribute);
  const value = cell.get();
  const trace = new Trace();
  const showsExpression = expression.kind !== "literal" && !cell.conceals;
  const written = showsExpression ? `, from ${clip(textOf(expression).replace(/\s+/g, " "), 80)}` : "";
  trace.add(0, subject, value, `(${placeOf(attribute)})${written}`);
  trace.addInputs(cell, 1);
  for (const repetition of repetitions) {
    const collection = attributeCell(repetition);
    const elements = collection.get();
    trace.add(1, repetition.name, cell.conceals ? undefined : elements, `(${placeOf(repetition)})`);
    trace.addInputs(collection, 2, cell.conceals);
  }
  const { lines } = trace;
  if (lines.length >= MAX_LINES) lines.push("  …");
  const unknown = unknownIn(value);
  return unknown ? [...lines, `  not known: ${causeText(unknown.cause)}`] : lines;
}

/** The value of `var.NAME` is the one computed value that has an attribute. */
function variableValueAround(result: Node): Attribute | undefined {
  for (let node: Node | undefined = result; node && !isBodyNode(node); node = node.parent)
    if (node.kind === "value" && node.attribute) return node.attribute;
  return undefined;
}

/** Lines that trace each attribute of a result back through the variables, locals and outputs that it read. */
export function explain(result: Node): string[] {
  const variable = variableValueAround(result);
  if (variable) return explainAttribute(textOf(variable.expression) + originSuffix(result), variable);
  const node = anchorOf(result);
  if (isBodyNode(node)) return node.children.flatMap(explain);
  if (!node.attribute) return node.parent ? explain(node.parent) : [];
  return explainAttribute(addressOf(node) + originSuffix(node), node.attribute, repetitionsUsed(node, node.attribute));
}
