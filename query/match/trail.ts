// What the tests of a query have read, so that an audit can name the values that made a node a result.

import { entryOf } from "../../src/base/lazy.js";
import { Null } from "../../src/values/value.js";
import { type Comparison, isPath, type Path } from "../language/ast.js";
import type { Node } from "../tree/node.js";
import type { Match } from "./match.js";
import type { Candidate } from "./path-values.js";

/** One evaluation of a path. */
export interface Reading {
  readonly path: Path;
  /** The node at which it was evaluated. */
  readonly from: Node;
  /** After a comparison that held, only those that it held for. */
  matches: readonly Match[];
  /** If it has no match, the last nodes that it reached. */
  readonly deadEnd: readonly Match[];
  /** Whether it was compared with a constant that is no pattern and not empty. */
  isCompared: boolean;
  /** What its own tests and the arguments of its origin have read. */
  readonly inner: readonly Reading[];
}

const NONE: readonly never[] = [];

const isEmpty = ({ value }: Candidate): boolean => value === "" || value instanceof Null;

export class Trail {
  /** In the order in which their evaluation ended. Those inside a path move into its `inner`. */
  private readonly recent: Reading[] = [];
  private readonly byNode = new Map<Node, Reading[]>();
  private deadEnd: readonly Match[] = NONE;

  /** A position in the trail, to be taken before an evaluation and handed back after it. */
  get position(): number {
    return this.recent.length;
  }

  get isEmpty(): boolean {
    return this.recent.length === 0 && this.byNode.size === 0;
  }

  /** Notes a path inside an expression, whose evaluation began at `start`. */
  followed(start: number, path: Path, from: Node, matches: readonly Match[]): void {
    const inner = this.recent.length > start ? this.recent.splice(start) : NONE;
    const deadEnd = matches.length === 0 ? this.deadEnd : NONE;
    this.deadEnd = NONE;
    this.recent.push({ path, from, matches, deadEnd, isCompared: false, inner });
  }

  /** Notes that the next step of the path being followed leads nowhere from these nodes. */
  endedAt(reached: readonly Match[]): void {
    this.deadEnd = reached;
  }

  /** Forgets what was read between two positions, as it did not decide the outcome. */
  forget(start: number, end: number): void {
    this.deadEnd = NONE;
    if (end > start) this.recent.splice(start, end - start);
  }

  /** @param holdsAt Tells for a match of the left side, by its index, whether the relation holds. */
  compared(comparison: Comparison, rights: readonly Candidate[], holdsAt: (index: number) => boolean): void {
    const left = comparison.children[0];
    const right = comparison.children[1];
    const reading = isPath(left) ? this.recent.findLast(({ path }) => path === left) : undefined;
    if (!reading) return;
    reading.isCompared = comparison.relation !== "=~" && !isPath(right) && !rights.every(isEmpty);
    if (reading.matches.length < 2) return;
    const holding = reading.matches.filter((_, index) => holdsAt(index));
    if (holding.length > 0) reading.matches = holding;
  }

  /** What was read at a node. Call it only between evaluations. */
  readingsAt(node: Node): readonly Reading[] {
    for (const reading of this.recent.splice(0)) entryOf(this.byNode, reading.from, () => []).push(reading);
    return this.byNode.get(node) ?? NONE;
  }

  /** Lets go of all nodes, and so of their files. */
  clear(): void {
    this.deadEnd = NONE;
    if (this.recent.length > 0) this.recent.length = 0;
    if (this.byNode.size > 0) this.byNode.clear();
  }
}
