// Conversion between native syntax, JSON, YAML and tfvars.

import type { Shape } from "../../src/decode/shape.js";
import { type Diagnostic, DiagnosticError, error, hasErrors } from "../../src/diagnostics/diagnostic.js";
import { Source, type Syntax } from "../../src/diagnostics/source.js";
import { evaluateIn, thrownDiagnostics } from "../../src/eval/evaluate.js";
import { STRICT } from "../../src/eval/standard.js";
import type { Body } from "../../src/syntax/body.js";
import type { Expression, Literal } from "../../src/syntax/expression.js";
import { readJsonBody } from "../../src/syntax/json-body.js";
import { readJson } from "../../src/syntax/json-grammar.js";
import { syntaxOfName } from "../../src/syntax/parse.js";
import { type BodySchema, LITERAL_BODY } from "../../src/syntax/schema.js";
import { stringifyIndented } from "../../src/values/json.js";
import type { Value } from "../../src/values/value.js";
import { encode } from "../../src/write/encode.js";
import { layOut, type TextResult } from "../../src/write/format.js";
import { bodyJson } from "../../src/write/json/body-json.js";
import { yamlText } from "../../src/write/yaml.js";
import { DIALECTS } from "../../workspace/dialects/dialects.js";
import { OTHER_FILE, PLAIN } from "../../workspace/dialects/plain.js";
import { TERRAFORM_FILE } from "../../workspace/dialects/terraform/schema.js";
import { withoutQuotation } from "../../workspace/value-files.js";
import type { BlockNames } from "./block-names.js";
import { nativeText } from "./native-writer.js";
import { asJsonSource, yamlValue } from "./yaml-input.js";

export interface Conversion {
  readonly file: string;
  readonly from: Syntax | "yaml";
  readonly to: "json" | "yaml" | "hcl" | "tfvars";
  readonly blocks?: BlockNames | undefined;
  /** What a spec says about which properties are blocks. */
  readonly shape?: Shape | undefined;
}

/** The result of a step, whose errors end the conversion. */
function passed<T extends { readonly diagnostics: readonly Diagnostic[] }>(result: T): T {
  if (hasErrors(result.diagnostics)) throw new DiagnosticError(...result.diagnostics.slice(0, 100));
  return result;
}

const dataText = (value: Value, { to }: Conversion): string =>
  to === "yaml" ? yamlText(value) : `${stringifyIndented(value)}\n`;

function bodyData(body: Body, schema: BodySchema, options: Conversion): TextResult {
  const diagnostics: Diagnostic[] = [];
  return { text: dataText(bodyJson(body.items, schema, diagnostics), options), diagnostics };
}

/** A tfvars file holds constants, so each attribute is evaluated. */
function constantsOf({ items }: Body): TextResult {
  const values = new Map<string, Value>();
  const diagnostics = items.flatMap((item) => {
    if (item.kind === "block") return [error("block-in-tfvars", "A tfvars file holds only arguments.", item.header[0])];
    if (values.has(item.name)) return [error("duplicate-argument", `"${item.name}" is already set.`, item)];
    const evaluated = evaluateIn(item.expression, STRICT);
    values.set(item.name, evaluated.value);
    return evaluated.diagnostics;
  });
  passed({ diagnostics });
  return encode(values);
}

/** The schema that a file's name implies. If it implies none, a file that has only Terraform's blocks is Terraform's. */
function schemaOfName(path: string): BodySchema | undefined {
  const name = path.toLowerCase();
  const isClaimed = DIALECTS.isValueFile(name) || DIALECTS.of(name) !== PLAIN || name.endsWith(".hcl.json");
  const schema = DIALECTS.schemaOf(name, syntaxOfName(name));
  return isClaimed && !schema.guessed ? schema : undefined;
}

const hasTerraformBlocks = ({ items }: Body): boolean =>
  items.every((item) => item.kind === "block" && TERRAFORM_FILE.blocks.get(item.type)?.labels === item.labels.length);

function fromHcl(source: Source, options: Conversion): TextResult {
  const { body, diagnostics } = passed(DIALECTS.parse(source));
  if (options.to === "tfvars") return constantsOf(body);
  const schema = schemaOfName(source.name) ?? (hasTerraformBlocks(body) ? TERRAFORM_FILE : OTHER_FILE);
  if (options.to !== "hcl") return bodyData(body, schema, options);
  if (source.syntax === "native") return { text: layOut(source.text.slice(source.firstOffset)), diagnostics };
  return nativeText(body, { schema, shape: undefined, blocks: new Map(), open: false });
}

function jsonSchema(source: Source, root: Expression, { to, shape }: Conversion): BodySchema {
  if (to === "tfvars") return LITERAL_BODY;
  const named = schemaOfName(source.name);
  if (named || shape) return named ?? OTHER_FILE;
  const { body } = DIALECTS.parse(source);
  if (DIALECTS.ofBody(body) !== PLAIN) return body.source.schema;
  const keys = root.kind === "object" ? root.items.map(({ key }) => (key as Literal).value as string) : [""];
  const fits = keys.every((key) => key === "//" || TERRAFORM_FILE.blocks.has(key));
  return fits && readJsonBody(source, TERRAFORM_FILE).diagnostics.length === 0 ? TERRAFORM_FILE : OTHER_FILE;
}

function fromJson(source: Source, options: Conversion): TextResult {
  const root = passed(readJson(source)).value as Expression;
  const { to, shape, blocks = new Map() } = options;
  if (to === "json" || to === "yaml") {
    if (schemaOfName(source.name) !== TERRAFORM_FILE) {
      return { text: dataText(passed(evaluateIn(root, STRICT)).value, options), diagnostics: [] };
    }
    return bodyData(passed(readJsonBody(source, TERRAFORM_FILE)).body as Body, TERRAFORM_FILE, options);
  }
  if (root.kind !== "object" && (to === "tfvars" || root.kind !== "tuple")) {
    throw new DiagnosticError(error("not-an-object", "At its top, the data must map names to values.", root));
  }
  const schema = jsonSchema(source, root, options);
  const body = passed(readJsonBody(source, schema)).body as Body;
  const open = schema !== LITERAL_BODY;
  return nativeText(body, { schema, shape: open ? shape : undefined, blocks, open }, root);
}

/** YAML goes by way of JSON text. */
function fromYaml(source: Source, options: Conversion): TextResult {
  const value = yamlValue(source);
  if (options.to === "json" || options.to === "yaml") return { text: dataText(value, options), diagnostics: [] };
  return fromJson(asJsonSource(source, value), options);
}

function attempt(conversion: () => TextResult): TextResult {
  try {
    return passed(conversion());
  } catch (thrown) {
    return { text: "", diagnostics: thrownDiagnostics(thrown) };
  }
}

function converted(text: string, options: Conversion): TextResult {
  const { file, from } = options;
  if (from === "yaml") return fromYaml(new Source(file, text), options);
  return (from === "json" ? fromJson : fromHcl)(new Source(file, text, from), options);
}

/** With an error there is no text. */
export function convertText(text: string, options: Conversion): TextResult {
  const result = attempt(() => converted(text, options));
  if (!DIALECTS.isValueFile(options.file)) return result;
  return { ...result, diagnostics: result.diagnostics.map(withoutQuotation) };
}
