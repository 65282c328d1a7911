// What the `extra_arguments` blocks of a unit do to the variables and the workspace of its module.

import type { Span } from "../../../../src/diagnostics/source.js";
import { unknownFor } from "../../../../src/eval/attribute.js";
import { type Block, blocksOf, findAttribute } from "../../../../src/syntax/body.js";
import type { Cause } from "../../../../src/values/cause.js";
import { mapType, STRING } from "../../../../src/values/types.js";
import { Mapping, Unknown, type Value } from "../../../../src/values/value.js";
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

/** Why it depends on the command whether a block applies. Null if it applies to none that takes variables. */
function doubtOfCommands(block: Block): Cause | null | undefined {
  const commands = knownListArgument(block.body, "commands");
  if (commands instanceof Unknown) return commands.cause;
  if (commands.includes("plan") && commands.includes("apply")) return undefined;
  if (!commands.some((command) => COMMANDS_WITH_VARIABLES.includes(command))) return null;
  const subject = `extra_arguments.${block.labels[0]}`;
  return { subject, reason: "sets it for some commands only", at: block.header.at(-1) };
}

export class ExtraArguments {
  /** What `env_vars` sets. A later one wins. */
  readonly environment: VariableInputs[] = [];
  /** What flags and variable files set. A later one wins. */
  readonly flags: VariableInputs[] = [];
  workspace: Value | undefined = undefined;

  constructor(
    config: Config,
    private readonly read: ReadValues,
  ) {
    for (const block of blocksOf(terraformBody(config), "extra_arguments")) {
      const doubt = isUnknownBlock(block) ? null : doubtOfCommands(block);
      if (doubt === null) continue;
      const uncertain = (layer: VariableInputs): VariableInputs =>
        doubt ? (name) => layer(name) && unknownInput(doubt) : layer;
      this.flags.push(...this.flagsOf(block).map(uncertain));
      this.addEnvironment(block, doubt, uncertain);
    }
  }

  private flagsOf(block: Block): VariableInputs[] {
    const layers: (VariableInputs | undefined)[] = [];
    for (const name of ["arguments", "required_var_files", "optional_var_files"]) {
      const at = findAttribute(block.body, name) ?? block;
      const list = listArgument(block.body, name);
      if (list instanceof Unknown) layers.push(anyVariable(list.cause));
      else if (name === "arguments") layers.push(...flagLayers(list, this.read, at));
      else {
        const options = { isOptional: name === "optional_var_files", at };
        layers.push(
          ...list.map((path) => (path instanceof Unknown ? anyVariable(path.cause) : this.read(path, options))),
        );
      }
    }
    return layers.filter((layer) => layer !== undefined);
  }

  private addEnvironment(
    block: Block,
    doubt: Cause | undefined,
    uncertain: (layer: VariableInputs) => VariableInputs,
  ): void {
    const variables = argumentOf(block.body, "env_vars", mapType(STRING));
    const at = findAttribute(block.body, "env_vars") ?? block;
    if (variables instanceof Unknown) {
      this.environment.push(anyVariable(variables.cause));
      this.workspace = variables.derive(STRING);
    }
    if (!(variables instanceof Mapping)) return;
    this.environment.push(
      uncertain((name) => {
        const value = variables.entries.get(`TF_VAR_${name}`);
        return value === undefined ? undefined : handedOver(name, "extra_arguments", at, () => value);
      }),
    );
    const workspace = variables.entries.get("TF_WORKSPACE");
    if (workspace) this.workspace = doubt ? unknownFor(doubt) : workspace;
    for (const [name, value] of variables.entries) {
      const mayHoldFlags =
        /^TF_CLI_ARGS(?:_plan|_apply)?$/.test(name) && (typeof value !== "string" || value.includes("-var"));
      if (mayHoldFlags) this.flags.unshift(anyVariable({ subject: name, reason: "may set variables", at }));
    }
  }
}
