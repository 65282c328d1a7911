// `.hclq.hcl`: where it is looked for, and its top level.

import { entryOf } from "../../src/base/lazy.js";
import { below, directoryOf } from "../../src/base/paths.js";
import { ownPath } from "../../src/base/windows.js";
import { decode } from "../../src/decode/decode.js";
import { type Infer, type Spec, spec } from "../../src/decode/spec.js";
import { report } from "../../src/eval/cell.js";
import type { ScopeOptions } from "../../src/eval/create-scope.js";
import { readFile } from "../../src/read.js";
import type { Body } from "../../src/syntax/body.js";
import { spellerLike } from "../files.js";
import type { Root } from "../root.js";
import type { Workspace } from "../workspace.js";

export const CONFIG_NAME = ".hclq.hcl";

const CONFIG = spec.object({
  exclude: spec.default(spec.attribute("list(string)"), []),
  /** They are read one by one, so that a mistake in one does not stop the others. */
  deployments: spec.blockList(spec.rawBlock(["name"]), { name: "deployment" }),
  /** Only an audit reads what it holds. */
  audit: spec.block(spec.rawBlock([])),
});

export interface Config extends Infer<typeof CONFIG> {
  readonly path: string;
  /** What its paths are relative to. */
  readonly directory: string;
  /** Where the roots and files that it names may lie. */
  readonly root: Root;
}

/** Decodes a body. After a mistake, which is reported, it gives undefined. */
export function decoded<T>(body: Body, by: Spec<T>, options?: ScopeOptions): T | undefined {
  const { value, diagnostics } = decode(body, by, options);
  for (const diagnostic of diagnostics) report(diagnostic);
  return value;
}

/** The nearest one in a directory or above it, up to the root. */
function nearestConfig({ host }: Workspace, start: string, root: Root): string | undefined {
  for (let directory = host.realPath(start); root.holds(directory); directory = directoryOf(directory)) {
    const path = below(directory, CONFIG_NAME);
    if (host.kind(path) !== undefined) return spellerLike(host, start)(path);
    if (directory === directoryOf(directory)) break;
  }
  return undefined;
}

/** The configuration files of some input directories, each with the root that it was found in. */
function configPaths(workspace: Workspace, starts: readonly string[], choice: string | undefined): Map<string, Root> {
  const { host } = workspace;
  const rootOf = (under: string): Root => workspace.rootOf({ path: under, under });
  if (choice !== undefined) {
    const path = ownPath(host.directory, choice);
    const root = rootOf(starts[0] ?? ".");
    // The user has chosen the file, so it may name what lies beside it, unless the settings fix the root.
    const isFixed = workspace.settings.root !== undefined;
    return new Map([[path, isFixed ? root : root.including(".", directoryOf(path))]]);
  }
  const byRealPath = new Map<string, [string, Root]>();
  for (const start of starts) {
    const root = rootOf(start);
    const path = nearestConfig(workspace, start, root);
    if (path !== undefined) entryOf(byRealPath, host.realPath(path), (): [string, Root] => [path, root]);
  }
  return new Map(byRealPath.values());
}

/**
 * Reads the configuration files of some input directories. Undefined if one has a mistake, which is reported.
 * @param choice The file to read in their place, or `false` for none.
 */
export function readConfigs(
  workspace: Workspace,
  starts: readonly string[],
  choice: string | false | undefined,
): Config[] | undefined {
  if (choice === false) return [];
  const configs = Array.from(configPaths(workspace, starts, choice), ([path, root]) => {
    const body = readFile(workspace.host, path);
    const content = body && decoded(body, CONFIG);
    return content && { ...content, path, directory: directoryOf(path), root };
  });
  return configs.every((config) => config !== undefined) ? configs : undefined;
}
