import { isKnown } from "../../../src/values/value.js";
import { type Sortable, sorted } from "../keys/rank.js";
import { CertainIdentities } from "../keys/same-unknown.js";
import { type KeyedMember, type Member, pour, type Sink } from "../member.js";

export class SortBy implements Sink<KeyedMember> {
  private readonly entries: (Sortable & { readonly member: Member })[] = [];
  private readonly identities = new CertainIdentities();

  constructor(
    private readonly next: Sink,
    private readonly descending: boolean,
  ) {}

  push(member: KeyedMember): boolean {
    const { value, possible } = member.key;
    const certainIdentity = isKnown(possible) ? undefined : this.identities.of(possible, member.node);
    this.entries.push({ member, key: value, possibleKey: possible, certainIdentity, earlierRank: member.rank });
    return true;
  }

  end(): void {
    const entries = sorted(this.entries, { descending: this.descending });
    const members = entries.map(({ item: { member }, rank }) => (rank ? { ...member, rank } : member));
    pour(members, this.next);
  }
}
