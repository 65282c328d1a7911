// "#pack" in the command's bundle: the built-in rules, from the files that scripts/pack.mjs writes beside it.

import { readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import type { PackData } from "../../engine/audit/pack-data.js";
import { once } from "../../src/base/lazy.js";

/** In the bundle, `import.meta.url` is its path. */
const besideBundle = (name: string): Buffer => readFileSync(join(dirname(import.meta.url), name));

export const readPack = (): PackData => JSON.parse(besideBundle("rules.json").toString());

/** Each line has a query as a JSON string, a tab, and its parsed form. A run decodes only the few that it needs. */
const queries = once(() => besideBundle("rule-queries.txt"));

export function storedQuery(text: string): string | undefined {
  const bytes = queries();
  const key = Buffer.from(`\n${JSON.stringify(text)}\t`);
  const at = bytes.indexOf(key);
  if (at < 0) return undefined;
  const start = at + key.length;
  return bytes.toString("utf8", start, bytes.indexOf("\n", start));
}
