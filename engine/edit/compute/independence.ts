// Which parts of a computed result owe nothing to the references in the old value. Only those may replace a reference.

import type { QueryContext, SecretTracker } from "../../../query/match/context.js";
import { evaluateOn } from "../../../query/match/evaluator.js";
import { UnmatchedPaths } from "../../../query/match/unmatched-paths.js";
import type { Node } from "../../../query/tree/node.js";
import { ValueNode } from "../../../query/tree/value-node.js";
import { once } from "../../../src/base/lazy.js";
import { textOf } from "../../../src/diagnostics/source.js";
import { collecting } from "../../../src/eval/cell.js";
import { nameSpan } from "../../../src/syntax/body.js";
import type { Expression } from "../../../src/syntax/expression.js";
import { isIdentifier } from "../../../src/syntax/identifier.js";
import { referencesOf } from "../../../src/syntax/references.js";
import { ANY } from "../../../src/values/types.js";
import { Mapping, objectOf, Sequence, tupleOf, Unknown, type Value } from "../../../src/values/value.js";
import { type Independence, isIndependent } from "./change.js";

/** A part that is not written comes from a reference or a call, and so counts as one. */
export const holdsReference = ({ attribute }: ValueNode): boolean =>
  attribute === undefined || referencesOf(attribute.expression).length > 0;

/** Whether an object's key is written as more than a name, a number or a plain string. */
export function hasComputedKey({ attribute }: ValueNode): boolean {
  const key = attribute && textOf(nameSpan(attribute));
  return key !== undefined && !isIdentifier(key) && !/^(?:\d+|"[^{]*")$/.test(key);
}

const HIDDEN = { subject: "a reference", reason: "is not resolved" };

/** A node's value, with an unknown value in the place of each part that holds a reference. */
function withoutReferences(node: ValueNode): Value {
  const { value } = node;
  if (!holdsReference(node)) return value;
  const { nodes } = node.parts;
  const written = nodes.filter(({ attribute }) => attribute);
  if (value instanceof Mapping && written.length > 0 && !written.some(hasComputedKey))
    return objectOf(new Map(nodes.map((part) => [part.key as string, withoutReferences(part)])));
  if (value instanceof Sequence && written.length > 0 && value.kind !== "set")
    return tupleOf(nodes.map(withoutReferences));
  return new Unknown(ANY, HIDDEN);
}

function liesIn(inner: Node | undefined, outer: Node): boolean {
  return inner !== undefined && (inner === outer || liesIn(inner.parent, outer));
}

/** Tells when a path reads a node's value by a detour, as `../name` does on `name`. */
function detourTracker(node: ValueNode, standIn: ValueNode): SecretTracker {
  return {
    reveals(read) {
      if (read.kind === "fact" && read.key !== "value") return false;
      const subject = read.kind === "fact" ? (read.parent as Node) : read;
      return !liesIn(subject, standIn) && (liesIn(subject, node) || liesIn(node, subject));
    },
    mark() {},
  };
}

/** The result for a node, had it another value. Undefined if it fails, or reads the real value after all. */
function resultWith(value: Value, expression: Expression, node: ValueNode, { args }: QueryContext): Value | undefined {
  const { kind, parent, order, key, attribute } = node;
  const standIn = new ValueNode(kind, parent, order, { key, attribute, value });
  const context = { args, unmatched: new UnmatchedPaths(), secrets: detourTracker(node, standIn) };
  const { result } = collecting(() => evaluateOn(context, expression, standIn));
  return result.doubt || result.isSecret ? undefined : result.value;
}

export function independenceOf(expression: Expression, node: ValueNode, context: QueryContext): Independence {
  return {
    independent: once(() => resultWith(withoutReferences(node), expression, node, context)),
    ignoresOld: once(() => isIndependent(resultWith(new Unknown(ANY, HIDDEN), expression, node, context))),
  };
}
