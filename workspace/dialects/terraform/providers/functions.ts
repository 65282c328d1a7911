// The functions of Terraform's built-in provider.
import { once } from "../../../../src/base/lazy.js";
import { type Diagnostic, isError } from "../../../../src/diagnostics/diagnostic.js";
import { Source } from "../../../../src/diagnostics/source.js";
import { evaluateIn } from "../../../../src/eval/evaluate.js";
import { Scope } from "../../../../src/eval/scope.js";
import { CallError, define } from "../../../../src/functions/define.js";
import { anything, MAPPINGS, text, typed } from "../../../../src/functions/params.js";
import { isIdentifier } from "../../../../src/syntax/identifier.js";
import { readBody } from "../../../../src/syntax/parse.js";
import { escapeTemplate } from "../../../../src/syntax/template-text.js";
import { preview } from "../../../../src/values/json.js";
import { numberText } from "../../../../src/values/number.js";
import { ANY, STRING } from "../../../../src/values/types.js";
import { isNumeric, Mapping, objectOf, Sequence, type Value } from "../../../../src/values/value.js";
import { layOut } from "../../../../src/write/format.js";
import type { Functions } from "../../../../transforms/userfunc.js";

const SHORT_ESCAPES = new Map(Object.entries({ "\n": "\\n", "\r": "\\r", "\t": "\\t", '"': '\\"', "\\": "\\\\" }));
const NEEDS_ESCAPE = once(() => /["\\]|(?! )[\p{C}\p{Z}]/gu);

function escapeCharacter(character: string): string {
  const code = character.codePointAt(0) as number;
  const hex = code.toString(16);
  return SHORT_ESCAPES.get(character) ?? (code > 0xffff ? `\\U${hex.padStart(8, "0")}` : `\\u${hex.padStart(4, "0")}`);
}

const quoted = (string: string): string => `"${escapeTemplate(string.replace(NEEDS_ESCAPE(), escapeCharacter))}"`;

function entryLines({ sortedEntries }: Mapping): string {
  return sortedEntries.map(([key, item]) => `${isIdentifier(key) ? key : quoted(key)} = ${encoded(item)}\n`).join("");
}

/** A known value as Terraform writes it, before layout: every list on one line, and every entry of a map on its own. */
function encoded(value: Value): string {
  if (typeof value === "string") return quoted(value);
  if (typeof value === "boolean") return String(value);
  if (isNumeric(value)) return numberText(value);
  if (value instanceof Sequence) return `[${value.items.map(encoded).join(", ")}]`;
  if (!(value instanceof Mapping)) return "null";
  return value.entries.size === 0 ? "{}" : `{\n${entryLines(value)}}`;
}

/** Terraform writes infinity as the one word `+Inf`, which the layout takes for an operator and a name. */
const laidOut = (written: string): string =>
  layOut(written).replace(/"(?:[^"\\]|\\.)*"|\+ Inf/g, (found) => (found === "+ Inf" ? "+Inf" : found));

function encodeVariables(variables: Mapping): string {
  const invalid = variables.sortedKeys.find((name) => !isIdentifier(name));
  if (invalid !== undefined) throw new CallError(`${preview(invalid)} cannot be the name of a variable`, 0);
  return laidOut(entryLines(variables));
}

function refuseErrors(diagnostics: readonly Diagnostic[]): void {
  const problem = diagnostics.find(isError);
  if (problem) throw new CallError(`line ${problem.range?.start.line}: ${problem.summary}. ${problem.detail}`, 0);
}

function decodeVariables(content: string): Value {
  const { body, diagnostics } = readBody(new Source("<tfvars>", content, "native"));
  refuseErrors(diagnostics);
  const constants = new Scope({});
  const variables = new Map<string, Value>();
  for (const item of body.items) {
    if (item.kind === "block") throw new CallError(`variable values hold no blocks, but there is a "${item.type}"`, 0);
    const evaluated = evaluateIn(item.expression, constants);
    refuseErrors(evaluated.diagnostics);
    variables.set(item.name, evaluated.value);
  }
  return objectOf(variables);
}

export const builtInProviderFunctions: () => Functions = once(
  () =>
    new Map(
      Object.entries({
        "provider::terraform::decode_tfvars": define({
          summary: "Reads the text of a `.tfvars` file as an object.",
          params: [text("src")],
          returns: ANY,
          run: decodeVariables,
        }),
        "provider::terraform::encode_expr": define({
          summary: "Writes a value as an HCL expression.",
          params: [anything("value")],
          returns: STRING,
          run: (value) => laidOut(encoded(value)),
        }),
        "provider::terraform::encode_tfvars": define({
          summary: "Writes an object as the text of a `.tfvars` file.",
          params: [{ ...typed<Mapping>("value", ANY), kinds: MAPPINGS }],
          returns: STRING,
          run: encodeVariables,
        }),
      }),
    ),
);
