// What a changed file is, as far as that decides whether it may bear on a deployment.

import { entryOf, once } from "../../../src/base/lazy.js";
import { directoryOf, fileNameOf } from "../../../src/base/paths.js";
import { collecting } from "../../../src/eval/cell.js";
import { isVariableFile } from "../../../workspace/deployments/assignment.js";
import { isExcluded } from "../../../workspace/deployments/exclusions.js";
import { VariableFile } from "../../../workspace/deployments/variable-file.js";
import { type InputFile, realLocation } from "../../../workspace/files.js";
import { flagFilesOf } from "../../../workspace/settings.js";
import { entriesIn, onFirstSide } from "../sides/file-changes.js";
import type { Sides } from "../sides/request.js";
import type { Side } from "../sides/side.js";

const STATE = /\.tfstate(?:\.\d+)?(?:\.backup)?$/;
const LICENCE = /^(?:licen[cs]e|copying|notice|unlicense)(?:-[\w-]+(?:\.\d+)*)?(?:\.(?:txt|rst))?$/i;
const TEST = /\.(?:tf|tofu)(?:test|mock)\.(?:hcl|json)$/;
const EXAMPLE = /^(?=.*\.tfvars)(?:.*[^a-z])?(?:example|sample|template)(?:[^a-z]|$)/i;

/** Whether a file in a module's folder, by its path from there, is one that no deployment is made of. */
export function isIncidental(relative: string): boolean {
  const name = fileNameOf(relative);
  return (
    /(?:^|\/)(?:\.|docs\/)/.test(relative) ||
    [/\.md$/i, STATE, LICENCE, TEST, EXAMPLE].some((pattern) => pattern.test(name))
  );
}

/** The real paths of the variable files that the deployments of a side use. */
function variableFilesOf({ host, workspace, deployments, input }: Side): Set<string> {
  const ofUnit = (file: InputFile): readonly string[] =>
    collecting(() => workspace.dialects.of(file.path).ownRoot?.(file, workspace)).result?.valueFiles ?? [];
  const paths = new Set([
    ...deployments.flatMap(({ variableFiles, files }) => [...variableFiles, ...files.flatMap(ofUnit)]),
    ...flagFilesOf(input.settings),
  ]);
  return new Set([...paths].flatMap((path) => [host.realPath(path), realLocation(host, path)]));
}

/** The names that a variable file sets. Undefined if it does not parse. */
function namesSetBy({ host, workspace }: Side, path: string): Iterable<string> | undefined {
  return host.kind(path) === "file" ? new VariableFile(workspace, path, path).sets() : [];
}

/** Its paths are absolute, and spelled as on the second side. */
export class FileKinds {
  private readonly listings = new Map<string, readonly string[]>();
  private readonly usedFiles = new Map<Side, Set<string>>();

  /** The changed variable files that no deployment uses, each with the names that it sets. Undefined stands for any. */
  readonly unusedVariableFiles = once(() => {
    const { before, after, files } = this.sides;
    const unused = files.all().filter((path) => this.isVariableFile(path) && !this.isAccountedFor(path));
    return unused.map((path) => {
      const old = namesSetBy(before, onFirstSide(files, path));
      const fresh = namesSetBy(after, path);
      return { path, names: old && fresh && [...old, ...fresh] };
    });
  });

  /** Whether all that changed is modules, and the variable files of deployments. */
  readonly isAllConfiguration = once(() => this.sides.files.all().every((path) => this.isConfiguration(path)));

  constructor(private readonly sides: Sides) {}

  /** The names in a directory on either side. */
  private namesIn(directory: string): readonly string[] {
    const { before, after, files } = this.sides;
    return entryOf(this.listings, directory, () =>
      [...entriesIn(before.host, onFirstSide(files, directory)), ...entriesIn(after.host, directory)].map(
        ({ name }) => name,
      ),
    );
  }

  /** Whether it is a file of a Terraform module, or the file of a Terragrunt unit. */
  isModuleFile(path: string): boolean {
    const { callable, ownRoot } = this.sides.after.workspace.dialects.of(path);
    return callable === true || ownRoot !== undefined;
  }

  isVariableFile(path: string): boolean {
    return isVariableFile(this.sides.after.workspace, path);
  }

  /** Whether it is a file that counts by its effect on the deployments that use it. */
  isConfiguration(path: string): boolean {
    return this.isModuleFile(path) || (this.isVariableFile(path) && this.isAccountedFor(path));
  }

  holdsModule(directory: string): boolean {
    return this.namesIn(directory).some((name) => !name.startsWith(".") && this.isModuleFile(name));
  }

  private isUsedOn(side: Side, path: string): boolean {
    return entryOf(this.usedFiles, side, () => variableFilesOf(side)).has(path);
  }

  /** Whether a variable file is that of some deployment or of a test, is an example, or is excluded. */
  isAccountedFor(path: string): boolean {
    const { before, after, files, areRevisions } = this.sides;
    const name = fileNameOf(path);
    const directory = directoryOf(path);
    if (EXAMPLE.test(name)) return true;
    const isAutomatic = after.workspace.dialects.called.variables.isAutomatic?.(name);
    const isOfTest = (): boolean => this.namesIn(directory).some((other) => TEST.test(other));
    if (this.holdsModule(directory) ? isAutomatic : isOfTest()) return true;
    if (this.isUsedOn(after, path) || this.isUsedOn(before, onFirstSide(files, path))) return true;
    if (isExcluded(after.host, after.deployments[0]?.exclusions ?? [], path, [])) return true;
    return areRevisions === true && (this.isUsedOn(after.whole(), path) || this.isUsedOn(before.whole(), path));
  }
}
