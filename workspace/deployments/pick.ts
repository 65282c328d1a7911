// The flags that choose among deployments.

import type { Host } from "../../src/base/host.js";
import { entryOf, groupedBy } from "../../src/base/lazy.js";
import packages from "../../src/base/packages.cjs";
import { type Diagnostic, error } from "../../src/diagnostics/diagnostic.js";
import { report } from "../../src/eval/cell.js";
import type { Deployment } from "./deployment.js";
import { namesText } from "./diagnostics.js";

/** How many names an error lists. */
const MAX_LISTED = 200;

/** To picomatch, a slash and a leading dot are special. In a deployment's name they are not. */
const asOneWord = (text: string): string => `_${text.replaceAll("/", "\u2215")}`;

/** Tests the names of deployments. In the glob, `*` also matches `/` and `:`. */
export function nameMatcher(glob: string): (name: string) => boolean {
  const own = glob.replace(/^\.\/(?=.)/, "");
  const matches = packages.picomatch()(asOneWord(own), { dot: true, windows: false });
  return (name) => name === own || matches(asOneWord(name));
}

/** The sentence that tells what there is to pick from. */
export function choicesText(deployments: readonly Deployment[]): string {
  const names = deployments.map(({ name }) => name);
  if (names.length === 0) return "There is none.";
  return `${names.length === 1 ? "The only one is" : "They are"} ${namesText(names, MAX_LISTED)}.`;
}

/** The error for a glob that picks nothing. Where the glob only lacks the root, the error shows how to write it. */
export function noSuchDeployment(glob: string, deployments: readonly Deployment[]): Diagnostic {
  const inAnyRoot = `*:${glob}`;
  const matches = nameMatcher(inAnyRoot);
  const lacksRoot = deployments.some(({ name }) => matches(name));
  const advice = lacksRoot ? ` A name starts with its root module: write '${inAnyRoot}'.` : "";
  const summary = `No deployment matches "${glob}"`;
  return error({ code: "no-such-deployment", summary }, choicesText(deployments) + advice);
}

/** The deployments that any of some globs matches. A glob that matches none is reported, and then none is picked. */
export function pickByName(deployments: readonly Deployment[], globs: readonly string[]): readonly Deployment[] {
  if (globs.length === 0) return deployments;
  const picked = new Set<Deployment>();
  let hasMistake = false;
  for (const glob of globs) {
    const matches = nameMatcher(glob);
    const found = deployments.filter(({ name }) => matches(name));
    for (const deployment of found) picked.add(deployment);
    if (found.length > 0) continue;
    hasMistake = true;
    report(noSuchDeployment(glob, deployments));
  }
  return hasMistake ? [] : deployments.filter((deployment) => picked.has(deployment));
}

/**
 * A `--var-file` that is a deployment's own picks it among those of its root, and is laid over none.
 * A file that all of a root's several deployments have is not the own file of any.
 */
export function pickByFiles(
  host: Host,
  deployments: readonly Deployment[],
  flagFiles: readonly string[],
): readonly Deployment[] {
  if (flagFiles.length === 0) return deployments;
  const realPaths = new Map<string, string>();
  const realOf = (path: string): string => entryOf(realPaths, path, () => host.realPath(path));
  const has = ({ variableFiles }: Deployment, file: string): boolean =>
    variableFiles.some((own) => realOf(own) === realOf(file));

  const byRoot = groupedBy(deployments, ({ root }) => root);
  const picking = new Set<string>();
  const pickedByRoot = new Map<string, Set<Deployment>>();
  for (const [root, siblings] of byRoot) {
    const holdersByFile = flagFiles.map((file) => ({ file, holders: siblings.filter((each) => has(each, file)) }));
    const own = holdersByFile.filter(
      ({ holders }) => holders.length === 1 || (holders.length > 1 && holders.length < siblings.length),
    );
    if (own.length === 0) continue;
    for (const { file } of own) picking.add(file);
    // `prod/common.tfvars` with `prod/eu.tfvars` means the deployment that has both.
    const withAll = siblings.filter((each) => own.every(({ holders }) => holders.includes(each)));
    pickedByRoot.set(root, new Set(withAll.length > 0 ? withAll : own.flatMap(({ holders }) => holders)));
  }

  return deployments.flatMap((deployment) => {
    const picked = pickedByRoot.get(deployment.root);
    if (picked && !picked.has(deployment)) return [];
    // A common file that is given beside the own one keeps its place under it.
    const skippedFiles = flagFiles.filter((file) => picking.has(file) || (picked && has(deployment, file)));
    return { ...deployment, skippedFiles };
  });
}
