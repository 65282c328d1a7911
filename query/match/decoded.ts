// In an edit, `jsondecode(path)` leads to the argument of a written `jsonencode`.

import type { Call, Expression } from "../../src/syntax/expression.js";
import { isPath, type Path } from "../language/ast.js";
import { callView } from "../tree/call-view.js";
import { isBodyNode } from "../tree/node.js";
import type { ValueNode } from "../tree/value-node.js";
import type { QueryContext } from "./context.js";
import type { Match } from "./match.js";

export const isDecoding = (expression: Expression): expression is Call =>
  expression.kind === "call" && /^(?:json|yaml)decode$/.test(expression.name);

/** The written node that a call in a query stands for, if there is one. */
export function decodedNode(
  call: Expression | undefined,
  { secrets }: QueryContext,
  follow: (path: Path) => readonly Match[],
): ValueNode | undefined {
  const view = callView();
  // A tracker of secrets must see the value being read.
  if (!view || secrets || !call || !isDecoding(call)) return undefined;
  const [argument, extraArgument] = call.args;
  if (!argument || extraArgument || !isPath(argument)) return undefined;
  const [match, extraMatch] = follow(argument);
  if (!match || extraMatch || match.doubt) return undefined;
  const node = match.node.kind === "fact" && match.node.key === "value" ? match.node.parent : match.node;
  return node && !isBodyNode(node) ? view.decoded(node, call.name) : undefined;
}
