// The directories of the input that hold configuration, and which of them are roots.

import { entryOf, once } from "../../src/base/lazy.js";
import { below, directoryOf, fileNameOf } from "../../src/base/paths.js";
import { collecting } from "../../src/eval/cell.js";
import type { Dialect, OwnRoot } from "../dialects/dialect.js";
import { type InputFile, realLocation } from "../files.js";
import { CallGraph } from "../graph/calls.js";
import { automaticNamesOf, variableNamesOf } from "../graph/module-summary.js";
import { calledDirectories, namedDirectories, type RootHints } from "../graph/roots.js";
import type { ModuleFiles } from "../groups.js";
import type { Workspace } from "../workspace.js";

/** Whether the files of a dialect give results under `-E`. */
export const isDeployed = ({ callable, ownRoot, deployedAsItIs }: Dialect): boolean =>
  callable === true || deployedAsItIs === true || ownRoot !== undefined;

export class Directory {
  /** Those of its Terraform module. */
  readonly moduleFiles: InputFile[] = [];
  /** Those that are roots of their own, with what they use. */
  readonly ownRoots = new Map<InputFile, OwnRoot>();
  /** Those that no variable file or call concerns, such as Packer's. */
  readonly otherFiles: InputFile[] = [];
  /** The names of its module's variables. Undefined if they are not known. */
  readonly variables = once(() => variableNamesOf(this.workspace, this.module()));

  constructor(
    private readonly workspace: Workspace,
    /** As the input spells it. */
    readonly path: string,
    readonly real: string,
  ) {}

  get name(): string {
    return fileNameOf(this.real);
  }

  get holdsModule(): boolean {
    return this.moduleFiles.length + this.ownRoots.size > 0;
  }

  /** All files of its module, also those that are not among the input. */
  module(): ModuleFiles {
    const { groups, dialects } = this.workspace;
    return collecting(() => groups.inDirectory(this.path, dialects.called)).result;
  }
}

function directoriesOf(workspace: Workspace): Map<string, Directory> {
  const { host, dialects, groups } = workspace;
  const realPaths = new Map<string, string>();
  const directories = new Map<string, Directory>();
  for (const file of workspace.files) {
    const dialect = dialects.of(file.path);
    if (!isDeployed(dialect) || groups.isLeftOut(file)) continue;
    const path = directoryOf(file.path);
    const real = entryOf(realPaths, path, () => host.realPath(path));
    const directory = entryOf(directories, real, () => new Directory(workspace, path, real));
    const own = dialect.ownRoot?.(file, workspace);
    if (own) directory.ownRoots.set(file, own);
    else if (dialect.callable) directory.moduleFiles.push(file);
    else if (dialect.deployedAsItIs) directory.otherFiles.push(file);
  }
  return directories;
}

export class Layout {
  /** By real path, in the order of the input. */
  readonly directories: ReadonlyMap<string, Directory>;
  /** The real paths of the folders that only hold files for others to link to. */
  readonly linkedFolders: ReadonlySet<string>;
  readonly graph: CallGraph;
  /** The input without the files of those folders, whose calls start where the links are. */
  private readonly callers: Workspace;

  /** @param declared The real paths of the roots that a configuration file names. */
  constructor(
    private readonly workspace: Workspace,
    private readonly declared: ReadonlySet<string>,
  ) {
    this.directories = collecting(() => directoriesOf(workspace)).result;
    this.dropIncludedFiles();
    this.linkedFolders = this.findLinkedFolders();
    const linked = new Set([...this.linkedFolders].flatMap((real) => this.directories.get(real)?.moduleFiles ?? []));
    this.callers = workspace.withFiles(workspace.files.filter((file) => !linked.has(file)));
    this.graph = new CallGraph(this.callers);
  }

  /** Whether the values of deployments could make other directories roots. */
  get hasComputedSource(): boolean {
    return this.graph.hasComputedSource;
  }

  /** What all files that are roots of their own name in one of their fields, as real paths. */
  usedByOwnRoots(field: keyof OwnRoot): Set<string> {
    const all = [...this.directories.values()].flatMap(({ ownRoots }) => [...ownRoots.values()]);
    const paths = new Set(all.flatMap((own) => own[field] ?? []));
    return new Set(Array.from(paths, (path) => this.workspace.host.realPath(path)));
  }

  /** The directories that are roots, in the order of the input. */
  roots(deploymentsOf?: RootHints["deploymentsOf"]): Directory[] {
    const all = [...this.directories.values()].filter(({ holdsModule }) => holdsModule);
    const ownRoots = all.filter(({ ownRoots }) => ownRoots.size > 0).map(({ real }) => real);
    const called = calledDirectories(this.callers, this.graph, {
      roots: [...this.declared, ...ownRoots],
      deployed: this.usedByOwnRoots("calls"),
      ...(deploymentsOf && { deploymentsOf }),
    });
    const isUsedByOthers = (real: string): boolean => called.has(real) || this.linkedFolders.has(real);
    return all.filter(({ real, ownRoots }) => ownRoots.size > 0 || this.declared.has(real) || !isUsedByOthers(real));
  }

  /** How many input files the modules have that a directory calls or deploys, however indirectly. */
  calledFileCount({ real, ownRoots }: Directory): number {
    const deployed = [...ownRoots.values()].flatMap(({ calls }) =>
      calls.map((path) => this.workspace.host.realPath(path)),
    );
    const called = new Set([...deployed, ...[real, ...deployed].flatMap((start) => [...this.graph.below(start)])]);
    return [...called].reduce((sum, each) => sum + (this.directories.get(each)?.moduleFiles.length ?? 0), 0);
  }

  private dropIncludedFiles(): void {
    const included = this.usedByOwnRoots("includes");
    if (included.size === 0) return;
    for (const { ownRoots } of this.directories.values()) {
      for (const file of ownRoots.keys())
        if (included.has(this.workspace.host.realPath(file.path))) ownRoots.delete(file);
    }
  }

  /** A folder with a `terraform.tfvars` that no other folder links to is an environment itself, so it stays a root. */
  private findLinkedFolders(): Set<string> {
    const { host } = this.workspace;
    const targets = new Set<string>();
    for (const directory of this.directories.values()) {
      if (directory.moduleFiles.length === 0) continue;
      for (const link of directory.module().linkedNames) {
        const target = host.realPath(below(directory.path, link));
        if (directoryOf(target) !== directory.real) targets.add(target);
      }
    }
    const named = namedDirectories(this.workspace);
    const isLinkedTo = (directory: Directory): boolean => {
      if (named.has(directory.real) || this.declared.has(directory.real)) return false;
      const module = directory.module();
      const paths = [...module.paths, ...automaticNamesOf(module).map((name) => below(directory.path, name))];
      return module.paths.length > 0 && paths.every((path) => targets.has(realLocation(host, path)));
    };
    const folders = new Set(Array.from(targets, directoryOf));
    return new Set(
      [...this.directories.values()]
        .filter((each) => folders.has(each.real) && isLinkedTo(each))
        .map(({ real }) => real),
    );
  }
}
