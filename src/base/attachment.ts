// A value that is kept with an object, unseen by all other code.
//
// A WeakMap does the same job, but V8's quick collection of young objects keeps the values of a long-lived WeakMap alive.
// A value that leads back to its module would hold all of that module until a full collection.

import { once } from "./lazy.js";

export interface Attachment<Key extends object, Value> {
  get(key: Key): Value | undefined;
  set(key: Key, value: Value): void;
}

/** Its constructor gives the object that it is passed, so a subclass adds its fields to that object. */
class Existing {
  constructor(object: object) {
    // biome-ignore lint/correctness/noConstructorReturn: JavaScript has no other way to add a private field to an object.
    return object;
  }
}

function privateField<Key extends object, Value>(): Attachment<Key, Value> {
  const ofFrozenKeys = new WeakMap<Key, Value>();

  class Holder extends Existing {
    #value: Value | undefined;

    static get(key: Key): Value | undefined {
      return #value in key ? key.#value : ofFrozenKeys.get(key);
    }

    static set(key: Key, value: Value): void {
      if (#value in key) key.#value = value;
      else if (Object.isExtensible(key)) new Holder(key).#value = value;
      else ofFrozenKeys.set(key, value);
    }
  }

  return Holder;
}

/** Use it in the place of a WeakMap that lasts for the whole run. Each value lives as long as its key. */
export function attachment<Key extends object, Value>(): Attachment<Key, Value> {
  // A class takes long to define, and most runs use few of the attachments.
  const field = once(privateField<Key, Value>);
  return { get: (key) => field().get(key), set: (key, value) => field().set(key, value) };
}
