import { error, warning } from "../src/diagnostics/diagnostic.js";
import { LIMIT_EXCEEDED, limitDetail, MAX_ELEMENTS } from "../src/diagnostics/limits.js";
import type { Span } from "../src/diagnostics/source.js";
import { didYouMean } from "../src/diagnostics/suggest.js";
import { attributeValue, scopeOf, withScope } from "../src/eval/attribute.js";
import { Budget } from "../src/eval/budget.js";
import { report } from "../src/eval/cell.js";
import { deriveBody, inside, itemsCell, mapBody, rescope, type Stage } from "../src/eval/derived-body.js";
import type { Layer } from "../src/eval/scope.js";
import {
  type Attribute,
  attributesOf,
  type Block,
  type Body,
  blocksOf,
  findAttribute,
  type Item,
  nameSpan,
} from "../src/syntax/body.js";
import { type Bound, iteratorName, type Reference, referencesOf } from "../src/syntax/references.js";
import { asKeyword } from "../src/syntax/static.js";
import type { Cause } from "../src/values/cause.js";
import { convert } from "../src/values/convert.js";
import { placeholder, preview } from "../src/values/json.js";
import { ANY, isCollectionType, isPrimitiveType, listType, STRING } from "../src/values/types.js";
import { isCollection, objectOf, pairsOf, Sequence, Unknown, unknownLength, type Value } from "../src/values/value.js";
import { withJsonBlocks } from "./json-blocks.js";

export const isDynamic = (item: Item): item is Block & { readonly type: "dynamic" } =>
  item.kind === "block" && item.type === "dynamic" && item.labels.length === 1;

/** `{ key, value }`, as an iterator and `each` have them. */
export const iteratorValue = (key: Value, value: Value): Value =>
  objectOf(
    new Map([
      ["key", key],
      ["value", value],
    ]),
  );

/** The key and value of an element of a collection that is not known. */
export function unknownElement(collection: Unknown): [key: Value, value: Value] {
  const element = isCollectionType(collection.type) ? collection.type.element : ANY;
  return [new Unknown(ANY, collection.cause), new Unknown(element, collection.cause)];
}

/** Whether Terraform may never come to expand a block. */
const isTentative = ({ body }: Block): boolean => findAttribute(body, "for_each")?.scope?.setting("tentative") ?? false;

class IteratorLayer implements Layer {
  readonly iterator = true;
  private made: Layer["variables"] = undefined;

  /** @param values None for the block that stands for an unknown collection. */
  constructor(
    private readonly dynamic: Block,
    private readonly key: Value,
    private readonly value: Value,
    readonly values: Budget | undefined,
  ) {}

  get variables(): Layer["variables"] {
    this.made ??= new Map([
      [iteratorName(this.dynamic.labels, this.dynamic.body), iteratorValue(this.key, this.value)],
    ]);
    return this.made;
  }

  get tentative(): boolean {
    return !this.values || isTentative(this.dynamic);
  }
}

function labelsIn(dynamic: Block, layer: Layer): Value | undefined {
  const labels = findAttribute(dynamic.body, "labels");
  return labels && attributeValue(withScope(labels, scopeOf(labels).child(layer)));
}

function generate(dynamic: Block, content: Block, layer: Layer, labels: readonly string[]): Block {
  const { source, start, end, header } = dynamic;
  const body = rescope(content.body, (scope) => scope.child(layer));
  return {
    kind: "block",
    source,
    start,
    end,
    header,
    type: dynamic.labels[0] as string,
    labels,
    body,
    generator: dynamic,
  };
}

/** The one block that stands for all that a `dynamic` block might generate. */
export function undecidedContent(dynamic: Block, collection: Unknown): Block {
  const layer = new IteratorLayer(dynamic, ...unknownElement(collection), undefined);
  const written = labelsIn(dynamic, layer);
  const labels = (written instanceof Sequence ? written.items : []).map((label) =>
    label instanceof Unknown ? placeholder(label) : String(label),
  );
  const content = blocksOf(dynamic.body, "content")[0] ?? { ...dynamic, body: deriveBody(dynamic.body, () => []) };
  return { ...generate(dynamic, content, layer, labels), undecided: collection.cause };
}

/** Why a `dynamic` block is still there. */
export function unexpandedCause(dynamic: Block): Cause {
  const subject = `dynamic ${JSON.stringify(dynamic.labels[0])}`;
  return dynamic.undecided ?? { subject, reason: "is not expanded", at: dynamic, hint: "pass -e to expand it" };
}

class Refusal {
  constructor(
    readonly detail: string,
    readonly at: Span,
  ) {}
}

function labelsFor(dynamic: Block, layer: Layer): string[] {
  const value = labelsIn(dynamic, layer);
  if (value === undefined) return [];
  const labels = convert(value, listType(STRING));
  if (labels instanceof Sequence && labels.items.every((label) => typeof label === "string"))
    return labels.items as string[];
  const at = (findAttribute(dynamic.body, "labels") as Attribute).expression;
  throw new Refusal(`"labels" must be a list of known strings, none of them null, but it is ${preview(value)}.`, at);
}

const ARGUMENTS = ["for_each", "iterator", "labels"];

/** A misspelt `iterator` or `labels` would silently give other blocks. */
function checkArguments({ body }: Block): void {
  for (const attribute of attributesOf(body)) {
    const { name, expression } = attribute;
    if (!ARGUMENTS.includes(name))
      throw new Refusal(
        `A dynamic block has no argument "${name}".${didYouMean(name, ARGUMENTS)}`,
        nameSpan(attribute),
      );
    if (name === "iterator" && asKeyword(expression) === undefined)
      throw new Refusal('"iterator" must be a bare name, without quotes.', expression);
  }
}

/** The parts of a well-formed `dynamic` block. */
function partsOf(dynamic: Block): { content: Block; collection: Value } {
  const [content, second] = blocksOf(dynamic.body, "content");
  const forEach = findAttribute(dynamic.body, "for_each");
  const head = dynamic.header[0] as Span;
  checkArguments(dynamic);
  if (!forEach) throw new Refusal('A dynamic block needs a "for_each" argument.', head);
  if (!content || second)
    throw new Refusal('A dynamic block needs exactly one "content" block.', second?.header[0] ?? head);
  const collection = attributeValue(forEach);
  if (collection instanceof Unknown ? isPrimitiveType(collection.type) : !isCollection(collection)) {
    throw new Refusal(`"for_each" must be a list, set or map, but it is ${preview(collection)}.`, forEach.expression);
  }
  return { content, collection };
}

/** What one outermost `dynamic` block may still generate, with all those inside it. */
class Allowance {
  private left = MAX_ELEMENTS;
  private counted = false;
  private readonly shared: Budget | undefined;
  readonly values: Budget;

  constructor(private readonly outermost: Block) {
    const scope = findAttribute(outermost.body, "for_each")?.scope;
    this.shared = scope?.setting("blocks");
    this.values = scope?.setting("values") ?? new Budget();
  }

  /** `estimate` is the total if every outer block held as many. Once that is too much, the true total is counted. */
  permits(count: number, estimate: number): boolean {
    if (!this.counted && estimate > MAX_ELEMENTS) {
      const fits = remainingAfter([this.outermost], MAX_ELEMENTS) >= 0;
      this.counted = true;
      if (!fits) this.left = -1;
    }
    this.left -= count;
    if (this.left >= 0 && this.shared?.spend(count) === false) this.left = -1;
    if (this.left < 0) report(error(LIMIT_EXCEEDED, limitDetail("elements"), this.outermost.header[0]));
    return this.left >= 0;
  }
}

/** Counts the blocks that some items would generate, without keeping any, and stops below zero. */
function remainingAfter(items: readonly Item[], allowed: number): number {
  let left = allowed;
  for (const item of items) {
    if (item.kind !== "block" || left < 0) continue;
    const forEach = isDynamic(item) && findAttribute(item.body, "for_each");
    const collection = forEach ? attributeValue(forEach) : undefined;
    const content = blocksOf(item.body, "content")[0];
    if (!isCollection(collection) || !content) {
      left = remainingAfter(item.body.items, left);
      continue;
    }
    const pairs = pairsOf(collection);
    left -= pairs.length;
    for (const [key, value] of blocksOf(content.body).length > 0 ? pairs : []) {
      if (left < 0) break;
      left = remainingAfter(
        generate(item, content, new IteratorLayer(item, key, value, new Budget()), []).body.items,
        left,
      );
    }
  }
  return left;
}

function expandBlock(dynamic: Block, allowance: Allowance, copies: number): Block[] {
  const staysAsWritten = (reason: string): Block[] => [
    { ...dynamic, undecided: { subject: unexpandedCause(dynamic).subject, reason, at: dynamic } },
  ];
  try {
    const { content, collection } = partsOf(dynamic);
    const unknown = unknownLength(collection);
    if (unknown || !isCollection(collection)) {
      return [inside(undecidedContent(dynamic, unknown as Unknown), expansion(allowance, copies))];
    }
    const pairs = pairsOf(collection);
    if (!allowance.permits(pairs.length, copies * pairs.length)) return staysAsWritten("generates too many blocks");
    const deeper = expansion(allowance, copies * pairs.length);
    return pairs.map(([key, value]) => {
      const layer = new IteratorLayer(dynamic, key, value, allowance.values);
      const block = generate(dynamic, content, layer, labelsFor(dynamic, layer));
      return inside(block, deeper);
    });
  } catch (thrown) {
    if (!(thrown instanceof Refusal)) throw thrown;
    if (!isTentative(dynamic)) report(warning("invalid-dynamic-block", thrown.detail, thrown.at));
    return staysAsWritten("cannot be expanded");
  }
}

/** A module call stays the same object, so that references and queries follow it to the same module. */
const isPlainCall = (item: Item): boolean =>
  item.kind === "block" && item.type === "module" && !item.body.items.some(mayHoldBlocks);

const mayHoldBlocks = (item: Item): boolean => item.kind === "block" || item.json !== undefined;

/** @param copies How many times the outer `dynamic` blocks repeat a body. */
function expansion(allowance: Allowance | undefined, copies: number): Stage {
  const expandItem = (item: Item): Item | Item[] => {
    if (isDynamic(item)) return expandBlock(item, allowance ?? new Allowance(item), copies);
    return isPlainCall(item) ? item : inside(item, stage);
  };
  const expandItems: Parameters<typeof mapBody>[1] = (written) => {
    if (!written.some(mayHoldBlocks)) return written;
    const items = written.flatMap((item) => withJsonBlocks(item, written));
    return items.some(isDynamic) ? itemsCell(() => items.flatMap(expandItem)) : (items.map(expandItem) as Item[]);
  };
  const stage: Stage = (body) => mapBody(body, expandItems);
  return stage;
}

/** Replaces each `dynamic` block, at any depth, with the blocks that it generates. */
export const expandDynamic = (body: Body): Body => expansion(undefined, 1)(body);

function neededIn(body: Body, bound: Bound | undefined): Reference[] {
  return blocksOf(body).flatMap((block) => {
    if (!isDynamic(block)) return neededIn(block.body, bound);
    const inner = { name: iteratorName(block.labels, block.body), outer: bound };
    const needs = (name: string, names: Bound | undefined): Reference[] => {
      const attribute = findAttribute(block.body, name);
      return attribute ? referencesOf(attribute.expression, names) : [];
    };
    return [...needs("for_each", bound), ...needs("labels", inner), ...neededIn(block.body, inner)];
  });
}

/** The references that must have values for a body's `dynamic` blocks to be expanded. */
export const dynamicReferences = (body: Body): Reference[] => neededIn(body, undefined);
