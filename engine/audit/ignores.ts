// Whether an ignore comment silences a result. A comment covers a stretch of its file, so it holds for whatever a
// transform makes of that text.

import type { Reading } from "../../query/match/trail.js";
import { anchorOf, documentOf, type Node } from "../../query/tree/node.js";
import { inFile, type Span } from "../../src/diagnostics/source.js";
import { collecting } from "../../src/eval/cell.js";
import type { Block } from "../../src/syntax/body.js";
import type { Input } from "../open.js";
import { callsTo, innerReadings, isInPeer, lineageOf } from "./evidence.js";
import type { Catalog, Silencer, Usage } from "./ignores/catalog.js";
import type { Circumstances } from "./ignores/conditions.js";
import type { Rule } from "./rules.js";
import { dataSourceOf } from "./setters.js";

/** The search for the comments that silence one result. */
class Search {
  constructor(
    private readonly catalog: Catalog,
    private readonly rule: Rule,
    private readonly result: Node,
    private readonly where: () => Circumstances,
  ) {}

  /** The comments that cover a node, or a block around it. */
  around(node: Node): Silencer[] {
    const anchor = anchorOf(node);
    const found = this.at(anchor.span);
    for (let outer = anchor.parent; outer && outer.kind !== "document"; outer = outer.parent) {
      // TFLint's comment is for two lines, and not for the rest of a block that starts there.
      for (const silencer of this.at(outer.span)) if (silencer.comment.tool !== "tflint") found.push(silencer);
    }
    return found;
  }

  /** The comments that cover a call, and with it the whole module. */
  atCall(call: Block): Silencer[] {
    return this.at(call).filter(({ comment }) => comment.tool !== "tflint" && !comment.isForFile);
  }

  /**
   * The other tools' comments on what a rule has read. Those tools report the argument at fault, where a rule may report
   * its block. If a path has several matches, each needs a comment.
   */
  atFault(reading: Reading): Silencer[] {
    const { matches, deadEnd, inner } = reading;
    const counting = (node: Node): Silencer[] =>
      node.kind === "document" || isInPeer(node, this.result)
        ? []
        : this.around(node).filter(({ comment }) => comment.tool !== "hclq" || this.takesOwnAt(node));
    // For what is missing, they report the block that lacks it.
    if (matches.length === 0)
      return [...deadEnd.flatMap(({ node }) => counting(node)), ...inner.flatMap((each) => this.atFault(each))];
    const found: Silencer[] = [];
    for (const { node } of matches) {
      const own = [
        ...counting(node),
        ...this.atDataSource(node),
        ...innerReadings(reading, node).flatMap((each) => this.atFault(each)),
      ];
      if (own.length === 0) return [];
      found.push(...own);
    }
    return found;
  }

  /** The user of a built-in rule has not chosen where it reports, so our comment counts at a value inside the result too. */
  private takesOwnAt(node: Node): boolean {
    return this.rule.builtin === true && lineageOf(node).includes(this.result);
  }

  /** Trivy and tfsec report a policy at the data source that spells it. */
  private atDataSource(node: Node): Silencer[] {
    if (node.kind !== "attribute" || isInPeer(node, this.result)) return [];
    const block = collecting(() => dataSourceOf(node)).result;
    return this.at(block).filter(({ comment }) => comment.tool === "trivy");
  }

  private at(span: Span | undefined): Silencer[] {
    if (!span) return [];
    const { source, start } = inFile(span);
    const covering = this.catalog.silencersIn(source).byRule.get(this.rule.name)?.at(start);
    return covering?.filter(({ holds }) => holds(this.where())) ?? [];
  }
}

export class Ignores {
  /** The workspace that each deployment names. */
  private readonly workspaces: ReadonlyMap<string | undefined, string | undefined>;

  constructor(
    private readonly input: Input,
    private readonly catalog: Catalog,
  ) {
    this.workspaces = new Map(input.deployments?.map(({ name, workspace }) => [name, workspace]));
  }

  /**
   * The nearest comment that silences a result. It and all others that do are noted as used.
   * @param readings What the rule has read on its way to the result.
   */
  silencing(rule: Rule, result: Node, readings: readonly Reading[]): Usage | undefined {
    const calls = callsTo(result);
    const search = new Search(this.catalog, rule, result, () => this.circumstancesOf(result, calls));
    const found = [
      ...search.around(result),
      ...readings.flatMap((reading) => search.atFault(reading)),
      ...calls.toReversed().flatMap((call) => search.atCall(call)),
    ];
    for (const { usage } of found) usage.isUsed = true;
    return found[0]?.usage;
  }

  private circumstancesOf(result: Node, calls: readonly Block[]): Circumstances {
    const deployment = documentOf(result)?.deployment;
    const workspace = this.input.workspace.settings.workspace ?? this.workspaces.get(deployment) ?? "default";
    const blocks = lineageOf(result).flatMap((node) => (node.kind === "block" ? node.block : []));
    return { deployment, workspace, blocks: [...blocks, ...calls] };
  }
}
