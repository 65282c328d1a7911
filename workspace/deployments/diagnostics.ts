// Diagnostics that say which deployments they hold in. Each is first marked with one deployment. At the end of a run
// the same fault in many deployments becomes one diagnostic that names them.

import { entryOf } from "../../src/base/lazy.js";
import type { Diagnostic } from "../../src/diagnostics/diagnostic.js";
import { faultKey, Reporter, report, reportingTo } from "../../src/eval/cell.js";

/** Runs an action, and marks its diagnostics with a deployment, unless an action inside it has done so. */
export function inDeployment<T>(name: string, action: () => T): T {
  const marked: Diagnostic[] = [];
  try {
    return reportingTo(new Reporter((found) => marked.push({ deployments: [name], ...found })), action);
  } finally {
    for (const diagnostic of marked) report(diagnostic);
  }
}

const MAX_NAMES = 3;

/** `a`, `a and b`, or `a, b, c and 4 more` */
export function namesText(names: readonly string[], most = MAX_NAMES): string {
  const parts = names.length > most ? [...names.slice(0, most), `${names.length - most} more`] : names;
  return parts.length > 1 ? `${parts.slice(0, -1).join(", ")} and ${parts.at(-1)}` : parts.join("");
}

/** Keeps marked diagnostics until all deployments have been evaluated. */
export class DeploymentDiagnostics {
  private readonly faults = new Map<string, { readonly first: Diagnostic; readonly names: Set<string> }>();
  /** The faults that first came without a mark, and so have been shown. */
  private readonly unmarked = new Set<string>();

  /** Gives false for a new fault that has no mark, which the caller must show. */
  keep(diagnostic: Diagnostic): boolean {
    const { deployments } = diagnostic;
    const key = faultKey(diagnostic);
    if (!deployments) {
      if (this.faults.has(key)) return true;
      this.unmarked.add(key);
      return false;
    }
    if (this.unmarked.has(key)) return true;
    const { names } = entryOf(this.faults, key, () => ({
      // A copy, as a slice of a file's text would keep all of it in memory.
      first: structuredClone(diagnostic),
      names: new Set<string>(),
    }));
    for (const name of deployments) names.add(name);
    return true;
  }

  /** Gives each fault once, and forgets it. */
  take(): Diagnostic[] {
    const folded = Array.from(this.faults.values(), ({ first, names }) => {
      const deployments = [...names];
      const sentence = `This is in ${deployments.length > 1 ? "deployments" : "deployment"} ${namesText(deployments)}.`;
      return { ...first, detail: `${first.detail} ${sentence}`.trimStart(), deployments };
    });
    this.faults.clear();
    this.unmarked.clear();
    return folded;
  }
}

/** The same diagnostics with each fault once. Those of deployments come last. */
export function foldDeployments(diagnostics: readonly Diagnostic[]): Diagnostic[] {
  const kept = new DeploymentDiagnostics();
  const unmarked = diagnostics.filter((diagnostic) => !kept.keep(diagnostic));
  return [...unmarked, ...kept.take()];
}
