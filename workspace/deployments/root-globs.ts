// The directories that the `root` of a deployment block names.

import type { Entry } from "../../src/base/host.js";
import packages from "../../src/base/packages.cjs";
import { below, joinNormalized, normalizePath } from "../../src/base/paths.js";
import { collecting } from "../../src/eval/cell.js";
import { orReport } from "../../src/read.js";
import type { Workspace } from "../workspace.js";
import type { Config } from "./config.js";

/** The entries of a directory below a configuration file's. None, if it may not or cannot be read. */
function entriesOf({ host }: Workspace, { directory, root }: Config, path: string): readonly Entry[] {
  const located = root.locate(directory, path);
  if (!root.holds(located) || host.kind(located) !== "directory") return [];
  return collecting(() => orReport(located, () => host.list(located))).result ?? [];
}

function matchingDirectories(workspace: Workspace, config: Config, pattern: string): string[] {
  const picomatch = packages.picomatch();
  const { base, glob, isGlob } = picomatch.scan(pattern, { nonegate: true });
  // A directory's own name may hold a sign such as `[`.
  const isLiteral = !isGlob || entriesOf(workspace, config, pattern).length > 0;
  if (isLiteral) return [pattern];
  const matches = picomatch(glob, { nonegate: true, windows: false });
  const maxDepth = glob.includes("**") ? Number.POSITIVE_INFINITY : glob.split("/").length;
  const start = normalizePath(base);
  const found = glob === "**" ? [start] : [];
  const pending = [{ path: ".", depth: 1 }];
  for (const { path, depth } of pending) {
    for (const { name, kind, link } of entriesOf(workspace, config, joinNormalized(start, path))) {
      if (kind !== "directory") continue;
      const inner = below(path, name);
      if (matches(inner)) found.push(joinNormalized(start, inner));
      const isWalked = !link && !name.startsWith(".") && name !== "node_modules";
      if (isWalked && depth < maxDepth) pending.push({ path: inner, depth: depth + 1 });
    }
  }
  return found;
}

/** The directories that match a glob and hold a module, relative to the configuration file. */
export function rootsMatching(workspace: Workspace, config: Config, glob: string): string[] {
  const { dialects } = workspace;
  const isModuleFile = ({ name, kind }: Entry): boolean => {
    const { callable, ownRoot } = dialects.of(name);
    return kind === "file" && (callable === true || ownRoot !== undefined);
  };
  const directories = matchingDirectories(workspace, config, normalizePath(glob));
  return directories.filter((path) => entriesOf(workspace, config, path).some(isModuleFile));
}
