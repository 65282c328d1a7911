// Calls whose `source` comes from a variable or a local. Only resolving their module tells where they lead.

import { collecting } from "../../src/eval/cell.js";
import type { Block } from "../../src/syntax/body.js";
import type { Deployment } from "../deployments/deployment.js";
import type { InputFile } from "../files.js";
import type { Module } from "../module.js";
import { combineSteps } from "../settings.js";
import type { Workspace } from "../workspace.js";
import { isCall, localSource } from "./module-sources.js";

const callsOf = ({ declared, dialect }: Module): Block[] =>
  declared.flatMap(({ items }) => items.filter((item) => isCall(item, dialect)));

/** A workspace apart from the run, whose own modules must report their faults when it reads them. */
const trialOf = (workspace: Workspace): Workspace =>
  workspace.withSteps(combineSteps(workspace.settings.steps, [{ kind: "modules" }]));

/** The local sources of the calls in a file's module when that is a root module, by the names of the calls. */
export function computedSources(workspace: Workspace, file: InputFile): Map<string, string | undefined> {
  const calls = callsOf(trialOf(workspace).moduleOf(file));
  return new Map(calls.map((call) => [call.labels[0] as string, localSource(call, ".")]));
}

/** The real directories of all modules below a root module, in any of its deployments. Each call hands its own values down. */
export function directoriesBelow(
  workspace: Workspace,
  file: InputFile,
  deployments: readonly Deployment[],
): Set<string> {
  const directories = new Set<string>();
  const visit = (module: Module): void => {
    for (const call of callsOf(module)) {
      const child = module.follow?.(call);
      if (!child || !("bodies" in child)) continue;
      directories.add(workspace.host.realPath(child.directory));
      visit(child);
    }
  };
  const trial = trialOf(workspace);
  const trials = deployments.length > 0 ? deployments.map((deployment) => trial.forDeployment(deployment)) : [trial];
  for (const each of trials) collecting(() => visit(each.moduleOf(file)));
  return directories;
}
