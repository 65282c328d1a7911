// What every join gives, and what it needs.

import { DiagnosticError, error } from "../../src/diagnostics/diagnostic.js";
import { type Span, textOf } from "../../src/diagnostics/source.js";
import { unknownFor } from "../../src/eval/attribute.js";
import { AS_WRITTEN } from "../../src/eval/standard.js";
import type { Cause } from "../../src/values/cause.js";
import type { Module } from "../../workspace/module.js";
import type { Match } from "../match/match.js";
import { documentOf, type Node } from "../tree/node.js";
import { ValueNode } from "../tree/value-node.js";

/** Some of the matches of a join. Where many nodes have the same matches, they get the same array. */
export interface Joined {
  readonly matches: readonly Match[];
  /** Set if they are all undecided for this node. */
  readonly doubt?: Cause | undefined;
}

/** A list of fewer matches costs less to go through again than to remember. */
export const LONG_LIST = 8;

/** The undecided match for the blocks that hclq cannot see. It has the position of `near`. */
export function unseenBlocks(near: Node, cause: Cause): Match {
  const content = { value: unknownFor(cause), standsFor: "blocks" } as const;
  return { node: new ValueNode("value", near, Number.MAX_SAFE_INTEGER, content), doubt: cause };
}

/**
 * The module of a node, for a join that follows values. Undefined if it has no resources, as a Terragrunt file has not.
 * @param asker The step of the query, or the name of what else asks.
 */
export function resolvedModuleOf(node: Node, asker: Span | string): Module | undefined {
  const module = documentOf(node)?.module();
  if (module?.ownScope.parent !== AS_WRITTEN) return module?.resolver && module;
  const step = typeof asker === "string" ? undefined : asker;
  const name = !step ? asker : textOf(step).replace(/\(.*/s, "()");
  const detail = `${name} follows values, so references must be resolved. Pass -e, or -E to include instances and called modules.`;
  throw new DiagnosticError(error("join-needs-resolution", detail, step));
}
