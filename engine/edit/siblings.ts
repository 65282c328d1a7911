// What `sort` and `move` share: the matches of one edit, gathered by the body, object or list that holds them.

import type { Node } from "../../query/tree/node.js";
import { entryOf } from "../../src/base/lazy.js";
import type { Container, Member } from "../../src/write/splice/outline.js";
import type { Rearrangement } from "../../src/write/splice/rearrange.js";
import type { Draft, Drafts } from "./drafts.js";
import { described, draftOf, refusal, withHidden, writtenMember } from "./place.js";

export const CANNOT_REORDER = { code: "cannot-reorder-this", summary: "Cannot reorder this" } as const;

export interface Sibling {
  readonly draft: Draft;
  readonly member: Member;
}

/** The text of a match that is to change its place. */
export function siblingOf(node: Node, drafts: Drafts): Sibling {
  const draft = draftOf(node, drafts);
  if (node.kind === "document") throw refusal(CANNOT_REORDER, `${described(node)}. * matches its items.`, node);
  const member = writtenMember(node, draft);
  if (withHidden(member).length > 1) {
    const detail = `Its object has the key "${member.name}" twice, and the order decides which of them counts.`;
    throw refusal(CANNOT_REORDER, detail, node);
  }
  return { draft, member };
}

/** In JSON, the blocks of one body lie in an object for each type and label, and none can leave its own. */
export function checkSameContainer(node: Node, one: Member, other: Member): void {
  if (one.container === other.container) return;
  const detail =
    one.source.syntax === "json"
      ? "In JSON, a block can change places only with those that have the same type and the same labels before the last."
      : "It is written in another object or list than the place that it would take.";
  throw refusal(CANNOT_REORDER, detail, node);
}

/** Keeps something for each container, until all matches in it are known. */
export class ByContainer<T> {
  private readonly entries = new Map<Container, { readonly draft: Draft; readonly value: T }>();

  get({ draft, member }: Sibling, create: () => T): T {
    return entryOf(this.entries, member.container, () => ({ draft, value: create() })).value;
  }

  /** Hands each container's change to its file, and forgets it. */
  rearrange(changeOf: (value: T) => Rearrangement | undefined): void {
    for (const [container, { draft, value }] of this.entries) {
      const change = changeOf(value);
      if (change) draft.splicer.rearrange(container, change);
    }
    this.entries.clear();
  }
}
