import type { Cause } from "../../src/values/cause.js";
import { isBodyNode, type Node } from "../tree/node.js";
import type { OpenElement, OpenList } from "../tree/open-list.js";

/** The element of an open list that a path went through. */
export interface Via {
  readonly list: OpenList;
  readonly element: OpenElement;
  /** The element's own node. */
  readonly node: Node;
}

/** A node that a query has reached. */
export interface Match {
  readonly node: Node;
  /** Set if the match is undecided. */
  readonly doubt: Cause | undefined;
  readonly via?: Via | undefined;
}

/** A match on its way along a path. */
export interface Cursor extends Match {
  /** How many of a block's labels the path has passed. */
  readonly labels: number;
  /**
   * How it was reached, where the next step depends on that.
   * - `name`: by a name without a wildcard, so that a test applies to each element of a list.
   * - `blocks`: as one of those elements, which an index counts like repeated blocks.
   * - `descent`: by `**`, which does not enter unknown values.
   */
  readonly by: "name" | "blocks" | "descent" | undefined;
}

/** For `Cursor.labels`: the next `.part` names a child. */
export const ALL_LABELS = Number.POSITIVE_INFINITY;

/** The cursor for a node that was reached from another cursor. An undecided block makes it undecided. */
export function advance(from: Match, node: Node, by?: Cursor["by"]): Cursor {
  const own = node.kind === "block" && node.block.type !== "dynamic" ? node.block.undecided : undefined;
  const labels = node.kind === "block" && node.listed ? ALL_LABELS : 0;
  return { node, doubt: from.doubt ?? own, via: from.via, labels, by };
}

/** The same match, undecided for a cause unless it already is. */
export const doubted = <T extends Match>(match: T, cause: Cause | undefined): T =>
  match.doubt || !cause ? match : { ...match, doubt: cause };

/** Whether a match is there to see, and does not just stand for what an unknown value or a gap may hold. */
export const isFound = ({ node }: Match): boolean => isBodyNode(node) || node.standsFor === undefined;

function standsForMany(node: Node): boolean {
  if (node.kind === "block") return node.block.undecided !== undefined;
  if (isBodyNode(node)) return false;
  const isDynamicInJson = node.key === "dynamic" && node.attribute?.source.syntax === "json";
  return node.standsFor !== undefined || isDynamicInJson;
}

/**
 * Whether an undecided match may turn out to be several, as the content of a `dynamic` block may.
 * One that only waits for the verdict of a test is one match or none.
 */
export function mayBeMany({ node, via }: Match): boolean {
  for (let current: Node | undefined = node; current; current = current.parent) {
    if (standsForMany(current)) return true;
  }
  return via?.element.many ?? false;
}
