// Loads a bundle with V8's code cache, which saves compiling it at every start.
import { readFileSync } from "node:fs";
import { Script } from "node:vm";
import type { Start } from "./starts.js";

export const PLAYGROUND = `${__dirname}/playground.html`;
export const WORKER = `${__dirname}/worker.cjs`;

/** What the bundle of each start gives. */
interface Bundles {
  readonly query: typeof import("./query.js");
  readonly effective: typeof import("./query.js");
  readonly command: typeof import("./command.js");
  readonly audit: typeof import("./command.js");
}

export const cacheOf = (start: Start): string => `${__dirname}/${start}.cache`;

function readCache(start: Start): Buffer | undefined {
  try {
    return readFileSync(cacheOf(start));
  } catch {
    return undefined;
  }
}

/** V8 ignores a cache that another version of it has made, and compiles as usual. */
export function load<S extends Start>(start: S): { bundle: Bundles[S]; script: Script } {
  const filename = `${__dirname}/${start === "query" || start === "effective" ? "query" : "command"}.cjs`;
  const script = new Script(readFileSync(filename, "latin1"), { filename, cachedData: readCache(start) });
  return { bundle: script.runInThisContext()(require, filename), script };
}
