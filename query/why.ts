// Where a value came from, step by step.
import { placeOf, textOf } from "../src/diagnostics/source.js";
import { attributeCell } from "../src/eval/attribute.js";
import type { Cell } from "../src/eval/cell.js";
import type { Attribute } from "../src/syntax/body.js";
import { findAttribute } from "../src/syntax/body.js";
import { iteratorName, referencesOf } from "../src/syntax/references.js";
import { clip } from "../src/unicode.js";
import { causeText } from "../src/values/cause.js";
import { preview } from "../src/values/json.js";
import { isKnown, unknownIn, type Value } from "../src/values/value.js";
import { repetitionOf } from "../transforms/instances.js";
import { addressOf } from "./tree/address.js";
import { anchorOf, isBodyNode, type Node } from "./tree/node.js";

const MAX_LINES = 200;

/** The `for_each` and `count` around a node whose iterators an attribute uses. */
function repetitionsUsed(node: Node, attribute: Attribute): Attribute[] {
  const names = new Set(referencesOf(attribute.expression).map(({ root }) => root.name));
  const found: (Attribute | undefined)[] = [];
  for (let outer = node.parent; outer; outer = outer.parent) {
    if (outer.kind !== "block") continue;
    const { generator, key } = outer.block;
    if (generator && names.has(iteratorName(generator.labels, generator.body)))
      found.push(findAttribute(generator.body, "for_each"));
    if (key !== undefined && (names.has("each") || names.has("count"))) found.push(repetitionOf(outer.block));
  }
  return found.filter((each) => each !== undefined);
}

function explainAttribute(node: Node, attribute: Attribute, lines: string[]): void {
  const cell = attributeCell(attribute);
  const unknown = unknownIn(cell.get());
  // What a secret is made of is not shown, and any unknown value may hold one.
  const shown = (value: Value): string => (!unknown && isKnown(value) ? ` = ${preview(value)}` : "");
  const seen = new Set<Cell<unknown>>();
  function addInputs({ inputs }: Cell<unknown>, depth: number): void {
    for (const input of inputs ?? []) {
      if (seen.has(input) || lines.length >= MAX_LINES) continue;
      seen.add(input);
      const { label } = input;
      const from = [label?.via, label?.at && placeOf(label.at)].filter(Boolean).join(", ");
      if (label)
        lines.push(`${"  ".repeat(Math.min(depth, 20))}${label.subject}${shown(input.get() as Value)} (${from})`);
      addInputs(input, label ? depth + 1 : depth);
    }
  }
  const written =
    attribute.expression.kind === "literal" || unknown
      ? ""
      : `, from ${clip(textOf(attribute.expression).replace(/\s+/g, " "), 80)}`;
  lines.push(`${addressOf(node)}${shown(cell.get())} (${placeOf(attribute)})${written}`);
  addInputs(cell, 1);
  for (const repetition of repetitionsUsed(node, attribute)) {
    lines.push(`  ${repetition.name}${shown(attributeCell(repetition).get())} (${placeOf(repetition)})`);
    addInputs(attributeCell(repetition), 2);
  }
  if (unknown) lines.push(`  not known: ${causeText(unknown.cause)}`);
}

/** Lines that trace each attribute of a result back through the variables, locals and outputs that it read. */
export function explain(result: Node): string[] {
  const node = anchorOf(result);
  if (isBodyNode(node)) return node.children.flatMap(explain);
  if (!node.attribute) return node.parent ? explain(node.parent) : [];
  const lines: string[] = [];
  explainAttribute(node, node.attribute, lines);
  return lines.length >= MAX_LINES ? [...lines, "  …"] : lines;
}
