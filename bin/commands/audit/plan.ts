// What the flags and the configuration file ask of an audit.

import { auditTransforms } from "../../../engine/audit/audit.js";
import { type FailOn, readAuditConfig } from "../../../engine/audit/config.js";
import type { AuditTarget } from "../../../engine/audit/input.js";
import { type ChosenRules, chooseRules } from "../../../engine/audit/rule-set.js";
import type { DeploymentChoice } from "../../../engine/deployments/open.js";
import { Workspace } from "../../../workspace/workspace.js";
import type { CommandLine } from "../../args/command-line.js";
import { argsOf, settingsOf } from "../../args/settings.js";
import { choiceOf, configOf, pathOf, requestOf } from "../../io/inputs.js";
import type { Session } from "../../io/session.js";

export interface AuditPlan {
  readonly target: AuditTarget;
  readonly rules: ChosenRules;
  readonly failOn: FailOn;
  /** The path of its file. */
  readonly baseline: string | undefined;
}

/** Without `--rules` an audit has `-E`, unless its input can have no deployment. */
function deploymentChoiceOf(commandLine: CommandLine): DeploymentChoice | undefined {
  if (commandLine.has("deployments", "deployment")) return choiceOf(commandLine);
  if (commandLine.has("rules", "as-written") || commandLine.args.includes("-")) return undefined;
  return { pick: [], config: configOf(commandLine) };
}

/** A job in CI and a Git hook may have a pipe for standard input, so only a plain run with `--rules` reads it unasked. */
function pathsOf(commandLine: CommandLine): readonly string[] {
  const { args } = commandLine;
  if (args.length > 0 || commandLine.has("files-from")) return args;
  return commandLine.has("rules") && !commandLine.has("list-rules", "test", "fix") ? [] : ["."];
}

/** Ends the run after a mistake in the flags, the configuration file or the rules. */
export function planOf(session: Session): AuditPlan {
  const { commandLine, host } = session;
  const settings = settingsOf(session, auditTransforms(commandLine.has("as-written")));
  const request = requestOf(session, pathsOf(commandLine));
  const empty = new Workspace(host, settings, []);
  const readsConfig = !commandLine.has("rules") || commandLine.has("deployments", "deployment", "config");
  const config = readAuditConfig(empty, request.paths, readsConfig && configOf(commandLine));
  const ruleRequest = {
    files: commandLine.has("rules") ? { host, paths: commandLine.texts("rules").map(pathOf) } : undefined,
    builtin: commandLine.has("builtin") ? true : undefined,
    only: commandLine.texts("only"),
    skip: commandLine.texts("skip"),
    args: argsOf(commandLine),
  };
  const baseline = commandLine.text("baseline") ?? config.baseline;
  return {
    target: { host, settings, request, choice: deploymentChoiceOf(commandLine) },
    rules: chooseRules(empty, ruleRequest, config),
    failOn: (commandLine.text("fail-on") as FailOn | undefined) ?? config.failOn ?? "error",
    baseline: baseline === "" ? undefined : baseline,
  };
}
