// HCL of no known dialect. It may be Terraform's on standard input, or that of a tool which borrows from Terraform.

import type { BlockSchema, BodySchema } from "../../src/syntax/schema.js";
import { blockSchema, holdsAddresses, TEMPLATE_BODY } from "../../src/syntax/schema.js";
import {
  attributeNames,
  blockNames,
  callNames,
  environmentNames,
  localNames,
  pathNames,
  unknownName,
  variableNames,
} from "../scope/names.js";
import type { DeclaringBlock, Dialect } from "./dialect.js";
import { OPENTOFU } from "./opentofu.js";
import { resourceNames } from "./terraform/resources.js";
import { TERRAFORM_FILE } from "./terraform/schema.js";
import { selfNames, TERRAFORM } from "./terraform/terraform.js";
import { workspaceNames } from "./terraform/workspace-name.js";

/** A `variable` block as most tools have it: its type is written as a type expression. */
export const VARIABLE_BLOCK: BlockSchema = blockSchema(1, { expression: ["type"] });

/** For a file that is known not to be Terraform's. No JSON property is taken for a block. */
export const OTHER_FILE: BodySchema = {
  ...TEMPLATE_BODY,
  likelyBlocks: new Map([["variable", VARIABLE_BLOCK]]),
  repeatedArguments: true,
  isAddress: (blockType, name) => holdsAddresses(TERRAFORM_FILE, blockType, name),
};

const MAYBE_TERRAFORM: BodySchema = { ...TERRAFORM_FILE, guessed: true, repeatedArguments: true };

const DECLARING_BLOCKS = new Map<string, DeclaringBlock>([
  ...TERRAFORM.declares,
  ["variables", { kind: "variable", root: "var", labels: 0 }],
  ["local", { kind: "local", root: "local", labels: 1, argument: "expression" }],
  ["source", { kind: "other", root: "source", labels: 2 }],
]);

/** Some of the blocks that declare names in HashiCorp's languages, by their types. */
export const declaringBlocks = (...types: string[]): Map<string, DeclaringBlock> =>
  new Map([...DECLARING_BLOCKS].filter(([type]) => types.includes(type)));

export const PLAIN: Dialect = {
  name: "HCL",
  claims: (name) => /\.(?:hcl|tfvars)(?:\.json)?$/.test(name),
  schemaOf: (name) => (name.endsWith(".json") ? OTHER_FILE : MAYBE_TERRAFORM),
  assumedSchema: TERRAFORM_FILE,
  declares: DECLARING_BLOCKS,
  allowsRepeatedBlocks: true,
  names: [
    attributeNames,
    variableNames,
    localNames,
    environmentNames,
    callNames,
    resourceNames,
    workspaceNames,
    blockNames,
    pathNames,
    selfNames,
    unknownName("build", "is known only while a build runs"),
  ],
  functions: TERRAFORM.functions,
  variables: { prefix: TERRAFORM.variables.prefix },
  repeats: TERRAFORM.repeats,
  calls: OPENTOFU.calls,
};
