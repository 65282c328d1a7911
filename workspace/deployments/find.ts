// The deployments of a workspace: those that configuration files declare, and a guess for every other root.

import { entryOf, once } from "../../src/base/lazy.js";
import { below, isWithin, relativePath } from "../../src/base/paths.js";
import { type FileOptions, findFiles, type InputFile } from "../files.js";
import type { CallGraph } from "../graph/calls.js";
import { flagFilesOf } from "../settings.js";
import type { Workspace } from "../workspace.js";
import { VariableFiles } from "./assignment.js";
import { type Config, readConfigs } from "./config.js";
import { DeclaredDeployments, type DeclaredRoot, declaredRoots } from "./declared.js";
import type { Deployment, Exclusion } from "./deployment.js";
import { environmentsOf } from "./environments.js";
import { isExcluded } from "./exclusions.js";
import { type Directory, Layout } from "./layout.js";
import { pickByFiles } from "./pick.js";
import { filesAround, startsOf } from "./surroundings.js";
import type { VariableFile } from "./variable-file.js";

/** `exclude` and `maxDepth` are those of the walk that found the workspace's files. */
export interface FindOptions extends FileOptions {
  /** The configuration file, or `false` for none. By default, the nearest `.hclq.hcl` of each input directory. */
  readonly config?: string | false | undefined;
  /** Where that search starts, if not at the input directories. */
  readonly configStarts?: readonly string[] | undefined;
}

export interface Repository {
  /** The input without what the configuration excludes. Deployments are opened in this one. */
  readonly workspace: Workspace;
  /** By root in the order of the input. A `--var-file` of the settings has picked among them. */
  readonly deployments: readonly Deployment[];
  /** The variable files of the input that no deployment uses, and that are no examples or backend settings. */
  unusedVariableFiles(): readonly string[];
  /** The files of the modules that are no roots. */
  readonly calledFiles: readonly InputFile[];
  /** For each root, by its path, how many of those files are in the modules that it calls. */
  readonly calledFileCounts: ReadonlyMap<string, number>;
  readonly configs: readonly Config[];
  /** The calls among all files of `workspace`, if discovery has had to read just those. */
  readonly callGraph?: CallGraph | undefined;
}

function exclusionsOf(
  starts: readonly string[],
  { exclude = [] }: FileOptions,
  configs: readonly Config[],
): Exclusion[] {
  const ofFlags = [...new Set([...starts, "."])].map((directory) => ({ directory, globs: exclude }));
  const ofConfigs = configs.map(({ directory, exclude: globs }) => ({ directory, globs }));
  return [...ofFlags, ...ofConfigs].filter(({ globs }) => globs.length > 0);
}

/** The files of declared roots that lie in a walked directory, but in a hidden folder, which the walk did not enter. */
function filesOfHiddenRoots({ host, files, dialects }: Workspace, declared: Iterable<string>): InputFile[] {
  const walked = [...new Set(files.flatMap(({ under }) => under ?? []))];
  const found: InputFile[] = [];
  for (const real of declared) {
    const under = walked.find((directory) => isWithin(real, host.realPath(directory)));
    if (under === undefined) continue;
    const relative = relativePath(host.realPath(under), real);
    if (relative === "." || !/(?:^|\/)\./.test(relative)) continue;
    const walk = findFiles(host, [below(under, relative)], { maxDepth: 1 }, dialects);
    for (const { path } of walk) found.push({ path, under });
  }
  return found;
}

/** The input files that the configuration leaves, and those that it adds. */
function configuredFiles(
  input: Workspace,
  hidden: readonly InputFile[],
  exclusions: readonly Exclusion[],
): InputFile[] {
  const { host } = input;
  const realPaths = new Map<string, string>();
  const isKept = ({ path, under, named }: InputFile): boolean => {
    if (under === undefined || named) return true;
    return !isExcluded(host, exclusions, path, [entryOf(realPaths, under, () => host.realPath(under))]);
  };
  const known = new Set(hidden.length > 0 ? input.files.map(({ path }) => path) : []);
  return [...input.files, ...hidden.filter(({ path }) => !known.has(path))].filter(isKept);
}

const baseOf = ({ path, moduleFiles, ownRoots }: Directory): Pick<Deployment, "root" | "files"> => ({
  root: path,
  files: [...ownRoots.keys(), ...moduleFiles],
});

function guessed(root: Directory, files: readonly VariableFile[]): Deployment[] {
  const base = baseOf(root);
  return environmentsOf(root, files).map(({ name, files: own }) => ({
    ...base,
    name: name === undefined ? root.path : `${root.path}:${name}`,
    variableFiles: own.map(({ path }) => path),
    variables: [],
    workspace: undefined,
  }));
}

/** Files such as Packer's join the deployment that has the name of their directory, or else make it. */
function withOtherFiles(deployments: readonly Deployment[], { path, otherFiles }: Directory): readonly Deployment[] {
  if (otherFiles.length === 0) return deployments;
  const [only] = deployments;
  if (only?.name === path) return [{ ...only, files: [...only.files, ...otherFiles] }];
  const own = { name: path, root: path, files: otherFiles, variableFiles: [], variables: [], workspace: undefined };
  return [own, ...deployments];
}

interface Discovery {
  /** By the real path of each root. */
  readonly deployments: ReadonlyMap<string, readonly Deployment[]>;
  unused(): readonly VariableFile[];
}

function discover(
  workspace: Workspace,
  layout: Layout,
  files: VariableFiles,
  declared: ReadonlyMap<string, DeclaredRoot[]>,
): Discovery {
  const reader = new DeclaredDeployments(workspace);
  function deploy(roots: readonly Directory[]): Discovery {
    const { byRoot, unused } = files.assign(layout, roots);
    const deploymentsOf = (root: Directory): Deployment[] => {
      const base = baseOf(root);
      const blocks = declared.get(root.real);
      return blocks
        ? blocks.flatMap((block) => reader.read(block, base) ?? [])
        : guessed(root, byRoot.get(root.real) ?? []);
    };
    return { deployments: new Map(roots.map((root) => [root.real, deploymentsOf(root)])), unused };
  }
  const first = deploy(layout.roots());
  if (!layout.hasComputedSource) return first;
  // The values of these deployments may lead to other modules than the defaults did, and those are no roots.
  return deploy(layout.roots((real) => first.deployments.get(real)));
}

/** Mistakes in a configuration file are reported. After one outside its deployment blocks, there is no deployment. */
export function findDeployments(input: Workspace, options: FindOptions = {}): Repository {
  const { host, settings } = input;
  const starts = startsOf(input.files);
  const configs = readConfigs(input, options.configStarts ?? starts, options.config);
  if (!configs)
    return {
      workspace: input,
      deployments: [],
      unusedVariableFiles: () => [],
      calledFiles: [],
      calledFileCounts: new Map(),
      configs: [],
    };
  const exclusions = exclusionsOf(starts, options, configs);
  const declared = declaredRoots(input, configs);
  const declaredPaths = new Set(declared.keys());
  const hidden = options.maxDepth === undefined ? filesOfHiddenRoots(input, declaredPaths) : [];
  const workspace = configs.length > 0 ? input.withFiles(configuredFiles(input, hidden, exclusions)) : input;

  const layout = new Layout(workspace, declaredPaths);
  const variableFiles = new VariableFiles(workspace, filesAround(workspace, options, exclusions), declaredPaths);
  const found = discover(workspace, layout, variableFiles, declared);
  const directories = [...layout.directories.values()];
  const all = directories.flatMap((each) => withOtherFiles(found.deployments.get(each.real) ?? [], each));

  const flagFiles = flagFilesOf(settings);
  const unusedVariableFiles = once(() => {
    const unused = found.unused();
    const named = unused.length > 0 ? [...flagFiles, ...all.flatMap(({ variableFiles }) => variableFiles)] : [];
    const used = new Set(Array.from(new Set(named), (path) => host.realPath(path)));
    return unused.map(({ path }) => path).filter((path) => !used.has(host.realPath(path)));
  });
  const roots = directories.filter(({ real }) => found.deployments.has(real));
  const isCalled = ({ real }: Directory): boolean => !found.deployments.has(real) && !layout.linkedFolders.has(real);
  return {
    workspace,
    deployments: pickByFiles(host, all, flagFiles).map((deployment) => ({ ...deployment, exclusions })),
    unusedVariableFiles,
    calledFiles: directories.filter(isCalled).flatMap(({ moduleFiles }) => moduleFiles),
    calledFileCounts: new Map(roots.map((root) => [root.path, layout.calledFileCount(root)])),
    configs,
    callGraph: layout.linkedFolders.size === 0 ? layout.graph : undefined,
  };
}
