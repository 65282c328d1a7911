// The uses of each key in a module's files. In a large file, a few names are looked up without reading every block.

import { entryOf, once } from "../../../src/base/lazy.js";
import type { Body, Item } from "../../../src/syntax/body.js";
import { spanAround } from "../../../src/write/splice/splices.js";
import type { Dialect } from "../../../workspace/dialects/dialect.js";
import type { Use } from "../../../workspace/graph/references.js";
import { useIndex } from "./uses.js";

const LARGE_FILE = 2 ** 20;

/** Each search goes through the whole text, so after so many the index of everything is cheaper. */
const MAX_SEARCHES = 20;

/** A file with only those top-level items that have a name in their text, or an escape that may spell it. */
function itemsWith(file: Body, name: string): Body {
  const { text, syntax } = file.source;
  if (syntax !== "native" || text.length < LARGE_FILE) return file;
  const found = new Set<Item | undefined>();
  for (const sought of [name, "\\u", "\\U"]) {
    for (let at = text.indexOf(sought); at >= 0; at = text.indexOf(sought, at + 1))
      found.add(spanAround(file.items, at));
  }
  return { ...file, items: file.items.filter((item) => found.has(item)), written: file.written ?? file };
}

/** Gives a function from a key to its uses. */
export function usesIn(files: readonly Body[], dialect: Dialect): (key: string) => readonly Use[] {
  const whole = once(() => useIndex(files, dialect));
  const hasLargeFile = files.some(({ source }) => source.text.length >= LARGE_FILE);
  const searched = new Map<string, readonly Use[]>();
  return (key) => {
    const name = key.slice(key.lastIndexOf(".") + 1);
    // Other letters may be written in several ways.
    const canSearch = hasLargeFile && searched.size < MAX_SEARCHES && /^[\w-]+$/.test(name);
    if (!canSearch) return whole().get(key) ?? [];
    const search = (): readonly Use[] =>
      useIndex(
        files.map((file) => itemsWith(file, name)),
        dialect,
      ).get(key) ?? [];
    return entryOf(searched, key, search);
  };
}
