import type { Check } from "./check.js";

/** By the name that a rule gives under `check`. */
export const CHECKS: ReadonlyMap<string, Check> = new Map<string, Check>([]);
