// Bodies and blocks as values, in hcl2json's layout.

import { entryOf } from "../../src/base/lazy.js";
import { textOf } from "../../src/diagnostics/source.js";
import { attributeValue } from "../../src/eval/attribute.js";
import { readType } from "../../src/eval/type-expression.js";
import type { Attribute, Block, Body, Item } from "../../src/syntax/body.js";
import type { Expression, Literal } from "../../src/syntax/expression.js";
import { staticForm } from "../../src/syntax/static.js";
import type { Cause } from "../../src/values/cause.js";
import { ANY, mapEntries } from "../../src/values/types.js";
import { Mapping, NOT_NULL, NULL, objectOf, Sequence, tupleOf, Unknown, type Value } from "../../src/values/value.js";

const asText = (expression: Expression): Literal => {
  const { source, start, end } = expression;
  return { kind: "literal", source, start, end, value: textOf(staticForm(expression)) };
};

/** In another tool's `output` block, `type` may be any argument, so it counts only if it is written as a type. */
function isTypeOf(owner: Block | undefined, expression: Expression): boolean {
  if (owner?.type === "output") return readType(expression).diagnostics.length === 0;
  return owner?.type === "variable";
}

/** Terraform evaluates no `type` of a variable or output, and no key of `providers`. Their text is their value. */
export function readableAttribute(attribute: Attribute, owner: Block | undefined): Attribute {
  const { name, expression } = attribute;
  if (name === "type" && expression.kind !== "literal" && isTypeOf(owner, expression)) {
    return { ...attribute, expression: asText(expression), cell: undefined };
  }
  if (name !== "providers" || expression.kind !== "object") return attribute;
  const items = expression.items.map(({ key, value }) => ({
    key: key.kind === "traversal" ? asText(key) : key,
    value,
  }));
  return { ...attribute, expression: { ...expression, items }, cell: undefined };
}

/** The bodies of the blocks of one type, arranged by their labels. */
class LabelTree {
  /** The bodies of the blocks that have no further label. */
  private readonly bodies: Value[] = [];
  private byLabel: Map<string, LabelTree> | undefined = undefined;

  at(labels: readonly string[]): LabelTree {
    return labels.reduce((tree: LabelTree, label) => tree.under(label), this);
  }

  private under(label: string): LabelTree {
    this.byLabel ??= new Map();
    return entryOf(this.byLabel, label, () => new LabelTree());
  }

  add(body: Value): void {
    this.bodies.push(body);
  }

  /** Where blocks differ in their number of labels, the labelled ones are the last element of the array. */
  toValue(): Value {
    if (!this.byLabel) return tupleOf(this.bodies);
    const labelled = objectOf(mapEntries(this.byLabel, (tree) => tree.toValue()));
    return this.bodies.length === 0 ? labelled : tupleOf([...this.bodies, labelled]);
  }
}

/** The bodies that a JSON property holds, if it could stand for blocks. */
function asBodies(value: Value | undefined): readonly Value[] | undefined {
  if (value instanceof Mapping) return [value];
  return value instanceof Sequence && value.items.every((item) => item instanceof Mapping) ? value.items : undefined;
}

/** In a block in JSON, only the name of a provider's nested blocks may come again, and then it adds more of them. */
function joined(earlier: Value | undefined, later: Value): Value {
  const first = asBodies(earlier);
  const second = first && asBodies(later);
  return second ? tupleOf([...first, ...second]) : later;
}

/** The body of a block that may exist any number of times, as its `for_each` or `count` is unknown. */
export class UndecidedBody extends Mapping {
  constructor(
    { entries }: Mapping,
    readonly cause: Cause,
  ) {
    super("object", entries);
  }
}

/** A body that may have more items than its value shows. */
export class BodyWithGap extends Mapping {
  constructor(
    entries: ReadonlyMap<string, Value>,
    readonly body: Body,
    readonly cause: Cause,
  ) {
    super("object", entries);
    this.firstUnknown ??= new Unknown(ANY, cause);
  }
}

/** A function would take the entries of a body with a gap for all that it has. */
export const hidingGap = (value: Value): Value =>
  value instanceof BodyWithGap ? new Unknown(ANY, value.cause, NOT_NULL) : value;

function addBlock(item: Block, entries: Map<string, Value>, blocksByType: Map<string, LabelTree>): void {
  // One block in the place of an unknown number would be a guess, so the `dynamic` block stands there.
  const block = item.undecided && item.generator ? item.generator : item;
  // This only reserves the key's place in the order of the entries.
  if (!entries.has(block.type)) entries.set(block.type, NULL);
  const tree = entryOf(blocksByType, block.type, () => new LabelTree());
  const value = bodyValue(block.body, block);
  tree.at(block.labels).add(item.undecided ? new UndecidedBody(value, item.undecided) : value);
}

/** The attributes, with nested blocks under their type, then each label, then an array of bodies. */
export function bodyValue(body: Body, owner?: Block): Mapping {
  const { items } = body;
  const joinsRepeats = owner !== undefined && body.source.syntax === "json";
  const entries = new Map<string, Value>();
  let blocksByType: Map<string, LabelTree> | undefined;
  for (let index = 0; index < items.length; index++) {
    const item = items[index] as Item;
    if (item.kind === "attribute") {
      const value = attributeValue(readableAttribute(item, owner));
      entries.set(item.name, joinsRepeats ? joined(entries.get(item.name), value) : value);
    } else {
      blocksByType ??= new Map();
      addBlock(item, entries, blocksByType);
    }
  }
  blocksByType?.forEach((tree, type) => {
    entries.set(type, tree.toValue());
  });
  const { gap } = body;
  return gap ? new BodyWithGap(entries, body, gap.cause) : objectOf(entries);
}

/** `{ type, labels, body }` */
export const blockValue = ({ type, labels }: Block, body: Mapping): Mapping =>
  objectOf(new Map<string, Value>().set("type", type).set("labels", tupleOf(labels)).set("body", body));
