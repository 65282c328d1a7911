// Turns the matches of rules into a report: without secrets, and without what comments and the baseline leave out.

import type { Match } from "../../query/match/match.js";
import { Trail } from "../../query/match/trail.js";
import { rawText } from "../../query/output/raw.js";
import { unreadModuleOf } from "../../query/stages/member.js";
import type { Receiver } from "../../query/stages/outlet.js";
import { addressOf } from "../../query/tree/address.js";
import { anchorOf, documentOf, type Node } from "../../query/tree/node.js";
import { entryOf } from "../../src/base/lazy.js";
import { clip } from "../../src/base/unicode.js";
import type { Diagnostic } from "../../src/diagnostics/diagnostic.js";
import { causeText } from "../../src/values/cause.js";
import { foldDeployments } from "../../workspace/deployments/diagnostics.js";
import type { Input } from "../open.js";
import type { Baseline } from "./baseline.js";
import { type Entry, groupsOf, withoutKnown } from "./entries.js";
import { readingsFor } from "./evidence.js";
import { FaultFinder } from "./faults.js";
import { Catalog } from "./ignores/catalog.js";
import { UNUSED_IGNORE, unusedEntry } from "./ignores/unused.js";
import { Ignores } from "./ignores.js";
import type { Hit, Report } from "./report.js";
import type { Rule, RuleSet } from "./rules.js";
import { CONCEALED, Secrets } from "./secrets.js";
import { downloadingCall, Sites } from "./sites.js";

const MAX_DETAIL = 1000;

export interface ResultOptions {
  /** Whether an ignore comment that silences nothing is a finding. */
  readonly unusedIgnores?: boolean | undefined;
}

/** A match as plain data, before it has a rule. */
type Found = Omit<Entry, "rule">;

export class Results {
  /** Undefined under `--show-sensitive`. */
  readonly secrets: Secrets | undefined;
  private readonly sites: Sites;
  private readonly catalog: Catalog;
  private readonly ignores: Ignores;
  private readonly faults: FaultFinder;
  private readonly receivers = new Map<Rule, Receiver>();
  /** Those of the rules that have been given the current document. */
  private readonly usedTrails: Trail[] = [];
  /** All rules share what stands for a module that was not followed. */
  private readonly unreadModules = new WeakMap<Node, Found>();
  private readonly entries: Entry[] = [];
  private readonly ignored: Entry[] = [];

  constructor(
    private readonly input: Input,
    private readonly ruleSet: RuleSet,
    private readonly baseline: Baseline,
    private readonly options: ResultOptions = {},
  ) {
    const { workspace } = input;
    this.secrets = workspace.settings.showSensitive ? undefined : new Secrets(workspace);
    this.sites = new Sites(workspace.host, this.secrets);
    this.catalog = new Catalog(ruleSet, this.sites);
    this.ignores = new Ignores(input, this.catalog);
    this.faults = new FaultFinder(this.secrets);
  }

  /** Must see each document, and each stand-in for a module that was not followed, before any rule does. */
  enter({ node }: Match): void {
    for (const trail of this.usedTrails.splice(0)) trail.clear();
    if (node.kind !== "document") return;
    const { source } = node.body;
    const hasComments = this.catalog.silencersIn(source).all.length > 0;
    // The comments of a downloaded module are not the user's to remove.
    if (hasComments && this.options.unusedIgnores && !downloadingCall(node))
      this.catalog.expectUse(source, this.input.deployments !== undefined);
  }

  /** Call it before a rule is given a document. What the rule reads there is dropped at the next one. */
  startRule(rule: Rule): void {
    const { trail } = this.receiverFor(rule);
    if (trail) this.usedTrails.push(trail);
  }

  /** The end of a rule's pipeline. */
  receiverFor(rule: Rule): Receiver {
    return entryOf(this.receivers, rule, () => this.newReceiver(rule));
  }

  end(errors: readonly Diagnostic[]): Report {
    const { input, ruleSet, sites } = this;
    const rules = this.options.unusedIgnores ? [...ruleSet.rules, UNUSED_IGNORE] : ruleSet.rules;
    const all = [...this.entries, ...this.catalog.unused().map(unusedEntry)];
    const { findings, undecided, known } = withoutKnown(all, this.baseline);
    const firstInput = input.units[0]?.files[0] ?? input.workspace.files[0];
    return {
      rules,
      findings: groupsOf(findings, rules),
      undecided: groupsOf(undecided, rules),
      ignored: groupsOf(this.ignored, rules),
      errors: foldDeployments(errors),
      known,
      isByDeployment: input.deployments !== undefined,
      hasBuiltinRules: ruleSet.rules.some(({ builtin }) => builtin),
      firstInput: sites.startOf(firstInput?.path ?? "."),
      pathOf: (file) => sites.pathOf(file),
    };
  }

  private newReceiver(rule: Rule): Receiver {
    const trail = new Trail();
    const admits = (match: Match): boolean => !this.setAside(rule, match, trail);
    const take = (match: Match): void => {
      if (admits(match)) this.entries.push(this.entryFor(rule, match, trail));
    };
    return {
      trail,
      result: ({ node, doubt, provisional }) => {
        // A count that passes the rule's test whatever it turns out to be is a finding, though it may be another number.
        take({ node, doubt: provisional?.passesAnyway ? undefined : doubt });
        return true;
      },
      skipped: take,
      defer: (match) => this.adder(this.entryFor(rule, match)),
      // Otherwise an ignored match could be what `first()` or `unique()` keeps, and hide a finding.
      admits,
    };
  }

  /** Made here, so that it holds on to no match. */
  private adder(entry: Entry): () => void {
    return () => void this.entries.push(entry);
  }

  /** Lists a match as ignored, if a comment silences it, and gives whether one does. */
  private setAside(rule: Rule, match: Match, trail: Trail): boolean {
    const usage = this.ignores.silencing(rule, match.node, readingsFor(trail, match.node));
    if (!usage) return false;
    const entry = this.entryFor(rule, match);
    this.ignored.push({ ...entry, hit: { ...entry.hit, ignoredBy: usage } });
    return true;
  }

  /** @param trail With it, a finding names its values at fault. */
  private entryFor(rule: Rule, match: Match, trail?: Trail): Entry {
    const { node, doubt } = match;
    const unread = unreadModuleOf(match);
    if (unread) {
      // Whatever a rule makes of a module that was not followed, the report names the module's call.
      const found = this.unreadModules.get(unread) ?? this.foundOf({ node: unread, doubt }, { isUnread: true });
      this.unreadModules.set(unread, found);
      return { rule, ...found };
    }
    const faults = trail && !doubt ? this.faults.faultsOf(rule, node, readingsFor(trail, node)) : undefined;
    return { rule, ...this.foundOf(match, { faults }) };
  }

  private foundOf({ node, doubt }: Match, more: Pick<Hit, "faults" | "isUnread">): Found {
    const { secrets, sites } = this;
    const document = documentOf(node);
    const isComputed = node.kind === "fact" || node.kind === "value" || anchorOf(node) !== node || !document;
    const address = node.span ? addressOf(node) : null;
    const detail = !doubt && isComputed ? clip(rawText(node.value), MAX_DETAIL) : undefined;
    const addressable = secrets?.addressable(node) ?? node;
    const hit: Hit = {
      address: addressable === node ? address : addressOf(addressable),
      module: document?.modulePath ?? null,
      root: document?.modulePath || document?.deployment ? document.root : undefined,
      deployment: document?.deployment,
      detail: detail !== undefined && secrets?.reveals(node) ? CONCEALED : detail,
      cause: doubt && causeText(secrets?.concealCause(doubt) ?? doubt),
      ...more,
    };
    const isConcealed = hit.address !== address || hit.detail !== detail;
    // A copy, as a slice of a file's text would keep all of it in memory.
    const copy = structuredClone({ hit, unconcealed: isConcealed ? { address, detail } : undefined });
    return { ...copy, hit: { ...copy.hit, call: sites.ofCall(node) }, site: sites.of(node) };
  }
}
