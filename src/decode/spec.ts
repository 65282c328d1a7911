// Specs as a program declares them. A mistake in one is a bug in the program, so it throws a TypeError.

import { entryOf } from "../base/lazy.js";
import { typeOrThrow } from "../eval/type-text.js";
import type { Block, Body } from "../syntax/body.js";
import type { Expression } from "../syntax/expression.js";
import { ANY, type Type } from "../values/types.js";
import type { DataOf, Flat } from "./data-of.js";
import { labelsRead, type SpecNode, sameBody } from "./node.js";

declare const RESULT: unique symbol;

/** How to read a `T` from a body. The functions of `spec` make one. */
export interface Spec<T = unknown> {
  readonly [RESULT]: T;
  /** @internal `key` is the spec's key in `spec.object`, which is the default name of its attribute or block. */
  build(key?: string): SpecNode;
}

/** The type that a spec decodes to: `Infer<typeof config>`. */
export type Infer<S extends Spec> = S[typeof RESULT];

interface Named {
  /** The name in the file. By default it is the key of the spec in `spec.object`. */
  readonly name?: string;
}

interface Single<Required extends boolean> extends Named {
  readonly required?: Required;
}

interface Repeated extends Named {
  readonly min?: number;
  readonly max?: number;
}

type Maybe<T, Required extends boolean> = [Required] extends [true] ? T : T | undefined;

type Fields<F extends Record<string, Spec>> = Flat<
  { -readonly [K in keyof F as undefined extends Infer<F[K]> ? never : K]: Infer<F[K]> } & {
    -readonly [K in keyof F as undefined extends Infer<F[K]> ? K : never]?: Infer<F[K]>;
  }
>;

type Keyed<Labels extends readonly string[], T> = Labels extends readonly [string, ...infer Rest extends string[]]
  ? Record<string, Keyed<Rest, T>>
  : T;

class Declared {
  constructor(readonly build: Spec["build"]) {}
}

const declare = <T>(build: Spec["build"]): Spec<T> => new Declared(build) as Spec<T>;

const constant = (value: unknown): SpecNode => ({ kind: "literal", value, type: ANY });

function nameFrom({ name }: Named, key: string | undefined): string {
  const found = name ?? key;
  if (!found) throw new TypeError("Outside spec.object, a spec of an attribute or block needs the option `name`.");
  return found;
}

const attributeOf = <T>(kind: "attribute" | "expression", type: Type, options: Single<boolean>): Spec<T> =>
  declare((key) => ({ kind, type, name: nameFrom(options, key), required: options.required ?? false }));

const blockOf = <T>(nested: SpecNode, options: Single<boolean>): Spec<T> =>
  declare((key) => ({ kind: "block", nested, name: nameFrom(options, key), required: options.required ?? false }));

function sequenceOf<T>(kind: "list" | "set", each: Spec<T>, options: Repeated): Spec<T[]> {
  const { min = 0, max = Infinity } = options;
  const nested = each.build();
  return declare((key) => ({ kind, nested, min, max, name: nameFrom(options, key) }));
}

/** The combinators that specs are made of. */
export const spec = {
  /** An object with a field for each spec. They all read the same body, so a nested object flattens. */
  object<const F extends Record<string, Spec>>(fields: F): Spec<Fields<F>> {
    const built = new Map(Object.entries(fields).map(([key, field]) => [key, field.build(key)]));
    return declare(() => ({ kind: "object", fields: built }));
  },

  /** An array with an element for each spec. They all read the same body. */
  array<const S extends readonly Spec[]>(...specs: S): Spec<{ -readonly [I in keyof S]: Infer<S[I]> }> {
    const items = specs.map((item) => item.build());
    return declare(() => ({ kind: "array", items }));
  },

  /** An attribute's value, converted to a type expression such as `"list(string)"`. */
  attribute<const T extends string, Required extends boolean = false>(
    type: T,
    options: Single<Required> = {},
  ): Spec<Maybe<DataOf<T>, NoInfer<Required>>> {
    return attributeOf("attribute", typeOrThrow(type), options);
  },

  /** An attribute's expression, not evaluated. */
  expression<Required extends boolean = false>(
    options: Single<Required> = {},
  ): Spec<Maybe<Expression, NoInfer<Required>>> {
    return attributeOf("expression", ANY, options);
  },

  /** One block, whose body `nested` reads. */
  block<T, Required extends boolean = false>(
    nested: Spec<T>,
    options: Single<Required> = {},
  ): Spec<Maybe<T, NoInfer<Required>>> {
    return blockOf(nested.build(), options);
  },

  /** All blocks of a type, in source order. */
  blockList: <T>(nested: Spec<T>, options: Repeated = {}): Spec<T[]> => sequenceOf("list", nested, options),

  /** The same, without those that equal an earlier one. */
  blockSet: <T>(nested: Spec<T>, options: Repeated = {}): Spec<T[]> => sequenceOf("set", nested, options),

  /** All blocks of a type, keyed by their labels: one level of objects for each name in `labels`. */
  blockMap<const Labels extends readonly [string, ...string[]], T>(
    labels: Labels,
    each: Spec<T>,
    options: Named = {},
  ): Spec<Keyed<Labels, T>> {
    if (labels.length === 0) throw new TypeError("spec.blockMap needs at least one label.");
    const nested = each.build();
    return declare((key) => ({ kind: "map", labels, nested, name: nameFrom(options, key) }));
  },

  /** One block that holds attributes of any names, all of one type. */
  blockAttributes<const T extends string, Required extends boolean = false>(
    type: T,
    options: Single<Required> = {},
  ): Spec<Maybe<Record<string, DataOf<T>>, NoInfer<Required>>> {
    return blockOf({ kind: "attributes", type: typeOrThrow(type) }, options);
  },

  /** A label of the block around it, counted from 0 and after those that a `blockMap` takes. */
  label(index: number): Spec<string> {
    if (!Number.isInteger(index) || index < 0) throw new TypeError("The index of a label is a whole number from 0.");
    return declare((key) => ({ kind: "label", index, name: key ?? `label ${index + 1}` }));
  },

  /** A constant. */
  literal: <const T>(value: T): Spec<T> => declare(() => constant(value)),

  /** What `primary` gives, or where that is absent or null, the fallback: a value or another spec. */
  default<T, U = never>(
    primary: Spec<T>,
    fallback: Spec<U> | NoInfer<NonNullable<T>>,
  ): Spec<NonNullable<T> | NoInfer<U>> {
    return declare((key) => ({
      kind: "default",
      inner: primary.build(key),
      fallback: fallback instanceof Declared ? fallback.build(key) : constant(fallback),
    }));
  },

  /**
   * What `inner` gives, passed through `convert` unless it is absent. An error that `convert` throws becomes a
   * diagnostic at the value. `encode` needs `reverse`.
   */
  transform<T, U>(
    inner: Spec<T>,
    convert: (value: Exclude<T, undefined>) => U,
    reverse?: (value: U) => Exclude<T, undefined>,
  ): Spec<U | Extract<T, undefined>> {
    const ifPresent =
      <A>(change: (value: A) => unknown) =>
      (value: unknown): unknown =>
        value === undefined ? undefined : change(value as A);
    return declare((key) => ({
      kind: "transform",
      inner: inner.build(key),
      type: ANY,
      apply: ifPresent(convert),
      reverse: reverse && ifPresent(reverse),
    }));
  },

  /** What the other specs of the same body do not name, as a body for a later pass. */
  remaining: (): Spec<Body> => declare(() => ({ kind: "remaining" })),

  /** The block around it, not decoded, which has labels of these names: `blockList(rawBlock(["name"]))`. */
  rawBlock: (labels: readonly string[] = []): Spec<Block> => declare(() => ({ kind: "raw", labels })),
};

const roots = new WeakMap<Spec, SpecNode>();

/** The tree of a spec that reads a whole body. */
export const rootOf = (root: Spec): SpecNode =>
  entryOf(roots, root, () => {
    const node = root.build();
    if (labelsRead(node).length > 0 || sameBody(node).some(({ kind }) => kind === "raw")) {
      throw new TypeError("spec.label and spec.rawBlock can stand only inside the spec of a block.");
    }
    return node;
  });
