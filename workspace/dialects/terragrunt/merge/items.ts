// How the items of one name are laid over those of an include.

import { unknownFor } from "../../../../src/eval/attribute.js";
import { deriveBody, withBody } from "../../../../src/eval/derived-body.js";
import {
  type Block,
  type Body,
  type Gap,
  headerText,
  type Item,
  mayGain,
  nameOf,
} from "../../../../src/syntax/body.js";
import type { Cause } from "../../../../src/values/cause.js";
import { unknownAttribute } from "./members.js";
import type { AttributeRule } from "./values.js";

/** The items of one name in a body. */
export interface Namesakes {
  readonly items: readonly Item[];
  /** Set if there may be more of them. */
  readonly gap?: Cause | undefined;
}

/** What becomes of two items with the same name and labels. */
export type Rule = (lower: Item, upper: Item) => Item;

/** A body in the place of another, with items and a gap that are worked out when they are first read. */
export function bodyInPlaceOf(body: Body, items: () => readonly Item[], gap: () => Gap | undefined): Body {
  const { source, start, end } = body;
  const place: Body = {
    kind: "body",
    source,
    start,
    end,
    items: [],
    written: body.written ?? body,
    get gap() {
      return gap();
    },
  };
  return deriveBody(place, items);
}

/** What a file that was not read may have in the place of an item. */
function unknownTwin(item: Item, cause: Cause): Item {
  if (item.kind === "attribute") return unknownAttribute(item, unknownFor(cause));
  const gap = (): Gap => ({ cause });
  return withBody(
    item,
    bodyInPlaceOf(item.body, () => [], gap),
  );
}

/** Whether nothing of a block is known, as an unread file may have written it. */
export const isUnknownBlock = (item: Item): boolean =>
  item.kind === "block" && item.body.gap !== undefined && item.body.items.length === 0;

/** A block with no labels is the same item as an attribute of its name. */
const keyOf = (item: Item): string => (item.kind === "block" ? headerText(item) : item.name);

/** The items of `lower` in their order, each with its counterpart laid over it, and then the others of `upper`. */
export function mergeNamesakes(lower: Namesakes, upper: Namesakes, rule: Rule): Namesakes {
  const uppers = new Map(upper.items.map((item) => [keyOf(item), item]));
  const lowerKeys = new Set(lower.items.map(keyOf));
  const items = lower.items.map((item) => {
    const over = uppers.get(keyOf(item)) ?? (upper.gap && unknownTwin(item, upper.gap));
    return over ? rule(item, over) : item;
  });
  for (const item of upper.items) {
    if (!lowerKeys.has(keyOf(item))) items.push(lower.gap ? rule(unknownTwin(item, lower.gap), item) : item);
  }
  return { items, gap: upper.gap ?? lower.gap };
}

function namesakesIn(body: Body, name: string): Namesakes {
  const items = body.items.filter((item) => nameOf(item) === name);
  return { items, gap: mayGain(body, name) ? body.gap?.cause : undefined };
}

export const replace: Rule = (_, upper) => upper;

/** A rule for attributes. A block in the place of one replaces it. */
export const forAttributes =
  (rule: AttributeRule): Rule =>
  (lower, upper) =>
    lower.kind === "attribute" && upper.kind === "attribute" ? rule(lower, upper) : upper;

interface FieldRules {
  /** The rule for the items of a name. With none, the lower block alone decides. */
  ruleFor(name: string): Rule | undefined;
  /** The names that such a block can hold. Without it, any. */
  readonly names?: readonly string[];
}

function mergeFields(lower: Block, upper: Block, { ruleFor, names }: FieldRules): Block {
  function items(): Item[] {
    const written = new Set([...upper.body.items, ...lower.body.items].map(nameOf));
    return [...written].flatMap((name) => {
      const inherited = namesakesIn(lower.body, name);
      const rule = ruleFor(name);
      return rule ? mergeNamesakes(inherited, namesakesIn(upper.body, name), rule).items : inherited.items;
    });
  }
  function gap(): Gap | undefined {
    const cause = (upper.body.gap ?? lower.body.gap)?.cause;
    return cause && { cause, names };
  }
  const place = isUnknownBlock(upper) ? lower : upper;
  return withBody(place, bodyInPlaceOf(place.body, items, gap));
}

/** A rule for blocks, which merges their items by name. */
export const byField =
  (rules: FieldRules): Rule =>
  (lower, upper) =>
    lower.kind === "block" && upper.kind === "block" ? mergeFields(lower, upper, rules) : upper;
