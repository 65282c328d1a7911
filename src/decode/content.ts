// Taking a body apart by a schema, without evaluating anything.

import { entryOf } from "../base/lazy.js";
import { counted, type Diagnostic, error } from "../diagnostics/diagnostic.js";
import { placeOf, type Span, spanOf } from "../diagnostics/source.js";
import { didYouMean } from "../diagnostics/suggest.js";
import { collecting, report } from "../eval/cell.js";
import { deriveBody, jsonBlocks } from "../eval/derived-body.js";
import { type Attribute, type Block, type Body, type Item, nameOf, nameSpan } from "../syntax/body.js";
import { blocksAsAttribute } from "../syntax/hcl1-objects.js";
import { readJsonBody } from "../syntax/json-body.js";
import { TEMPLATE_BODY } from "../syntax/schema.js";
import { causeText } from "../values/cause.js";

/** What a body holds. */
export interface Schema {
  /** The attributes that must be set. */
  readonly required?: readonly string[] | undefined;
  /** The attributes that may be set. */
  readonly optional?: readonly string[] | undefined;
  /** The block types, each with the names of its labels. */
  readonly blocks?: Readonly<Record<string, readonly string[]>> | undefined;
  /** Leaves anything else in `remaining`, where it would be an error. */
  readonly partial?: boolean | undefined;
}

export interface Content {
  readonly attributes: ReadonlyMap<string, Attribute>;
  /** In source order. */
  readonly blocks: readonly Block[];
  /** What the schema does not name. */
  readonly remaining: Body;
  readonly diagnostics: Diagnostic[];
}

/** A schema, ready for look-ups. */
export interface Expected {
  /** Whether each is required. */
  readonly attributes: ReadonlyMap<string, boolean>;
  readonly blocks: ReadonlyMap<string, readonly string[]>;
  readonly partial: boolean;
}

/** The items of a body, sorted by a schema. */
export interface Taken {
  readonly attributes: ReadonlyMap<string, Attribute>;
  /** This includes the blocks whose number of labels was reported as wrong, so that what they hold can be checked too. */
  readonly blocks: readonly Block[];
  readonly rest: readonly Item[];
}

/** A block's type and labels. */
export function headerSpan(block: Block): Span {
  const [first = block] = block.header;
  const last = block.header.at(-1) ?? first;
  return first.source === last.source && first.source.syntax !== "json"
    ? spanOf(first.source, first.start, last.end)
    : last;
}

const typeSpan = (block: Block): Span => block.header[0] ?? block;

/** Where something that a body lacks is reported. */
export const startOf = (body: Body): Span =>
  body.start === 0 ? spanOf(body.source, body.source.firstOffset) : spanOf(body.source, body.start - 1, body.start);

/**
 * A JSON file with every property as an attribute. The parser finds blocks in the files that it takes for a dialect's,
 * but a caller with a schema of its own must decide for itself what is a block.
 */
export function undivided(body: Body): Body {
  const { source } = body;
  if (source.syntax !== "json" || body.written || body.items.every(({ kind }) => kind === "attribute")) return body;
  const isWholeFile = source.text.search(/\S/) === body.start - 1;
  if (!isWholeFile) return body;
  return readJsonBody(source, TEMPLATE_BODY).body ?? body;
}

function hintForBlock(type: string, { attributes, blocks }: Expected): string {
  if (attributes.has(type)) return ` It is an argument: write "${type} = …".`;
  const suggestion = didYouMean(type, blocks.keys()) || didYouMean(type, attributes.keys());
  if (suggestion === "" && type === "dynamic") return " Dynamic blocks must be expanded first (--expand).";
  return suggestion;
}

function unexpected(item: Item, expected: Expected): Diagnostic {
  const { attributes, blocks } = expected;
  const name = nameOf(item);
  if (item.kind === "block" && item.undecided && (name === "dynamic" || name === "include")) {
    return error(
      { code: "unusable-block", summary: `Unusable ${name} block` },
      `It stays as written, as ${causeText(item.undecided)}.`,
      typeSpan(item),
    );
  }
  if (item.kind === "block") {
    const hint = hintForBlock(name, expected);
    return error("unsupported-block-type", `No "${name}" block is expected here.${hint}`, typeSpan(item));
  }
  const hint = blocks.has(name)
    ? ` It is a block: write "${name} { … }", without "=".`
    : didYouMean(name, attributes.keys()) || didYouMean(name, blocks.keys());
  const what = item.json ? "argument or block" : "argument";
  return error("unsupported-argument", `No ${what} named "${name}" is expected here.${hint}`, nameSpan(item));
}

function checkLabels(block: Block, names: readonly string[]): void {
  const { type, labels } = block;
  if (labels.length === names.length) return;
  const wanted = names.length === 0 ? "no label" : `${counted(names.length, "label")} (${names.join(", ")})`;
  const detail = `A "${type}" block takes ${wanted}, and this one has ${labels.length}.`;
  if (labels.length < names.length) report(error("missing-block-label", detail, headerSpan(block)));
  else report(error("extraneous-block-label", detail, block.header[names.length + 1] ?? block));
}

/** The blocks that an item is or spells. Undefined for an attribute in the native syntax. */
export function asBlocks(item: Item, labels: readonly string[]): readonly Block[] | undefined {
  const isHcl1 = item.source.syntax === "hcl1";
  if (item.kind === "block" && !(isHcl1 && spellsLabelsInside(item, labels.length))) {
    checkLabels(item, labels);
    return [item];
  }
  const attribute = item.kind === "block" ? blocksAsAttribute([item]) : item;
  const { kind } = attribute.expression;
  const maySpellBlocks = isHcl1 ? kind !== "literal" : attribute.json !== undefined;
  if (!maySpellBlocks) return undefined;
  const problems: Diagnostic[] = [];
  const blocks = jsonBlocks(attribute, labels.length, problems);
  problems.forEach(report);
  return blocks;
}

/** HCL 1 may write `a "b" { … }` as `a { b { … } }`. */
const spellsLabelsInside = ({ labels, body: { items } }: Block, wanted: number): boolean =>
  labels.length < wanted &&
  items.length > 0 &&
  items.every((item) => item.kind === "block" || item.expression.kind === "object");

/** HCL 1 may repeat an attribute within a file, and the last one counts. */
function addAttribute(attributes: Map<string, Attribute>, attribute: Attribute): void {
  const { name, source } = attribute;
  const first = attributes.get(name);
  if (!first || (first.source === source && source.syntax === "hcl1")) attributes.set(name, attribute);
  else {
    const detail = `"${name}" is already set at ${placeOf(first)}. An argument may be set only once.`;
    report(error("duplicate-argument", detail, nameSpan(attribute)));
  }
}

/** Sorts a body's items, and reports what does not fit. */
export function take(body: Body, expected: Expected): Taken {
  const attributes = new Map<string, Attribute>();
  const blocks: Block[] = [];
  const rest: Item[] = [];
  // HCL 1 may write the object of an attribute as blocks.
  const objects = new Map<string, Block[]>();
  for (const item of undivided(body).items) {
    const name = nameOf(item);
    const labels = expected.blocks.get(name);
    const isAttribute = expected.attributes.has(name);
    if (isAttribute && item.kind === "attribute") addAttribute(attributes, item);
    else if (isAttribute && !labels && item.kind === "block" && item.source.syntax === "hcl1") {
      entryOf(objects, name, () => []).push(item);
    } else {
      const found = labels && asBlocks(item, labels);
      if (found) for (const block of found) blocks.push(block);
      else if (expected.partial && !labels && !isAttribute) rest.push(item);
      else report(unexpected(item, expected));
    }
  }
  if (body.gap)
    report(error("incomplete-body", `It may have more items, as ${causeText(body.gap.cause)}.`, startOf(body)));
  for (const group of objects.values()) addAttribute(attributes, blocksAsAttribute(group));
  for (const [name, required] of expected.attributes) {
    if (!required || attributes.has(name)) continue;
    report(error("missing-required-argument", `The argument "${name}" is required, but is not set.`, startOf(body)));
  }
  return { attributes, blocks, rest };
}

/** Takes every item as an attribute, and reports those that are none. */
export function takeAttributes(body: Body): ReadonlyMap<string, Attribute> {
  const names = body.items.filter((item) => item.kind === "attribute" || item.source.syntax !== "native").map(nameOf);
  const attributes = new Map(names.map((name) => [name, false]));
  return take(body, { attributes, blocks: new Map(), partial: false }).attributes;
}

export const bodyWith = (body: Body, items: readonly Item[]): Body => deriveBody(body, () => items);

/** Takes a body's attributes and blocks by a schema. In the JSON syntax the schema decides what is a block. */
export function contentOf(body: Body, { required = [], optional = [], blocks = {}, partial = false }: Schema): Content {
  const attributes = new Map([...optional, ...required].map((name) => [name, required.includes(name)]));
  const expected = { attributes, blocks: new Map(Object.entries(blocks)), partial };
  const { result, diagnostics } = collecting(() => take(body, expected));
  return {
    attributes: result.attributes,
    blocks: result.blocks.filter(({ type, labels }) => labels.length === expected.blocks.get(type)?.length),
    remaining: bodyWith(body, result.rest),
    diagnostics,
  };
}

/** Takes a body that holds attributes of any names, and no block. */
export function justAttributes(body: Body): Pick<Content, "attributes" | "diagnostics"> {
  const { result, diagnostics } = collecting(() => takeAttributes(body));
  return { attributes: result, diagnostics };
}
