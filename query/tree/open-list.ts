// A list of which it is not certain which elements it holds, or in which order. `collect()` and `group_by()` make such
// lists, and so does decoding a text that is partly unknown.

import type { Cause } from "../../src/values/cause.js";
import { ANY, listType } from "../../src/values/types.js";
import { type Facts, type Sequence, Unknown, type Value } from "../../src/values/value.js";
import type { Node } from "./node.js";

export interface OpenElement {
  readonly value: Value;
  /** The node that it is the value of, if the query may ask for its facts. */
  readonly original?: Node | undefined;
  /** Its index in the list that is printed. One that is not printed there has a negative number of its own. */
  readonly index: number;
  /** Set if it may not be in the list. */
  readonly doubt: Cause | undefined;
  /** Whether it stands for any number of elements. */
  readonly many: boolean;
  /** Set for a member of another group, whose key may turn out to be the same. */
  readonly borrowed: boolean;
  /** Reports the undecided result that the element was made from, if it was. */
  readonly announce: (() => void) | undefined;
}

export interface OpenList {
  readonly elements: readonly OpenElement[];
  readonly cause: Cause;
  /** Set if the elements may stand in another order. */
  readonly unordered: Cause | undefined;
}

interface OpenListFacts extends Facts {
  readonly openList?: OpenList;
}

const OPEN_LIST_TYPE = listType(ANY);

/** The least and the most elements that the list can have. */
export function lengthRange({ elements }: OpenList): [least: number, most: number] {
  const least = elements.filter(({ doubt }) => !doubt).length;
  return [least, elements.some(({ many }) => many) ? Number.POSITIVE_INFINITY : elements.length];
}

/** To a function it is an unknown list, whose length has bounds. A path can still enter its elements. */
export function openListValue(openList: OpenList, shownAs?: Sequence): Unknown {
  const facts: OpenListFacts = { notNull: true, bounds: lengthRange(openList), openList, shownAs };
  return new Unknown(OPEN_LIST_TYPE, openList.cause, facts);
}

/** A conversion may keep a value's facts and yet change its elements, so the type must be the original too. */
export const openListIn = ({ type, facts }: Unknown): OpenList | undefined =>
  type === OPEN_LIST_TYPE ? (facts as OpenListFacts).openList : undefined;
