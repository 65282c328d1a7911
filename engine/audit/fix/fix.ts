// `--fix`: works out the changes that remove findings. Nothing here writes.

import type { Host } from "../../../src/base/host.js";
import { groupedBy } from "../../../src/base/lazy.js";
import { collecting } from "../../../src/eval/cell.js";
import { STDIN } from "../../../src/read.js";
import { isOverrideFile } from "../../../workspace/dialects/dialect.js";
import { findFiles, spellerLike } from "../../../workspace/files.js";
import { Workspace } from "../../../workspace/workspace.js";
import type { Change } from "../../edit/drafts.js";
import type { AuditTarget } from "../input.js";
import type { HitGroup } from "../report.js";
import type { RuleSet } from "../rules.js";
import { fixedText, type OnSkip } from "./apply.js";
import { Survey } from "./survey.js";
import { type Target, Targets } from "./targets.js";

export interface SkippedFix {
  readonly group: HitGroup;
  readonly reason: string;
}

export interface Fixes {
  readonly changes: readonly Change[];
  /** The findings that the changes remove. */
  readonly fixed: readonly HitGroup[];
  /** In the order of the findings. A finding whose rule has no fix is not among them. */
  readonly skipped: readonly SkippedFix[];
}

export const UNSAFE_REASON = "the fix is unsafe: it replaces a resource or cuts off access";

const DOWNLOAD_FOLDER = /(?:^|\/)(?:\.terraform\/modules|\.terragrunt-cache)\//;

/** The same machine, after some changes. */
export function withChanges(host: Host, changes: readonly Change[]): Host {
  const texts = new Map(changes.map(({ path, after }) => [host.realPath(path), after]));
  function read(path: string): Uint8Array {
    const text = texts.get(host.realPath(path));
    return text === undefined ? host.read(path) : new TextEncoder().encode(text);
  }
  return { ...host, read };
}

/**
 * A block has instances in the deployments that the audit did not pick, too. If it lies in a module outside the input,
 * its other callers may be anywhere in the repository.
 */
function withAllCallers(input: AuditTarget, workspace: Workspace, targets: readonly Target[]): AuditTarget {
  const { host, request, choice } = input;
  const { paths, listed = [] } = request;
  const own = new Set(Array.from(findFiles(host, [...paths, ...listed], request), ({ path }) => host.realPath(path)));
  const outside = targets.find(({ file }) => !own.has(file.realPath) && !DOWNLOAD_FOLDER.test(file.realPath));
  const all = { ...input, choice: choice && { ...choice, pick: [] } };
  if (paths.includes(STDIN) || (!outside && listed.length === 0)) return all;
  const starts = paths.length > 0 ? paths : ["."];
  const roots = starts.map((path) => {
    const { directory } = workspace.rootOf({ path, under: host.kind(path) === "directory" ? path : undefined });
    return spellerLike(host, path)(directory);
  });
  return { ...all, request: { exclude: request.exclude, paths: [...new Set(roots)] } };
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

/** Drops each fix that cannot be made or does not work, and starts again, until all that are left do. */
function verifiedChanges(
  input: AuditTarget,
  rules: RuleSet,
  workspace: Workspace,
  targets: Set<Target>,
  onSkip: OnSkip,
): Change[] {
  const before = new Survey(input, rules, [...targets]);
  for (const target of targets) {
    const reason = reasonAgainst(target, before, workspace);
    if (reason !== undefined) onSkip(target, reason);
  }
  while (targets.size > 0) {
    const tried = [...targets];
    const changes = changesFor(workspace, tried, onSkip);
    if (targets.size < tried.length) continue;
    const after = new Survey({ ...input, host: withChanges(input.host, changes) }, rules, []);
    for (const target of tried)
      if (!isRemoved(target, before, after)) onSkip(target, "the fix does not remove the finding");
    if (targets.size === tried.length) return changes;
  }
  return [];
}

function fixesFor(input: AuditTarget, ruleSet: RuleSet, findings: readonly HitGroup[], unsafe: boolean): Fixes {
  const workspace = new Workspace(input.host, { ...input.settings, steps: [] }, []);
  const reasons = new Map<HitGroup, string | undefined>();
  const found = new Targets(workspace);
  const byName = new Map(ruleSet.rules.map((rule) => [rule.name, rule]));
  for (const group of findings) {
    const rule = byName.get(group.rule.name);
    if (rule?.fix) reasons.set(group, rule.fix.unsafe && !unsafe ? UNSAFE_REASON : found.add(group, rule, rule.fix));
  }
  const targets = new Set(found.all);
  const onSkip: OnSkip = (target, reason) => {
    if (targets.delete(target)) for (const group of target.groups) reasons.set(group, reason);
  };
  const rules = { ...ruleSet, rules: [...new Set(found.all.map(({ rule }) => rule))] };
  const changes =
    targets.size > 0
      ? verifiedChanges(withAllCallers(input, workspace, found.all), rules, workspace, targets, onSkip)
      : [];
  return {
    changes,
    fixed: [...targets].flatMap(({ groups }) => groups),
    skipped: [...reasons].flatMap(([group, reason]) => (reason === undefined ? [] : { group, reason })),
  };
}

/**
 * The fixes for some findings of an audit that had no error.
 * @param unsafe Whether to make those that replace a resource or cut off access.
 */
export const fixFindings = (
  input: AuditTarget,
  rules: RuleSet,
  findings: readonly HitGroup[],
  unsafe: boolean,
): Fixes => collecting(() => fixesFor(input, rules, findings, unsafe)).result;
