// Which deployments read some files. Names and folders tell it for module and variable files. For the rest, a
// deployment is evaluated over a host that notes what it is asked for.

import type { Host } from "../../src/base/host.js";
import { entryOf } from "../../src/base/lazy.js";
import { below, directoryOf, fileNameOf, isWithin } from "../../src/base/paths.js";
import { textOf } from "../../src/diagnostics/source.js";
import { attributeValue } from "../../src/eval/attribute.js";
import { collecting } from "../../src/eval/cell.js";
import type { Body } from "../../src/syntax/body.js";
import { isVariableFile } from "../../workspace/deployments/assignment.js";
import { CONFIG_NAME } from "../../workspace/deployments/config.js";
import type { Deployment } from "../../workspace/deployments/deployment.js";
import type { Repository } from "../../workspace/deployments/find.js";
import { isDeployed } from "../../workspace/deployments/layout.js";
import { upwards } from "../../workspace/deployments/owners.js";
import { isCommon } from "../../workspace/deployments/variable-file.js";
import { diskFunctions } from "../../workspace/file-access.js";
import { type InputFile, realLocation } from "../../workspace/files.js";
import { Root } from "../../workspace/root.js";
import { Workspace } from "../../workspace/workspace.js";
import { scanUnits } from "../scan.js";

/** Some files or directories that were changed, added or deleted. */
class Changes {
  /** Each by its name in its real directory. */
  readonly locations: ReadonlySet<string>;
  /** The names of those in each real directory. */
  private readonly names = new Map<string, string[]>();

  constructor(
    private readonly host: Host,
    paths: readonly string[],
  ) {
    const locationOf = (path: string): string =>
      host.kind(path) === "directory" ? host.realPath(path) : realLocation(host, path);
    this.locations = new Set(paths.map(locationOf));
    for (const location of this.locations)
      entryOf(this.names, directoryOf(location), () => []).push(fileNameOf(location));
  }

  /** Whether a path, what it is a link to, or a directory above either is one of them. */
  touch(path: string): boolean {
    const spellings = [realLocation(this.host, path), this.host.realPath(path)];
    return spellings.some((spelling) => [...upwards(spelling)].some((outer) => this.locations.has(outer)));
  }

  namesIn(directory: string): readonly string[] {
    return this.names.get(this.host.realPath(directory)) ?? [];
  }

  lieBelow(directory: string): boolean {
    const real = this.host.realPath(directory);
    return [...this.locations].some((location) => isWithin(location, real));
  }
}

/** Notes whether anything is read, on behalf of a module, that has changed. The module's own files do not come by here. */
class WatchedWorkspace extends Workspace {
  hasReadChange = false;
  private readonly watchedRoots = new Map<Root, Root>();
  private readonly watched: Host;

  constructor({ host, settings, files }: Workspace, changes: Changes) {
    super(host, settings, files);
    this.watched = {
      ...host,
      read: (path) => {
        this.hasReadChange ||= changes.touch(path);
        return host.read(path);
      },
      kind: (path) => {
        const kind = host.kind(path);
        // A directory that is gone took its files with it.
        this.hasReadChange ||= kind === undefined ? changes.lieBelow(path) : changes.touch(path);
        return kind;
      },
      list: (directory) => {
        this.hasReadChange ||= changes.namesIn(directory).length > 0;
        return host.list(directory);
      },
    };
  }

  override rootOf(file: InputFile): Root {
    const root = super.rootOf(file);
    return entryOf(this.watchedRoots, root, () => new Root(this.watched, root.directory));
  }
}

/** Evaluates the attributes of a body whose text passes a test. */
function evaluate(body: Body, mayRead: (text: string) => boolean): void {
  for (const item of body.items) {
    if (item.kind === "block") evaluate(item.body, mayRead);
    else if (mayRead(textOf(item.expression))) attributeValue(item);
  }
}

export class Readers {
  private readonly workspace: Workspace;
  private readonly changes: Changes;
  private readonly shared: WatchedWorkspace;
  /** The locations of the changed variable files that no longer exist. */
  private readonly deletedVariableFiles: readonly string[];
  /** Matches the text of every expression in a Terraform module that reads a file. */
  private readonly readsFile: RegExp;

  constructor(
    private readonly repository: Repository,
    changed: readonly string[],
  ) {
    const { workspace } = repository;
    this.workspace = workspace;
    this.changes = new Changes(workspace.host, changed);
    this.shared = new WatchedWorkspace(workspace, this.changes);
    const isDeleted = (path: string): boolean => workspace.host.kind(path) === undefined;
    this.deletedVariableFiles = [...this.changes.locations].filter(
      (path) => isVariableFile(workspace, path) && isDeleted(path),
    );
    const functions = diskFunctions(workspace.rootOf({ path: "." }), ".");
    this.readsFile = new RegExp([...functions.keys()].join("|"));
  }

  reads(deployment: Deployment): boolean {
    return this.namesChange(deployment) || collecting(() => this.evaluatesChange(deployment)).result;
  }

  private namesChange(deployment: Deployment): boolean {
    const { changes, workspace } = this;
    const { host, dialects, groups } = workspace;
    const { root, variableFiles } = deployment;
    const isAutomatic = (name: string): boolean => dialects.called.variables.isAutomatic?.(name) ?? false;
    const automatic = collecting(() => groups.inDirectory(root, dialects.called)).result.names.filter(isAutomatic);
    const files = [
      ...variableFiles,
      ...automatic.map((name) => below(root, name)),
      ...this.repository.configs.map(({ path }) => path),
    ];
    const realRoot = host.realPath(root);
    return (
      files.some((path) => changes.touch(path)) ||
      changes.namesIn(root).some(isAutomatic) ||
      [...upwards(realRoot)].some((outer) => changes.locations.has(below(outer, CONFIG_NAME))) ||
      this.deletedVariableFiles.some((path) => this.mayHaveRead(deployment, path))
    );
  }

  /** A deleted file that was a deployment of its own concerns no other. One that was common, or a part of a folder, does. */
  private mayHaveRead({ name, root, variableFiles }: Deployment, deleted: string): boolean {
    const { host } = this.workspace;
    const realRoot = host.realPath(root);
    const folder = directoryOf(deleted);
    const isUnderOtherRoot =
      !isWithin(folder, realRoot) &&
      this.repository.deployments.some((other) => isWithin(folder, host.realPath(other.root)));
    if (isUnderOtherRoot) return false;
    // Without its last variable file, a root is deployed with its defaults.
    if (isCommon(deleted) || name === root) return true;
    const isInFolder = (path: string): boolean => host.realPath(directoryOf(path)) === folder;
    const holders = this.repository.deployments.filter(
      (other) => other.root === root && other.variableFiles.some(isInFolder),
    );
    return holders.length === 1 && variableFiles.some(isInFolder);
  }

  private evaluatesChange(deployment: Deployment): boolean {
    const { changes } = this;
    const { dialects } = this.workspace;
    // A dialect may keep what its files include for a whole run, and then a second root would not be seen to read it.
    const isOwnRoot = deployment.files.some(({ path }) => dialects.of(path).ownRoot);
    const workspace = isOwnRoot ? new WatchedWorkspace(this.workspace, changes) : this.shared;
    workspace.hasReadChange = false;
    for (const file of deployment.files) {
      const own = dialects.of(file.path).ownRoot?.(file, workspace);
      const used = [file.path, ...(own?.includes ?? []), ...(own?.valueFiles ?? [])];
      if (used.some((path) => changes.touch(path)) || this.changesModuleIn(deployment.root)) return true;
    }
    // An excluded module gives no results, but its outputs may go into those of others.
    const unit = { files: deployment.files, deployment: { ...deployment, exclusions: [] } };
    for (const { node } of scanUnits(workspace, [unit])) {
      if (node.kind !== "document") continue;
      const { directory, dialect } = node.module();
      if (changes.touch(node.body.source.name) || this.changesModuleIn(directory)) return true;
      evaluate(node.body, (text) => !dialect.callable || this.readsFile.test(text));
      if (workspace.hasReadChange) return true;
    }
    return workspace.hasReadChange;
  }

  /** Also an override, which is merged into other files, and a file that is gone. */
  private changesModuleIn(directory: string): boolean {
    return this.changes.namesIn(directory).some((name) => isDeployed(this.workspace.dialects.of(name)));
  }
}
