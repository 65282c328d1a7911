// `dependency.NAME`: the outputs of another unit, which lie in its state.

import type { Span } from "../../../src/diagnostics/source.js";
import { type Block, findAttribute } from "../../../src/syntax/body.js";
import { BOOL } from "../../../src/values/types.js";
import { Null, objectOf, Unknown, type Value } from "../../../src/values/value.js";
import { namedValue, partlyKnown } from "../../scope/attributes.js";
import { argumentOf, flagArgument, listArgument } from "./arguments.js";

/** Whether Terragrunt certainly does not read the state, whatever the command. */
function skipsState({ body }: Block): boolean {
  if (flagArgument(body, "skip_outputs") !== true && argumentOf(body, "enabled", BOOL) !== false) return false;
  const commands = listArgument(body, "mock_outputs_allowed_terraform_commands");
  return !(commands instanceof Unknown) && commands.length === 0;
}

/** Undefined if it has none: the state is not read, and there is no mock. */
export function outputsOf(block: Block, at: Span): Value | undefined {
  const subject = `dependency.${block.labels[0]}.outputs`;
  if (!skipsState(block)) return partlyKnown(subject, "lies in the state of another unit", at, () => undefined);
  const mock = findAttribute(block.body, "mock_outputs");
  const value = mock ? namedValue(mock, subject) : argumentOf(block.body, "mock_outputs");
  return value instanceof Null ? undefined : value;
}

export function dependencyValue(block: Block, at: Span): Value {
  const outputs = outputsOf(block, at);
  return objectOf(new Map(outputs === undefined ? [] : [["outputs", outputs]]));
}
