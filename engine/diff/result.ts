// What a diff finds. The output formats and the library both start from this.

import type { Value } from "../../src/values/value.js";

export interface AttributeChange {
  /** As in `@address`, from the block down. */
  readonly path: string;
  /** Undefined on a side that lacks it. A secret is an unknown value whose cause is `withheld`. */
  readonly before: Value | undefined;
  readonly after: Value | undefined;
  /** Set if both sides hold the same data, and differ in this. */
  readonly only?: "layout" | "type" | undefined;
}

export interface Change {
  readonly action: "create" | "delete" | "update" | "move";
  readonly id: string;
  /** The id that it had, if it moved. */
  readonly from?: string | undefined;
  readonly file: string;
  readonly line: number;
  /** Empty unless it is an update. */
  readonly attributes: readonly AttributeChange[];
  /** For a resource that is created, the id of a deleted one with the same arguments. */
  readonly twin?: string | undefined;
}

/** What it takes to plan a deployment. */
export interface PlanTarget {
  /** Relative to the root. */
  readonly variableFiles: readonly string[];
  readonly workspace: string | undefined;
}

export interface DeploymentDifference {
  readonly name: string;
  /** Its name on the first side, if that is another. */
  readonly formerName?: string | undefined;
  readonly root: string;
  readonly status: "changed" | "added" | "removed" | "undecided";
  /** Why it may differ in more than its changes show. */
  readonly cause?: string | undefined;
  readonly changes: readonly Change[];
  /** Undefined if it was removed. */
  readonly target: PlanTarget | undefined;
}

export interface Differences {
  /** Those that differ or are undecided, by name. */
  readonly deployments: readonly DeploymentDifference[];
  /** How many were compared. */
  readonly total: number;
}
