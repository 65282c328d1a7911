// `hclq diff`: from two sides to the deployments that differ.

import { compareText } from "../../src/base/unicode.js";
import { report } from "../../src/eval/cell.js";
import type { Deployment } from "../../workspace/deployments/deployment.js";
import { nameMatcher, noSuchDeployment } from "../../workspace/deployments/pick.js";
import { checkSides, checkUnloadedModules, reportSides, warnOfSpareModules } from "./check.js";
import { Examination, type Verdict } from "./examine.js";
import type { DeploymentDifference, Differences } from "./result.js";
import { sidesOf } from "./sides/choose.js";
import { type Pair, pairsOf } from "./sides/pairs.js";
import type { DiffRequest, Sides } from "./sides/request.js";
import { FileKinds } from "./undecided/file-kinds.js";
import { type Exchange, outputCauses } from "./undecided/outputs.js";
import { changedStacks } from "./undecided/stacks.js";

const latestOf = ({ before, after }: Pair): Deployment => (after ?? before) as Deployment;

/** The pairs that the globs match on either side. Undefined if one matches none, which is reported. */
function picked(sides: Sides, pairs: readonly Pair[], globs: readonly string[]): readonly Pair[] | undefined {
  if (globs.length === 0) return pairs;
  const namesOf = ({ before, after }: Pair): string[] => [
    ...(before ? [before.name, sides.before.nameKey(before)] : []),
    ...(after ? [after.name, sides.after.nameKey(after)] : []),
  ];
  const found = globs.map((glob) => {
    const matches = nameMatcher(glob);
    return pairs.filter((pair) => namesOf(pair).some(matches));
  });
  const unmatched = globs.filter((_, index) => found[index]?.length === 0);
  for (const glob of unmatched) report(noSuchDeployment(glob, pairs.map(latestOf)));
  return unmatched.length > 0 ? undefined : [...new Set(found.flat())];
}

/** The exchanges of the deployments that were not asked for, but whose outputs some of the others may read. */
function upstreamExchanges(
  sides: Sides,
  kinds: FileKinds,
  known: readonly Exchange[],
  done: readonly Pair[],
): Exchange[] {
  let reads = known.flatMap((exchange) => exchange.reads);
  if (reads.length === 0 || sides.named) return [];
  const whole = sides.areRevisions ? { ...sides, before: sides.before.whole(), after: sides.after.whole() } : sides;
  const keyOf = (pair: Pair, of: Sides): string => (pair.after ? of.after : of.before).nameKey(latestOf(pair));
  const doneKeys = new Set(done.map((pair) => keyOf(pair, sides)));
  const left = new Set(pairsOf(whole.before, whole.after, false).filter((pair) => !doneKeys.has(keyOf(pair, whole))));
  const found: Exchange[] = [];
  while (reads.length > 0) {
    const directories = new Set(reads.map(({ directory }) => directory));
    const isRead = (pair: Pair): boolean =>
      directories.has(undefined) || directories.has(sides.after.host.realPath(latestOf(pair).root));
    reads = [];
    for (const pair of [...left].filter(isRead)) {
      left.delete(pair);
      const { exchange } = new Examination(whole, kinds).examine(pair);
      if (!exchange) continue;
      found.push(exchange);
      for (const read of exchange.reads) reads.push(read);
    }
  }
  return found;
}

function differenceOf(
  pair: Pair,
  { changes, target }: Verdict,
  cause: string | undefined,
  hasFailed: boolean,
): DeploymentDifference | undefined {
  const { name, root } = latestOf(pair);
  const formerName = pair.before?.name === name ? undefined : pair.before?.name;
  const common = { name, formerName, root, changes, target };
  // After an error, a module that lost its caller looks like a root that is gone.
  if (!pair.after) return hasFailed ? undefined : { ...common, status: "removed" };
  if (!pair.before && !(hasFailed && cause)) return { ...common, status: "added" };
  if (changes.length > 0) return { ...common, status: "changed", cause };
  return cause === undefined ? undefined : { ...common, status: "undecided", cause };
}

/**
 * Undefined if the sides cannot be compared. Faults are reported, and a mistake in the request throws a `DiagnosticError`.
 * @param progress Is called before each pair of deployments, with counts of them.
 */
export function runDiff(
  request: DiffRequest,
  progress?: (done: number, total: number) => void,
): Differences | undefined {
  const sides = sidesOf(request);
  if (!checkSides(sides)) return undefined;
  const { before, after, named } = sides;
  const all = named
    ? [{ before: named[0], after: named[1] }]
    : pairsOf(before, after, before.input.base !== after.input.base, request.pick);
  const pairs = picked(sides, all, named ? [] : request.pick);
  if (!pairs) return undefined;

  const kinds = new FileKinds(sides);
  let hasFailed = false;
  const verdicts = pairs.map((pair, index) => {
    progress?.(index, pairs.length);
    const examination = new Examination(sides, kinds);
    const verdict = examination.examine(pair);
    reportSides(sides, examination.diagnostics, latestOf(pair).name);
    hasFailed ||= examination.hasErrors;
    return verdict;
  });
  if (!hasFailed && !named) hasFailed = !checkUnloadedModules(sides);
  const exchanges = verdicts.flatMap(({ exchange }) => exchange ?? []);
  const causes = outputCauses([...exchanges, ...upstreamExchanges(sides, kinds, exchanges, pairs)]);
  if (!named)
    warnOfSpareModules(sides, new Set(pairs.flatMap((pair) => (pair.after ? after.rootKey(pair.after) : []))));

  const deployments = pairs.flatMap((pair, index) => {
    const verdict = verdicts[index] as Verdict;
    return (
      differenceOf(pair, verdict, verdict.cause ?? (verdict.exchange && causes.get(verdict.exchange)), hasFailed) ?? []
    );
  });
  const stacks =
    named || request.pick.length > 0 ? [] : changedStacks(sides, new Set(deployments.map(({ name }) => name)));
  const sorted = [...deployments, ...stacks].sort((a, b) => compareText(a.name, b.name));
  return { deployments: sorted, total: pairs.length + stacks.length };
}
