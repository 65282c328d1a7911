const v8 = (): typeof import("node:v8") => process.getBuiltinModule("node:v8");

/**
 * Node.js 20 has no middle tier of compiler, so a run of a second spends much of it waiting for optimized code.
 * Without inlining that code comes sooner, and is hardly slower: the grammars' calls cannot be inlined anyway.
 */
export function optimizeSooner(): void {
  if (process.versions.node.startsWith("20.")) v8().setFlagsFromString("--no-turbo-inlining");
}
