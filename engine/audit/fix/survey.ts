// Runs the rules that have fixes once more, to learn which instances of a block have a finding.

import { addressOf } from "../../../query/tree/address.js";
import type { BlockNode, DocumentNode } from "../../../query/tree/body-nodes.js";
import { entryOf, groupedBy } from "../../../src/base/lazy.js";
import { collecting } from "../../../src/eval/cell.js";
import { isDynamic } from "../../../transforms/dynblock/generate.js";
import { localSource } from "../../../workspace/graph/module-sources.js";
import { Audit } from "../audit.js";
import { Baseline } from "../baseline.js";
import { type AuditTarget, openAudit } from "../input.js";
import type { Hit, HitGroup } from "../report.js";
import type { RuleFields, RuleSet, View } from "../rules.js";
import type { Target } from "./targets.js";

type Owner = Pick<Hit, "deployment" | "root" | "module">;

/** What a written block has become in one deployment and module call. */
export interface Instance extends Owner {
  /** Empty for a whole file. */
  readonly address: string;
  readonly isDownloaded: boolean;
}

/** Names a node in one deployment and module call. A hit has a root only in a called module or a deployment. */
function keyOf({ name }: RuleFields, realPath: string, { deployment, root, module }: Owner, address: string): string {
  return JSON.stringify([name, realPath, deployment, module || deployment ? root : undefined, module, address]);
}

/** An address, the addresses of all that lies around it, and the empty one. */
function addressesAround(address: string): string[] {
  return [
    "",
    ...Array.from(address.matchAll(/[.[]|$/g), ({ index }) => address.slice(0, index)).filter((each) => each !== ""),
  ];
}

const placeKey = (view: View, realPath: string, start: number | undefined): string => `${view} ${start} ${realPath}`;

function countIn(counts: ReadonlyMap<string, number>, { rule, writtenIn }: Target, instance: Instance): number {
  return writtenIn.reduce((sum, path) => sum + (counts.get(keyOf(rule, path, instance, instance.address)) ?? 0), 0);
}

export class Survey {
  private readonly instances = new Map<Target, Instance[]>();
  /** How many results of a rule lie in each node, by `keyOf`. */
  private readonly findings = new Map<string, number>();
  private readonly undecided = new Map<string, number>();
  private readonly byPlace: ReadonlyMap<string, readonly Target[]>;
  private readonly realPaths = new Map<string, string>();

  /** @param targets Those whose instances are wanted. */
  constructor(
    private readonly input: AuditTarget,
    rules: RuleSet,
    targets: readonly Target[],
  ) {
    this.byPlace = groupedBy(targets, ({ rule, writtenIn, block }) =>
      placeKey(rule.view, writtenIn[0] as string, block?.start),
    );
    // The audit itself has reported the faults of the input.
    const report = collecting(() => {
      const audit = new Audit(openAudit(input), rules, new Baseline());
      audit.onDocument = (document, view) => this.noteInstances(document, view);
      audit.scan();
      return audit.end([]);
    }).result;
    this.count(report.findings, this.findings);
    this.count(report.undecided, this.undecided);
  }

  instancesOf(target: Target): readonly Instance[] {
    return this.instances.get(target) ?? [];
  }

  findingsIn(target: Target, instance: Instance): number {
    return countIn(this.findings, target, instance);
  }

  /** Findings and undecided results. */
  resultsIn(target: Target, instance: Instance): number {
    return this.findingsIn(target, instance) + countIn(this.undecided, target, instance);
  }

  private realPath(path: string): string {
    return entryOf(this.realPaths, path, () => this.input.host.realPath(path));
  }

  private count(groups: readonly HitGroup[], counts: Map<string, number>): void {
    for (const { rule, site, hits } of groups) {
      if (!site) continue;
      const realPath = this.realPath(site.range.file);
      for (const hit of hits) {
        for (const address of addressesAround(hit.address ?? "")) {
          const key = keyOf(rule, realPath, hit, address);
          counts.set(key, (counts.get(key) ?? 0) + 1);
        }
      }
    }
  }

  private noteInstances(document: DocumentNode, view: View): void {
    const realPath = this.realPath(document.body.source.name);
    const { deployment, root, modulePath: module = null } = document;
    const calls = module === null ? [] : (document.module().calls ?? []);
    const isDownloaded = calls.some((call) => localSource(call, ".") === undefined);
    const note = (node: DocumentNode | BlockNode, targets: readonly Target[] | undefined): void => {
      if (!targets) return;
      const instance = { deployment, root, module, address: node === document ? "" : addressOf(node), isDownloaded };
      for (const target of targets) entryOf(this.instances, target, () => []).push(instance);
    };
    const visit = (parent: DocumentNode | BlockNode): void => {
      for (const [index, item] of parent.body.items.entries()) {
        if (item.kind !== "block") continue;
        const node =
          isDynamic(item) && view === "effective" ? parent.content(index) : (parent.child(index) as BlockNode);
        note(node, this.byPlace.get(placeKey(view, this.realPath(item.source.name), item.start)));
        visit(node);
      }
    };
    note(document, this.byPlace.get(placeKey(view, realPath, undefined)));
    visit(document);
  }
}
