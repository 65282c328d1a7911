// `set --compute`: an expression of the query language, on each match.

import { isPath, type Path, plainName } from "../../../query/language/ast.js";
import type { Program } from "../../../query/language/compile.js";
import { evaluateOn } from "../../../query/match/evaluator.js";
import { addressOf } from "../../../query/tree/address.js";
import type { ValueNode } from "../../../query/tree/value-node.js";
import { DiagnosticError, error } from "../../../src/diagnostics/diagnostic.js";
import { textOf } from "../../../src/diagnostics/source.js";
import type { Expression } from "../../../src/syntax/expression.js";
import { isBound, walk } from "../../../src/syntax/references.js";
import { Null, unknownIn } from "../../../src/values/value.js";
import { compileExpression } from "../argument.js";
import { holdsNode, newValueOf, VALUE, type ValueSource } from "../new-value.js";
import { refusal } from "../place.js";
import { independenceOf } from "./independence.js";
import { smallestEdit } from "./smallest-edit.js";

interface ReferenceLookalike {
  readonly root: string;
  readonly path: Path;
}

/** The paths that are written like `var.size` or `local.tags`. */
function referenceLookalikes(expression: Expression): ReferenceLookalike[] {
  const found: ReferenceLookalike[] = [];
  walk(expression, (path, bound) => {
    if (path.kind !== "extension" || !isPath(path) || path.origin || !/^(?:var|local)[.[]/.test(textOf(path))) return;
    const [first] = path.steps;
    const root = first?.kind === "child" ? plainName(first.selector) : undefined;
    if (root !== undefined && !isBound(bound, root)) found.push({ root, path });
  });
  return found;
}

/** Such a path would match nothing and give null, unless the match does have a key of that name. */
function checkLookalikes(lookalikes: readonly ReferenceLookalike[], node: ValueNode): void {
  for (const { root, path } of lookalikes) {
    if (node.parts.nodes.some(({ key }) => key === root)) continue;
    const detail = `In --compute, ${textOf(path)} is a path that starts at the match, and no reference. To write a reference, use --expr, where @source is the old expression.`;
    throw new DiagnosticError(error("reference-in-a-computed-value", detail, path));
  }
}

export function fromQuery(text: string, args: Program["args"]): ValueSource {
  const expression = compileExpression(VALUE, text, args);
  const asksForNull = holdsNode(expression, (node) => node.kind === "literal" && node.value instanceof Null);
  const lookalikes = referenceLookalikes(expression);
  return (node, context) => {
    checkLookalikes(lookalikes, node);
    const { value, doubt } = evaluateOn(context, expression, node);
    if (doubt) return doubt;
    // A path that matches nothing is null, and a typo in one must not wipe out every value.
    if (value instanceof Null && !asksForNull && !(node.attribute && node.value instanceof Null)) {
      const detail = `For ${addressOf(node)} it is null. Its paths start at the match: @value is the old value, and ../name a neighbour. To write null, use --expr null.`;
      throw refusal("the-expression-gives-no-value", detail, node);
    }
    if (!node.attribute) return unknownIn(value)?.cause ?? newValueOf(value);
    return smallestEdit({ node, old: node.value, result: value, ...independenceOf(expression, node, context) });
  };
}
