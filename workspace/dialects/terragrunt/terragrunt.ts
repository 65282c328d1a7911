import type { Dialect } from "../dialect.js";
import { PLAIN } from "../plain.js";
import { STACK_FILE, terragruntSchema, UNIT_FILES } from "./schema.js";
import { resolveUnit, runBeside, unitAsRoot, wiringOf } from "./unit.js";

export const TERRAGRUNT: Dialect = {
  ...PLAIN,
  name: "Terragrunt",
  claims: (name) => UNIT_FILES.includes(name) || name === STACK_FILE,
  schemaOf: terragruntSchema,
  hasPrivateLocals: true,
  ownRoot: unitAsRoot,
  generatedFolder: (name) =>
    name === STACK_FILE ? { name: ".terragrunt-stack", command: "terragrunt stack generate" } : undefined,
  wrapper: { resolve: resolveUnit, runIn: runBeside, wiringOf },
};
