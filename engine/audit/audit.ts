// All rules in one pass: each document is read, transformed and evaluated once, and goes to each rule that could match in it.

import type { Match } from "../../query/match/match.js";
import type { Sink } from "../../query/stages/member.js";
import { Pipeline } from "../../query/stages/pipeline.js";
import type { DocumentNode } from "../../query/tree/body-nodes.js";
import { documentOf } from "../../query/tree/node.js";
import { entryOf } from "../../src/base/lazy.js";
import { counted, type Diagnostic, warning } from "../../src/diagnostics/diagnostic.js";
import { collecting, report } from "../../src/eval/cell.js";
import { STDIN } from "../../src/read.js";
import type { Cause } from "../../src/values/cause.js";
import { PLAIN } from "../../workspace/dialects/plain.js";
import type { TransformStep } from "../../workspace/settings.js";
import { combineSteps } from "../../workspace/settings.js";
import type { Workspace } from "../../workspace/workspace.js";
import type { Input } from "../open.js";
import { scan } from "../scan.js";
import type { Baseline } from "./baseline.js";
import { checkSink } from "./checks/run.js";
import type { Report } from "./report.js";
import { type ResultOptions, Results } from "./results.js";
import { RuleIndex } from "./rule-index.js";
import type { Rule, RuleSet, View } from "./rules.js";
import { WrittenView } from "./written-view.js";

/** The transforms of an audit, beside those that its caller asks for. */
export function auditTransforms(asWritten: boolean | undefined): TransformStep[] {
  if (asWritten) return [];
  return combineSteps([{ kind: "merge" }, { kind: "modules" }, { kind: "instances" }, { kind: "expand" }]);
}

/** The built-in rules are about Terraform. Other dialects have blocks of the same types, such as `variable`. */
function isTerraform(workspace: Workspace, { body, module }: DocumentNode, view: View): boolean {
  const isResolved = view === "effective" && workspace.has("resolve");
  const dialect = isResolved ? module().dialect : workspace.dialects.ofBody(body);
  return dialect.callable === true || (dialect === PLAIN && body.source.name === STDIN);
}

const NO_TERRAFORM = warning(
  { code: "no-terraform-file", summary: "The built-in rules found nothing to read" },
  "They are about Terraform and OpenTofu, and the audit came to no file of those.",
);

export class Audit {
  /** Is told of each document, before the rules see it. */
  onDocument: ((document: DocumentNode, view: View) => void) | undefined = undefined;
  private readonly results: Results;
  private readonly rules: readonly Rule[];
  private readonly indexes: Readonly<Record<View, RuleIndex>>;
  /** Each is made when a document first concerns its rule. */
  private readonly sinks = new Map<Rule, Sink<Match>>();
  /** The rules that want no more documents. */
  private readonly finished = new Set<Rule>();
  private hasMetTerraform = false;

  constructor(
    private readonly input: Input,
    ruleSet: RuleSet,
    baseline: Baseline,
    options?: ResultOptions,
  ) {
    const { rules } = ruleSet;
    this.results = new Results(input, ruleSet, baseline, options);
    this.rules = rules;
    const indexOf = (view: View): RuleIndex => new RuleIndex(rules.filter((rule) => rule.view === view));
    this.indexes = { effective: indexOf("effective"), written: indexOf("written") };
  }

  /** Audits the input. `progress` is called before each document, with counts of units and a text that follows them. */
  scan(progress?: (done: number, total: number, more: string) => void): void {
    const { units, deployments } = this.input;
    let unitsDone = 0;
    let files = 0;
    const written = this.rules.some(({ view }) => view === "written") ? new WrittenView(this.input) : undefined;
    for (const match of scan(this.input, { progress: (done) => (unitsDone = done) })) {
      // One deployment may take most of a run, so the files show that it goes on.
      progress?.(unitsDone, units.length, `${deployments ? " deployments" : ""}, ${counted(files++, "file")} read`);
      this.enter(match, "effective");
      if (written && match.node.kind === "document")
        for (const each of written.beside(match.node)) this.enter(each, "written");
    }
    for (const each of written?.rest() ?? []) this.enter(each, "written");
    if (units.length === 0 || this.hasMetTerraform || !this.rules.some(({ builtin }) => builtin)) return;
    // A file of Terraform that gave no document has an error of its own.
    const { dialects } = this.input.workspace;
    if (!units.some((unit) => unit.files.some(({ path }) => dialects.of(path).callable))) report(NO_TERRAFORM);
  }

  end(errors: readonly Diagnostic[]): Report {
    this.concealing(() => {
      for (const rule of this.rules) {
        if (!rule.reach.seesStream && !this.sinks.has(rule)) continue;
        // The end warns of paths that never matched, which is advice for the author of a rule.
        if (rule.builtin) collecting(() => this.sinkOf(rule).end());
        else this.sinkOf(rule).end();
      }
    });
    return this.results.end(errors);
  }

  private enter(match: Match, view: View): void {
    const document = documentOf(match.node) as DocumentNode;
    const push = (): void => (match.node === document ? this.pushDocument(match, view) : this.pushStandIn(match));
    this.results.enter(match);
    if (this.results.secrets?.enter(document)) this.concealing(push);
    else push();
  }

  private pushDocument(match: Match, view: View): void {
    const document = match.node as DocumentNode;
    this.onDocument?.(document, view);
    const takesBuiltin = isTerraform(this.input.workspace, document, view);
    this.hasMetTerraform ||= takesBuiltin;
    for (const rule of this.indexes[view].rulesFor(document)) if (takesBuiltin || !rule.builtin) this.push(rule, match);
  }

  /** Whatever a rule looks for could lie in a module that was not followed. */
  private pushStandIn(match: Match): void {
    const skipped = { node: match.node, doubt: match.doubt as Cause, isDisplaced: false };
    for (const rule of this.rules) {
      const { entersModules, seesStream } = rule.reach;
      if (rule.view === "written" || !entersModules) continue;
      // Without a whole-stream stage the answer is known, and the rule need not be compiled for it.
      if (rule.builtin && !seesStream) this.results.receiverFor(rule).skipped(skipped);
      else this.push(rule, match);
    }
  }

  private push(rule: Rule, match: Match): void {
    if (this.finished.has(rule)) return;
    this.results.startRule(rule);
    if (!this.sinkOf(rule).push(match)) this.finished.add(rule);
  }

  private sinkOf(rule: Rule): Sink<Match> {
    return entryOf(this.sinks, rule, () => {
      const { results } = this;
      const finder = rule.finder();
      const receiver = results.receiverFor(rule);
      if (typeof finder === "function") return checkSink(finder, receiver, results.secrets);
      return new Pipeline(finder, receiver, "skip", results.secrets);
    });
  }

  /** Runs an action, and reports its diagnostics without the secrets in them. */
  private concealing(action: () => void): void {
    for (const found of collecting(action).diagnostics) report(this.results.secrets?.concealDiagnostic(found) ?? found);
  }
}
