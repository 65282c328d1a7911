// Which deployment of the first side is compared with which of the second.

import { groupedBy } from "../../../src/base/lazy.js";
import type { Deployment } from "../../../workspace/deployments/deployment.js";
import { flagFilesOf } from "../../../workspace/settings.js";
import type { Side } from "./side.js";

export interface Pair {
  readonly before: Deployment | undefined;
  readonly after: Deployment | undefined;
}

/** A `--var-file` that only one side has picks deployments there, and the others are then not new or gone. */
function isPassedOver(deployment: Deployment, own: Side, other: Side): boolean {
  const fileCount = (side: Side): number => flagFilesOf(side.input.settings).length;
  return (
    fileCount(own) < fileCount(other) &&
    other.deployments.some((each) => other.rootKey(each) === own.rootKey(deployment))
  );
}

/**
 * @param areTrees Set for two directories, whose only deployments pair whatever their names.
 * @param named The names that were asked for. A spare module among them is a deployment.
 */
export function pairsOf(before: Side, after: Side, areTrees: boolean, named: readonly string[] = []): Pair[] {
  const [olds, news] = [before, after].map((side) => [
    ...side.deployments,
    ...side.spareModules.filter(({ name }) => named.includes(name)),
  ]) as [Deployment[], Deployment[]];
  if (areTrees && olds.length === 1 && news.length === 1) return [{ before: olds[0], after: news[0] }];
  const byName = new Map(olds.map((deployment) => [before.nameKey(deployment), deployment]));
  const oldRoots = groupedBy(olds, (deployment) => before.rootKey(deployment));
  const newRoots = groupedBy(news, (deployment) => after.rootKey(deployment));
  function counterpart(deployment: Deployment): Deployment | undefined {
    const root = after.rootKey(deployment);
    const old = oldRoots.get(root);
    return old?.length === 1 && newRoots.get(root)?.length === 1 ? old[0] : byName.get(after.nameKey(deployment));
  }
  const pairs = news.map((deployment) => ({ before: counterpart(deployment), after: deployment }));
  const paired = new Set(pairs.map((pair) => pair.before));
  const removed = olds.filter((deployment) => !paired.has(deployment) && !isPassedOver(deployment, before, after));
  return [
    ...pairs.filter((pair) => pair.before || !isPassedOver(pair.after, after, before)),
    ...removed.map((deployment) => ({ before: deployment, after: undefined })),
  ];
}
