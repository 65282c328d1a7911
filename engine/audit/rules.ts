// What a rule is. Rule files are read in rule-files/.

import type { Program } from "../../query/language/compile.js";
import type { Check } from "./checks/check.js";
import type { Reach } from "./reach.js";

/** The gravest first. */
export const SEVERITIES = ["error", "warning", "note"] as const;

export type Severity = (typeof SEVERITIES)[number];

/** What a rule reads: the configuration as Terraform would see it, or each file once and as it is written. */
export const VIEWS = ["effective", "written"] as const;

export type View = (typeof VIEWS)[number];

/** The edits that remove a finding. Addresses are relative to the finding's block. */
export interface Fix {
  /** Each address, with the HCL of its new value. */
  readonly set: readonly (readonly [address: string, hcl: string])[];
  readonly delete: readonly string[];
  /** Whether it replaces a resource or cuts off access. */
  readonly unsafe: boolean;
}

/** What a rule says about itself. It is plain data. */
export interface RuleFields {
  readonly name: string;
  readonly severity: Severity;
  readonly message: string;
  readonly help: string | undefined;
  readonly tags: readonly string[];
  /** The ids that other tools have for the same check. */
  readonly aliases: readonly string[];
  readonly url: string | undefined;
  /** Whether it runs without `--only`. */
  readonly enabled: boolean;
  readonly view: View;
  readonly fix: Fix | undefined;
  /** A rule has either a query, or the name of a check that is written in TypeScript. */
  readonly query: string | undefined;
  readonly check: string | undefined;
  readonly reach: Reach;
}

export interface Rule extends RuleFields {
  readonly builtin: boolean;
  /** What finds its matches. The query of a built-in rule is compiled at the first call. */
  finder(): Program | Check;
}

export interface RuleSet {
  /** Those that run. */
  readonly rules: readonly Rule[];
  /** Those that exist but do not run: they are off, skipped, or built in and not asked for. */
  others(): readonly Rule[];
}

/** The form in which aliases are compared: in any letter case, and `AVD-AWS-0080` is `AWS-0080`. */
export const aliasKey = (alias: string): string => alias.toLowerCase().replace(/^avd-/, "");
