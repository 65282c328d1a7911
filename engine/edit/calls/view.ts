// How the query of an edit sees into calls.

import type { CallView } from "../../../query/tree/call-view.js";
import { ValueNode } from "../../../query/tree/value-node.js";
import { entryOf } from "../../../src/base/lazy.js";
import type { Expression } from "../../../src/syntax/expression.js";
import { concatenatedParts, setParts } from "./elements.js";
import { mergedParts } from "./keys.js";
import { encodingOf, enteredCall } from "./kinds.js";

const argumentNode = (node: ValueNode, argument: Expression): ValueNode =>
  new ValueNode("value", node, 0, { attribute: node.attributeFor(argument) });

const decodedNodes = new WeakMap<ValueNode, ValueNode>();

export const CALL_VIEW: CallView = {
  partsOf(node) {
    const entered = node.written && enteredCall(node.written);
    if (!entered) return undefined;
    const operands = entered.call.args.map((argument) => argumentNode(node, argument));
    // With nothing written out inside it, the call's value tells the most.
    if (!operands.some(({ parts }) => parts.nodes.some(({ attribute }) => attribute))) return undefined;
    if (entered.takes === "object") return mergedParts(node, operands);
    return entered.name === "toset" ? setParts(node, operands[0] as ValueNode) : concatenatedParts(node, operands);
  },

  decoded(node, decoder) {
    const encoding = node.written && encodingOf(node.written);
    // JSON is YAML too, but not the other way round.
    if (!encoding || (encoding.format === "yaml" && decoder === "jsondecode")) return undefined;
    return entryOf(decodedNodes, node, () => argumentNode(node, encoding.argument));
  },
};
