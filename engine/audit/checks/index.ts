import type { Check } from "./check.js";
import { literalSecrets } from "./literal-secrets.js";
import { duplicateKeys, emptyListComparisons } from "./mistakes.js";
import { bareInterpolations, legacyIndexes, lookupsWithoutDefault } from "./old-syntax.js";
import { providerRequirements } from "./required-providers.js";

/** By the name that a rule gives under `check`. */
export const CHECKS: ReadonlyMap<string, Check> = new Map<string, Check>([
  ["bare-interpolation", bareInterpolations],
  ["duplicate-key", duplicateKeys],
  ["empty-list-comparison", emptyListComparisons],
  ["legacy-index", legacyIndexes],
  ["literal-secret", literalSecrets],
  ["lookup-without-default", lookupsWithoutDefault],
  ["provider-requirement", providerRequirements],
]);
