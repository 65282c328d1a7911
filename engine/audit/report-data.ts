// A report as plain data: what `-o json` prints, and what the library gives.
// Users keep it as a baseline. A property may be added, but none renamed or removed.
import type { Diagnostic } from "../../src/diagnostics/diagnostic.js";
import type { Range } from "../../src/diagnostics/source.js";
import type { HitGroup } from "./report.js";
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

/** An error that left some of the input unaudited. */
export interface AuditError extends Located, Pick<Diagnostic, "code" | "summary" | "detail"> {}

const located = (range: Range | undefined): Located => ({
  file: range?.file ?? null,
  line: range?.start.line ?? null,
  column: range?.start.column ?? null,
});

export function* findingsOf(groups: readonly HitGroup[]): Generator<Finding> {
  for (const { rule, site, hits } of groups) {
    const { name, severity, message } = rule;
    for (const { address, module, ...optional } of hits) {
      const present = Object.fromEntries(Object.entries(optional).filter(([, value]) => value !== undefined));
      yield { rule: name, severity, message, address, module, ...located(site?.range), ...present };
    }
  }
}

export const auditErrorOf = ({ code, summary, detail, range }: Diagnostic): AuditError => ({
  code,
  summary,
  detail,
  ...located(range),
});
