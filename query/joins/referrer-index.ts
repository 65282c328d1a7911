// The top-level items of a module that refer to each of its declarations.

import { entryOf } from "../../src/base/lazy.js";
import type { Body, Item } from "../../src/syntax/body.js";
import type { Step } from "../../src/syntax/expression.js";
import type { Cause } from "../../src/values/cause.js";
import { mapEntries } from "../../src/values/types.js";
import { referenceIndex } from "../../workspace/graph/references.js";
import type { Module } from "../../workspace/module.js";

/** A top-level item that refers to a declaration, by its place in the module. It holds on to no scope. */
export interface Referrer {
  readonly file: number;
  readonly item: number;
  /** The steps that name the declaration, in the item's references to it. */
  readonly names: Step[];
  /** Set if it may not refer to the declaration after all. */
  readonly doubt?: Cause | undefined;
}

export type Referrers = ReadonlyMap<string, readonly Referrer[]>;

type Place = Pick<Referrer, "file" | "item">;

export function placesIn(bodies: readonly Body[]): Map<Item, Place> {
  const places = new Map<Item, Place>();
  for (const [file, { items }] of bodies.entries()) {
    for (let item = 0; item < items.length; item++) places.set(items[item] as Item, { file, item });
  }
  return places;
}

function indexOf({ declared: bodies, dialect }: Module): Referrers {
  const places = placesIn(bodies);
  return mapEntries(referenceIndex(bodies, dialect), (uses, key) => {
    const referrers: Referrer[] = [];
    let lastOwner: Item | undefined;
    // The uses are in source order, so those of one item follow each other.
    for (const { owner, from, nameStep } of uses) {
      if (from === key) continue;
      if (owner === lastOwner) referrers.at(-1)?.names.push(nameStep);
      else {
        const { file, item } = places.get(owner) as Place;
        referrers.push({ file, item, names: [nameStep] });
      }
      lastOwner = owner;
    }
    return referrers;
  });
}

const calledIndexes = new WeakMap<Body, Referrers>();

/** All calls of a module share its parsed files, and so its index. */
export function sharedIndex(module: Module): Referrers {
  const { path, declared } = module;
  const parsed = path === undefined ? undefined : declared[0]?.written;
  return parsed ? entryOf(calledIndexes, parsed, () => indexOf(module)) : indexOf(module);
}
