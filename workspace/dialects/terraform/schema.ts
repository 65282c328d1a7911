// What Terraform's language itself says about bodies. Providers' schemas are not known.

import { once } from "../../../src/base/lazy.js";
import type { BlockSchema, BodySchema, StringMode } from "../../../src/syntax/schema.js";
import { blockSchema, bodySchema, DYNAMIC_BLOCK, OPEN_BODY } from "../../../src/syntax/schema.js";

const dynamic = DYNAMIC_BLOCK;
const condition = blockSchema(0);
const connection = blockSchema(0);
const lifecycle = blockSchema(0, {
  blocks: {
    precondition: condition,
    postcondition: condition,
    action_trigger: blockSchema(0, { expression: ["events", "actions"] }),
  },
  expression: ["ignore_changes", "replace_triggered_by"],
});
/** A `_` block holds arguments whose names Terraform would otherwise take for its own. */
const _: BlockSchema = { labels: 0, body: OPEN_BODY };
const provisioner = blockSchema(1, { blocks: { connection, dynamic, _ }, expression: ["when", "on_failure"] });
const META_ARGUMENTS = ["provider", "depends_on"];
const data = blockSchema(2, { blocks: { lifecycle, dynamic, _ }, expression: META_ARGUMENTS, open: true });

const encrypted = blockSchema(0, { blocks: { fallback: blockSchema(0) } });
/** OpenTofu's state encryption. */
const encryption = blockSchema(0, {
  blocks: {
    key_provider: blockSchema(2, { open: true }),
    method: blockSchema(2, { open: true }),
    state: encrypted,
    plan: encrypted,
    remote_state_data_sources: blockSchema(0, {
      blocks: { default: blockSchema(0), remote_state_data_source: blockSchema(1) },
    }),
  },
});

/** @param strings How the strings of a `backend` or `cloud` block are read. */
function terraformBlock(strings: StringMode): BlockSchema {
  const workspaces = blockSchema(0, { strings });
  return blockSchema(0, {
    blocks: {
      backend: blockSchema(1, { blocks: { workspaces }, strings }),
      cloud: blockSchema(0, { blocks: { workspaces }, strings }),
      required_providers: blockSchema(0, { strings: "literal", referenceKey: "configuration_aliases" }),
      provider_meta: blockSchema(1, { strings: "literal" }),
      encryption,
    },
    expression: ["experiments", "language"],
    strings: "literal",
  });
}

const TOP_LEVEL = bodySchema({
  blocks: {
    terraform: terraformBlock("template"),
    provider: blockSchema(1, { blocks: { dynamic, _ }, literal: ["alias", "version"], open: true }),
    variable: blockSchema(1, {
      blocks: { validation: condition },
      literal: ["default", "description"],
      expression: ["type"],
    }),
    locals: blockSchema(0),
    output: blockSchema(1, {
      blocks: { precondition: condition },
      literal: ["description"],
      expression: ["depends_on", "type"],
    }),
    module: blockSchema(1, { blocks: { lifecycle, _ }, expression: ["providers", "depends_on"] }),
    resource: blockSchema(2, {
      blocks: { lifecycle, connection, provisioner, dynamic, _ },
      expression: META_ARGUMENTS,
      open: true,
    }),
    data,
    ephemeral: data,
    action: blockSchema(2, { blocks: { config: _ }, expression: ["provider"] }),
    moved: blockSchema(0, { expression: ["from", "to"] }),
    removed: blockSchema(0, { blocks: { lifecycle, connection, provisioner }, expression: ["from"] }),
    import: blockSchema(0, { expression: ["to", "provider"] }),
    check: blockSchema(1, { blocks: { data, assert: condition } }),
  },
});

const NESTED_BLOCKS = new Map(Object.entries({ lifecycle, provisioner }));
const ALWAYS_ADDRESSES = new Set(["depends_on", "ignore_changes", "replace_triggered_by"]);

/** For OpenTofu, and wherever the engine is not known: it reads all that Terraform does. */
export const TERRAFORM_FILE: BodySchema = {
  ...TOP_LEVEL,
  unordered: true,
  isAddress: (blockType, name) =>
    ALWAYS_ADDRESSES.has(name) || NESTED_BLOCKS.get(blockType ?? "")?.body.attributes.get(name) === "expression",
};

/** For Terraform itself, which takes no templates in the settings of a backend. */
export const literalBackendFile = once(
  (): BodySchema => ({
    ...TERRAFORM_FILE,
    blocks: new Map([...TERRAFORM_FILE.blocks, ["terraform", terraformBlock("literal")]]),
  }),
);
