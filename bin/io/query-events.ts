// From the matches of a pipeline to plain data, which holds on to no file and can cross between threads.

import type { Receiver, ResultMatch, SkippedMatch } from "../../query/stages/outlet.js";
import { addressOf } from "../../query/tree/address.js";
import { placeOfNode } from "../../query/tree/facts.js";
import type { Node } from "../../query/tree/node.js";
import { originSuffix } from "../../query/tree/origin.js";
import { explain } from "../../query/tree/why.js";
import { type Cause, causeText } from "../../src/values/cause.js";
import type { View } from "./view.js";

export interface ResultEvent {
  readonly kind: "result";
  readonly piece: unknown;
  /** Only under `--one`, whose error names the first two results. */
  readonly place: string | undefined;
  /** Why values were left out of the piece. */
  readonly withheld: readonly string[];
  readonly why: readonly string[];
  /** Whether an unknown value could remove or change it. */
  readonly isProvisional: boolean;
}

/**
 * - `skipped`: an undecided result was left out.
 * - `unsettled`: the printed results could be others, for a cause that no skipped result gives.
 * - `unordered`: they could come in another order.
 */
export interface DoubtEvent {
  readonly kind: "skipped" | "unsettled" | "unordered";
  /** Only the first of each kind is shown, so a later one may be empty. */
  readonly cause: string;
}

export type QueryEvent = ResultEvent | DoubtEvent;

function placeText(node: Node): string | undefined {
  const place = placeOfNode(node);
  return place && `${place.file}:${place.line}:${place.column} ${addressOf(node)}${originSuffix(node)}`;
}

const causeAt = (node: Node, cause: Cause): string => [placeText(node), causeText(cause)].filter(Boolean).join(": ");

/** Turns a pipeline's matches into events. `take` says whether more are wanted. */
export function receiverOf({ format, style, quiet, why, one }: View, take: (event: QueryEvent) => boolean): Receiver {
  const explained = new Set<DoubtEvent["kind"]>();

  function takeDoubt(kind: DoubtEvent["kind"], node: Node, cause: Cause): void {
    take({ kind, cause: explained.has(kind) ? "" : causeAt(node, cause) });
    explained.add(kind);
  }

  return {
    hints: quiet ? "quiet" : "all",
    result({ node, doubt, provisional }: ResultMatch): boolean {
      if (doubt && provisional && !provisional.isExplained) takeDoubt("unsettled", node, doubt);
      const withheld: string[] = [];
      // A quiet run still evaluates what it would print, so that its status is the same.
      const piece = format.piece(node, style, (unknown) => withheld.push(causeAt(node, unknown.cause)));
      return take({
        kind: "result",
        piece: quiet ? undefined : piece,
        place: one ? placeText(node) : undefined,
        withheld,
        why: why ? explain(node) : [],
        isProvisional: provisional !== undefined,
      });
    },
    skipped({ node, doubt, isDisplaced }: SkippedMatch): void {
      takeDoubt(isDisplaced ? "unsettled" : "skipped", node, doubt);
    },
    defer({ node, doubt }: SkippedMatch): () => void {
      // A copy, as a slice of a file's text would keep all of it in memory.
      const cause = structuredClone(causeAt(node, doubt));
      return () => take({ kind: "skipped", cause });
    },
    unordered(cause: Cause): void {
      take({ kind: "unordered", cause: causeText(cause) });
    },
  };
}
