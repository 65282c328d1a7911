// One side of a diff: its deployments, as `-E` finds them on its host.

import type { Host } from "../../../src/base/host.js";
import { entryOf, once } from "../../../src/base/lazy.js";
import { below, directoryOf, isWithin, relativePath } from "../../../src/base/paths.js";
import type { Diagnostic } from "../../../src/diagnostics/diagnostic.js";
import { collecting, report } from "../../../src/eval/cell.js";
import type { Deployment } from "../../../workspace/deployments/deployment.js";
import { type FindOptions, findDeployments, type Repository } from "../../../workspace/deployments/find.js";
import { findFiles, spellerLike } from "../../../workspace/files.js";
import { automaticNamesOf, backendsOf } from "../../../workspace/graph/module-summary.js";
import type { Settings } from "../../../workspace/settings.js";
import { Workspace } from "../../../workspace/workspace.js";
import { type Tree, treeOf } from "../model/tree.js";
import { entriesIn } from "./file-changes.js";
import { withoutModules } from "./installed.js";
import { type Reads, RecordingWorkspace } from "./reads.js";

export interface SideInput {
  readonly host: Host;
  readonly settings: Settings;
  readonly paths: readonly string[];
  readonly options: FindOptions;
  /** Deployments pair by their names below this directory. */
  readonly base: string;
  /** What messages call it. The working tree has no name. */
  readonly label: string | undefined;
  /** Is told how many files there are, before any is parsed. */
  readonly onFiles?: ((count: number) => void) | undefined;
}

/** A tree, and what is read for it from now until the side opens the next. */
export interface OpenTree extends Tree {
  readonly reads: Reads;
}

/** A file stands for its directory. A path that this side lacks holds nothing. */
function directoriesOf({ host, paths }: SideInput): string[] {
  return paths.flatMap((path) => {
    const kind = host.kind(path);
    if (kind === undefined) return [];
    return kind === "directory" ? path : directoryOf(path);
  });
}

function repositoryOf(input: SideInput): Repository {
  const { host, settings, options } = input;
  const empty = new Workspace(host, settings, []);
  const found = collecting(() => findFiles(host, directoriesOf(input), options, empty.dialects));
  for (const diagnostic of found.diagnostics) if (diagnostic.code !== "nothing-to-read") report(diagnostic);
  input.onFiles?.(found.result.length);
  const workspace = empty.withFiles(found.result);
  if (found.result.length > 0) return findDeployments(workspace, options);
  return {
    workspace,
    deployments: [],
    unusedVariableFiles: () => [],
    calledFiles: [],
    calledFileCounts: new Map(),
    configs: [],
  };
}

export class Side {
  readonly host: Host;
  readonly repository: Repository;
  /** Those of finding the deployments. */
  readonly diagnostics: readonly Diagnostic[];
  readonly deployments: readonly Deployment[];
  /** The modules that nothing calls, and that are not made to be deployed. */
  readonly spareModules: readonly Deployment[];
  private readonly links = new Map<string, readonly string[]>();
  private readonly shared: RecordingWorkspace;
  private ofUnits: RecordingWorkspace | undefined = undefined;

  /** The same side with all of hclq's root as its input. */
  readonly whole = once((): Side => {
    const { host, paths } = this.input;
    const [start = "."] = paths;
    const { directory } = this.workspace.rootOf({ path: start, under: start });
    if (paths.some((path) => host.realPath(path) === directory)) return this;
    return new Side({
      ...this.input,
      paths: [spellerLike(host, start)(directory)],
      options: { ...this.input.options, maxDepth: undefined },
    });
  });

  constructor(readonly input: SideInput) {
    const { result, diagnostics } = collecting(() => repositoryOf(input));
    this.host = input.host;
    this.repository = result;
    this.diagnostics = diagnostics;
    this.shared = new RecordingWorkspace(result.workspace, input.host);
    const spare = new Set(result.deployments.filter((deployment) => this.isSpare(deployment)));
    this.spareModules = [...spare];
    this.deployments = result.deployments.filter((deployment) => !spare.has(deployment));
  }

  get workspace(): Workspace {
    return this.repository.workspace;
  }

  private isSpare({ name, root, files, variableFiles }: Deployment): boolean {
    const { host, workspace } = this;
    const { dialects, groups } = workspace;
    const [first] = files;
    if (!first || name !== root || variableFiles.length > 0 || !files.every(({ path }) => dialects.of(path).callable))
      return false;
    const real = host.realPath(root);
    const top = workspace.rootOf(first).directory;
    const inside = isWithin(real, top) ? relativePath(directoryOf(top), real) : root;
    // The name of a repository says nothing of its folders, unless it is the directory that was given.
    const way = host.kind(`${top}/.git`) ? inside.slice(inside.indexOf("/") + 1) : inside;
    if (!/(?:^|\/)modules\/./.test(way) || directoriesOf(this.input).some((path) => host.realPath(path) === real))
      return false;
    const module = collecting(() => groups.inDirectory(root, dialects.called)).result;
    return automaticNamesOf(module).length === 0 && backendsOf(workspace, module).length === 0;
  }

  /** The links in a directory. Git does not list those that it ignores, but it may list what they lead to. */
  linksIn(directory: string): readonly string[] {
    const find = (): string[] =>
      entriesIn(this.host, directory)
        .filter(({ link }) => link)
        .map(({ name }) => below(directory, name));
    return entryOf(this.links, directory, find);
  }

  /** The directory of a deployment, as it is named below the side's base. */
  rootKey({ root }: Deployment): string {
    return relativePath(this.host.realPath(this.input.base), this.host.realPath(root));
  }

  nameKey(deployment: Deployment): string {
    return this.rootKey(deployment) + deployment.name.slice(deployment.root.length);
  }

  private workspaceFor({ files }: Deployment, hiddenModules: ReadonlySet<string> | undefined): RecordingWorkspace {
    const { host, workspace } = this;
    if (hiddenModules) return new RecordingWorkspace(workspace, withoutModules(host, hiddenModules));
    if (!files.some(({ path }) => workspace.dialects.of(path).ownRoot)) return this.shared;
    this.ofUnits ??= new RecordingWorkspace(workspace, host);
    return this.ofUnits;
  }

  /** @param hiddenModules The keys of the downloaded modules that are not to be followed. */
  open(deployment: Deployment, hiddenModules?: ReadonlySet<string>): OpenTree {
    const workspace = this.workspaceFor(deployment, hiddenModules);
    const reads = workspace.record();
    return { ...treeOf(workspace, deployment), reads };
  }

  /**
   * Terragrunt's units share the files that they read, so only the first is seen to read each. Call this once a unit may
   * have read a file that changed, so that the next is seen to read it too.
   */
  forgetSharedFiles(): void {
    this.ofUnits = undefined;
  }
}
