// `--unused-ignores`: a comment that silenced nothing is a finding, so that every format shows it and a gate can fail on it.

import type { Entry } from "../entries.js";
import { reportRule } from "../report.js";
import type { Usage } from "./catalog.js";

export const UNUSED_IGNORE = reportRule(
  "unused-ignore",
  "The ignore comment silences nothing.",
  "Remove it, or move it to the finding that it is for.",
);

export function unusedEntry({ id, site }: Usage): Entry {
  return { rule: UNUSED_IGNORE, site, hit: { address: null, module: null, detail: id } };
}
