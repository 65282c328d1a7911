// Loads the command's bundle with V8's code cache, which saves compiling it at every start.
import { readFileSync } from "node:fs";
import { Script } from "node:vm";

const BUNDLE = `${__dirname}/command.cjs`;
export const PLAYGROUND = `${__dirname}/playground.html`;
export const WORKER = `${__dirname}/worker.cjs`;

/** An audit runs much code that a query does not. In one cache, that would slow the start of both. */
export const CACHE = `${__dirname}/${process.argv[2] === "audit" ? "audit" : "command"}.cache`;

function readCache(): Buffer | undefined {
  try {
    return readFileSync(CACHE);
  } catch {
    return undefined;
  }
}

/** V8 ignores a cache that another version of it has made, and compiles as usual. */
export function load(cachedData = readCache()): { command: typeof import("./command.js"); script: Script } {
  const script = new Script(readFileSync(BUNDLE, "latin1"), { filename: BUNDLE, cachedData });
  return { command: script.runInThisContext()(require, BUNDLE), script };
}
