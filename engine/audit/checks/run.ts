// Runs a check in the place of a query's pipeline.

import type { SecretTracker } from "../../../query/match/context.js";
import type { Match } from "../../../query/match/match.js";
import type { Sink } from "../../../query/stages/member.js";
import type { Receiver } from "../../../query/stages/outlet.js";
import type { Node } from "../../../query/tree/node.js";
import { computedNode } from "../../../query/tree/value-node.js";
import type { Check, CheckResult } from "./check.js";

/** The node that a query would give for the same result. */
function nodeOf({ node, span, detail }: CheckResult, secrets: SecretTracker | undefined): Node {
  // The same node in all but its place.
  const placed: Node = span ? Object.create(node, { span: { value: span } }) : node;
  if (detail === undefined) return placed;
  const computed = computedNode(detail, placed);
  if (secrets?.reveals(node)) secrets.mark(computed);
  return computed;
}

export const checkSink = (check: Check, receiver: Receiver, secrets: SecretTracker | undefined): Sink<Match> => ({
  push({ node }) {
    if (node.kind !== "document") return true;
    for (const found of check(node)) receiver.result({ node: nodeOf(found, secrets), doubt: undefined });
    return true;
  },
  end: () => {},
});
