// A report as plain data: what `-o json` prints, and what the library gives.
// Users keep it as a baseline. A property may be added, but none renamed or removed.
import type { Diagnostic } from "../../src/diagnostics/diagnostic.js";
import type { Range } from "../../src/diagnostics/source.js";
import { undecidedOf, unreadModulesOf } from "./doubts.js";
import { type Hit, type HitGroup, type Report, withoutKeys } from "./report.js";
import type { Severity } from "./rules.js";

/** Null for what has no place, such as a count. */
interface Located {
  readonly file: string | null;
  readonly line: number | null;
  readonly column: number | null;
}

/** One match of a rule. */
export interface Finding extends Located {
  readonly rule: string;
  readonly severity: Severity;
  readonly message: string;
  readonly address: string | null;
  /** `module.app.module.db`, in a module that was called. */
  readonly module: string | null;
  /** In a called module or a deployment, the directory of the root module. */
  readonly root?: string;
  /** The name of its deployment, in an audit of deployments. */
  readonly deployment?: string;
  /** What a projection or a whole-stream stage computed. */
  readonly detail?: string;
  /** Why it is undecided, if it is. */
  readonly cause?: string;
}

/** A finding or an undecided result that a comment silences. */
export interface IgnoredFinding extends Finding {
  /** Empty if the comment gives none. */
  readonly reason: string;
  /** Where the comment stands. */
  readonly comment: { readonly file: string; readonly line: number };
}

/** The call of a module that could not be read, in all its instances. */
export interface UnauditedModule extends Located {
  readonly address: string;
  /** The calls that lead to the module in which this call stands. */
  readonly module: string | null;
  /** The names of those that make the call. */
  readonly deployments: string[];
  readonly cause: string;
}

/** An error that left some of the input unaudited. */
export interface AuditError extends Located, Pick<Diagnostic, "code" | "summary" | "detail"> {}

interface ReportLists {
  readonly findings: Finding[];
  readonly undecided: Finding[];
  readonly unaudited: UnauditedModule[];
  readonly ignored: IgnoredFinding[];
}

const located = (range: Range | undefined): Located => ({
  file: range?.file ?? null,
  line: range?.start.line ?? null,
  column: range?.start.column ?? null,
});

function findingOf({ rule, site }: HitGroup, hit: Hit): Finding {
  const { name, severity, message } = rule;
  const { address, module, root, deployment, detail, cause } = hit;
  const optional = Object.entries({ root, deployment, detail, cause }).filter(([, value]) => value !== undefined);
  return { rule: name, severity, message, address, module, ...located(site?.range), ...Object.fromEntries(optional) };
}

export function* findingsOf(groups: readonly HitGroup[]): Generator<Finding> {
  for (const group of groups) for (const hit of group.hits) yield findingOf(group, hit);
}

/** In an audit of deployments, a module that was not followed is in `unauditedOf` instead. */
export const undecidedFindingsOf = (report: Report): Generator<Finding> =>
  findingsOf(report.isByDeployment ? undecidedOf(report) : report.undecided);

export function* ignoredFindingsOf({ ignored }: Report): Generator<IgnoredFinding> {
  for (const group of ignored) {
    for (const hit of group.hits) {
      if (!hit.ignoredBy) continue;
      const { file, start } = hit.ignoredBy.site.range;
      yield { ...findingOf(group, hit), reason: hit.ignoredBy.reason, comment: { file, line: start.line } };
    }
  }
}

export function unauditedOf(report: Report): UnauditedModule[] {
  if (!report.isByDeployment) return [];
  return unreadModulesOf(report).map(({ site, hits, cause }) => ({
    address: withoutKeys(hits[0]?.address ?? ""),
    module: hits[0]?.module ?? null,
    ...located(site?.range),
    deployments: [...new Set(hits.flatMap(({ deployment }) => deployment ?? []))],
    cause,
  }));
}

/** The lists of a report. With them, it is also a baseline. */
export function listsOf(report: Report): ReportLists {
  return {
    findings: [...findingsOf(report.findings)],
    undecided: [...undecidedFindingsOf(report)],
    unaudited: unauditedOf(report),
    ignored: [...ignoredFindingsOf(report)],
  };
}

export const auditErrorOf = ({ code, summary, detail, range }: Diagnostic): AuditError => ({
  code,
  summary,
  detail,
  ...located(range),
});
