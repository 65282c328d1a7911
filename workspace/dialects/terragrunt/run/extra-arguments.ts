// What the `extra_arguments` blocks of a unit do to the variables and the workspace of its module.

import type { Span } from "../../../../src/diagnostics/source.js";
import { unknownFor } from "../../../../src/eval/attribute.js";
import { type Block, blocksOf, findAttribute } from "../../../../src/syntax/body.js";
import type { Cause } from "../../../../src/values/cause.js";
import { mapType, STRING } from "../../../../src/values/types.js";
import { Mapping, Null, Unknown, type Value } from "../../../../src/values/value.js";
import type { VariableInputs } from "../../../scope/inputs.js";
import { argumentOf, knownListArgument, listArgument } from "../arguments.js";
import type { Config } from "../config.js";
import { COMMANDS_WITH_VARIABLES } from "../functions.js";
import { isUnknownBlock } from "../merge/items.js";
import { handedOver, unknownInput } from "./inputs.js";
import { terraformBody } from "./source.js";

/** Gives the values in a variable file. Undefined if an optional one does not exist. */
export type ReadValues = (path: string, options: { isOptional: boolean; at: Span }) => VariableInputs | undefined;

const anyVariable =
  (cause: Cause): VariableInputs =>
  () =>
    unknownInput(cause);

/** The text of an argument, or what an unknown one is known to start with. */
function startOf(argument: string | Unknown): string {
  const first = typeof argument === "string" ? argument : argument.facts.pieces?.[0];
  return typeof first === "string" ? first : "";
}

/** `NAME=VALUE`, after `-var`. */
function assignment(text: string, unknown: Unknown | undefined, at: Span): VariableInputs | undefined {
  const equals = text.indexOf("=");
  if (equals < 0) return unknown && anyVariable(unknown.cause);
  const variable = text.slice(0, equals);
  const value = (): Value => unknown?.derive(STRING) ?? text.slice(equals + 1);
  return (name) => (name === variable ? handedOver(name, "extra_arguments", at, value) : undefined);
}

/** The `-var` and `-var-file` among some arguments of Terraform, in order. */
function flagLayers(list: readonly (string | Unknown)[], read: ReadValues, at: Span): (VariableInputs | undefined)[] {
  const layers: (VariableInputs | undefined)[] = [];
  let pendingFlag: string | undefined;
  for (const argument of list) {
    const unknown = argument instanceof Unknown ? argument : undefined;
    const start = startOf(argument);
    const [, named, rest] = /^--?(var|var-file)(?:=(.*))?$/s.exec(start) ?? [];
    const flag = pendingFlag ?? named;
    const value = pendingFlag ? start : rest;
    pendingFlag = value === undefined && !unknown ? flag : undefined;
    if (value === undefined) {
      const mayBeFlag = "-var-file".startsWith(start) || "--var-file".startsWith(start);
      if (unknown && mayBeFlag) layers.push(anyVariable(unknown.cause));
    } else if (flag === "var") layers.push(assignment(value, unknown, at));
    else layers.push(unknown ? anyVariable(unknown.cause) : read(value, { isOptional: false, at }));
  }
  return layers;
}

/** Whether a block applies to the commands that deploy, or why that depends on the command. */
function applies(block: Block): boolean | Cause {
  // What an unread include puts in the place of a block is part of the gap.
  if (isUnknownBlock(block)) return false;
  const commands = knownListArgument(block.body, "commands");
  if (commands instanceof Unknown) return commands.cause;
  if (commands.includes("plan") && commands.includes("apply")) return true;
  if (!commands.some((command) => COMMANDS_WITH_VARIABLES.includes(command))) return false;
  const subject = `extra_arguments.${block.labels[0]}`;
  return { subject, reason: "sets it for some commands only", at: block.header.at(-1) };
}

/** The same variables, but unknown if there is a doubt whether they are set. */
function doubted(layer: VariableInputs, doubt: Cause | undefined): VariableInputs {
  return doubt ? (name) => layer(name) && unknownInput(doubt) : layer;
}

function listedFiles(block: Block, name: string, read: ReadValues): (VariableInputs | undefined)[] {
  const paths = listArgument(block.body, name);
  if (paths instanceof Unknown) return [anyVariable(paths.cause)];
  const options = { isOptional: name === "optional_var_files", at: findAttribute(block.body, name) ?? block };
  return paths.map((path) => (path instanceof Unknown ? anyVariable(path.cause) : read(path, options)));
}

/** What a block sets on Terraform's command line, in the order in which it stands there. */
function flagsOf(block: Block, read: ReadValues): VariableInputs[] {
  const list = listArgument(block.body, "arguments");
  const at = findAttribute(block.body, "arguments") ?? block;
  const layers = [
    ...(list instanceof Unknown ? [anyVariable(list.cause)] : flagLayers(list, read, at)),
    ...listedFiles(block, "required_var_files", read),
    ...listedFiles(block, "optional_var_files", read),
  ];
  return layers.filter((layer) => layer !== undefined);
}

export interface ExtraArguments {
  /** What `env_vars` sets. A later one wins. */
  readonly environment: VariableInputs[];
  /** What flags and variable files set. A later one wins. */
  readonly flags: VariableInputs[];
  workspace: Value | undefined;
}

const mayHoldFlags = (name: string, value: Value): boolean =>
  /^TF_CLI_ARGS(?:_plan|_apply)?$/.test(name) && (typeof value !== "string" || value.includes("-var"));

function addEnvironment(extra: ExtraArguments, block: Block, doubt: Cause | undefined): void {
  const variables = argumentOf(block.body, "env_vars", mapType(STRING));
  if (variables instanceof Unknown) {
    extra.environment.push(anyVariable(variables.cause));
    extra.workspace = variables.derive(STRING);
  }
  if (!(variables instanceof Mapping)) return;
  const at = findAttribute(block.body, "env_vars") ?? block;
  const layer: VariableInputs = (name) => {
    const value = variables.entries.get(`TF_VAR_${name}`);
    return value === undefined ? undefined : handedOver(name, "extra_arguments", at, () => value);
  };
  extra.environment.push(doubted(layer, doubt));
  const workspace = variables.entries.get("TF_WORKSPACE");
  if (workspace && !(workspace instanceof Null)) extra.workspace = doubt ? unknownFor(doubt) : workspace;
  for (const [name, value] of variables.entries) {
    // Terraform puts these arguments before those of its command line.
    if (mayHoldFlags(name, value)) extra.flags.unshift(anyVariable({ subject: name, reason: "may set variables", at }));
  }
}

export function readExtraArguments(config: Config, read: ReadValues): ExtraArguments {
  const extra: ExtraArguments = { environment: [], flags: [], workspace: undefined };
  for (const block of blocksOf(terraformBody(config), "extra_arguments")) {
    const verdict = applies(block);
    if (verdict === false) continue;
    const doubt = verdict === true ? undefined : verdict;
    extra.flags.push(...flagsOf(block, read).map((layer) => doubted(layer, doubt)));
    addEnvironment(extra, block, doubt);
  }
  return extra;
}
