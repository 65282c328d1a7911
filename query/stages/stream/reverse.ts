import { reversed } from "../keys/rank.js";
import { type Member, pour, type Sink } from "../member.js";
import { Limit } from "./limit.js";

export class Reverse implements Sink {
  protected members: Member[] = [];

  constructor(private readonly next: Sink) {}

  push(member: Member): boolean {
    this.members.push(member.rank ? { ...member, rank: reversed(member.rank) } : member);
    return true;
  }

  end(): void {
    pour(this.members.reverse(), this.next);
  }
}

/** `last()` is `reverse() | first()`, but it forgets the members that cannot be the last. */
export class Last extends Reverse {
  constructor(next: Sink) {
    super(new Limit(next, 1));
  }

  override push(member: Member): boolean {
    if (!member.fate && !member.rank) this.members = [];
    return super.push(member);
  }
}
