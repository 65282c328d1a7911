import { entryOf } from "../../../src/base/lazy.js";
import type { Cause } from "../../../src/values/cause.js";
import { ANY, NUMBER } from "../../../src/values/types.js";
import { isKnown, objectOf, Unknown, unknownIn, type Value } from "../../../src/values/value.js";
import type { QueryContext } from "../../match/context.js";
import { lengthRange, type OpenList, openListValue } from "../../tree/open-list.js";
import { computedNode, type ValueNode } from "../../tree/value-node.js";
import { identity } from "../keys/order.js";
import { type Sortable, sorted } from "../keys/rank.js";
import { CertainIdentities } from "../keys/same-unknown.js";
import { ValueIndex } from "../keys/value-index.js";
import { type Fate, type KeyedMember, type Member, type Possible, pour, type Sink } from "../member.js";
import { type Listed, listDoubt, listed, listValue, openListOf, unorderedIn } from "./listed.js";

/** If more members of other groups may join a group, one unknown element stands for them all. */
const MAX_BORROWED = 100;

interface Item extends Listed {
  /** Its position in the input. */
  readonly position: number;
  readonly isSecret: boolean;
}

/** Members whose keys are certainly equal. */
interface Group extends Sortable {
  /** The same as `possibleKey`, for the index. */
  readonly value: Value;
  readonly items: Item[];
  /**
   * The items that it is printed with. Unknown keys are printed as one group if they are written alike, so the first
   * such group has the items of them all, and the others have none.
   */
  printed: Item[] | undefined;
  hasSecretKey: boolean;
}

function groupNode(key: Value, count: Value, items: Value): ValueNode {
  return computedNode(objectOf(new Map(Object.entries({ key, count, items }))));
}

/** Whether a group is certain to be there, and to be printed. */
function fateOf({ items, printed }: Group): Fate | undefined {
  if (!printed) return items.some(({ fate }) => fate === "left-out") ? "left-out" : "displaced";
  return items.some(({ fate }) => !fate) ? undefined : "provisional";
}

/** A list with any number of unknown elements beside its own, at any position. */
function withAnyOthers(list: OpenList, cause: Cause): OpenList {
  const index = -1 - list.elements.length;
  const others = {
    value: new Unknown(ANY, cause),
    index,
    doubt: cause,
    many: true,
    borrowed: true,
    announce: undefined,
  };
  return { ...list, elements: [...list.elements, others], unordered: cause };
}

export class GroupBy implements Sink<KeyedMember> {
  private readonly groups: Group[] = [];
  private readonly identities = new CertainIdentities();
  private readonly byIdentity = new Map<string, Group>();
  /** The items of each printed group, by its key as it is written. */
  private readonly printed = new Map<string, Item[]>();
  private readonly index = new ValueIndex<Group>();
  private position = 0;

  constructor(
    private readonly next: Sink,
    private readonly context: QueryContext,
  ) {}

  push(member: KeyedMember): boolean {
    const isSecret = this.context.secrets?.reveals(member.node) ?? false;
    const item = { ...listed(member, this.context), position: this.position++, isSecret };
    const group = this.groupOf(member);
    group.items.push(item);
    group.hasSecretKey ||= member.key.isSecret;
    if (!item.isPrinted) return true;
    const printed = group.printed ?? this.printedItemsFor(group);
    printed.push(item);
    return true;
  }

  end(): void {
    // A group's items may come in any order if the input did, and ranks then carry that to later stages.
    const cause = this.groups.map(({ items }) => unorderedIn(items)).find(Boolean);
    const groups = sorted(this.groups, { cause });
    pour(this.membersOf(groups), this.next);
  }

  private *membersOf(groups: readonly { item: Group; rank?: Member["rank"] }[]): Generator<Member> {
    for (const { item, rank } of groups) yield { ...this.memberOf(item), rank };
  }

  private groupOf({ key, node }: KeyedMember): Group {
    const certainIdentity = this.identities.of(key.possible, node);
    const create = (): Group => {
      const group: Group = {
        key: key.value,
        possibleKey: key.possible,
        value: key.possible,
        certainIdentity,
        items: [],
        printed: undefined,
        hasSecretKey: false,
      };
      this.groups.push(group);
      this.index.add(group);
      return group;
    };
    return certainIdentity === undefined ? create() : entryOf(this.byIdentity, certainIdentity, create);
  }

  private printedItemsFor(group: Group): Item[] {
    return entryOf(this.printed, identity(group.key), () => {
      group.printed = [];
      return group.printed;
    });
  }

  private memberOf(group: Group): Member {
    const items = group.printed ?? group.items;
    const node = groupNode(group.key, items.length, listValue(items));
    const [keyNode, , itemsNode] = this.context.secrets ? node.parts.nodes : [];
    if (keyNode && group.hasSecretKey) this.context.secrets?.mark(keyNode);
    if (itemsNode && items.some(({ isSecret }) => isSecret)) this.context.secrets?.mark(itemsNode);

    const fate = fateOf(group);
    const possible = this.possibleOf(group, items);
    const keyCause = unknownIn(group.possibleKey)?.cause;
    const [rival] = keyCause ? this.index.rivalsOf(group) : [];
    return {
      node,
      fate,
      doubt: fate && (group.items.find(({ doubt }) => doubt)?.doubt ?? possible?.cause),
      many: group.certainIdentity === undefined && group.items.some(({ many }) => many),
      possible,
      overlap: rival ? keyCause : undefined,
    };
  }

  /** The items of other groups that may belong to this one, each with the cause. It stops beyond `MAX_BORROWED`. */
  private borrowedBy(group: Group): Map<Item, Cause> {
    const borrowed = new Map<Item, Cause>();
    for (const rival of this.index.rivalsOf(group)) {
      const { cause } = (unknownIn(group.possibleKey) ?? unknownIn(rival.possibleKey)) as Unknown;
      for (const item of rival.items) {
        borrowed.set(item, cause);
        if (borrowed.size > MAX_BORROWED) return borrowed;
      }
    }
    return borrowed;
  }

  private possibleOf(group: Group, printed: readonly Item[]): Possible | undefined {
    const { key, possibleKey } = group;
    const borrowed = this.borrowedBy(group);
    const [borrowedCause] = borrowed.values();
    const keyDiffers = !isKnown(possibleKey) && identity(possibleKey) !== identity(key);
    const cause = listDoubt(group.items) ?? borrowedCause ?? (keyDiffers ? unknownIn(possibleKey)?.cause : undefined);
    if (!cause) return undefined;

    const isTooMany = borrowed.size > MAX_BORROWED;
    const items = isTooMany
      ? group.items
      : [...group.items, ...borrowed.keys()].sort((a, b) => a.position - b.position);
    const named = openListOf(items, printed, cause, borrowed);
    const list = isTooMany ? withAnyOthers(named, borrowedCause as Cause) : named;
    // Wherever the group is there at all, it has an item.
    const [least, most] = lengthRange(list);
    const count = most === 1 ? 1 : new Unknown(NUMBER, cause, { notNull: true, bounds: [Math.max(1, least), most] });
    return { node: groupNode(possibleKey, count, openListValue(list)), cause, unordered: unorderedIn(group.items) };
  }
}
