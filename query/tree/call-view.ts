// A query sees the value that a call gives. An edit must also see the objects and lists that are written inside it.

import type { Parts, ValueNode } from "./value-node.js";

export interface CallView {
  /** The keys or elements of a node that is written as a call such as `merge`. Undefined leaves it to the value. */
  partsOf(node: ValueNode): Parts | undefined;
  /** What a function such as `jsondecode` gives for a node, if the node is written as a call that encodes just that. */
  decoded(node: ValueNode, decoder: string): ValueNode | undefined;
}

let current: CallView | undefined;

/** Set only while an edit runs. */
export const callView = (): CallView | undefined => current;

/** A node keeps the parts that it was first given, so the action must not share its nodes with other queries. */
export function withCallView<T>(view: CallView, action: () => T): T {
  const outer = current;
  current = view;
  try {
    return action();
  } finally {
    current = outer;
  }
}
