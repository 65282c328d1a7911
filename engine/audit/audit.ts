// All rules in one pass: each document is read, transformed and evaluated once, and goes to every rule.

import type { Match } from "../../query/match/match.js";
import type { Sink } from "../../query/stages/member.js";
import { Pipeline } from "../../query/stages/pipeline.js";
import type { DocumentNode } from "../../query/tree/body-nodes.js";
import { documentOf } from "../../query/tree/node.js";
import type { Diagnostic } from "../../src/diagnostics/diagnostic.js";
import { collecting, report } from "../../src/eval/cell.js";
import type { TransformStep } from "../../workspace/settings.js";
import { combineSteps } from "../../workspace/settings.js";
import type { Input } from "../open.js";
import type { ScanOptions } from "../scan.js";
import { scan, scanUnits } from "../scan.js";
import type { Baseline } from "./baseline.js";
import { mayMatchInModule } from "./reach.js";
import type { Report } from "./report.js";
import { Results } from "./results.js";
import type { Rule, View } from "./rules.js";

/** The transforms of an audit, beside those that its caller asks for. */
export function auditTransforms(asWritten: boolean | undefined): TransformStep[] {
  if (asWritten) return [];
  return combineSteps([{ kind: "merge" }, { kind: "modules" }, { kind: "instances" }, { kind: "expand" }]);
}

export class Audit {
  private readonly results: Results;
  /** The rules that still take documents. */
  private readonly running = new Map<Rule, Sink<Match>>();
  private readonly sinks: readonly Sink<Match>[];
  /** The rules that could match in a module that was not followed. */
  private readonly moduleRules: ReadonlySet<Rule>;

  constructor(
    private readonly input: Input,
    rules: readonly Rule[],
    baseline: Baseline,
  ) {
    const results = new Results(input, rules, baseline);
    this.results = results;
    this.moduleRules = new Set(rules.filter(({ program }) => mayMatchInModule(program)));
    for (const rule of rules) {
      this.running.set(rule, new Pipeline(rule.program, results.receiverFor(rule), "skip", results.secrets));
    }
    this.sinks = [...this.running.values()];
  }

  /** Audits the input. `progress` is called before each unit of work. */
  scan(progress?: ScanOptions["progress"]): void {
    for (const match of scan(this.input, { progress })) this.enter(match, "effective");
    if (![...this.running.keys()].some(({ view }) => view === "written")) return;
    const { workspace, units, leftToCalls } = this.input;
    const files = [...new Set([...units.flatMap((unit) => unit.files), ...leftToCalls])];
    for (const match of scanUnits(workspace.withSteps([]), [{ files }])) this.enter(match, "written");
  }

  private enter(match: Match, view: View): void {
    const document = documentOf(match.node) as DocumentNode;
    this.results.enter(match);
    if (this.results.secrets?.enter(document)) this.concealing(() => this.push(match, view));
    else this.push(match, view);
  }

  end(errors: readonly Diagnostic[]): Report {
    this.concealing(() => {
      for (const sink of this.sinks) sink.end();
    });
    return this.results.end(errors);
  }

  private push(match: Match, view: View): void {
    const isDocument = match.node.kind === "document";
    for (const [rule, sink] of this.running) {
      if (rule.view !== view || (!isDocument && !this.moduleRules.has(rule))) continue;
      if (!sink.push(match)) this.running.delete(rule);
    }
  }

  /** Runs an action, and reports its diagnostics without the secrets in them. */
  private concealing(action: () => void): void {
    for (const found of collecting(action).diagnostics) report(this.results.secrets?.concealDiagnostic(found) ?? found);
  }
}
