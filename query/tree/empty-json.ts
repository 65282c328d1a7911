// In JSON, `"x": []` and `"x": null` are the value of an argument, or else no blocks at all. Only the provider knows which.
import type { Attribute } from "../../src/syntax/body.js";
import type { Expression } from "../../src/syntax/expression.js";
import { schemaInside } from "../../src/syntax/schema.js";
import type { Cause } from "../../src/values/cause.js";
import { isBodyNode, type Node } from "./node.js";

/** The language's own arguments that a schema does not list, as their strings are ordinary templates. */
const REPETITIONS = new Set(["count", "for_each"]);

/** Goes by the text, as the string `"${null}"` has the same value and is certainly an argument. */
function isEmpty(expression: Expression): boolean {
  const { source, start } = expression;
  if (expression.kind === "tuple") return expression.items.length === 0;
  return expression.kind === "literal" && source.text.startsWith("null", start);
}

/** Blocks are written as an object, or as an array of objects. */
function hasShapeOfBlocks(expression: Expression): boolean {
  if (expression.kind === "tuple") return expression.items.every((item) => item.kind === "object");
  return expression.kind === "object";
}

/** Whether the language itself defines an attribute of this block, as it does `depends_on`. */
function isMetaArgument({ name, source }: Attribute, owner: Node): boolean {
  if (owner.kind !== "block" || owner.parent.kind !== "document") return false;
  const { type, labels } = owner.block;
  return REPETITIONS.has(name) || schemaInside(source.schema, type, labels.length).attributes.has(name);
}

/** Whether a node is a property where a provider may define blocks, or lies in one that has the shape of blocks. */
function mayBeBlocks(node: Node): boolean {
  const { parent } = node;
  if (isBodyNode(node) || !node.attribute || !parent) return false;
  if (isBodyNode(parent)) return node.attribute.json?.mayBeBlock === true && !isMetaArgument(node.attribute, parent);
  return parent.attribute !== undefined && hasShapeOfBlocks(parent.attribute.expression) && mayBeBlocks(parent);
}

/** Why it is not certain that a node, or the node that a fact is about, is there at all. */
export function presenceDoubt(node: Node): Cause | undefined {
  if (node.kind === "fact" && node.parent) return presenceDoubt(node.parent);
  if (node.kind !== "attribute" || node.attribute?.source.syntax !== "json") return undefined;
  if (!isEmpty(node.attribute.expression) || !mayBeBlocks(node)) return undefined;
  return {
    subject: `the empty ${JSON.stringify(node.key)}`,
    reason: "may be an argument, or no block at all",
    at: node.attribute,
    hint: "JSON writes both alike, so test its value or its elements",
  };
}
