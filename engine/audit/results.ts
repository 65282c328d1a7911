// Turns the matches of rules into a report: without secrets, and without what comments and the baseline leave out.

import type { Match } from "../../query/match/match.js";
import { rawText } from "../../query/output/raw.js";
import { unreadModuleOf } from "../../query/stages/member.js";
import type { Receiver } from "../../query/stages/outlet.js";
import { addressOf } from "../../query/tree/address.js";
import { anchorOf, documentOf, type Node } from "../../query/tree/node.js";
import { entryOf } from "../../src/base/lazy.js";
import { clip, compareText } from "../../src/base/unicode.js";
import { headerSpan } from "../../src/decode/content.js";
import { type Diagnostic, snippetOf } from "../../src/diagnostics/diagnostic.js";
import type { Position } from "../../src/diagnostics/source.js";
import { inFile, rangeOf, type Span, spanOf } from "../../src/diagnostics/source.js";
import { causeText } from "../../src/values/cause.js";
import { foldDeployments } from "../../workspace/deployments/diagnostics.js";
import type { Input } from "../open.js";
import type { Baseline } from "./baseline.js";
import { Ignores } from "./ignores.js";
import type { Hit, HitGroup, Report, Site } from "./report.js";
import type { Rule } from "./rules.js";
import { CONCEALED, Secrets } from "./secrets.js";

const MAX_DETAIL = 1000;

function markOf(result: Node): Span | undefined {
  const node = anchorOf(result);
  if (node.kind === "document") return spanOf(node.span.source, node.span.start);
  if (node.kind !== "block") return node.span && inFile(node.span);
  const { source, start } = node.block;
  return spanOf(source, start, Math.max(start, headerSpan(node.block).end));
}

/** A copy, as a slice of a file's text would keep all of it in memory. */
function siteOf(span: Span, secrets: Secrets | undefined): Site {
  const range = rangeOf(span);
  const columnOf = ({ line, offset }: Position): number => offset - span.source.lineStart(line) + 1;
  const snippet = secrets ? secrets.concealSnippet(snippetOf(span), range) : snippetOf(span);
  return structuredClone({ range, snippet, units: [columnOf(range.start), columnOf(range.end)] });
}

/** By file and position. What has no place comes last. */
function byPlace({ site: a }: HitGroup, { site: b }: HitGroup): number {
  if (a && b) return compareText(a.range.file, b.range.file) || a.range.start.offset - b.range.start.offset;
  if (a) return -1;
  return b ? 1 : 0;
}

/** A match as plain data, ready to be added to the report. */
interface Entry {
  readonly site: Site | undefined;
  readonly hit: Hit;
}

export class Results {
  /** Undefined under `--show-sensitive`. */
  readonly secrets: Secrets | undefined;
  private readonly ignores: Ignores;
  private readonly sites = new Map<string, Site>();
  private readonly groups = new Map<Rule, Record<"findings" | "undecided", Map<Site | undefined, HitGroup>>>();
  private ignored = 0;
  private known = 0;

  constructor(
    { workspace }: Input,
    private readonly rules: readonly Rule[],
    private readonly baseline: Baseline,
  ) {
    this.ignores = new Ignores(new Set(rules.map(({ name }) => name)), workspace.has("modules"));
    this.secrets = workspace.settings.showSensitive ? undefined : new Secrets(workspace);
    for (const rule of rules) this.groups.set(rule, { findings: new Map(), undecided: new Map() });
  }

  /** Must see each document, and each stand-in for a module that was not followed, before any rule does. */
  enter({ node }: Match): void {
    if (node.kind === "document") this.ignores.enter(node);
  }

  /** The end of a rule's pipeline. */
  receiverFor(rule: Rule): Receiver {
    return {
      result: ({ node, doubt, provisional }) => {
        // A count that passes the rule's test whatever it turns out to be is a finding, though it may be another number.
        this.take(rule, { node, doubt: provisional?.passesAnyway ? undefined : doubt });
        return true;
      },
      skipped: (match) => this.take(rule, match),
      defer: (match) => this.adder(rule, this.entryOf(rule, match)),
      // Otherwise an ignored match could be what `first()` or `unique()` keeps, and hide a finding.
      admits: (match) => !this.isIgnored(rule, match),
    };
  }

  end(errors: readonly Diagnostic[]): Report {
    const sorted = (list: "findings" | "undecided"): HitGroup[] =>
      [...this.groups.values()].flatMap((lists) => [...lists[list].values()]).sort(byPlace);
    const { rules, ignored, known } = this;
    return {
      rules,
      findings: sorted("findings"),
      undecided: sorted("undecided"),
      errors: foldDeployments(errors),
      ignored,
      known,
    };
  }

  private take(rule: Rule, match: Match): void {
    if (!this.isIgnored(rule, match)) this.add(rule, this.entryOf(rule, match));
  }

  private isIgnored({ name }: Rule, { node }: Match): boolean {
    const silenced = this.ignores.silences(name, node);
    if (silenced) this.ignored++;
    return silenced;
  }

  private hitOf({ node, doubt }: Match): Hit {
    const document = documentOf(node);
    const isComputed = node.kind === "fact" || node.kind === "value" || anchorOf(node) !== node || !document;
    return {
      address: node.span ? addressOf(node) : null,
      module: document?.modulePath ?? null,
      root: document?.modulePath || document?.deployment ? document.root : undefined,
      deployment: document?.deployment,
      detail: !doubt && isComputed ? clip(rawText(node.value), MAX_DETAIL) : undefined,
      cause: doubt && causeText(this.secrets?.concealCause(doubt) ?? doubt),
    };
  }

  private withoutSecrets(hit: Hit, node: Node): Hit {
    const { secrets } = this;
    if (!secrets) return hit;
    const addressable = secrets.addressable(node);
    return {
      ...hit,
      address: addressable === node ? hit.address : addressOf(addressable),
      detail: hit.detail !== undefined && secrets.reveals(node) ? CONCEALED : hit.detail,
    };
  }

  /** Undefined for a match that the baseline knows. */
  private entryOf(rule: Rule, match: Match): Entry | undefined {
    // Whatever a rule makes of a module that was not followed, the report names the module's call.
    const node = unreadModuleOf(match) ?? match.node;
    const mark = markOf(node);
    const plain = this.hitOf({ node, doubt: match.doubt });
    const hit = this.withoutSecrets(plain, node);
    // A baseline may have been made with --show-sensitive, or by a release that hid nothing.
    if ([hit, plain].some((each) => this.baseline.has(rule.name, mark?.source.name, each))) return undefined;
    const site = mark && entryOf(this.sites, `${mark.start} ${mark.source.name}`, () => siteOf(mark, this.secrets));
    return { site, hit: structuredClone(hit) };
  }

  private adder(rule: Rule, entry: Entry | undefined): () => void {
    return () => this.add(rule, entry);
  }

  private add(rule: Rule, entry: Entry | undefined): void {
    if (!entry) {
      this.known++;
      return;
    }
    const { site, hit } = entry;
    const groups = this.groups.get(rule)?.[hit.cause === undefined ? "findings" : "undecided"];
    if (groups) entryOf(groups, site, () => ({ rule, site, hits: [] })).hits.push(hit);
  }
}
