import { entryOf } from "../../../src/base/lazy.js";
import type { Cause } from "../../../src/values/cause.js";
import { isKnown, unknownIn, type Value } from "../../../src/values/value.js";
import { resultValue } from "../../tree/result-value.js";
import { identity } from "../keys/order.js";
import { CertainIdentities } from "../keys/same-unknown.js";
import { ValueIndex } from "../keys/value-index.js";
import { displaced, isPrinted, type Member, possibleValue, provisional, type Sink } from "../member.js";

/** A value that one or more members certainly share. */
interface Distinct {
  /** All that it could be. */
  readonly value: Value;
  /** Whether one of those members is certain, so that the value is certainly in the stream. */
  isCertain: boolean;
  /** How many of them have come. */
  count: number;
  /** Whether one of them was passed on. */
  isGiven: boolean;
  /** Why it is not certain which of them comes first. */
  cause: Cause | undefined;
}

export class Unique implements Sink {
  private readonly identities = new CertainIdentities();
  private readonly byIdentity = new Map<string, Distinct>();
  private readonly index = new ValueIndex<Distinct>();
  /** The identities of the printed values, with their unknown parts as written. */
  private readonly printed = new Map<string, Cause | undefined>();
  /** The members whose fate depends on those that come after them. */
  private readonly waiting: { readonly member: Member; readonly distinct: Distinct }[] = [];

  /**
   * @param onlyValuesMatter Set if no later stage depends on which of some equal members is kept. A value is then
   * certain as soon as any member certainly has it, and not only if that member is certainly the first.
   */
  constructor(
    private readonly next: Sink,
    private readonly onlyValuesMatter: boolean,
  ) {}

  push(member: Member): boolean {
    const distinct = this.distinctOf(member);
    const mayComeEarlier = member.rank !== undefined && !this.onlyValuesMatter;
    if (distinct.isCertain && !mayComeEarlier) return true;
    distinct.count++;
    distinct.isCertain ||= !member.fate;
    distinct.cause ??= member.fate ? member.doubt : member.rank?.cause;
    const isPlain = !member.fate && isKnown(distinct.value) && this.waiting.length === 0;
    const waits = this.onlyValuesMatter ? !isPlain : mayComeEarlier;
    if (!waits) return this.give(member, distinct);
    this.waiting.push({ member, distinct });
    return true;
  }

  end(): void {
    for (const { member, distinct } of this.waiting) if (!this.give(member, distinct)) break;
    this.next.end();
  }

  private distinctOf(member: Member): Distinct {
    const value = possibleValue(member) ?? resultValue(member.node);
    const create = (): Distinct => {
      const distinct = { value, isCertain: false, count: 0, isGiven: false, cause: undefined };
      this.index.add(distinct);
      return distinct;
    };
    const certainIdentity = this.identities.of(value, member.node);
    return certainIdentity === undefined ? create() : entryOf(this.byIdentity, certainIdentity, create);
  }

  /** Why another value that has come so far may turn out to be the same. */
  private overlapOf(distinct: Distinct): Cause | undefined {
    const [rival] = this.index.rivalsOf(distinct);
    return rival && (unknownIn(distinct.value) ?? unknownIn(rival.value))?.cause;
  }

  private give(member: Member, distinct: Distinct): boolean {
    const judged = this.onlyValuesMatter ? this.judgedByValue(member, distinct) : this.judged(member, distinct);
    if (!judged) return true;
    distinct.isGiven = true;
    if (!isPrinted(judged)) return this.next.push(judged);
    const text = identity(resultValue(member.node));
    const cause = judged.fate ? judged.doubt : (judged.overlap ?? unknownIn(distinct.value)?.cause);
    if (!this.printed.has(text)) {
      this.printed.set(text, cause);
      return this.next.push(judged);
    }
    // It looks like a value that is printed, though it may be another.
    return this.next.push(displaced(judged, (cause ?? this.printed.get(text)) as Cause));
  }

  private judged(member: Member, distinct: Distinct): Member {
    const cause = distinct.count > 1 ? distinct.cause : this.overlapOf(distinct);
    return cause ? provisional(member, cause) : member;
  }

  /** Undefined for a member that adds nothing to those of the same value. */
  private judgedByValue(member: Member, distinct: Distinct): Member | undefined {
    if (member.fate && (distinct.isCertain || (distinct.isGiven && !isPrinted(member)))) return undefined;
    if (isKnown(distinct.value)) return member.many ? { ...member, many: false } : member;
    return { ...member, overlap: this.overlapOf(distinct) };
  }
}
