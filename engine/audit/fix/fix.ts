// `--fix`: works out the changes that remove findings. Nothing here writes.

import { collecting } from "../../../src/eval/cell.js";
import { STDIN } from "../../../src/read.js";
import { findFiles, spellerLike } from "../../../workspace/files.js";
import { Workspace } from "../../../workspace/workspace.js";
import type { Change } from "../../edit/drafts.js";
import type { AuditTarget } from "../input.js";
import type { HitGroup } from "../report.js";
import type { RuleSet } from "../rules.js";
import type { OnSkip } from "./apply.js";
import { type Target, Targets } from "./targets.js";
import { DOWNLOAD_FOLDER, verifiedChanges } from "./verify.js";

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

function fixesFor(input: AuditTarget, ruleSet: RuleSet, findings: readonly HitGroup[], unsafe: boolean): Fixes {
  const workspace = new Workspace(input.host, { ...input.settings, steps: [] }, []);
  const reasons = new Map<HitGroup, string | undefined>();
  const found = new Targets(
    workspace,
    input.settings.steps.some(({ kind }) => kind === "merge"),
  );
  const byName = new Map(ruleSet.rules.map((rule) => [rule.name, rule]));
  for (const group of findings) {
    const rule = byName.get(group.rule.name);
    if (rule?.fix) reasons.set(group, rule.fix.unsafe && !unsafe ? UNSAFE_REASON : found.add(group, rule, rule.fix));
  }
  const targets = new Set(found.all);
  const onSkip: OnSkip = (target, reason) => {
    if (targets.delete(target)) for (const group of target.groups) reasons.set(group, reason);
  };
  const changes =
    targets.size > 0
      ? verifiedChanges(withAllCallers(input, workspace, found.all), ruleSet, workspace, targets, onSkip)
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
