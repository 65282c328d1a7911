import { once } from "../../../src/base/lazy.js";
import { unresolved } from "../../../src/eval/standard.js";
import { type BodySchema, blockSchema, bodySchema, DYNAMIC_BLOCK } from "../../../src/syntax/schema.js";
import { environmentNames, type NameSource, pathNames } from "../../scope/names.js";
import type { Dialect } from "../dialect.js";
import { PLAIN } from "../plain.js";
import { TERRAFORM_FILE } from "./schema.js";
import { TERRAFORM } from "./terraform.js";
import { testVariableNames } from "./test-variables.js";
import { automaticTestFiles, testedModule } from "./tested-module.js";
import { workspaceNames } from "./workspace-name.js";

const testSchema = once((): BodySchema => {
  const variables = blockSchema(0);
  const override = blockSchema(0, { expression: ["target", "override_during"] });
  const overrides = { override_resource: override, override_data: override, override_module: override };
  const mock = blockSchema(1, { expression: ["override_during"] });
  const { blocks } = bodySchema({
    blocks: {
      ...overrides,
      test: blockSchema(0),
      variables,
      provider: blockSchema(1, { blocks: { dynamic: DYNAMIC_BLOCK }, literal: ["alias"], open: true }),
      mock_provider: blockSchema(1, {
        blocks: { ...overrides, mock_resource: mock, mock_data: mock },
        literal: ["alias", "source"],
        expression: ["override_during"],
      }),
      run: blockSchema(1, {
        blocks: {
          ...overrides,
          variables,
          assert: blockSchema(0),
          module: blockSchema(0, { strings: "literal" }),
          plan_options: blockSchema(0, { expression: ["mode", "replace", "target"] }),
        },
        expression: ["command", "providers", "expect_failures"],
      }),
    },
  });
  const ofModules = [...TERRAFORM_FILE.blocks].filter(([type]) => type === "variable");
  return { ...bodySchema({}), blocks: new Map([...blocks, ...ofModules]) };
});

const testedNames: NameSource = (_name, _module, reference) =>
  unresolved(reference, "is known only while the test runs");

/** The files of `terraform test`. Their `variables` block declares nothing, as each `run` block may give other values. */
export const TERRAFORM_TEST: Dialect = {
  name: "Terraform test",
  claims: (name) => TERRAFORM.isTestFile?.(name) ?? false,
  schemaOf: testSchema,
  declares: new Map([...PLAIN.declares].filter(([type]) => type !== "variables")),
  allowsRepeatedBlocks: true,
  names: [testVariableNames, environmentNames, workspaceNames, pathNames, testedNames],
  functions: (context) =>
    TERRAFORM.functions({ ...context, directory: testedModule(context)?.directory ?? context.directory }),
  variables: { prefix: TERRAFORM.variables.prefix, automaticFiles: (_, context) => automaticTestFiles(context) },
  repeats: new Set(),
};
