// Where the variables of a unit's module get their values.

import { isAbsolute, joinNormalized } from "../../../../src/base/paths.js";
import { error } from "../../../../src/diagnostics/diagnostic.js";
import type { Span } from "../../../../src/diagnostics/source.js";
import { attributeValue, unknownFor } from "../../../../src/eval/attribute.js";
import { Cell, report } from "../../../../src/eval/cell.js";
import { Null, Unknown } from "../../../../src/values/value.js";
import { fileInputs, rootInputs, type VariableInput, type VariableInputs } from "../../../scope/inputs.js";
import { parseValueFile, withoutQuoting } from "../../../value-files.js";
import type { Config } from "../config.js";
import { type Keys, keysOf, NO_KEYS } from "../merge/members.js";
import type { Copy, Origin } from "./copy.js";
import type { ExtraArguments, ReadValues } from "./extra-arguments.js";
import type { Generated } from "./generated.js";
import { handedOver, unknownInput } from "./inputs.js";
import { terraformBody } from "./source.js";

const FIXED_FILES = ["terraform.tfvars", "terraform.tfvars.json"];

function generatedValues({ reader, config }: Copy, { text, path }: Generated): VariableInputs {
  const [unknown] = text instanceof Unknown ? [text] : text.unknowns.values();
  if (unknown || text instanceof Unknown) return () => unknownInput((unknown as Unknown).cause);
  const name = reader.spelled(joinNormalized(config.directory, path as string));
  const host = { ...reader.root.host, read: () => new TextEncoder().encode(text.text) };
  return fileInputs(
    name,
    withoutQuoting(() => parseValueFile(host, name, false)),
  );
}

function valuesFrom(copy: Copy, origin: Origin, at?: Span): VariableInputs {
  if (typeof origin !== "string") return generatedValues(copy, origin);
  const { reader } = copy;
  const outside = reader.refusal(origin, at);
  return outside ? () => unknownInput(outside) : fileInputs(reader.spelled(origin), reader.valueFile(origin));
}

/** Reads the variable files that `extra_arguments` names. A relative path starts in the copy. */
export function valueReader(copy: Copy): ReadValues {
  const { reader } = copy;
  return (written, { isOptional, at }) => {
    const path = isAbsolute(written) ? reader.files.absolute(written) : joinNormalized(".", written);
    const mayExist = isAbsolute(path) && (!reader.root.holds(path) || reader.kind(path) !== undefined);
    const origin = isAbsolute(path) ? mayExist && path : copy.find(path);
    if (origin) return valuesFrom(copy, origin, at);
    const { missingSource } = copy;
    if (missingSource && !isAbsolute(path)) return () => unknownInput(missingSource);
    if (isOptional) return undefined;
    const subject = isAbsolute(path) ? reader.spelled(path) : path;
    report(error({ code: "cannot-read", summary: `Cannot read ${subject}` }, "There is no such variable file.", at));
    return () => unknownInput({ subject, reason: "cannot be read", at });
  };
}

function mergedInputs(config: Config): Keys {
  const inputs = config.attribute("inputs");
  const { gap } = config.merged("inputs");
  if (inputs) return keysOf(inputs);
  return { ...NO_KEYS, rest: gap && unknownFor(gap) };
}

/** The value of the last layer that has one. */
function lastOf(layers: readonly VariableInputs[], name: string): VariableInput | undefined {
  for (const layer of layers.toReversed()) {
    const input = layer(name);
    if (input) return input;
  }
  return undefined;
}

/** @param files The copy's top level, sorted by name. */
export function variableInputs(copy: Copy, files: ReadonlyMap<string, Origin>, extra: ExtraArguments): VariableInputs {
  const { config, reader } = copy;
  const inputs = new Cell(
    () => mergedInputs(config),
    (cause): Keys => ({ ...NO_KEYS, rest: unknownFor(cause) }),
  );
  const filesNamed = (isWanted: (name: string) => boolean): VariableInputs[] =>
    [...files].filter(([name]) => isWanted(name)).map(([, origin]) => valuesFrom(copy, origin));
  const environment = rootInputs(reader.root.host.environment, "TF_VAR_", [], () => undefined);
  // Terragrunt puts null inputs in a file of its own, which Terraform reads between these two.
  const underNulls = [environment, ...extra.environment, ...filesNamed((name) => FIXED_FILES.includes(name))];
  const overNulls = [...filesNamed((name) => /\.auto\.tfvars(?:\.json)?$/.test(name)), ...extra.flags];

  return (name) => {
    const highest = lastOf(overNulls, name);
    if (highest) return highest;
    const { entries, rest } = inputs.get();
    const input = entries.get(name);
    const other = lastOf(underNulls, name);
    if (other && !(input && attributeValue(input) instanceof Null)) return other;
    if (input) return handedOver(name, "inputs", input.expression, () => attributeValue(input));
    // What an unread include may set includes arguments, and files that it generates.
    const gap = rest?.cause ?? terraformBody(config).gap?.cause ?? config.merged("generate").gap;
    return gap && unknownInput(gap);
  };
}
