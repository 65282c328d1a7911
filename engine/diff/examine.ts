// Compares one pair of deployments.

import { relativePath } from "../../src/base/paths.js";
import { type Diagnostic, isError } from "../../src/diagnostics/diagnostic.js";
import { collecting } from "../../src/eval/cell.js";
import type { Deployment } from "../../workspace/deployments/deployment.js";
import { selectedWorkspace } from "../../workspace/dialects/terraform/workspace-name.js";
import { realLocation } from "../../workspace/files.js";
import { flagFilesOf } from "../../workspace/settings.js";
import { changesBetween, wholeChanges } from "./compare/changes.js";
import { sameIfRelocated } from "./compare/relocated.js";
import { Moves } from "./model/moves.js";
import { type Snapshot, snapshotOf } from "./model/snapshot.js";
import { mayReachOut } from "./reach.js";
import type { Change, PlanTarget } from "./result.js";
import { misfitModules } from "./sides/installed.js";
import type { Pair } from "./sides/pairs.js";
import type { Sides } from "./sides/request.js";
import type { OpenTree } from "./sides/side.js";
import { haveSameDefinition, isTouched, liesInside } from "./touched.js";
import type { FileKinds } from "./undecided/file-kinds.js";
import { fileCause } from "./undecided/files.js";
import { footprintOf, joinedFootprint } from "./undecided/footprint.js";
import { type Exchange, exchangeOf } from "./undecided/outputs.js";

export interface Verdict {
  readonly changes: readonly Change[];
  /** Why changed files leave it undecided. */
  readonly cause?: string | undefined;
  /** Undefined if it reads no state, and none of its outputs changed. */
  readonly exchange?: Exchange | undefined;
  readonly target: PlanTarget | undefined;
}

function targetOf({ deployment, workspace, root }: OpenTree): PlanTarget {
  const { host, settings } = workspace;
  const given = flagFilesOf(settings).filter((path) => !deployment.skippedFiles?.includes(path));
  const directory = host.realPath(deployment.root);
  const resolver = root?.module.resolver;
  const name = resolver && collecting(() => selectedWorkspace(resolver).name).result;
  return {
    variableFiles: [...deployment.variableFiles, ...given].map((path) =>
      relativePath(directory, realLocation(host, path)),
    ),
    workspace: typeof name === "string" ? name : undefined,
  };
}

export class Examination {
  /** Those of the second side, and the errors of the first. */
  readonly diagnostics: Record<"before" | "after", Diagnostic[]> = { before: [], after: [] };

  constructor(
    private readonly sides: Sides,
    private readonly kinds: FileKinds,
  ) {}

  get hasErrors(): boolean {
    return this.diagnostics.before.length > 0 || this.diagnostics.after.some(isError);
  }

  private on<T>(side: "before" | "after", action: () => T): T {
    const { result, diagnostics } = collecting(action);
    for (const diagnostic of diagnostics)
      if (side === "after" || isError(diagnostic)) this.diagnostics[side].push(diagnostic);
    return result;
  }

  /** A side with an error may lack anything, so nothing is said to come or go. */
  private failed(tree: OpenTree | undefined): Verdict {
    return { changes: [], cause: "one of its files has an error", target: tree && targetOf(tree) };
  }

  private whole(side: "before" | "after", deployment: Deployment): Verdict {
    const tree = this.on(side, () => this.sides[side].open(deployment));
    const snapshot = this.on(side, () => snapshotOf(tree));
    this.sides[side].forgetSharedFiles();
    const existing = side === "after" ? tree : undefined;
    if (this.hasErrors) return this.failed(existing);
    const changes = wholeChanges(existing ? "create" : "delete", snapshot.subjects);
    return {
      changes,
      exchange: exchangeOf(deployment.name, [snapshot], changes),
      target: existing && targetOf(existing),
    };
  }

  /** For a deployment whose values are the same on both sides. */
  private untouched(tree: OpenTree, snapshot: Snapshot | undefined): Verdict {
    const cause = fileCause(this.sides, this.kinds, footprintOf(tree, snapshot));
    return {
      changes: [],
      cause,
      exchange: snapshot && exchangeOf(tree.deployment.name, [snapshot], []),
      target: targetOf(tree),
    };
  }

  private compared(before: Deployment, opened: OpenTree, evaluated: Snapshot | undefined): Verdict {
    const { sides } = this;
    const { deployment } = opened;
    // Each side records the reads of one tree at a time, and both deployments may be of the same side.
    let after = opened;
    let fresh = evaluated ?? this.on("after", () => snapshotOf(after));
    sides.after.forgetSharedFiles();
    let old = this.on("before", () => sides.before.open(before));
    sides.before.forgetSharedFiles();
    const misfits = collecting(() => misfitModules(old, after)).result;
    if (misfits.size > 0) {
      after = this.on("after", () => sides.after.open(deployment, misfits));
      fresh = this.on("after", () => snapshotOf(after));
      old = this.on("before", () => sides.before.open(before, misfits));
    }
    const moves = collecting(() => new Moves(old, after)).result;
    const former = this.on("before", () => snapshotOf(old, moves));
    if (this.hasErrors) return this.failed(after);

    const { from, to } = sides.files;
    const isEquivalent = from === to ? undefined : sameIfRelocated(from, to);
    const changes = changesBetween(former.subjects, fresh.subjects, moves, isEquivalent);
    const cause = fileCause(
      sides,
      this.kinds,
      joinedFootprint(sides.files, footprintOf(old, former), footprintOf(after, fresh)),
    );
    return { changes, cause, exchange: exchangeOf(deployment.name, [former, fresh], changes), target: targetOf(after) };
  }

  examine({ before, after }: Pair): Verdict {
    const { sides } = this;
    if (!before || !after) return after ? this.whole("after", after) : this.whole("before", before as Deployment);
    const tree = this.on("after", () => sides.after.open(after));
    // Each step reads more, so this is asked after each.
    const mayDiffer = (): boolean =>
      !(sides.areRevisions ? sides.files.isComplete : liesInside(tree, sides)) || isTouched(tree, sides);
    if (!haveSameDefinition(before, after, sides) || mayDiffer()) return this.compared(before, tree, undefined);
    const isSameTree = sides.areRevisions && sides.files.all().length === 0;
    const reachesOut = !isSameTree && mayReachOut(tree, sides, this.kinds);
    const snapshot = reachesOut ? this.on("after", () => snapshotOf(tree)) : undefined;
    // In another directory, the same text may lead to other paths.
    if ((reachesOut && !sides.areRevisions) || mayDiffer()) return this.compared(before, tree, snapshot);
    // What is wrong with a deployment that did not change is not the business of a diff, unless it hides something.
    this.diagnostics.after = this.diagnostics.after.filter(isError);
    return this.hasErrors ? this.failed(tree) : this.untouched(tree, snapshot);
  }
}
