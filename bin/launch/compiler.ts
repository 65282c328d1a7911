const v8 = (): typeof import("node:v8") => process.getBuiltinModule("node:v8");

let isTuned = false;

/**
 * Node.js 20 has no middle tier of compiler, so a run of a second spends much of it waiting for optimized code.
 * Without inlining that code comes sooner, and is hardly slower: the grammars' calls cannot be inlined anyway.
 */
export function optimizeSooner(): void {
  if (!process.versions.node.startsWith("20.")) return;
  v8().setFlagsFromString("--no-turbo-inlining");
  isTuned = true;
}

/**
 * Undoes `optimizeSooner`, and gives whether there was anything to undo. V8's flags hold for the whole process, and a
 * thread that starts while one is changed rejects the code cache.
 */
export function restoreCompiler(): boolean {
  if (!isTuned) return false;
  v8().setFlagsFromString("--turbo-inlining");
  isTuned = false;
  return true;
}

/**
 * Call it before a large file is parsed for an edit. V8 would learn from that parse that trees live long, and put those
 * of the pieces that check the new text straight among the old objects, where they pile up.
 */
export function expectShortLivedTrees(): void {
  v8().setFlagsFromString("--no-allocation-site-pretenuring");
}
