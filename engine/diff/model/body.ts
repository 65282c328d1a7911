// The term of a block's body: an object of its arguments and nested blocks.

import { entryOf } from "../../../src/base/lazy.js";
import { attributeValue } from "../../../src/eval/attribute.js";
import { collecting } from "../../../src/eval/cell.js";
import { type Attribute, type Block, type Body, findAttribute, type Item } from "../../../src/syntax/body.js";
import { iteratorName } from "../../../src/syntax/references.js";
import { isKnown } from "../../../src/values/value.js";
import { anyElement, binding, type Environment } from "../terms/context.js";
import { attributeTerm } from "../terms/expression.js";
import { partOf, termPairs } from "../terms/parts.js";
import {
  blocksTerm,
  constant,
  listTerm,
  type NestedBlock,
  type ObjectTerm,
  objectTerm,
  type Term,
} from "../terms/term.js";

/** Gives the term of an attribute that is no plain value, such as `depends_on`. Null leaves the attribute out. */
export type SpecialArguments = (
  attribute: Attribute,
  environment: Environment,
  owner: string | undefined,
) => Term | null | undefined;

export const iteratorTerm = (key: Term, value: Term): Term =>
  objectTerm(
    new Map([
      ["key", key],
      ["value", value],
    ]),
  );

/** Only the faults of the attribute itself are reported. Its term also evaluates parts that Terraform never does. */
export function argumentTerm(attribute: Attribute, environment: Environment): Term {
  const value = attributeValue(attribute);
  return isKnown(value) ? constant(value) : collecting(() => attributeTerm(attribute, environment)).result;
}

/** The blocks that one `dynamic` block generates. */
class Generator {
  private count = 0;
  private readonly collection: Term;
  private readonly pairs: readonly [Term, Term][] | undefined;

  constructor(
    private readonly dynamic: Block,
    private readonly outer: Environment,
  ) {
    this.collection = argumentTerm(findAttribute(dynamic.body, "for_each") as Attribute, outer);
    this.pairs = termPairs(this.collection);
  }

  /** The next of them. One that stands for an unknown number has the collection as its `for_each`. */
  next(block: Block, special: SpecialArguments | undefined): NestedBlock {
    const { dynamic, outer, collection } = this;
    const name = iteratorName(dynamic.labels, dynamic.body);
    if (!block.undecided) {
      const index = this.count++;
      const [key, value] = this.pairs?.[index] ?? [constant(index), partOf(collection, index)];
      const inner = binding(outer, [[name, iteratorTerm(key, value)]]);
      return { labels: block.labels, body: bodyTerm(block.body, inner, special, block.type) };
    }
    const element = iteratorTerm(anyElement(outer, "key", `${name}.key`), anyElement(outer, "value", `${name}.value`));
    const inner = binding({ ...outer, level: outer.level + 1 }, [[name, element]]);
    const entries = new Map(bodyTerm(block.body, inner, special, block.type).entries).set("for_each", collection);
    const labels = findAttribute(dynamic.body, "labels");
    if (labels) entries.set("labels", collecting(() => attributeTerm(labels, inner)).result);
    return { labels: [], body: objectTerm(entries) };
  }
}

export function itemsTerm(
  items: readonly Item[],
  environment: Environment,
  special?: SpecialArguments,
  owner?: string,
): ObjectTerm {
  const entries = new Map<string, Term>();
  const blocks = new Map<string, NestedBlock[]>();
  const generators = new Map<Block, Generator>();
  for (const item of items) {
    if (item.kind === "block") {
      const { generator, labels, body, type } = item;
      const nested = generator
        ? entryOf(generators, generator, () => new Generator(generator, environment)).next(item, special)
        : { labels, body: bodyTerm(body, environment, special, type) };
      entryOf(blocks, type, () => []).push(nested);
      continue;
    }
    const given = special?.(item, environment, owner);
    if (given === null) continue;
    const term = given ?? argumentTerm(item, environment);
    // In JSON, the name of a nested block may come again.
    const earlier = entries.get(item.name);
    entries.set(item.name, earlier ? listTerm([earlier, term]) : term);
  }
  for (const [type, nested] of blocks) {
    const attribute = entries.get(type);
    entries.set(type, attribute ? listTerm([attribute, blocksTerm(nested)]) : blocksTerm(nested));
  }
  return objectTerm(entries);
}

/** @param owner The type of the block, if it is a nested one. */
export const bodyTerm = (
  body: Body,
  environment: Environment,
  special?: SpecialArguments,
  owner?: string,
): ObjectTerm => itemsTerm(body.items, environment, special, owner);
