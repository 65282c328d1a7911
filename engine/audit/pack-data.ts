import type { RuleFields } from "./rules.js";

/** The files of rules/ as plain data. They were checked when it was made. */
export interface PackData {
  readonly rules: readonly RuleFields[];
  readonly defines: readonly { readonly name: string; readonly params: readonly string[]; readonly query: string }[];
}
