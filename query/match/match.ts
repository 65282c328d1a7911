import type { Cause } from "../../src/values/cause.js";
import type { Node } from "../tree/node.js";

/** A node that a query has reached. */
export interface Match {
  readonly node: Node;
  /** Set if the match is undecided. */
  readonly doubt: Cause | undefined;
}

/** A match on its way along a path. */
export interface Cursor extends Match {
  /** How many of a block's labels the path has passed. */
  readonly labels: number;
  /**
   * How it was reached, where the next step depends on that: by a plain `name`, so that a test applies to each
   * element of a list; as one of those elements, which stand like repeated `blocks`; or by `**`.
   */
  readonly by: "name" | "blocks" | "descent" | undefined;
}

/** The cursor for a node that was reached from another cursor. An undecided block makes it undecided. */
export function advance(from: Match, node: Node, by?: Cursor["by"], doubt?: Cause): Cursor {
  const own = node.kind === "block" && node.block.type !== "dynamic" ? node.block.undecided : undefined;
  const labels = node.kind === "block" && node.listed ? Number.POSITIVE_INFINITY : 0;
  return { node, doubt: from.doubt ?? doubt ?? own, labels, by };
}
