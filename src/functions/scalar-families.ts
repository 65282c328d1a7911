import { CRYPTO_FUNCTIONS } from "./crypto.js";
import { DATE_FUNCTIONS } from "./dates.js";
import type { FunctionTable } from "./define.js";
import { ENCODING_FUNCTIONS } from "./encodings.js";
import { FORMAT_FUNCTIONS } from "./format.js";
import { NETWORK_FUNCTIONS } from "./network.js";
import { NUMBER_FUNCTIONS } from "./numbers.js";
import { PATH_FUNCTIONS } from "./paths.js";
import { REGEX_FUNCTIONS } from "./regex.js";
import { STRING_FUNCTIONS } from "./strings.js";

/** The functions on numbers and text, by the title of their family. */
export const SCALAR_FAMILIES: Record<string, FunctionTable> = {
  Numbers: NUMBER_FUNCTIONS,
  Strings: STRING_FUNCTIONS,
  Formatting: FORMAT_FUNCTIONS,
  "Regular expressions": REGEX_FUNCTIONS,
  Paths: PATH_FUNCTIONS,
  Encodings: ENCODING_FUNCTIONS,
  "Dates and times": DATE_FUNCTIONS,
  "Hashes and cryptography": CRYPTO_FUNCTIONS,
  Networks: NETWORK_FUNCTIONS,
};
