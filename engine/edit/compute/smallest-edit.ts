// Applies a computed result to what is written, and changes no more of that than it must.

import { addressOf } from "../../../query/tree/address.js";
import { isBodyNode, type Node } from "../../../query/tree/node.js";
import type { ValueNode } from "../../../query/tree/value-node.js";
import { warning } from "../../../src/diagnostics/diagnostic.js";
import { inFile, textOf } from "../../../src/diagnostics/source.js";
import { report } from "../../../src/eval/cell.js";
import { CallError } from "../../../src/functions/define.js";
import { decodeJson } from "../../../src/functions/json.js";
import { readYaml } from "../../../src/functions/yaml-read.js";
import { holdsComment } from "../../../src/syntax/comments.js";
import type { Expression } from "../../../src/syntax/expression.js";
import { referencesOf } from "../../../src/syntax/references.js";
import type { Cause } from "../../../src/values/cause.js";
import { Mapping, Sequence, Unknown, unknownIn, type Value } from "../../../src/values/value.js";
import { excerpt } from "../../../transforms/overlay/find-value.js";
import { takesMore } from "../calls/extend.js";
import { type Encoding, encodingOf, enteredCall } from "../calls/kinds.js";
import { CALL_VIEW } from "../calls/view.js";
import { holdsNode, newValueOf, type SetValue } from "../new-value.js";
import { refusal, replaceValue } from "../place.js";
import { identityOf, isIndependent, type PartEdits, type Step, type ValueChange } from "./change.js";
import { listEdits } from "./list-edits.js";
import { objectEdits } from "./object-edits.js";

/** The data of a text, or of an unknown text that `jsonencode` has made. Undefined if it is not in the format. */
function decoded(text: Value | undefined, { format }: Encoding): Value | undefined {
  if (text instanceof Unknown) return text.facts.encoded?.format === format ? text.facts.encoded.value() : undefined;
  if (typeof text !== "string") return undefined;
  try {
    return format === "json" ? decodeJson(text) : readYaml(text);
  } catch (thrown) {
    if (thrown instanceof CallError) return undefined;
    throw thrown;
  }
}

function encodedEdits(change: ValueChange, encoding: Encoding): PartEdits | undefined {
  const node = CALL_VIEW.decoded(change.node, `${encoding.format}decode`);
  const old = decoded(change.old, encoding);
  const result = decoded(change.result, encoding);
  if (!node || old === undefined || result === undefined) return undefined;
  return {
    steps: [],
    changes: [{ ...change, node, old, result, independent: () => decoded(change.independent(), encoding) }],
  };
}

function partEdits(change: ValueChange): PartEdits | undefined {
  const { node, old, result } = change;
  if (old instanceof Mapping && result instanceof Mapping && takesMore(node, "object"))
    return objectEdits(change, old, result);
  if (old instanceof Sequence && result instanceof Sequence && takesMore(node, "tuple"))
    return listEdits(change, old, result);
  const encoding = node.written && encodingOf(node.written);
  return encoding && encodedEdits(change, encoding);
}

const COMPUTING_KINDS = new Set(["call", "binary", "conditional", "for", "for-directive", "if-directive"]);

const USE_EXPR = "use --expr, where @source is the old expression";

/** Resolving an old value's own reference would only lead to the error for writing over it. */
function withExprHint(cause: Cause, old: Expression): Cause {
  const at = cause.at && inFile(cause.at);
  const { source, start, end } = inFile(old);
  return at?.source === source && start <= at.start && at.start < end
    ? { ...cause, hint: `to build on it, ${USE_EXPR}, or add to it with --create or append` }
    : cause;
}

/** The step that replaces a whole value, or the cause of a result that is not known. */
function replacing({ node, result, independent, ignoresOld }: ValueChange): Step | Cause {
  const old = node.attribute?.expression as Expression;
  const unknown = unknownIn(result);
  if (unknown) return withExprHint(unknown.cause, old);
  const [reference] = referencesOf(old);
  // A map that is merged in may be empty now, and so leave no unknown part in the result.
  const joinsValues = holdsNode(old, (part) => part.kind === "call" && enteredCall(part) !== undefined);
  if (reference && !(joinsValues ? ignoresOld() : isIndependent(independent()))) {
    const detail = `The result for ${addressOf(node)} is made from the value of ${textOf(reference)}, and would take the place of that reference. To keep it, ${USE_EXPR}.`;
    throw refusal("the-result-replaces-a-reference", detail, node);
  }
  const value = newValueOf(result);
  // Terraform's `for_each` takes no list.
  const staysSet = node.key === "for_each" && result instanceof Sequence && result.kind === "set";
  return (draft) => {
    if (holdsNode(old, ({ kind }) => COMPUTING_KINDS.has(kind))) {
      const detail = `${excerpt(old)} is replaced by a plain value. To keep it, ${USE_EXPR}.`;
      report(warning("an-expression-is-replaced", detail, old));
    }
    if (holdsComment(old))
      report(
        warning(
          "a-comment-is-lost",
          "The result has another shape, so the comments inside this value go with it.",
          old,
        ),
      );
    replaceValue(node, staysSet ? { text: `toset(${value.text})` } : value, draft);
  };
}

/** The matches that have been given a new value. A match inside one of them has no edits of its own. */
const changedNodes = new WeakSet<Node>();

function liesInChanged({ parent }: ValueNode): boolean {
  return parent !== undefined && !isBodyNode(parent) && (changedNodes.has(parent) || liesInChanged(parent));
}

/** Undefined if the result equals the old value. */
export function smallestEdit(whole: ValueChange): SetValue | Cause | undefined {
  if (liesInChanged(whole.node)) return undefined;
  const steps: Step[] = [];
  const pending = [whole];
  for (const change of pending) {
    if (identityOf(change.old) === identityOf(change.result)) continue;
    const edits = partEdits(change);
    if (edits) {
      for (const step of edits.steps) steps.push(step);
      for (const inner of edits.changes) pending.push(inner);
      continue;
    }
    const step = replacing(change);
    if (typeof step !== "function") return step;
    steps.push(step);
  }
  if (steps.length === 0) return undefined;
  changedNodes.add(whole.node);
  return {
    ...newValueOf(whole.result),
    editInParts(draft) {
      for (const step of steps) step(draft);
    },
  };
}
