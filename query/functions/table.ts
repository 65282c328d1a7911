// The functions of a query: Terraform's, three of which see more here, and those that only queries have.
import { STRICT } from "../../src/eval/standard.js";
import type { HclFunction } from "../../src/functions/define.js";
import { DECODERS } from "./decoders.js";
import { ENDSWITH } from "./ends-with.js";
import { GLOBMATCH } from "./glob.js";
import { CIDRPUBLIC, INRANGE } from "./network.js";
import { UNDECIDED } from "./undecided.js";
import { SATISFIES, SEMVER } from "./versions.js";

/** The functions that files do not have. A user's own function of the same name hides one of these. */
export const QUERY_FUNCTIONS: ReadonlyMap<string, HclFunction> = new Map([
  ["satisfies", SATISFIES],
  ["semver", SEMVER],
  ["globmatch", GLOBMATCH],
  ["cidrpublic", CIDRPUBLIC],
  ["inrange", INRANGE],
  ["undecided", UNDECIDED],
]);

/** The scope in which every expression of a query starts. It has no variable. */
export const QUERY_SCOPE = STRICT.child({
  functions: new Map([...DECODERS, ["endswith", ENDSWITH], ...QUERY_FUNCTIONS]),
});
