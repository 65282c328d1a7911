import { lazyModule } from "../src/lazy.js";

const v8 = lazyModule<typeof import("node:v8")>("node:v8");

/**
 * Node.js 20 has no middle tier of compiler, so a run of a second spends most of it waiting for optimized code.
 * This has that code made sooner and more cheaply. Later versions have such a tier, and lack one of these flags.
 */
export function optimizeSooner(): void {
  if (process.versions.v8.startsWith("11.3.")) v8().setFlagsFromString("--interrupt-budget=8000 --no-turbo-inlining");
}
