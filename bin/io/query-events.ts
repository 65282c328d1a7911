// From the matches of a pipeline to plain data.

import type { Match } from "../../query/match/match.js";
import type { Receiver } from "../../query/stages/pipeline.js";
import { addressOf } from "../../query/tree/address.js";
import { placeOfNode } from "../../query/tree/facts.js";
import type { Node } from "../../query/tree/node.js";
import { explain } from "../../query/tree/why.js";
import { type Cause, causeText } from "../../src/values/cause.js";
import type { View } from "./view.js";

/** What a query found, as plain data that holds on to no file and can cross between threads. */
export type QueryEvent =
  | {
      readonly kind: "result";
      readonly piece: unknown;
      readonly place: string | undefined;
      /** Why values were left out of the piece. */
      readonly withheld: readonly string[];
      readonly why: readonly string[];
    }
  | { readonly kind: "skipped"; readonly cause: string; readonly counted: boolean };

function placeText(node: Node): string | undefined {
  const place = placeOfNode(node);
  return place && `${place.file}:${place.line}:${place.column} ${addressOf(node)}`;
}

const causeAt = (node: Node, cause: Cause): string => [placeText(node), causeText(cause)].filter(Boolean).join(": ");

/** Turns a pipeline's matches into findings. `take` says whether more are wanted. */
export function receiverOf({ format, style, quiet, why, one }: View, take: (finding: QueryEvent) => boolean): Receiver {
  let anySkipped = false;
  return {
    result({ node }: Match): boolean {
      const withheld: string[] = [];
      // A quiet run still evaluates what it would print, so that its status is the same.
      const piece = format.piece(node, style, (unknown) => withheld.push(causeAt(node, unknown.cause)));
      const place = one ? placeText(node) : undefined;
      return take({ kind: "result", piece: quiet ? undefined : piece, place, withheld, why: why ? explain(node) : [] });
    },
    skipped({ node, doubt }: Match, counted: boolean): void {
      // Only the first is shown.
      take({ kind: "skipped", cause: anySkipped ? "" : causeAt(node, doubt as Cause), counted });
      anySkipped = true;
    },
  };
}
