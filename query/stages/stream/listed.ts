// The members of a stream as the elements of a list, for `collect()` and `group_by()`.

import type { Cause } from "../../../src/values/cause.js";
import { type Sequence, tupleOf, type Value } from "../../../src/values/value.js";
import type { QueryContext } from "../../match/context.js";
import type { Node } from "../../tree/node.js";
import type { OpenElement, OpenList } from "../../tree/open-list.js";
import { rememberParts } from "../../tree/originals.js";
import { listedValue } from "../../tree/result-value.js";
import { orderDoubt, type Rank } from "../keys/rank.js";
import { type Fate, isPrinted, type Member, possibleValue, valueDoubt } from "../member.js";

/** What a list needs of a member. It holds on to no node, unless that is a block or its facts may be asked for. */
export interface Listed {
  readonly original: Node | undefined;
  readonly value: Value;
  readonly possibleValue: Value;
  /** Why the two differ, if they do. */
  readonly valueDoubt: Cause | undefined;
  readonly fate: Fate | undefined;
  /** Set only together with `fate`. */
  readonly doubt: Cause | undefined;
  readonly isPrinted: boolean;
  readonly many: boolean;
  readonly rank: Rank | undefined;
  readonly announce: Member["announce"];
  /** Set if the value holds a list whose order is not certain. */
  readonly unordered: Cause | undefined;
}

export function listed(member: Member, { originals }: QueryContext): Listed {
  const { fate, rank, announce } = member;
  const value = listedValue(member.node);
  return {
    original: originals && member.node.kind !== "fact" ? member.node : undefined,
    value,
    possibleValue: possibleValue(member) ?? value,
    valueDoubt: valueDoubt(member),
    fate,
    doubt: fate ? member.doubt : undefined,
    isPrinted: isPrinted(member),
    many: fate !== undefined && member.many === true,
    rank,
    announce,
    unordered: member.possible?.unordered,
  };
}

/** The list as it is printed. */
export function listValue(elements: readonly Listed[]): Sequence {
  const list = tupleOf(elements.map(({ value }) => value));
  rememberParts(list, elements.map(({ original }) => original).entries());
  return list;
}

/** Why the order of a list is not certain, or that of a list inside it. */
export const unorderedIn = (elements: readonly Listed[]): Cause | undefined =>
  orderDoubt(elements.map(({ rank }) => rank)) ?? elements.find(({ unordered }) => unordered)?.unordered;

/** Why a list could be another than the one that is printed. */
export function listDoubt(elements: readonly Listed[]): Cause | undefined {
  const first = elements.find((element) => element.doubt ?? element.valueDoubt);
  return first?.doubt ?? first?.valueDoubt ?? unorderedIn(elements);
}

/**
 * All that a list could be.
 * @param printed The list as it is printed.
 * @param borrowed Those of `elements` that are members of other groups, each with the cause for which it may be in this one.
 */
export function openListOf(
  elements: readonly Listed[],
  printed: readonly Listed[],
  cause: Cause,
  borrowed: ReadonlyMap<Listed, Cause> = new Map(),
): OpenList {
  const printedIndexes = new Map(printed.map((element, index) => [element, index]));
  const openElement = (element: Listed, position: number): OpenElement => ({
    value: element.possibleValue,
    original: element.original,
    index: printedIndexes.get(element) ?? -1 - position,
    doubt: element.doubt ?? borrowed.get(element),
    many: element.many,
    borrowed: borrowed.has(element),
    announce: element.announce,
  });
  return { elements: elements.map(openElement), cause, unordered: orderDoubt(elements.map(({ rank }) => rank)) };
}
