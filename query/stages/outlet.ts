// The end of a query's stages: hands each member to the caller, as a result or as undecided.

import { once } from "../../src/base/lazy.js";
import type { Cause } from "../../src/values/cause.js";
import type { QueryStage } from "../language/compile.js";
import type { Match } from "../match/match.js";
import type { Trail } from "../match/trail.js";
import { itemOf, type Node } from "../tree/node.js";
import { orderDoubt, type Rank } from "./keys/rank.js";
import { isPrinted, type KeyedMember, type Member, type Sink, valueDoubt } from "./member.js";

export interface ResultMatch extends Match {
  /** Set if an unknown value could remove or change the result. Its `doubt` says why. */
  readonly provisional?: Provisional | undefined;
}

export interface Provisional {
  /** Whether the cause is that of a result that was reported as skipped. */
  readonly isExplained: boolean;
  /** Whether only its value could change: it is certainly a result, and has passed a test whatever that value is. */
  readonly passesAnyway: boolean;
}

export interface SkippedMatch extends Match {
  readonly doubt: Cause;
  /** Set if it is no undecided match itself, but might take the place of a result, as after `sort_by(x) | first()`. */
  readonly isDisplaced: boolean;
}

/** What the choice of a document's view needs to know of an edit. */
export interface EditQuery {
  /** As they were written. The pipeline may run only the first of them. */
  readonly stages: readonly QueryStage[];
  /** Whether it can act on a block. */
  readonly takesBlocks: boolean;
}

export interface Receiver {
  readonly edit?: EditQuery;
  /** Set if a person reads the diagnostics, who wants hints. `quiet` leaves out those about names that matched nowhere. */
  readonly hints?: "all" | "quiet" | undefined;
  /** Is told what the tests read. */
  readonly trail?: Trail;
  /** Gives false once no more are wanted. */
  result(match: ResultMatch): boolean;
  /** An undecided result that was left out. */
  skipped(match: SkippedMatch): void;
  /**
   * The same for a member that a whole-stream stage leaves out, which matters only if it could change the answer.
   * It gives the function that is called in that case. A receiver has this method so as not to hold on to the member's file.
   */
  defer?(match: SkippedMatch): () => void;
  /** Is called at most once, if the results are certain but their order is not. */
  unordered?(cause: Cause): void;
  /**
   * Gives what takes the members in the place of the first whole-stream stage, for a run that sees only some of them.
   * @param later The stages after that one.
   */
  divert?(stage: Sink<KeyedMember>, later: Sink): Sink<KeyedMember>;
  /** Whether a match takes part in a whole-stream stage at all. */
  admits?(match: Match): boolean;
}

/** The written node that a result is, lies in, or was computed from. */
function writtenNodeOf(result: Node): Node | undefined {
  let node: Node | undefined = result;
  while (node && !itemOf(node)) node = node.parent;
  return node;
}

export class Outlet implements Sink {
  /** The members that `count()`, `collect()` or `group_by()` left out, and that have not been reported yet. */
  private lost: (() => void)[] = [];
  private readonly lostCauses = new WeakSet<Cause>();
  /** A member may come out of its own group, and of another that it is printed with. */
  private readonly givenAsProvisional = new WeakSet<Node>();
  private previousRank: Rank | undefined = undefined;
  private isUnordered = false;

  /** @param leavesOut Whether undecided results are kept apart from the others. */
  constructor(
    private readonly receiver: Receiver,
    private readonly leavesOut: boolean,
  ) {}

  /** Makes the `announce` of a member that is left out. */
  announcerFor({ node, doubt }: Member): () => void {
    const { receiver } = this;
    const match = { node, doubt: doubt as Cause, isDisplaced: false };
    return once(receiver.defer?.(match) ?? (() => receiver.skipped(match)));
  }

  /** Notes a member that went into a count, a list or a group. It is reported if any answer turns out to be undecided. */
  noteLost({ announce, doubt }: Member): void {
    if (!announce || !doubt) return;
    this.lost.push(announce);
    this.lostCauses.add(doubt);
  }

  push(member: Member): boolean {
    if (!isPrinted(member)) {
      this.skip(member);
      return true;
    }
    const doubt = member.fate ? member.doubt : (member.overlap ?? valueDoubt(member));
    if (doubt) return this.giveProvisional(member, doubt);
    if (member.rank) this.checkOrder(member.rank);
    return this.receiver.result(member);
  }

  end(): void {}

  private giveProvisional({ node, fate, tested }: Member, doubt: Cause): boolean {
    this.announceLost();
    const written = writtenNodeOf(node);
    if (written) this.givenAsProvisional.add(written);
    const provisional = { isExplained: this.lostCauses.has(doubt), passesAnyway: !fate && tested === true };
    return this.receiver.result({ node, doubt, provisional: this.leavesOut ? provisional : undefined });
  }

  private skip({ node, doubt, fate, announce }: Member): void {
    this.announceLost();
    if (announce) {
      announce();
      return;
    }
    const cause = doubt as Cause;
    const isDisplaced = fate === "displaced";
    const written = writtenNodeOf(node);
    // A count that might have been a result says less than the members that it lost.
    const isReported = written ? isDisplaced && this.givenAsProvisional.has(written) : this.lostCauses.has(cause);
    if (!isReported) this.receiver.skipped({ node, doubt: cause, isDisplaced });
  }

  private announceLost(): void {
    if (this.lost.length === 0) return;
    for (const announce of this.lost) announce();
    this.lost = [];
  }

  private checkOrder(rank: Rank): void {
    const cause = this.isUnordered ? undefined : orderDoubt([this.previousRank, rank]);
    this.previousRank = rank;
    if (!cause) return;
    this.isUnordered = true;
    this.receiver.unordered?.(cause);
  }
}
