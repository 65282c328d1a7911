import { attachment } from "../src/base/attachment.js";
import { entryOf } from "../src/base/lazy.js";
import { error, warning } from "../src/diagnostics/diagnostic.js";
import { LIMIT_EXCEEDED, limitDetail, MAX_ELEMENTS } from "../src/diagnostics/limits.js";
import { attributeValue, scopeOf, unknownFor } from "../src/eval/attribute.js";
import { Budget } from "../src/eval/budget.js";
import { Cell, report } from "../src/eval/cell.js";
import { deriveBody, mapBody, rescopeItems, withBody } from "../src/eval/derived-body.js";
import type { Binding, Layer } from "../src/eval/scope.js";
import { sharedPartsFor } from "../src/eval/shared-parts.js";
import { type Attribute, type Block, type Body, blocksOf, findAttribute, type Item } from "../src/syntax/body.js";
import { convert } from "../src/values/convert.js";
import { preview } from "../src/values/json.js";
import { ANY, BOOL, NUMBER, STRING } from "../src/values/types.js";
import {
  isNumeric,
  Mapping,
  NOT_NULL,
  objectOf,
  pairsOf,
  Sequence,
  Unknown,
  type Value,
  valueType,
} from "../src/values/value.js";
import { iteratorsOf, iteratorValue, unknownElement, variantsOf } from "./iterators.js";

/** The `count` or `for_each` of a block, or OpenTofu's `enabled` in its `lifecycle`. */
export function repetitionIn({ body }: Block): Attribute | undefined {
  const repetition = findAttribute(body, "count") ?? findAttribute(body, "for_each");
  const lifecycle = repetition ? undefined : blocksOf(body, "lifecycle")[0];
  return lifecycle ? findAttribute(lifecycle.body, "enabled") : repetition;
}

/** The same for a top-level item, if it is a block of one of the types that repeat. */
export const repetitionOf = (item: Item, types: ReadonlySet<string>): Attribute | undefined =>
  item.kind === "block" && types.has(item.type) ? repetitionIn(item) : undefined;

const countValue = (index: Value): Value => objectOf(new Map([["index", index]]));

/** `count` or `each` for an instance that is not known. */
export function unknownInstance({ name }: Attribute, unknown: Unknown): NonNullable<Layer["variables"]> {
  if (name === "enabled") return new Map();
  return new Map([
    name === "count"
      ? ["count", countValue(new Unknown(NUMBER, unknown.cause, NOT_NULL))]
      : ["each", iteratorValue(...unknownElement(unknown))],
  ]);
}

/** Items with an iterator in scope. `count` or `for_each` itself stays outside, and so is evaluated once for all. */
function inLayer(items: readonly Item[], repetition: Attribute, layer: Layer): Item[] {
  const inner = rescopeItems(items, (scope) => scope.child(layer));
  const index = items.indexOf(repetition);
  if (index >= 0) inner[index] = repetition;
  return inner;
}

/** One block for each key, unless that makes too many. */
function instances(
  block: Block,
  repetition: Attribute,
  count: number,
  keyAt: (index: number) => string | number,
  iteratorAt: (index: number) => Binding,
): Block[] | Unknown {
  const { name, expression } = repetition;
  if (count > MAX_ELEMENTS || scopeOf(repetition).setting("blocks")?.spend(count) === false) {
    report(error(LIMIT_EXCEEDED, limitDetail("elements"), expression));
    return unknownFor({ subject: name, reason: "gives too many instances", at: expression });
  }
  const iterator = name === "count" ? name : "each";
  const values = new Budget();
  const shared = sharedPartsFor(count);
  const layerAt = (index: number): Layer => ({
    variables: new Map([[iterator, iteratorAt(index)]]),
    iterator: true,
    collection: repetition,
    values,
    shared,
  });
  return Array.from({ length: count }, (_, index) =>
    withBody(
      block,
      mapBody(block.body, (items) => inLayer(items, repetition, layerAt(index))),
      keyAt(index),
    ),
  );
}

function invalid(repetition: Attribute, wanted: string, value: Value): Unknown {
  const { name, expression } = repetition;
  const detail = `"${name}" must be ${wanted}, but it is ${preview(value)}.`;
  if (!scopeOf(repetition).setting("tentative"))
    report(warning({ code: "invalid-repetition", summary: `Invalid ${name}` }, detail, expression));
  return new Unknown(ANY, { subject: name, reason: `is not ${wanted}`, at: expression });
}

function counted(block: Block, repetition: Attribute, value: Value): Block[] | Unknown {
  const count = convert(value, NUMBER);
  const size = isNumeric(count) ? Number(count) : -1;
  if (size <= MAX_ELEMENTS && (!Number.isInteger(count) || size < 0))
    return invalid(repetition, "a whole number, 0 or more", value);
  return instances(block, repetition, size, (index) => index, countValue);
}

/** A block without labels has no address for keys to be part of. Terraform's `import` thus takes a list too. */
function isKeyed({ labels }: Block, value: Value): value is Mapping | Sequence {
  if (value instanceof Mapping) return true;
  if (!(value instanceof Sequence)) return false;
  if (value.kind !== "set") return labels.length === 0;
  return value.items.every((item) => typeof item === "string" || (labels.length === 0 && typeof item === "number"));
}

/** Terraform takes no list for `for_each`, so one that a provider may have made a set must be that set. */
function asProvidersSet(repetition: Attribute, value: Value): Value {
  if (!(value instanceof Sequence)) return value;
  const isSetOfStrings = (each: Value): boolean =>
    each instanceof Sequence && each.kind === "set" && each.items.every((item) => valueType(item) === STRING);
  if (isSetOfStrings(value)) return value;
  const alternatives = variantsOf(repetition)?.alternatives.map((alternative) => alternative.value) ?? [];
  if (value.firstUnknown && alternatives.length > 0) return value.firstUnknown.derive(ANY);
  return alternatives.find(isSetOfStrings) ?? value;
}

function keyed(block: Block, repetition: Attribute, given: Value): Block[] | Unknown {
  const value = block.labels.length > 0 ? asProvidersSet(repetition, given) : given;
  if (value instanceof Unknown) return value;
  const isSet = value instanceof Sequence && value.kind === "set";
  if (isSet && value.firstUnknown) return value.firstUnknown.derive(value.type);
  if (!isKeyed(block, value)) return invalid(repetition, "a map or a set of strings", value);
  const pairs = pairsOf(value);
  const iteratorOf = value === given ? iteratorsOf(repetition) : iteratorValue;
  const pairAt = (index: number): [string | number, Value] => pairs[index] as [string | number, Value];
  return instances(
    block,
    repetition,
    pairs.length,
    (index) => pairAt(index)[0],
    (index) => iteratorOf(...pairAt(index), index),
  );
}

function switched(block: Block, repetition: Attribute, value: Value): Block[] | Unknown {
  const enabled = convert(value, BOOL);
  return typeof enabled !== "boolean" ? invalid(repetition, "true or false", value) : enabled ? [block] : [];
}

function conflicting({ expression }: Attribute): Unknown {
  report(
    warning(
      { code: "invalid-repetition", summary: "Invalid for_each" },
      'A block cannot have both "count" and "for_each".',
      expression,
    ),
  );
  return unknownFor({ subject: "for_each", reason: "stands beside count", at: expression });
}

const cells = attachment<Block, Cell<Block[] | Unknown>>();

/** The instances of a block, or the unknown value that decides them. References and the transform get the same blocks. */
export function instancesOf(block: Block, repetition: Attribute): Block[] | Unknown {
  const compute = (): Block[] | Unknown => {
    const { name } = repetition;
    const forEach = name === "count" && findAttribute(block.body, "for_each");
    const value = forEach ? conflicting(forEach) : attributeValue(repetition);
    if (value instanceof Unknown) return value;
    return (name === "count" ? counted : name === "for_each" ? keyed : switched)(block, repetition, value);
  };
  return entryOf(cells, block, () => new Cell(compute, unknownFor)).get();
}

const standIns = attachment<Block, Block>();

/** The instances of a top-level block, if its type repeats. An unknown number gives one, undecided. */
export function instancesOrStandIn(block: Block, types: ReadonlySet<string>): Block[] {
  const repetition = repetitionOf(block, types);
  if (!repetition || block.key !== undefined) return [block];
  const found = instancesOf(block, repetition);
  if (!(found instanceof Unknown)) return found;
  const variables = unknownInstance(repetition, found);
  const layer = { variables, iterator: true, collection: repetition, tentative: true };
  const body = mapBody(block.body, (items) => inLayer(items, repetition, layer));
  return [entryOf(standIns, block, () => ({ ...block, body, undecided: found.cause }))];
}

/** Repeats each top-level block of some types for its instances. */
export const expandInstances = (body: Body, types: ReadonlySet<string>): Body =>
  deriveBody(body, () =>
    body.items.flatMap<Item>((item) => (item.kind === "block" ? instancesOrStandIn(item, types) : item)),
  );
