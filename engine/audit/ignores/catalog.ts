// The ignore comments that an audit has met: what each silences, its mistakes, and whether it was ever of use.

import { entryOf, once } from "../../../src/base/lazy.js";
import { type Heading, warning } from "../../../src/diagnostics/diagnostic.js";
import type { Source, Span } from "../../../src/diagnostics/source.js";
import { didYouMean } from "../../../src/diagnostics/suggest.js";
import { report } from "../../../src/eval/cell.js";
import type { Site } from "../report.js";
import type { RuleSet } from "../rules.js";
import { ownText, type Sites } from "../sites.js";
import { type IgnoreComment, ignoreCommentsIn } from "./comments.js";
import { type Circumstances, conditionOf } from "./conditions.js";
import { MARKERS } from "./directives.js";
import { isWildcard, RuleIds } from "./rule-ids.js";
import { SpanIndex } from "./span-index.js";

/** One id in one comment. It is plain data, and the same object each time that its file is read. */
export interface Usage {
  readonly id: string;
  readonly site: Site;
  readonly reason: string;
  isUsed: boolean;
}

/** A comment that is in force for a rule. */
export interface Silencer {
  readonly comment: IgnoreComment;
  readonly usage: Usage;
  holds(where: Circumstances): boolean;
}

/** Those of one file. */
interface Silencers {
  readonly all: Silencer[];
  readonly byRule: Map<string, SpanIndex<Silencer>>;
}

const NONE: Silencers = { all: [], byRule: new Map() };

const NO_EFFECT = "the-ignore-comment-has-no-effect";

/** The rest of the comment's line may hold a secret. */
function warn(heading: Heading, detail: string, at: Span): void {
  const found = warning(heading, detail, at);
  report(found.snippet ? { ...found, snippet: ownText(found.snippet) } : found);
}

function placeMistake({ covers, at }: IgnoreComment): string | undefined {
  if (covers.length > 0) return undefined;
  if (at.source.syntax === "json") return "It must stand in the object of the block or attribute that it is for.";
  return "It must stand directly above, or at the end of the first line of, a block, an attribute, or a key or element that is not inside a call or another expression.";
}

export class Catalog {
  private readonly running: RuleIds;
  private readonly others: () => RuleIds;
  private readonly bySource = new WeakMap<Source, Silencers>();
  private readonly usages = new Map<string, Usage>();
  /** Those that are worth a word if they silence nothing. */
  private readonly expected = new Set<Usage>();
  private readonly now = Date.now();

  constructor(
    ruleSet: RuleSet,
    private readonly sites: Sites,
  ) {
    this.running = new RuleIds(ruleSet.rules);
    this.others = once(() => new RuleIds(ruleSet.others()));
  }

  /** Reads a file's comments, once, and warns of those without effect. */
  silencersIn(source: Source): Silencers {
    return entryOf(this.bySource, source, () => (MARKERS.test(source.text) ? this.read(source) : NONE));
  }

  /** Notes that the comments of a file should each silence something. */
  expectUse(source: Source, hasDeployments: boolean): void {
    for (const { comment, usage } of this.silencersIn(source).all) {
      const canBeJudged = hasDeployments || !comment.deployments?.length;
      if (canBeJudged && !isWildcard(comment.tool, usage.id)) this.expected.add(usage);
    }
  }

  unused(): Usage[] {
    return [...this.expected].filter(({ isUsed }) => !isUsed);
  }

  private read(source: Source): Silencers {
    const silencers: Silencers = { all: [], byRule: new Map() };
    for (const comment of ignoreCommentsIn(source, (word) => this.running.hasName(word))) {
      const { tool, ids } = comment;
      if (tool === "hclq") this.checkNames(comment);
      const known = ids.filter((id) => this.running.find(tool, id).length > 0);
      if (known.length === 0) continue;
      const holds = this.isInForce(comment) ? conditionOf(comment) : () => false;
      for (const id of known) {
        const silencer = { comment, usage: this.usageOf(comment, id), holds };
        silencers.all.push(silencer);
        for (const name of this.running.find(tool, id)) {
          const index = entryOf(silencers.byRule, name, () => new SpanIndex<Silencer>());
          for (const stretch of comment.covers) index.add(stretch, silencer);
        }
      }
    }
    return silencers;
  }

  private usageOf({ at, reason }: IgnoreComment, id: string): Usage {
    const site = this.sites.at(at);
    const key = JSON.stringify([site.path, at.start, id]);
    // A copy, as a slice of a file's text would keep all of it in memory.
    return entryOf(this.usages, key, () => ({ ...structuredClone({ id, reason }), site, isUsed: false }));
  }

  private checkNames({ ids, at }: IgnoreComment): void {
    const isUnknownTo = (rules: RuleIds, id: string): boolean => rules.find("hclq", id).length === 0;
    const details = ids
      .filter((id) => isUnknownTo(this.running, id) && isUnknownTo(this.others(), id))
      .map((id) =>
        id === ""
          ? "Write hclq:ignore RULE, and then the reason."
          : `No rule is named "${id}".${didYouMean(id, this.running.allNames())}`,
      );
    if (details.length > 0) warn("the-ignore-comment-names-no-rule", details.join(" "), at);
  }

  private isInForce(comment: IgnoreComment): boolean {
    const { tool, expiry, at } = comment;
    // Where another tool's comment stands is for that tool to judge.
    const mistake = comment.mistake ?? (tool === "hclq" ? placeMistake(comment) : undefined);
    if (mistake) warn(NO_EFFECT, mistake, at);
    const hasExpired = expiry !== undefined && expiry.time <= this.now;
    if (hasExpired) warn("the-ignore-comment-has-expired", `Its date is ${expiry.date}, so it silences nothing.`, at);
    return !mistake && !hasExpired;
  }
}
