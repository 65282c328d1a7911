// What references step through.

import { attachment } from "../../src/base/attachment.js";
import { entryOf } from "../../src/base/lazy.js";
import { normalize } from "../../src/base/unicode.js";
import type { Span } from "../../src/diagnostics/source.js";
import { didYouMean } from "../../src/diagnostics/suggest.js";
import { type Binding, Namespace, wholeValue } from "../../src/eval/scope.js";
import type { Block } from "../../src/syntax/body.js";
import { ANY, mapEntries } from "../../src/values/types.js";
import { NULL, objectOf, tupleOf, Unknown, type Value } from "../../src/values/value.js";
import { instancesOf, repetitionIn } from "../../transforms/instances.js";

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

/** For the instances of a block, a collection with their keys and no values. */
const outlines = attachment<object, Value>();

/** The instances of `for_each`. */
class Keyed extends Namespace {
  constructor(
    private readonly instances: ReadonlyMap<string, Block>,
    private readonly bind: (instance: Block, at: Span) => Binding,
  ) {
    super();
  }

  member(key: string | number, at: Span): Binding | undefined {
    const instance = this.instances.get(normalize(String(key)));
    return instance && this.bind(instance, at);
  }

  whole(at: Span): Value {
    return objectOf(mapEntries(this.instances, (instance) => wholeValue(this.bind(instance, at), at)));
  }

  override lacking(key: string | number): Value | undefined {
    if (typeof key !== "string") return undefined;
    return entryOf(outlines, this.instances, () => objectOf(mapEntries(this.instances, () => NULL)));
  }
}

/** The instances of `count`. */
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

  override lacking(key: string | number): Value | undefined {
    if (typeof key !== "number") return undefined;
    return entryOf(outlines, this.instances, () => tupleOf(this.instances.map(() => NULL)));
  }
}

const byKey = attachment<readonly Block[], Map<string, Block>>();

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
  return new Keyed(entries, bind);
}

export const instanceName = (name: string, { key }: Block): string =>
  key === undefined ? name : `${name}[${JSON.stringify(key)}]`;
