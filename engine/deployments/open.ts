// `-E`: from paths to units of work, one for each deployment.

import type { Host } from "../../src/base/host.js";
import { directoryOf, fileNameOf, isWithin } from "../../src/base/paths.js";
import { ownPath } from "../../src/base/windows.js";
import { error, hasErrors, warning } from "../../src/diagnostics/diagnostic.js";
import { collecting, report } from "../../src/eval/cell.js";
import { orReport, STDIN } from "../../src/read.js";
import type { Deployment } from "../../workspace/deployments/deployment.js";
import { namesText } from "../../workspace/deployments/diagnostics.js";
import { type FindOptions, findDeployments, type Repository } from "../../workspace/deployments/find.js";
import { isDeployed } from "../../workspace/deployments/layout.js";
import { pickByName } from "../../workspace/deployments/pick.js";
import { startsOf } from "../../workspace/deployments/surroundings.js";
import { findFiles, type InputFile, realLocation, spellerLike, type WalkOptions } from "../../workspace/files.js";
import type { Settings } from "../../workspace/settings.js";
import { Workspace } from "../../workspace/workspace.js";
import { checkSettings } from "../check-settings.js";
import type { Input } from "../open.js";
import { Readers } from "./readers.js";

/** What to read, as the flags of the input say it. */
export interface InputRequest extends WalkOptions {
  readonly paths: readonly string[];
  /** Those of `--files-from`. */
  readonly listed?: readonly string[] | undefined;
}

export interface DeploymentChoice extends Pick<FindOptions, "config"> {
  /** Globs for the names of deployments. With none, all are taken. */
  readonly pick: readonly string[];
}

/** The paths of a request, by what they stand for. */
interface Subjects {
  /** Directories and module files, which stand for the deployments in them. */
  readonly sources: readonly string[];
  /** Files that stand for the deployments that read them. They need not exist any more. */
  readonly changed: readonly string[];
}

function subjectsOf({ host, dialects }: Workspace, { paths, listed = [] }: InputRequest): Subjects {
  const sources: string[] = [];
  const changed = listed.map((path) => ownPath(host.directory, path));
  for (const path of paths.map((given) => ownPath(host.directory, given))) {
    const kind = host.kind(path);
    if (path === STDIN) report(error("no-deployment", "Standard input has no root module. Give a directory."));
    else if (kind === undefined) orReport(path, () => host.read(path));
    else if (kind === "directory" || isDeployed(dialects.of(path))) sources.push(path);
    else changed.push(path);
  }
  return { sources, changed };
}

/** Where the search for what reads a file starts: the working directory if hclq's root there holds it, or else its own. */
function startFor(empty: Workspace, path: string): string {
  const { host } = empty;
  const isInside = isWithin(realLocation(host, path), empty.rootOf({ path: ".", under: "." }).directory);
  return isInside ? "." : directoryOf(path);
}

/** The input files and all others inside hclq's root, as any deployment there may read a changed file. */
function withWholeRoots(
  empty: Workspace,
  files: readonly InputFile[],
  starts: readonly string[],
  options: WalkOptions,
): InputFile[] {
  const { host, dialects } = empty;
  const all = new Map(files.map((file) => [realLocation(host, file.path), file]));
  for (const start of starts) {
    const spell = spellerLike(host, start);
    const under = spell(empty.rootOf({ path: start, under: start }).directory);
    const { exclude, maxDepth } = options;
    // A repository without configuration is no mistake here: nothing reads the files.
    for (const { path } of collecting(() => findFiles(host, [under], { exclude, maxDepth }, dialects)).result) {
      const location = realLocation(host, path);
      if (!all.has(location)) all.set(location, { path: spell(location), under });
    }
  }
  return [...all.values()];
}

const MAX_FILES_NAMED = 10;

/** No deployment will read them, so this also reports those that do not parse. */
function warnOfUnusedFiles({ host, dialects }: Workspace, paths: readonly string[]): void {
  if (paths.length === 0) return;
  for (const path of paths) dialects.read(host, path);
  const summary = `No deployment uses ${namesText(paths, MAX_FILES_NAMED)}`;
  const detail =
    'Name a variable file under "var_files" in a deployment block of .hclq.hcl, or leave it out with "exclude".';
  report(warning({ code: "unused-variable-file", summary }, detail));
}

/** The deployments that hold one of the input files, or read a changed one. */
function concerned(
  repository: Repository,
  picked: readonly Deployment[],
  files: readonly InputFile[],
  changed: readonly string[],
): Deployment[] {
  const { host, dialects } = repository.workspace;
  const own = new Set(files);
  const readers = new Readers(repository, changed);
  const found = picked.filter(
    (deployment) => deployment.files.some((file) => own.has(file)) || readers.reads(deployment),
  );
  const ownPaths = new Set(files.map(({ path }) => path));
  const locations = new Set(changed.map((path) => realLocation(host, path)));
  warnOfUnusedFiles(
    repository.workspace,
    repository.unusedVariableFiles().filter((path) => ownPaths.has(path) || locations.has(realLocation(host, path))),
  );
  // A file whose directory does not exist either may not be deleted, but listed from another working directory.
  const isWorthNaming = (path: string): boolean => host.kind(path) === "file" || !host.kind(directoryOf(path));
  const configuration = changed.filter((path) => dialects.isConfiguration(fileNameOf(path)) && isWorthNaming(path));
  if (found.length === 0 && configuration.length > 0) {
    const summary = `No deployment reads ${namesText(configuration, MAX_FILES_NAMED)}`;
    report(
      warning(
        { code: "no-deployment-reads", summary },
        "So nothing was evaluated. Paths start at the working directory.",
      ),
    );
  }
  return found;
}

/** Finds the deployments that a request asks for. Mistakes in it, and in the settings, are reported. */
export function openDeployments(
  host: Host,
  settings: Settings,
  request: InputRequest,
  choice: DeploymentChoice,
): Input {
  const empty = new Workspace(host, settings, []);
  const { sources, changed } = subjectsOf(empty, request);
  const files = findFiles(host, sources, request, empty.dialects);
  const starts = [...new Set(changed.map((path) => startFor(empty, path)))];
  const input = empty.withFiles(changed.length > 0 ? withWholeRoots(empty, files, starts, request) : files);
  if (input.files.length === 0) return { workspace: input, units: [], leftToCalls: [], deployments: [] };

  const configStarts = [...startsOf(files), ...starts];
  const { result: repository, diagnostics } = collecting(() =>
    findDeployments(input, { ...request, ...choice, configStarts }),
  );
  for (const diagnostic of diagnostics) report(diagnostic);
  const { workspace } = repository;
  const isExplained = repository.deployments.length === 0 && hasErrors(diagnostics);
  let deployments = isExplained || !checkSettings(workspace) ? [] : pickByName(repository.deployments, choice.pick);
  if (changed.length > 0) deployments = concerned(repository, deployments, files, changed);
  else warnOfUnusedFiles(workspace, repository.unusedVariableFiles());
  // An audit of no deployment would pass whatever the input holds.
  if (repository.deployments.length === 0 && !isExplained && changed.length === 0 && choice.pick.length === 0)
    report(error("no-deployment", "The input holds no root module that is not excluded."));

  const isWhole = changed.length === 0 && deployments.length === repository.deployments.length;
  const units = deployments.map((deployment) => ({
    files: deployment.files,
    deployment,
    calledFileCount: repository.calledFileCounts.get(deployment.root),
  }));
  return { workspace, units, leftToCalls: isWhole ? repository.calledFiles : [], deployments };
}
