// In a long `for`, a part of the body that names no loop variable is the same in every round, such as `keys(m)` in
// `[for k in l : contains(keys(m), k)]`. If its value is large, it is computed only once.

import type { Expression, ForClause } from "../syntax/expression.js";
import { referencesOf } from "../syntax/references.js";
import { isLarge, type Value } from "../values/value.js";

interface Kept {
  readonly value: Value;
  /** Such a value may be less known than the real one. */
  readonly forTypeOnly: boolean;
}

/** The kept parts of one run of a loop. */
export class LoopParts {
  /** Null for a part that names a loop variable. */
  private readonly parts = new Map<Expression, Kept | null>();

  constructor(private readonly clause: ForClause) {}

  get(node: Expression, forTypeOnly: boolean): Value | undefined {
    const kept = this.parts.get(node);
    return kept && (forTypeOnly || !kept.forTypeOnly) ? kept.value : undefined;
  }

  /** Call it with a value that was computed without a failure. */
  offer(node: Expression, value: Value, forTypeOnly: boolean): void {
    if (!isLarge(value) || this.parts.get(node) === null) return;
    const { keyName, valueName } = this.clause;
    const varies = referencesOf(node).some(({ root }) => root.name === keyName || root.name === valueName);
    this.parts.set(node, varies ? null : { value, forTypeOnly });
  }
}
