// Which rules of the JSON syntax hold in a file and in its blocks. Both directions ask here, so they agree.
import {
  type BodySchema,
  DYNAMIC_BLOCK,
  LITERAL_BODY,
  PROVIDER_BODY,
  TEMPLATE_BODY,
  TERRAFORM_FILE,
} from "../../src/syntax/schema.js";

/** The schema that a file's name implies. If it implies none, a file that has only Terraform's blocks is Terraform's. */
export function schemaOfName(name: string): BodySchema | undefined {
  if (/\.tfvars(?:\.json)?$/i.test(name)) return LITERAL_BODY;
  if (/\.(?:tf|tofu)(?:\.json)?$/i.test(name)) return TERRAFORM_FILE;
  return /\.(?:pkr|pkrvars|nomad|hcl(?=\.json))(?:\.hcl|\.json)*$|terragrunt\.hcl$/i.test(name)
    ? TEMPLATE_BODY
    : undefined;
}

/** Packer and Nomad have variables too, and read their types as Terraform does. */
const OTHER_VARIABLE: BodySchema = { ...TEMPLATE_BODY, attributes: new Map([["type", "expression"]]) };

/** The schema of the body of a block with this type and number of labels. */
export function schemaInside(outer: BodySchema, type: string, labels: number): BodySchema {
  const known = outer.blocks.get(type);
  if (known?.labels === labels) return known.body;
  if (outer.strings === "literal") return LITERAL_BODY;
  if (type === "dynamic" && labels === 1) return DYNAMIC_BLOCK.body;
  if (outer.open) return PROVIDER_BODY;
  return type === "variable" && labels === 1 ? OTHER_VARIABLE : TEMPLATE_BODY;
}

/** In `required_providers`, whose strings are plain text, this key holds references. */
export const ALIASES_KEY = "configuration_aliases";

export const REQUIRED_PROVIDERS = TERRAFORM_FILE.blocks.get("terraform")?.body.blocks.get("required_providers")?.body;
