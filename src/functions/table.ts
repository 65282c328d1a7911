import { CAN, TRY } from "./attempts.js";
import type { FunctionTable, HclFunction } from "./define.js";

/** Every function that needs no disk, by the title of its family. */
export const FAMILIES: Readonly<Record<string, FunctionTable>> = {
  Errors: { try: TRY, can: CAN },
};

export const FUNCTIONS: ReadonlyMap<string, HclFunction> = new Map(Object.values(FAMILIES).flatMap(Object.entries));
