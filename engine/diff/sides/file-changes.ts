// Which files differ between the two sides. Paths are absolute, and spelled as on the second side.

import { type Entry, type Host, HostError } from "../../../src/base/host.js";
import { entryOf } from "../../../src/base/lazy.js";
import { below, isWithin, joinNormalized, relativePath } from "../../../src/base/paths.js";
import { upwards } from "../../../workspace/deployments/owners.js";

export interface FileChanges {
  /** Set if both sides have the same paths, and every difference between them is known. */
  readonly isComplete: boolean;
  /** The directories that stand for each other. */
  readonly from: string;
  readonly to: string;
  /** The files that differ at or below a path. A directory that could not be compared stands for all in it. */
  below(path: string): readonly string[];
  all(): readonly string[];
}

/** The place on the second side of a path of the first. */
export const onSecondSide = ({ from, to }: FileChanges, path: string): string =>
  joinNormalized(to, relativePath(from, path));

export const onFirstSide = ({ from, to }: FileChanges, path: string): string =>
  joinNormalized(from, relativePath(to, path));

/** How many links in a row are followed back from a changed file. */
const MAX_LINK_ROUNDS = 4;

/** The changed paths, and the other paths by which links lead to them. */
function withAliases(changed: readonly string[], links: readonly string[], hosts: readonly Host[]): Set<string> {
  const all = new Set(changed);
  const byTarget = new Map<string, Set<string>>();
  for (const link of changed.length > 0 ? links : []) {
    const targets = new Set(hosts.map((host) => host.realPath(link)));
    if (targets.size > 1) all.add(link);
    // A link to a directory above itself leads to no file that is not reached without it.
    for (const target of targets) if (!isWithin(link, target)) entryOf(byTarget, target, () => new Set()).add(link);
  }
  let fresh = byTarget.size > 0 ? [...all] : [];
  for (let round = 0; round < MAX_LINK_ROUNDS; round++) {
    const aliasesOf = (path: string): string[] =>
      [...upwards(path)].flatMap((outer) =>
        Array.from(byTarget.get(outer) ?? [], (link) => link + path.slice(outer.length)),
      );
    fresh = fresh.flatMap(aliasesOf).filter((alias) => !all.has(alias));
    for (const alias of fresh) all.add(alias);
  }
  return all;
}

/** The changes that Git has listed. */
export function listedChanges(
  top: string,
  changed: readonly string[],
  links: readonly string[],
  hosts: readonly Host[],
): FileChanges {
  const paths = withAliases(changed, links, hosts);
  const byDirectory = new Map<string, string[]>();
  for (const path of paths) for (const outer of upwards(path)) entryOf(byDirectory, outer, () => []).push(path);
  // Where a link leads elsewhere now, any path may mean another file.
  const isComplete = !links.some((link) => changed.includes(link));
  return {
    isComplete,
    from: top,
    to: top,
    below: (path) => byDirectory.get(path) ?? [...upwards(path)].filter((outer) => paths.has(outer)),
    all: () => [...paths],
  };
}

/** What `terraform init` and its kin leave behind. */
const NOT_COMPARED = new Set([".git", ".terraform", ".terragrunt-cache"]);

function attempt<T>(request: () => T): T | undefined {
  try {
    return request();
  } catch (thrown) {
    if (thrown instanceof HostError) return undefined;
    throw thrown;
  }
}

/** None if there is no such directory. */
export const entriesIn = (host: Host, directory: string): readonly Entry[] => attempt(() => host.list(directory)) ?? [];

function sameBytes(first: Host, firstPath: string, second: Host, secondPath: string): boolean {
  const a = attempt(() => first.read(firstPath));
  const b = a && attempt(() => second.read(secondPath));
  return a !== undefined && a.length === b?.length && a.every((byte, index) => byte === b[index]);
}

/** The changes between two trees, which are read when they are asked about. */
export function treeChanges(before: Host, from: string, after: Host, to: string): FileChanges {
  const found = new Map<string, readonly string[]>();

  /** @param entered The real directories around, so that a link to one of them ends the walk. */
  function differing(path: string, entered: readonly string[]): readonly string[] {
    const former = onFirstSide(changes, path);
    if (before === after && former === path) return [];
    const kinds = [before.kind(former), after.kind(path)];
    if (!kinds.includes("directory")) {
      const isSame = kinds[0] === kinds[1] && (kinds[0] !== "file" || sameBytes(before, former, after, path));
      return isSame ? [] : [path];
    }
    const real = `${before.realPath(former)}\n${after.realPath(path)}`;
    if (entered.includes(real)) return [];
    const entries = [...entriesIn(before, former), ...entriesIn(after, path)];
    const names = new Set(entries.map(({ name }) => name).filter((name) => !NOT_COMPARED.has(name)));
    const inner = [...names].map((name) => below(path, name)).filter((each) => before !== after || each !== from);
    const own = kinds.includes("file") ? [path] : [];
    return [...own, ...inner.flatMap((each) => entryOf(found, each, () => differing(each, [...entered, real])))];
  }

  const changes: FileChanges = {
    isComplete: false,
    from,
    to,
    below: (path) => entryOf(found, path, () => differing(path, [])),
    all: () => changes.below(to),
  };
  return changes;
}
