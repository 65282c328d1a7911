// The node that the address `var.NAME` gives: the value that the variable has in its module.
import { Source } from "../../src/diagnostics/source.js";
import { makeAttribute } from "../../src/syntax/body.js";
import type { Expression } from "../../src/syntax/expression.js";
import { isIdentifier } from "../../src/syntax/identifier.js";
import { readExpression } from "../../src/syntax/parse-expression.js";
import type { Cause } from "../../src/values/cause.js";
import { ANY } from "../../src/values/types.js";
import { Unknown } from "../../src/values/value.js";
import { keySuffix } from "./address.js";
import type { BlockNode, DocumentNode } from "./body-nodes.js";
import { ValueNode } from "./value-node.js";

/** It has the position of the variable's block. Unless references are resolved, there is a doubt that says so. */
export function variableValueNode(variable: BlockNode, document: DocumentNode): { node: ValueNode; doubt?: Cause } {
  const { block } = variable;
  const name = block.labels[0] as string;
  const reference = isIdentifier(name) ? `var.${name}` : `var${keySuffix(name)}`;
  const expression = readExpression(new Source("<query>", reference)).expression as Expression;
  // Without transforms, asking for the module would read its other files.
  if (!document.body.written || !document.module().resolver) {
    const hint = `pass -e for its value, or write variable:${name} for its block`;
    const doubt = { subject: reference, reason: "is not resolved", at: block, hint };
    const value = new Unknown(ANY, doubt).writtenAs(expression);
    return { node: new ValueNode("value", variable, 0, { key: name, value }), doubt };
  }
  const attribute = makeAttribute(block, name, block.start, expression, document.module().ownScope);
  return { node: new ValueNode("value", variable, 0, { key: name, attribute }) };
}
