const v8 = (): typeof import("node:v8") => process.getBuiltinModule("node:v8");

/**
 * Node.js 20 has no middle tier of compiler, so a run of a second spends much of it waiting for optimized code. Each
 * setting, given here with V8's default, makes the queue of the compiler shorter.
 */
const SETTINGS = [
  // The code is hardly slower, as the grammars' calls cannot be inlined anyway.
  { tuned: "--no-turbo-inlining", usual: "--turbo-inlining" },
  { tuned: "--no-turbo-loop-peeling", usual: "--turbo-loop-peeling" },
  // A function must run longer before it is optimized.
  { tuned: "--interrupt-budget=160000", usual: "--interrupt-budget=67584" },
];

let isTuned = false;

export function optimizeSooner(): void {
  if (isTuned || !process.versions.node.startsWith("20.")) return;
  for (const { tuned } of SETTINGS) v8().setFlagsFromString(tuned);
  isTuned = true;
}

/**
 * Undoes `optimizeSooner`, and gives whether there was anything to undo. V8's flags hold for the whole process, and a
 * thread that starts while one is changed rejects the code cache.
 */
export function restoreCompiler(): boolean {
  if (!isTuned) return false;
  for (const { usual } of SETTINGS) v8().setFlagsFromString(usual);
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
