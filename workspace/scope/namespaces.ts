// What references step through.

import { entryOf } from "../../src/base/lazy.js";
import type { Span } from "../../src/diagnostics/source.js";
import { didYouMean } from "../../src/diagnostics/suggest.js";
import { attributeValue, valueCell } from "../../src/eval/attribute.js";
import type { Cell } from "../../src/eval/cell.js";
import { type Binding, Namespace, wholeValue } from "../../src/eval/scope.js";
import { type Attribute, type Block, blocksOf, findAttribute } from "../../src/syntax/body.js";
import { ANY, elementType, mapEntries } from "../../src/values/types.js";
import {
  isCollection,
  Mapping,
  NULL,
  Null,
  objectOf,
  Sequence,
  tupleOf,
  Unknown,
  type Value,
} from "../../src/values/value.js";
import { instancesOf, repetitionIn } from "../../transforms/instances.js";
import { isNestedBlock, markPossibleBlocks } from "../../transforms/json-blocks.js";

/** Named things, each turned into a binding when a reference names it. */
export class Table<T> extends Namespace {
  /** @param name The reference so far. Without it, an entry that is missing is an error and not just unknown. */
  constructor(
    private readonly name: string | undefined,
    private readonly entries: ReadonlyMap<string, T>,
    private readonly bind: (entry: T, key: string, at: Span) => Binding,
  ) {
    super();
  }

  member(key: string | number, at: Span): Binding | undefined {
    const entry = this.entries.get(String(key));
    if (entry !== undefined) return this.bind(entry, String(key), at);
    if (this.name === undefined) return undefined;
    const hint = didYouMean(String(key), this.entries.keys(), `${this.name}.`).trim();
    return new Unknown(ANY, { subject: `${this.name}.${key}`, reason: "is not declared", at, hint });
  }

  whole(at: Span): Value {
    return objectOf(mapEntries(this.entries, (entry, key) => wholeValue(this.bind(entry, key, at), at)));
  }
}

/** The same value, whose unknown parts no longer show the expressions that they are written as. */
function withoutOrigins(value: Value): Value {
  if (value instanceof Unknown) return new Unknown(value.type, value.cause, value.facts);
  if (!isCollection(value) || !value.firstUnknown) return value;
  const element = elementType(value.type);
  return value instanceof Mapping
    ? new Mapping(value.kind, mapEntries(value.entries, withoutOrigins), element)
    : new Sequence(value.kind, value.items.map(withoutOrigins), element);
}

/** The value of an attribute for use elsewhere, where the text of `sensitive("…")` must not follow it. */
export function referencedValue(attribute: Attribute): Value {
  const value = attributeValue(attribute);
  return attribute.cell?.conceals ? withoutOrigins(value) : value;
}

const labelled = new WeakMap<Attribute, Cell<Value>>();

/** The value of an attribute, under the name by which references know it. Cycles and `--why` show that name. */
export function namedValue(attribute: Attribute, subject: string): Value {
  return entryOf(labelled, attribute, () =>
    valueCell(() => referencedValue(attribute), { subject, at: attribute }),
  ).get();
}

class Counted extends Namespace {
  constructor(
    private readonly instances: readonly Block[],
    private readonly bind: (instance: Block, at: Span) => Binding,
  ) {
    super();
  }

  member(key: string | number, at: Span): Binding | undefined {
    const instance = typeof key === "number" ? this.instances[key] : undefined;
    return instance && this.bind(instance, at);
  }

  whole(at: Span): Value {
    return tupleOf(this.instances.map((instance) => wholeValue(this.bind(instance, at), at)));
  }
}

const byKey = new WeakMap<readonly Block[], Map<string, Block>>();

/** A block as references see it: itself, a list of its instances for `count`, or an object of them for `for_each`. */
export function repeatedBinding(block: Block, at: Span, bind: (instance: Block, at: Span) => Binding): Binding {
  const repetition = repetitionIn(block);
  if (!repetition) return bind(block, at);
  const instances = instancesOf(block, repetition);
  if (instances instanceof Unknown) return new Unknown(ANY, instances.cause);
  if (repetition.name === "enabled") return instances[0] ? bind(instances[0], at) : NULL;
  if (repetition.name === "count") return new Counted(instances, bind);
  const entries = entryOf(
    byKey,
    instances,
    () => new Map(instances.map((instance) => [instance.key as string, instance])),
  );
  return new Table(undefined, entries, (instance, _, place) => bind(instance, place));
}

export const instanceName = (name: string, { key }: Block): string =>
  key === undefined ? name : `${name}[${JSON.stringify(key)}]`;

const META_ARGUMENTS = new Set(["count", "for_each", "provider", "depends_on"]);

/** An argument of a resource or a module call. A `_` block holds those whose names Terraform would take for its own. */
export function findArgument({ body }: Block, name: string): Attribute | undefined {
  const own = META_ARGUMENTS.has(name) ? undefined : findAttribute(body, name);
  const escaped = own ? undefined : blocksOf(body, "_")[0];
  return escaped ? findAttribute(escaped.body, name) : own;
}

/** A block of which only the written arguments are known. Whatever else it has is unknown, never an error. */
export function partlyKnown(
  name: string,
  reason: string,
  at: Span,
  written: (member: string, at: Span) => Value | undefined,
): Unknown {
  const member = (key: string, place: Span): Value =>
    written(key, place) ?? new Unknown(ANY, { subject: `${name}.${key}`, reason, at: place });
  return new Unknown(ANY, { subject: name, reason, at }, { notNull: true, member });
}

/** One instance of a resource or data source. An argument that is null is left to the provider. */
export function resourceValue(name: string, block: Block, at: Span): Value {
  const subject = instanceName(name, block);
  return partlyKnown(subject, "is known only to its provider", at, (key) => {
    const attribute = findArgument(block, key);
    if (!attribute || isNestedBlock(attribute, block.body.items)) return undefined;
    const value = namedValue(attribute, `${subject}.${key}`);
    if (attribute.json && block.labels[0] !== "terraform_data" && key !== "tags") {
      const cause = {
        subject: `${subject}.${key}`,
        reason: "may be a block that its provider fills in",
        at: attribute,
      };
      markPossibleBlocks(attribute.expression, value, cause);
    }
    return value instanceof Null ? undefined : value;
  });
}

/** Blocks of one type outside Terraform, by their labels from `depth` on. Repeated ones are a list. */
export function blocksBinding(name: string, blocks: readonly Block[], at: Span, depth = 0): Binding {
  const byLabel = new Map<string, Block[]>();
  for (const block of blocks)
    if (block.labels.length > depth) entryOf(byLabel, block.labels[depth] as string, () => []).push(block);
  if (byLabel.size > 0)
    return new Table(name, byLabel, (same, label, place) => blocksBinding(`${name}.${label}`, same, place, depth + 1));
  const values = blocks.map((block) =>
    partlyKnown(name, "is not written in the file", at, (key, place) => {
      const attribute = findAttribute(block.body, key);
      if (attribute) return namedValue(attribute, `${name}.${key}`);
      const nested = blocksOf(block.body, key);
      return nested.length > 0 ? wholeValue(blocksBinding(`${name}.${key}`, nested, place), place) : undefined;
    }),
  );
  return values.length === 1 ? (values[0] as Value) : tupleOf(values);
}
