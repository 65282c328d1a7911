// What Packer's language itself says about bodies. Plugins' schemas are not known.

import { once } from "../../../src/base/lazy.js";
import { type BodySchema, blockSchema, bodySchema, DYNAMIC_BLOCK } from "../../../src/syntax/schema.js";
import { OTHER_FILE } from "../plain.js";
import { packerFunctions } from "./functions.js";

export const packerSchema = once((): BodySchema => {
  const dynamic = DYNAMIC_BLOCK;
  const plugin = blockSchema(1, { blocks: { dynamic }, open: true });
  const component = blockSchema(2, { blocks: { dynamic }, open: true });
  const registry = blockSchema(0);
  const { blocks } = bodySchema({
    blocks: {
      packer: blockSchema(0, {
        blocks: { required_plugins: blockSchema(0, { strings: "literal" }) },
        strings: "literal",
      }),
      variable: blockSchema(1, {
        blocks: { validation: blockSchema(0) },
        literal: ["description"],
        expression: ["type"],
      }),
      variables: blockSchema(0),
      local: blockSchema(1),
      locals: blockSchema(0),
      source: component,
      data: component,
      build: blockSchema(0, {
        blocks: {
          source: plugin,
          provisioner: plugin,
          "error-cleanup-provisioner": plugin,
          "post-processor": plugin,
          "post-processors": blockSchema(0, { blocks: { "post-processor": plugin } }),
          hcp_packer_registry: registry,
          dynamic,
        },
      }),
      hcp_packer_registry: registry,
    },
  });
  return { ...OTHER_FILE, blocks, functions: packerFunctions };
});
