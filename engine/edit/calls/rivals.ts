// A key may be given in several arguments of `merge`, and an element several times in `toset`. One of them is the
// match. The others are noted here by its attribute, which stays the same object through any nesting of calls.

import type { ValueNode } from "../../../query/tree/value-node.js";
import { entryOf } from "../../../src/base/lazy.js";
import type { Attribute } from "../../../src/syntax/body.js";
import type { Cause } from "../../../src/values/cause.js";

const hidden = new WeakMap<Attribute, ValueNode[]>();
const replacements = new WeakMap<Attribute, Cause>();

/** The keys that a node overrides, or the elements that are equal to it in a set. Not all of them need be written. */
export const hiddenBy = ({ attribute }: ValueNode): readonly ValueNode[] => (attribute && hidden.get(attribute)) ?? [];

export function noteHidden({ attribute }: ValueNode, other: ValueNode): void {
  if (attribute) entryOf(hidden, attribute, () => []).push(other, ...hiddenBy(other));
}

/** Set if a later argument of `merge` may replace the node, so that a new value might have no effect. */
export const replacementDoubt = ({ attribute }: ValueNode): Cause | undefined =>
  attribute && replacements.get(attribute);

export function noteReplacement({ attribute }: ValueNode, cause: Cause): void {
  if (attribute) replacements.set(attribute, cause);
}
