import type { Observer } from "../hints/observer.js";
import type { Node } from "../tree/node.js";
import type { OriginalTracker } from "./original-tracker.js";
import type { Trail } from "./trail.js";
import type { UnmatchedPaths } from "./unmatched-paths.js";

/** Follows secrets through a query, for a caller that must not print them. Tests still see their values. */
export interface SecretTracker {
  /** Whether the value of a node gives a secret away. */
  reveals(node: Node): boolean;
  /** Notes that a node was computed from a secret. */
  mark(node: Node): void;
}

/** What one run of a query shares among its evaluations. */
export interface QueryContext {
  readonly args: ReadonlyMap<string, string>;
  readonly unmatched: UnmatchedPaths;
  /** Set if the run gives hints. */
  readonly observer?: Observer | undefined;
  /** Set if the query may ask for the facts of a node whose value it has passed on. */
  readonly originals?: OriginalTracker | undefined;
  /** Set if the matches are to be edited. */
  readonly isEdit?: boolean | undefined;
  readonly secrets?: SecretTracker | undefined;
  readonly trail?: Trail | undefined;
  /**
   * Set while a stage runs on all that a count, a list or a group could be. An unknown value may then stand for blocks,
   * with their labels and facts.
   */
  readonly unknownsMayBeBlocks?: boolean | undefined;
}
