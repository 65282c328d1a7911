// All rules in one pass: each document is read, transformed and evaluated once, and goes to every rule.

import { isEachStage } from "../../query/language/compile.js";
import type { Match } from "../../query/match/match.js";
import { rawText } from "../../query/output/raw.js";
import { Pipeline } from "../../query/stages/pipeline.js";
import type { Sink } from "../../query/stages/stream.js";
import { addressOf } from "../../query/tree/address.js";
import type { DocumentNode } from "../../query/tree/body-nodes.js";
import { anchorOf, documentOf, type Node } from "../../query/tree/node.js";
import { entryOf } from "../../src/base/lazy.js";
import { directoryOf } from "../../src/base/paths.js";
import { clip, compareText } from "../../src/base/unicode.js";
import { headerSpan } from "../../src/decode/content.js";
import { type Diagnostic, snippetOf } from "../../src/diagnostics/diagnostic.js";
import { inFile, rangeOf, type Span, spanOf } from "../../src/diagnostics/source.js";
import { causeText } from "../../src/values/cause.js";
import type { TransformStep } from "../../workspace/settings.js";
import { combineSteps } from "../../workspace/settings.js";
import type { Workspace } from "../../workspace/workspace.js";
import { open } from "../open.js";
import type { ScanOptions } from "../scan.js";
import { scan } from "../scan.js";
import type { Baseline } from "./baseline.js";
import { Ignores } from "./ignores.js";
import { mayMatchInModule } from "./reach.js";
import type { Hit, HitGroup, Report, Site } from "./report.js";
import type { Rule } from "./rules.js";

const MAX_DETAIL = 1000;

/** The transforms of an audit, beside those that its caller asks for. */
export function auditTransforms(asWritten: boolean | undefined): TransformStep[] {
  if (asWritten) return [];
  return combineSteps([{ kind: "merge" }, { kind: "modules" }, { kind: "instances" }, { kind: "expand" }]);
}

function markOf(result: Node): Span | undefined {
  const node = anchorOf(result);
  if (node.kind === "document") return spanOf(node.span.source, node.span.start);
  if (node.kind !== "block") return node.span && inFile(node.span);
  const { source, start } = node.block;
  return spanOf(source, start, Math.max(start, headerSpan(node.block).end));
}

/** A copy, as a slice of a file's text would keep all of it in memory. */
function siteOf(span: Span): Site {
  const range = rangeOf(span);
  const [start, end] = [range.start, range.end].map(({ line, offset }) => offset - span.source.lineStart(line) + 1);
  return structuredClone({ range, snippet: snippetOf(span), units: [start as number, end as number] });
}

const byPlace = ({ site: a }: HitGroup, { site: b }: HitGroup): number =>
  a && b ? compareText(a.range.file, b.range.file) || a.range.start.offset - b.range.start.offset : +!a - +!b;

export class Audit {
  private readonly ignores: Ignores;
  /** The rules that still take documents. */
  private readonly running = new Map<Rule, Sink>();
  private readonly sinks: readonly Sink[];
  private readonly moduleRules: readonly Rule[];
  private readonly roots = new WeakMap<object, string>();
  private readonly sites = new Map<string, Site>();
  private readonly groups = new Map<Rule, Record<"findings" | "undecided", Map<Site | undefined, HitGroup>>>();
  private ignored = 0;
  private known = 0;

  constructor(
    private readonly workspace: Workspace,
    private readonly rules: readonly Rule[],
    private readonly baseline: Baseline,
  ) {
    this.ignores = new Ignores(new Set(rules.map(({ name }) => name)), workspace.has("modules"));
    this.moduleRules = rules.filter(({ program }) => mayMatchInModule(program));
    for (const rule of rules) {
      this.groups.set(rule, { findings: new Map(), undecided: new Map() });
      this.running.set(rule, this.sinkOf(rule));
    }
    this.sinks = [...this.running.values()];
  }

  /** Audits the workspace. `progress` is called before each unit of work. */
  scan(progress?: ScanOptions["progress"]): void {
    let root = ".";
    for (const match of scan(open(this.workspace), { progress })) {
      const document = documentOf(match.node) as DocumentNode;
      if (document.modulePath) this.roots.set(document.module(), root);
      else root = directoryOf(document.body.source.name);
      if (document === match.node) {
        this.ignores.enter(document);
        for (const [rule, sink] of this.running) if (!sink.push(match)) this.running.delete(rule);
      } else {
        // It stands for a module that was not followed.
        const hit = this.hitOf(match);
        for (const rule of this.moduleRules) if (!this.isIgnored(rule, match)) this.record(rule, match.node, hit);
      }
    }
  }

  end(errors: readonly Diagnostic[]): Report {
    for (const sink of this.sinks) sink.end();
    const sorted = (list: "findings" | "undecided"): HitGroup[] =>
      [...this.groups.values()].flatMap((lists) => [...lists[list].values()]).sort(byPlace);
    const { rules, ignored, known } = this;
    return { rules, findings: sorted("findings"), undecided: sorted("undecided"), errors, ignored, known };
  }

  /**
   * Ignored and undecided matches leave before each whole-stream stage. Otherwise one of them could be what `first()`
   * or `unique()` keeps, and hide a finding.
   */
  private sinkOf(rule: Rule, stages = rule.program.stages, from = 0): Sink {
    const split = stages.findIndex((stage, index) => index >= from && !isEachStage(stage));
    const next = split < 0 ? undefined : this.sinkOf(rule, stages.slice(split), 1);
    const result = (match: Match): boolean => {
      if (this.isIgnored(rule, match)) return true;
      if (next && !match.doubt) return next.push(match);
      this.record(rule, match.node, this.hitOf(match));
      return true;
    };
    const own = { stages: next ? stages.slice(0, split) : stages, args: rule.program.args };
    const pipeline = new Pipeline(own, { result, skipped: result }, "include");
    return {
      push: (match) => pipeline.push(match),
      end() {
        pipeline.end();
        next?.end();
      },
    };
  }

  private isIgnored({ name }: Rule, { node }: Match): boolean {
    const silenced = this.ignores.silences(name, node);
    if (silenced) this.ignored++;
    return silenced;
  }

  private hitOf({ node, doubt }: Match): Hit {
    const document = documentOf(node);
    const isComputed = node.kind === "fact" || node.kind === "value" || anchorOf(node) !== node || !document;
    return structuredClone({
      address: node.span ? addressOf(node) : null,
      module: document?.modulePath ?? null,
      root: document?.modulePath && this.roots.get(document.module()),
      detail: !doubt && isComputed ? clip(rawText(node.value), MAX_DETAIL) : undefined,
      cause: doubt && causeText(doubt),
    });
  }

  private record(rule: Rule, node: Node, hit: Hit): void {
    const mark = markOf(node);
    if (this.baseline.has(rule.name, mark?.source.name, hit)) {
      this.known++;
      return;
    }
    const site = mark && entryOf(this.sites, `${mark.start} ${mark.source.name}`, () => siteOf(mark));
    const groups = this.groups.get(rule)?.[hit.cause === undefined ? "findings" : "undecided"];
    if (groups) entryOf(groups, site, () => ({ rule, site, hits: [] })).hits.push(hit);
  }
}
