import { createRequire } from "node:module";

/** Computes a value at the first call and keeps it. A pattern with a Unicode property needs this: each takes long to build. */
export function once<T>(compute: () => T): () => T {
  let kept: { value: T } | undefined;
  return () => {
    kept ??= { value: compute() };
    return kept.value;
  };
}

/** A package that is loaded at its first use, so that a run pays only for what it needs. */
export function lazyModule<T>(name: string): () => T {
  return once(() => createRequire(import.meta.url)(name) as T);
}

/** The entry of `key`, which `create` makes if the map has none. */
export function entryOf<K, V>(
  map: { get(key: K): V | undefined; set(key: K, value: V): unknown },
  key: K,
  create: () => V,
): V {
  let value = map.get(key);
  if (value === undefined) {
    value = create();
    map.set(key, value);
  }
  return value;
}
