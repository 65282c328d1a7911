// A few built-in rules look at syntax, which a query cannot see. Such a rule names a check in the place of a query.

import type { DocumentNode } from "../../../query/tree/body-nodes.js";
import type { Node } from "../../../query/tree/node.js";
import type { Span } from "../../../src/diagnostics/source.js";

/** What a check found. */
export interface CheckResult {
  /** Gives the address, and tells which ignore comments apply. */
  readonly node: Node;
  /** In an attribute or a part of one, the text that a report points at and may quote. By default, all of it. */
  readonly span?: Span | undefined;
  readonly detail?: string | undefined;
  /** What `--fix` writes in the place of `span`. The rule needs a `fix` block, which may be empty. */
  readonly replacement?: string | undefined;
}

/** Is given each Terraform file once, as it is written. */
export type Check = (document: DocumentNode) => Iterable<CheckResult>;
