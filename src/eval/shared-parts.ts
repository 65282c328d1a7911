// In a block with many instances, a part of an expression that names no iterator is the same in all of them, such as
// the list in `element(box.a[*].id, count.index)`. It is computed once, as if it were a local value.

import { entryOf } from "../base/lazy.js";
import type { Expression } from "../syntax/expression.js";
import { referencesOf } from "../syntax/references.js";
import { ANY } from "../values/types.js";
import { Unknown, type Value } from "../values/value.js";
import { conceal } from "./cell.js";
import { Evaluator, failureCause, runEvaluation } from "./evaluate.js";
import { ValueCell } from "./scenarios/value-cell.js";
import type { Scope, SharedPart, SharedParts } from "./scope.js";

/** With fewer instances than this, sharing costs more than it saves. */
const MANY = 16;

/** For the layers of the instances of one block. */
export const sharedPartsFor = (instances: number): SharedParts | undefined =>
  instances >= MANY ? new Map() : undefined;

/** Whether a node can take time in proportion to the size of a value. A reference to a whole block can. */
function isWorthSharing(node: Expression): boolean {
  if (node.kind === "traversal") return node.steps.length <= 2 || node.steps.some(({ kind }) => kind === "splat");
  return ["call", "for", "conditional", "tuple", "object", "binary"].includes(node.kind);
}

/** Whether a node names a variable of a loop around it, or of the instance. */
function namesIterator(node: Expression, scope: Scope, shared: SharedParts): boolean {
  const names = referencesOf(node).map(({ root }) => root.name);
  for (let inner: Scope | undefined = scope; inner; inner = inner.parent) {
    const { variables } = inner.layer;
    if (names.some((name) => variables?.has(name))) return true;
    if (inner.layer.shared === shared) break;
  }
  return false;
}

function newPart(node: Expression, scope: Scope): SharedPart {
  function compute(): Value {
    const { value, diagnostics } = runEvaluation(new Evaluator(scope), node);
    if (value !== undefined && diagnostics.length === 0) return value;
    part.fails = true;
    return new Unknown(ANY, failureCause("error", node));
  }
  const part: SharedPart = { cell: new ValueCell(compute, { origin: node }), fails: false };
  return part;
}

/** Evaluates an attribute of one of many instances. */
export class SharingEvaluator extends Evaluator {
  constructor(
    scope: Scope,
    private readonly shared: SharedParts,
  ) {
    super(scope);
  }

  override evaluate(node: Expression, scope: Scope): Value {
    const part = this.calls === 0 && isWorthSharing(node) ? this.partFor(node, scope) : null;
    const value = part && !part.fails ? part.cell.get() : undefined;
    // A part that fails, even in one scenario, is evaluated in place: `try` and conditionals must see its failure.
    if (value === undefined || part?.fails) return super.evaluate(node, scope);
    if (part?.cell.conceals) conceal();
    return value;
  }

  private partFor(node: Expression, scope: Scope): SharedPart | null {
    const { shared } = this;
    return entryOf(shared, node, () => (namesIterator(node, scope, shared) ? null : newPart(node, scope)));
  }
}
