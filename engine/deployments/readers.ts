// Which deployments read some files. Names and folders tell it for module and variable files. For the rest, a
// deployment is evaluated over a host that notes what it is asked for.

import { groupedBy } from "../../src/base/lazy.js";
import { below, directoryOf, isWithin } from "../../src/base/paths.js";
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
import type { Workspace } from "../../workspace/workspace.js";
import { scanUnits } from "../scan.js";
import { Changes, WatchedWorkspace } from "./changes.js";

/** Evaluates the attributes of a body whose text passes a test. */
export function evaluateMatching(body: Body, mayRead: (text: string) => boolean): void {
  for (const item of body.items) {
    if (item.kind === "block") evaluateMatching(item.body, mayRead);
    else if (mayRead(textOf(item.expression))) attributeValue(item);
  }
}

/** A deleted file that was a deployment of its own concerns no other. One that was common, or a part of a folder, does. */
function formerReadersOf({ workspace: { host }, deployments }: Repository, deleted: string): Deployment[] {
  const folder = directoryOf(deleted);
  const byRoot = groupedBy(deployments, ({ root }) => root);
  const above = [...byRoot.keys()].filter((root) => isWithin(folder, host.realPath(root)));
  const isInFolder = (path: string): boolean => host.realPath(directoryOf(path)) === folder;
  // Nothing tells any more which roots a file under none was for.
  return (above.length > 0 ? above : [...byRoot.keys()]).flatMap((root) => {
    const siblings = byRoot.get(root) ?? [];
    // Without its last variable file, a root is deployed with its defaults.
    if (isCommon(deleted) || siblings.some(({ name }) => name === root)) return siblings;
    const holders = siblings.filter(({ variableFiles }) => variableFiles.some(isInFolder));
    return holders.length === 1 ? holders : [];
  });
}

export class Readers {
  private readonly workspace: Workspace;
  private readonly changes: Changes;
  private readonly shared: WatchedWorkspace;
  /** Those that may have read a variable file which no longer exists. */
  private readonly formerReaders: ReadonlySet<Deployment>;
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
    const deleted = [...this.changes.locations].filter((path) => isVariableFile(workspace, path) && isDeleted(path));
    this.formerReaders = new Set(deleted.flatMap((path) => formerReadersOf(repository, path)));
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
      this.formerReaders.has(deployment)
    );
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
      evaluateMatching(node.body, (text) => !dialect.callable || this.readsFile.test(text));
      if (workspace.hasReadChange) return true;
    }
    return workspace.hasReadChange;
  }

  /** Also an override, which is merged into other files, and a file that is gone. */
  private changesModuleIn(directory: string): boolean {
    return this.changes.namesIn(directory).some((name) => isDeployed(this.workspace.dialects.of(name)));
  }
}
