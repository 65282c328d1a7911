// Which fixes are made: those that touch nothing else, and after which the rule finds nothing.

import type { Host } from "../../../src/base/host.js";
import { groupedBy } from "../../../src/base/lazy.js";
import { isOverrideFile } from "../../../workspace/dialects/dialect.js";
import type { Workspace } from "../../../workspace/workspace.js";
import type { Change } from "../../edit/drafts.js";
import type { AuditTarget } from "../input.js";
import type { RuleSet } from "../rules.js";
import { fixedText, type OnSkip } from "./apply.js";
import { Survey } from "./survey.js";
import type { Target } from "./targets.js";

export const DOWNLOAD_FOLDER = /(?:^|\/)(?:\.terraform\/modules|\.terragrunt-cache)\//;

/** The same machine, after some changes. */
export function withChanges(host: Host, changes: readonly Change[]): Host {
  const texts = new Map(changes.map(({ path, after }) => [host.realPath(path), after]));
  function read(path: string): Uint8Array {
    const text = texts.get(host.realPath(path));
    return text === undefined ? host.read(path) : new TextEncoder().encode(text);
  }
  return { ...host, read };
}

function reasonAgainst(target: Target, survey: Survey, { dialects }: Workspace): string | undefined {
  const { path, realPath } = target.file;
  const instances = survey.instancesOf(target);
  if (DOWNLOAD_FOLDER.test(realPath) || instances.some(({ isDownloaded }) => isDownloaded))
    return "the file is in a downloaded module";
  if (instances.length === 0)
    return isOverrideFile(dialects.of(path), path)
      ? "the value comes from an override file"
      : "the block is not written as such";
  const isMixed = instances.some((instance) => survey.findingsIn(target, instance) === 0);
  return isMixed ? "the block also has instances without the finding" : undefined;
}

function changesFor(workspace: Workspace, targets: readonly Target[], onSkip: OnSkip): Change[] {
  return [...groupedBy(targets, ({ file }) => file.realPath).values()].flatMap((ofFile) => {
    const { path, document } = (ofFile[0] as Target).file;
    const before = document.body.source.text;
    const after = fixedText(workspace, document.body, ofFile, onSkip);
    return after === before ? [] : { path, before, after };
  });
}

/** A block may hold several results of a check, each with a replacement of its own. */
function isRemoved(target: Target, before: Survey, after: Survey): boolean {
  return before.instancesOf(target).every((instance) => {
    const left = after.resultsIn(target, instance);
    return target.replacement ? left < before.resultsIn(target, instance) : left === 0;
  });
}

/**
 * Where several rules fix one top-level block, one fix could remove another's finding, and so hide that the other is
 * useless. Each of these sets has the fixes of only one of those rules for each such block.
 */
function soloTrials(targets: Iterable<Target>): Target[][] {
  const editing = [...targets].filter(({ replacement }) => !replacement);
  const trials: Target[][] = [];
  for (const ofBlock of groupedBy(editing, ({ file, way }) => `${way[0]} ${file.realPath}`).values()) {
    const byRule = [...groupedBy(ofBlock, ({ rule }) => rule.name).values()];
    if (byRule.length === 1) continue;
    for (const [index, ofRule] of byRule.entries()) {
      trials[index] ??= [];
      trials[index].push(...ofRule);
    }
  }
  return trials;
}

/**
 * The changes of the fixes that can be made, and that work.
 * @param onSkip Must take the target out of `targets`.
 */
export function verifiedChanges(
  input: AuditTarget,
  ruleSet: RuleSet,
  workspace: Workspace,
  targets: ReadonlySet<Target>,
  onSkip: OnSkip,
): Change[] {
  const rulesOf = (some: readonly Target[]): RuleSet => ({
    ...ruleSet,
    rules: [...new Set(some.map(({ rule }) => rule))],
  });
  const all = [...targets];
  const before = new Survey(input, rulesOf(all), all);
  for (const target of all) {
    const reason = reasonAgainst(target, before, workspace);
    if (reason !== undefined) onSkip(target, reason);
  }
  const isKept = (target: Target): boolean => targets.has(target);

  /** Skips those of some fixes that fail. The changes are of use only if none did. */
  function tryOut(some: readonly Target[]): Change[] {
    const changes = changesFor(workspace, some, onSkip);
    if (!some.every(isKept)) return tryOut(some.filter(isKept));
    if (some.length === 0) return changes;
    const after = new Survey({ ...input, host: withChanges(input.host, changes) }, rulesOf(some), []);
    for (const target of some)
      if (!isRemoved(target, before, after)) onSkip(target, "the fix does not remove the finding");
    return changes;
  }

  for (const trial of soloTrials(targets)) tryOut(trial);
  for (;;) {
    const tried = [...targets];
    const changes = tryOut(tried);
    if (tried.every(isKept)) return changes;
  }
}
