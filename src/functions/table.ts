import { CAN, TRY } from "./attempts.js";
import { CONVERSIONS } from "./conversions.js";
import type { FunctionTable, HclFunction } from "./define.js";
import { ELEMENTS } from "./elements.js";
import { LISTS } from "./lists.js";
import { MAPS } from "./maps.js";
import { SCALAR_FAMILIES } from "./scalar-families.js";
import { SENSITIVITY } from "./sensitivity.js";
import { SETS } from "./sets.js";

/** Every function that needs no disk, by the title of its family. */
export const FAMILIES: Readonly<Record<string, FunctionTable>> = {
  ...SCALAR_FAMILIES,
  Lists: LISTS,
  "Elements of collections": ELEMENTS,
  Maps: MAPS,
  Sets: SETS,
  Conversions: CONVERSIONS,
  Sensitivity: SENSITIVITY,
  Errors: { try: TRY, can: CAN },
};

export const FUNCTIONS: ReadonlyMap<string, HclFunction> = new Map(Object.values(FAMILIES).flatMap(Object.entries));
