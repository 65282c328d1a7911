// The input of an audit. What it leaves out is named, as a pass would otherwise be taken to cover it.

import type { Host } from "../../src/base/host.js";
import { below, directoryOf, fileNameOf, isWithin } from "../../src/base/paths.js";
import { ownPath } from "../../src/base/windows.js";
import { warning } from "../../src/diagnostics/diagnostic.js";
import { collecting, report } from "../../src/eval/cell.js";
import { STDIN } from "../../src/read.js";
import { isVariableFile } from "../../workspace/deployments/assignment.js";
import { namesText } from "../../workspace/deployments/diagnostics.js";
import { findDeployments, type Repository } from "../../workspace/deployments/find.js";
import { filesAround } from "../../workspace/deployments/surroundings.js";
import { isOverrideFile } from "../../workspace/dialects/dialect.js";
import { findFiles, type InputFile } from "../../workspace/files.js";
import { namedDirectories } from "../../workspace/graph/roots.js";
import type { Settings } from "../../workspace/settings.js";
import { flagFilesOf } from "../../workspace/settings.js";
import { Workspace } from "../../workspace/workspace.js";
import { type DeploymentChoice, type InputRequest, openDeployments } from "../deployments/open.js";
import { remembering } from "../hosts/remembering.js";
import { type Input, open } from "../open.js";

const MAX_NAMED = 10;

/** The module files of a directory. None, if it holds no module. */
const moduleFilesIn = ({ groups, dialects }: Workspace, directory: string): readonly string[] =>
  collecting(() => groups.inDirectory(directory, dialects.called)).result.paths;

/** A listed override or variable file stands for its module, also if it was deleted. */
function withTheirModules(empty: Workspace, listed: readonly string[]): string[] {
  const { host, dialects } = empty;
  const paths: string[] = [];
  const elsewhere: string[] = [];
  for (const path of listed.map((given) => ownPath(host.directory, given))) {
    const holdsValues = isVariableFile(empty, path);
    const standsForModule = holdsValues || isOverrideFile(dialects.of(path), path);
    if (!standsForModule || host.kind(path) !== undefined) paths.push(path);
    const beside = standsForModule ? moduleFilesIn(empty, directoryOf(path)) : [];
    paths.push(...beside);
    if (holdsValues && beside.length === 0) elsewhere.push(path);
  }
  if (elsewhere.length === 0) return paths;
  // Only discovery tells which roots a variable file in a folder of its own is for.
  const find = (): Input =>
    openDeployments(host, empty.settings, { paths: [], listed: elsewhere }, { pick: [], config: false });
  const roots = new Set(collecting(find).result.deployments?.map(({ root }) => root));
  return [...paths, ...[...roots].flatMap((root) => moduleFilesIn(empty, root))];
}

const isOwnRoot = ({ dialects }: Workspace, { path }: InputFile): boolean => dialects.of(path).ownRoot !== undefined;

/** What `-E` would find. Undefined where that cannot be more than the audit reads anyway. */
function repositoryOf(workspace: Workspace, request: InputRequest): Repository | undefined {
  if (!workspace.has("resolve") || workspace.files.some(({ path }) => path === STDIN)) return undefined;
  const { exclude, maxDepth } = request;
  const mayDeploy = (file: InputFile): boolean => isOwnRoot(workspace, file) || isVariableFile(workspace, file.path);
  if (!workspace.files.some(mayDeploy) && !filesAround(workspace, request, []).some(mayDeploy)) return undefined;
  // The audit itself must be the first to read the modules, so that it reports their faults.
  const apart = workspace.withFiles(workspace.files);
  return collecting(() => findDeployments(apart, { exclude, maxDepth, config: false })).result;
}

function warnOfDeployments(workspace: Workspace, { deployments }: Repository): void {
  const { host } = workspace;
  const flagFiles = new Set(flagFilesOf(workspace.settings).map((path) => host.realPath(path)));
  const variableFiles = [...new Set(deployments.flatMap((each) => each.variableFiles))].filter(
    (path) => !flagFiles.has(host.realPath(path)),
  );
  if (variableFiles.length > 0) {
    const summary = `The audit leaves out ${namesText(variableFiles, MAX_NAMED)}`;
    const detail =
      "Terraform does not load such a variable file by itself. Pass -E to audit each deployment, or --var-file FILE.";
    report(warning({ code: "variable-files-left-out", summary }, detail));
  }
  // A unit whose own directory is named is followed to its module.
  const named = namedDirectories(workspace);
  const units = deployments.filter(
    ({ root, files }) => files.some((file) => isOwnRoot(workspace, file)) && !named.has(host.realPath(root)),
  );
  if (units.length > 0) {
    const summary = `The audit leaves out what Terragrunt deploys from ${namesText(
      units.map(({ root }) => root),
      MAX_NAMED,
    )}`;
    const detail =
      "A module that a unit names is judged by its defaults, and not by the unit's inputs. Pass -E to audit each deployment.";
    report(warning({ code: "units-left-out", summary }, detail));
  }
}

/** Passes over a link to what is audited under its real name, or to a directory without configuration. */
function warnOfLinks(workspace: Workspace, links: readonly InputFile[]): void {
  if (links.length === 0) return;
  const { host, files, dialects } = workspace;
  const audited = new Set(
    Array.from(new Set(files.map(({ path }) => directoryOf(path))), (path) => host.realPath(path)),
  );
  function isLeftOut(link: InputFile): boolean {
    const real = host.realPath(link.path);
    if (!workspace.rootOf(link).holds(real)) return !audited.has(real);
    const inside = collecting(() => findFiles(host, [real], {}, dialects)).result;
    return inside.some(({ path }) => !audited.has(directoryOf(path)));
  }
  const paths = links.filter(isLeftOut).map(({ path }) => path);
  if (paths.length === 0) return;
  const summary = `The audit leaves out ${namesText(paths, MAX_NAMED)}`;
  const detail = "A walk does not enter a linked directory. Name it to audit it, or pass --exclude.";
  report(warning({ code: "linked-directories-left-out", summary }, detail));
}

/** Passes over a stack whose generated units are among the input. */
function warnOfStacks({ files, dialects }: Workspace): void {
  const stacks = files.flatMap(({ path }) => {
    const folder = dialects.of(path).generatedFolder?.(fileNameOf(path));
    if (!folder) return [];
    const directory = below(directoryOf(path), folder.name);
    return files.some((file) => isWithin(file.path, directory)) ? [] : { path, ...folder };
  });
  const [first] = stacks;
  if (!first) return;
  const paths = stacks.map(({ path }) => path);
  const summary = `The audit leaves out the units of ${namesText(paths, MAX_NAMED)}`;
  const detail = `Run ${first.command}, and name the ${first.name} directory beside the file. A walk does not enter it.`;
  report(warning({ code: "stacks-left-out", summary }, detail));
}

function openModules(host: Host, settings: Settings, request: InputRequest): Input {
  const empty = new Workspace(host, settings, []);
  const { paths, listed = [] } = request;
  const all = [...paths, ...(empty.has("resolve") ? withTheirModules(empty, listed) : listed)];
  const workspace = empty.withFiles(findFiles(host, all, request));
  const repository = repositoryOf(workspace, request);
  if (repository) warnOfDeployments(workspace, repository);
  return open(workspace, repository?.callGraph);
}

/** What an audit reads, and how. */
export interface AuditTarget {
  readonly host: Host;
  readonly settings: Settings;
  readonly request: InputRequest;
  /** Set under `-E`. */
  readonly choice: DeploymentChoice | undefined;
}

export function openAudit(target: AuditTarget): Input {
  const { settings, request, choice } = target;
  const host = remembering(target.host);
  const links: InputFile[] = [];
  const watched = { ...request, onLinkedDirectory: (link: InputFile) => links.push(link) };
  const input = choice ? openDeployments(host, settings, watched, choice) : openModules(host, settings, watched);
  warnOfLinks(input.workspace, links);
  if (input.workspace.has("resolve")) warnOfStacks(input.workspace);
  return input;
}
