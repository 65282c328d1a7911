// The first half of every job: from a workspace to the units of work that give results.

import { entryOf } from "../src/base/lazy.js";
import { directoryOf } from "../src/base/paths.js";
import type { Deployment } from "../workspace/deployments/deployment.js";
import type { InputFile } from "../workspace/files.js";
import { isTreeOrSeveral } from "../workspace/files.js";
import { CallGraph } from "../workspace/graph/calls.js";
import { calledDirectories } from "../workspace/graph/roots.js";
import type { Workspace } from "../workspace/workspace.js";
import { checkSettings } from "./check-settings.js";

/** A share of the input that is scanned by itself. It is plain data, so that it can be handed to another thread. */
export interface Unit {
  /** Files of one directory that follow each other in the input. */
  readonly files: readonly InputFile[];
  /** Under `-E`, the deployment that they are evaluated for. */
  readonly deployment?: Deployment | undefined;
  /** Under `-E`, how many files its called modules have. They are evaluated again for each deployment. */
  readonly calledFileCount?: number | undefined;
}

export interface Input {
  readonly workspace: Workspace;
  /** In the order of their results. None, if the settings have a mistake. */
  readonly units: readonly Unit[];
  /** The files that give results only through the calls of other modules. */
  readonly leftToCalls: readonly InputFile[];
  /** Under `-E`, those of the units. */
  readonly deployments?: readonly Deployment[] | undefined;
}

/** A measure of a unit's work, in files. */
export const workOf = ({ files, calledFileCount = 0 }: Unit): number => files.length + calledFileCount;

/** The same for a whole run. A file counts once for each deployment that has it. */
export const fileCountOf = ({ units }: Input): number => units.reduce((sum, unit) => sum + workOf(unit), 0);

/** Without a transform the files of a module are not read together, so each is a unit. */
function unitsOf({ settings }: Workspace, files: readonly InputFile[]): Unit[] {
  const units: { files: InputFile[] }[] = [];
  let directory: string | undefined;
  for (const file of files) {
    const last = units.at(-1);
    if (last && settings.steps.length > 0 && directory === directoryOf(file.path)) last.files.push(file);
    else units.push({ files: [file] });
    directory = directoryOf(file.path);
  }
  return units;
}

/** Tells the files of modules that a walk found and that another module calls. */
function calledFiles(workspace: Workspace, graph: CallGraph | undefined): (file: InputFile) => boolean {
  const { files, host, dialects } = workspace;
  if (!workspace.has("modules") || files.every(({ under }) => under === undefined)) return () => false;
  const called = calledDirectories(workspace, graph ?? new CallGraph(workspace));
  const verdicts = new Map<string, boolean>();
  const isCalled = (directory: string): boolean =>
    entryOf(verdicts, directory, () => called.has(host.realPath(directory)));
  return ({ path }) => dialects.of(path).callable === true && isCalled(directoryOf(path));
}

/** Whether a module of the input was resolved by itself, though another one calls it. */
export function judgesCalledModules(workspace: Workspace): boolean {
  if (!workspace.has("resolve") || workspace.has("modules") || !isTreeOrSeveral(workspace.files)) return false;
  const { directories, constantTargets } = new CallGraph(workspace);
  return directories.some((directory) => constantTargets.has(directory));
}

/**
 * Does what must be done for all the inputs before the first result. Mistakes in the settings are reported.
 * @param graph The calls among the workspace's files, if the caller has read them.
 */
export function open(workspace: Workspace, graph?: CallGraph): Input {
  if (!checkSettings(workspace)) return { workspace, units: [], leftToCalls: [] };
  const { files } = workspace;
  const isCalled = calledFiles(workspace, graph);
  const own = files.filter((file) => !isCalled(file));
  return { workspace, units: unitsOf(workspace, own), leftToCalls: files.filter(isCalled) };
}
