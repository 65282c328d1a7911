// Where the value of a variable can come from, other than its default.

import type { Host } from "../../src/base/host.js";
import { normalize } from "../../src/base/unicode.js";
import { Source, type Span } from "../../src/diagnostics/source.js";
import { report } from "../../src/eval/cell.js";
import { evaluateIn } from "../../src/eval/evaluate.js";
import { STRICT } from "../../src/eval/standard.js";
import { attributesOf, type Block, type Body } from "../../src/syntax/body.js";
import type { Expression } from "../../src/syntax/expression.js";
import { readExpression } from "../../src/syntax/parse-expression.js";
import { ANY } from "../../src/values/types.js";
import { Unknown, type Value } from "../../src/values/value.js";
import type { VariableSetting } from "../settings.js";
import { findArgument, referencedValue } from "./attributes.js";

export interface VariableInput {
  readonly at?: Span;
  /** The flag or environment variable that gave it. */
  readonly via?: string;
  /** Whether a value that does not fit is an error of the run, and not just a failing expression. */
  readonly strict: boolean;
  /** `asHcl` tells whether text is an expression or a string. */
  value(asHcl: boolean): Value;
}

export type VariableInputs = (name: string) => VariableInput | undefined;

export function constant(expression: Expression): Value {
  const { value, diagnostics } = evaluateIn(expression, STRICT);
  for (const diagnostic of diagnostics) report(diagnostic);
  return value;
}

function textInput(via: string, text: string): VariableInput {
  function value(asHcl: boolean): Value {
    if (!asHcl) return normalize(text);
    const { expression, diagnostics } = readExpression(new Source(`<${via}>`, text));
    for (const diagnostic of diagnostics) report(diagnostic);
    return expression ? constant(expression) : new Unknown(ANY, { subject: via, reason: "does not parse" });
  }
  return { via, strict: true, value };
}

/** A file that cannot be read might have set any variable. */
export function fileInputs(path: string, body: Body | undefined): VariableInputs {
  const broken = new Unknown(ANY, { subject: path, reason: "cannot be read" });
  if (!body) return () => ({ via: path, strict: true, value: () => broken });
  const attributes = new Map(attributesOf(body).map((attribute) => [attribute.name, attribute]));
  return (name) => {
    const attribute = attributes.get(name);
    return attribute && { at: attribute.expression, strict: true, value: () => constant(attribute.expression) };
  };
}

/** The inputs of a root module: the environment, then `settings` in order. The last that has a value wins. */
export function rootInputs(
  environment: Host["environment"],
  prefix: string,
  settings: readonly VariableSetting[],
  read: (path: string) => Body | undefined,
): VariableInputs {
  const fromEnvironment: VariableInputs = (name) => {
    const text = environment[prefix + name];
    return text === undefined ? undefined : textInput(prefix + name, text);
  };
  const layers = settings.map((setting): VariableInputs => {
    if ("file" in setting) return fileInputs(setting.file, read(setting.file));
    const input =
      "text" in setting
        ? textInput(`--var ${setting.name}`, setting.text)
        : { via: "the program", strict: true, value: () => setting.value };
    return (name) => (name === setting.name ? input : undefined);
  });
  return (name) =>
    [fromEnvironment, ...layers].reduce<VariableInput | undefined>((found, layer) => layer(name) ?? found, undefined);
}

/** The inputs of a called module: the arguments of its call. */
export function callInputs(call: Block): VariableInputs {
  return (name) => {
    const attribute = findArgument(call, name);
    return attribute && { at: attribute.expression, strict: false, value: () => referencedValue(attribute) };
  };
}
