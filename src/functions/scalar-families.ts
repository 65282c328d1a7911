import type { FunctionTable } from "./define.js";
import { REGEX_FUNCTIONS } from "./regex.js";

/** The functions on numbers and text, by the title of their family. */
export const SCALAR_FAMILIES: Record<string, FunctionTable> = {
  "Regular expressions": REGEX_FUNCTIONS,
};
