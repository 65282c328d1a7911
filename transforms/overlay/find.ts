// Finds an address, or what has to be created for it. Overlays and `set --create` both act on the answer.

import { entryOf } from "../../src/base/lazy.js";
import type { Shape } from "../../src/decode/shape.js";
import type { Heading } from "../../src/diagnostics/diagnostic.js";
import { counted, DiagnosticError, error } from "../../src/diagnostics/diagnostic.js";
import { placeOf } from "../../src/diagnostics/source.js";
import { didYouMean } from "../../src/diagnostics/suggest.js";
import { type Block, type Body, blocksOf, headerText, nameOf } from "../../src/syntax/body.js";
import { isIdentifier } from "../../src/syntax/identifier.js";
import type { BodySchema } from "../../src/syntax/schema.js";
import { isDynamic } from "../dynblock/generate.js";
import type { Address, AddressStep } from "./address.js";
import { findInValue, missingKeys } from "./find-value.js";
import type { Header, Spot } from "./spot.js";

/** What is known of a body beside its content. */
export interface Knowledge {
  readonly shape?: Shape | undefined;
  readonly schema?: BodySchema | undefined;
  /** Set where there are no blocks, as in a tfvars file. */
  readonly objectsOnly?: boolean | undefined;
}

/** A block that an address selects, with its position among the items and the steps that go on inside it. */
export interface Selected {
  readonly block: Block;
  readonly position: number;
  readonly rest: Address;
}

const failure = (heading: Heading, detail: string, step: AddressStep | undefined): DiagnosticError =>
  new DiagnosticError(error(heading, detail, step?.at));

export const knowledgeInside = ({ shape, schema }: Knowledge, type: string): Knowledge => ({
  shape: shape?.blocks.get(type)?.body,
  schema: schema?.blocks.get(type)?.body,
});

/** The name that an address starts with, which the spec must have if there is one. */
function leadingName([step]: Address, { shape }: Knowledge): string {
  if (!step || step.kind === "index" || step.kind === "label") {
    throw failure("invalid-address", "The name of an argument or a block type should stand here.", step);
  }
  const { name } = step;
  if (!shape || shape.open || shape.attributes.has(name) || shape.blocks.has(name)) return name;
  const suggestion = didYouMean(name, [...shape.attributes.keys(), ...shape.blocks.keys()]);
  throw failure("unsupported-name", `The spec has no argument or block "${name}" here.${suggestion}`, step);
}

/** The labels that the steps after a block type spell, up to `count`. */
function labelsIn(steps: Address, count: number): string[] {
  const labels: string[] = [];
  for (const step of steps) {
    if (step.kind !== "label" && (step.kind !== "part" || labels.length >= count)) break;
    labels.push(step.name);
  }
  return labels;
}

/** The blocks whose header an address starts with, before any index is applied. */
function blocksWithHeader(body: Body, [first, ...steps]: Address): Selected[] {
  const found: Selected[] = [];
  for (const [position, block] of body.items.entries()) {
    if (block.kind !== "block" || first?.kind === "index" || block.type !== first?.name) continue;
    const labels = labelsIn(steps, block.labels.length);
    // As in a query, a single `:label` may match at any position.
    const anywhere = labels.length === 1 && steps[0]?.kind === "label";
    const fits = anywhere
      ? block.labels.includes(labels[0] as string)
      : labels.every((label, index) => block.labels[index] === label);
    if (fits) found.push({ block, position, rest: steps.slice(labels.length) });
  }
  return found;
}

/** The blocks of a body that an address leads into. */
export function selectBlocks(body: Body, address: Address): Selected[] {
  const found = blocksWithHeader(body, address);
  const step = found[0]?.rest[0];
  if (step?.kind !== "index") return found;
  const chosen = found.at(step.index);
  return chosen ? [{ ...chosen, rest: chosen.rest.slice(1) }] : [];
}

/** How much of an address a block already holds, counted in steps. */
function heldSteps({ block, rest }: Selected): number {
  const [step] = rest;
  if (!step || step.kind === "index" || !block.body.items.some((item) => nameOf(item) === step.name)) return 0;
  return selectBlocks(block.body, rest).reduce((most, inner) => Math.max(most, 1 + heldSteps(inner)), 1);
}

/** Blocks that are parts of one whole, so that a name may stand in any of them. */
export const SPREAD_TYPES: ReadonlySet<string> = new Set(["locals", "terraform"]);

/**
 * Keeps the first of the blocks that have the same header. Among `locals` or `terraform` blocks, it keeps the one that
 * already holds most of the address.
 */
export function oneOfEachHeader<T extends Selected>(found: readonly T[]): T[] {
  const groups = new Map<string, T[]>();
  for (const one of found) entryOf(groups, headerText(one.block), () => []).push(one);
  const holdingMore = (best: T, other: T): T => (heldSteps(other) > heldSteps(best) ? other : best);
  return Array.from(groups, ([header, group]) =>
    SPREAD_TYPES.has(header) ? group.reduce(holdingMore) : (group[0] as T),
  );
}

/** The number of labels of a block type, if anything tells that it is one. */
function labelCount(name: string, [next]: Address, known: Knowledge, body?: Body): number | undefined {
  if (known.shape?.attributes.has(name)) return undefined;
  const count = known.shape?.blocks.get(name)?.labels ?? (body && blocksOf(body, name)[0])?.labels.length;
  if (count !== undefined || !next || known.objectsOnly) return count;
  return next.kind === "key" || known.shape ? undefined : known.schema?.blocks.get(name)?.labels;
}

function notAnArgument(header: Header, step: AddressStep | undefined, block?: Block): DiagnosticError {
  const place = block ? ` (${placeOf(block)})` : "";
  const detail = `${headerText(header)} is a block${place}, which has no value of its own. Add the name of an argument in it.`;
  return failure("the-address-ends-at-a-block", detail, step);
}

function ambiguous(name: string, step: AddressStep | undefined, next: AddressStep, body?: Body): DiagnosticError {
  const part = next.kind === "index" ? "key" : next.name;
  const generator = body?.items.find((item) => isDynamic(item) && item.labels[0] === name);
  if (generator) {
    const detail =
      `The "${name}" blocks come from a dynamic block (${placeOf(generator)}), and overlays apply before it is expanded. ` +
      `Write dynamic.${name}.content.${part} to change them all, or ${name}[0].${part} to add a static one.`;
    return failure("the-blocks-are-generated", detail, step);
  }
  const detail =
    `"${name}" does not exist yet. Write ${name}[0].${part} for a block without labels, ` +
    `${name}:${part} for a block with a label, or ${name}[${JSON.stringify(part)}] for an object.`;
  return failure({ code: "block-or-object", summary: "Block or object?" }, detail, step);
}

/** The blocks and the attribute to create for an address that a body lacks. Inside a new block there is no `body`. */
function plan(address: Address, known: Knowledge, body?: Body): Pick<Spot, "blocks" | "keys" | "type"> {
  const type = leadingName(address, known);
  const [step, ...steps] = address;
  const [next] = steps;
  if (!isIdentifier(type) && (body?.source.syntax !== "json" || next?.kind === "label" || next?.kind === "index")) {
    throw failure("invalid-name", `${JSON.stringify(type)} cannot be the name of an argument or a block.`, step);
  }
  const declared = known.shape?.attributes.get(type);
  // Where nothing else tells, a label or an index in the address shows that the name is a block's.
  const isSpeltAsBlock = !declared && !known.objectsOnly && (next?.kind === "label" || next?.kind === "index");
  const count = labelCount(type, steps, known, body) ?? (isSpeltAsBlock ? labelsIn(steps, 0).length : undefined);
  if (count === undefined) {
    if (next && next.kind !== "key" && !declared && !known.objectsOnly) throw ambiguous(type, step, next, body);
    const inner = missingKeys(steps, declared);
    return { blocks: [], keys: [type, ...inner.keys], type: inner.type };
  }
  const labels = labelsIn(steps, count);
  if (labels.length !== count) {
    const detail = `No such block exists. A new "${type}" block takes ${counted(count, "label")}, and the address gives ${labels.length}.`;
    throw failure(WRONG_LABELS, detail, step);
  }
  let rest = steps.slice(count);
  if (rest[0]?.kind === "index") {
    const existing = body ? blocksWithHeader(body, address).length : 0;
    if (rest[0].index !== existing) {
      const detail = `With ${counted(existing, `"${type}" block`)} here, the next one is [${existing}].`;
      throw failure("index-out-of-range", detail, rest[0]);
    }
    rest = rest.slice(1);
  }
  if (rest.length === 0) throw notAnArgument({ type, labels }, step);
  const inner = plan(rest, knowledgeInside(known, type));
  return { ...inner, blocks: [{ type, labels }, ...inner.blocks] };
}

/** The code of the error for a block that an address can select by some of its labels, but not create. */
export const WRONG_LABELS = "wrong-number-of-labels";

/** The spots inside a selected block. `known` is about the body that the block stands in. */
export function findInBlock({ block, position, rest }: Selected, address: Address, known: Knowledge): Spot[] {
  if (rest.length === 0) throw notAnArgument(block, address[0], block);
  const spots = findInBody(block.body, rest, knowledgeInside(known, block.type));
  return spots.map((spot) => ({ ...spot, path: [position, ...spot.path] }));
}

/** Where the value of an address goes. Throws a `DiagnosticError` if it neither exists nor can be created. */
export function findInBody(body: Body, address: Address, known: Knowledge): Spot[] {
  const name = leadingName(address, known);
  const selected = oneOfEachHeader(selectBlocks(body, address));
  if (selected.length > 0) return selected.flatMap((one) => findInBlock(one, address, known));
  const position = body.items.findLastIndex((item) => item.kind === "attribute" && item.name === name);
  const attribute = body.items[position];
  if (attribute?.kind !== "attribute") return [{ action: "add", path: [], node: body, ...plan(address, known, body) }];
  return findInValue(attribute.expression, address.slice(1), known.shape?.attributes.get(name), [position]);
}
