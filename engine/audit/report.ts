// What an audit found. It holds on to no input file, so a large tree's modules can be dropped one by one.

import type { Style } from "../../query/output/format.js";
import type { Diagnostic, Snippet } from "../../src/diagnostics/diagnostic.js";
import type { Range } from "../../src/diagnostics/source.js";
import type { RuleFields } from "./rules.js";

/** A place in a file: a block's header, or any other node. */
export interface Site {
  readonly range: Range;
  /** The file as a CI host knows it: its real path, relative to the working directory if it lies inside. */
  readonly path: string;
  /** The first line of the range, and nothing beside it. */
  readonly snippet: Snippet;
  /** The columns of the range's start and end, in UTF-16 code units. */
  readonly units: readonly [start: number, end: number];
}

/** A variable, local or output that gives a value. */
export interface Setter {
  /** `var.office` */
  readonly subject: string;
  /** A flag, or "its default". */
  readonly via: string | undefined;
  /** `env/prod.tfvars:1` */
  readonly place: string | undefined;
}

/** An argument that made a node a finding. */
export interface Fault {
  /** Its address, from the finding's block on. */
  readonly name: string;
  readonly isMissing?: boolean;
  /** Undefined if it is not known, or could be a secret. */
  readonly value?: string | undefined;
  /** `main.tf:3` */
  readonly place?: string | undefined;
  readonly setters?: readonly Setter[];
}

/** One match of a rule. */
export interface Hit {
  /** Null for what `count()` and its like give. */
  readonly address: string | null;
  readonly module: string | null;
  /** In a called module or a deployment, the directory of the root module. */
  readonly root?: string | undefined;
  readonly deployment?: string | undefined;
  /** What a projection or a whole-stream stage computed. */
  readonly detail?: string | undefined;
  /** Why it is undecided. */
  readonly cause?: string | undefined;
  /** Set if it stands for a whole module that was not followed. */
  readonly isUnread?: boolean | undefined;
  readonly faults?: readonly Fault[] | undefined;
  /** In a downloaded module, the call that brings it in. */
  readonly call?: Site | undefined;
  /** The comment that silences it. */
  readonly ignoredBy?: { readonly reason: string; readonly site: Site } | undefined;
}

/** The matches of one rule at one site: one for each instance, module call and deployment. */
export interface HitGroup {
  readonly rule: RuleFields;
  readonly site: Site | undefined;
  readonly hits: Hit[];
}

export interface Report {
  readonly rules: readonly RuleFields[];
  /** By file and position, and then in the order of the rules. */
  readonly findings: readonly HitGroup[];
  /** A module that was not followed is here for each rule that could match in it. */
  readonly undecided: readonly HitGroup[];
  readonly ignored: readonly HitGroup[];
  /** Each leaves some of the input unaudited. */
  readonly errors: readonly Diagnostic[];
  /** How many results the baseline left out. */
  readonly known: number;
  /** Set under `-E`. */
  readonly isByDeployment: boolean;
  readonly hasBuiltinRules: boolean;
  /** The start of the first input, for formats in which every result needs a place. */
  readonly firstInput: Site;
  /** What `Site.path` is for a file. */
  pathOf(file: string): string;
}

export interface ReportOptions {
  readonly style: Style;
  /** Whether undecided results fail the audit. */
  readonly strict: boolean;
  /** Whether text lists every place. */
  readonly verbose?: boolean | undefined;
}

/** Gives the text of a report, piece by piece. */
export type ReportFormat = (report: Report, options: ReportOptions) => Iterable<string>;

/** A rule that has no query, for what an audit says on its own account. */
export const reportRule = (name: string, message: string, help: string): RuleFields => ({
  name,
  severity: "warning",
  message,
  help,
  tags: [],
  aliases: [],
  url: undefined,
  enabled: false,
  view: "written",
  fix: undefined,
  query: undefined,
  check: undefined,
  reach: { starts: [], entersModules: false, seesStream: false, followsValues: false },
});

/** Where names do not tell a node from its siblings, its address holds its line and column. This leaves them out. */
export const withoutPosition = (address: string): string => address.replace(/\{@line = \d+ && @column = \d+\}/g, "");

/** An address without its instance keys, indexes and positions, which edits around it may change. */
export const withoutKeys = (address: string): string =>
  withoutPosition(address).replace(/\[(?:-?\d+|"(?:[^"\\]|\\.)*")\]/g, "");
