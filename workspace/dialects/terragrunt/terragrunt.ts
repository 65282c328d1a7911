import type { Dialect } from "../dialect.js";
import { OTHER_FILE, PLAIN } from "../plain.js";

export const TERRAGRUNT: Dialect = {
  ...PLAIN,
  name: "Terragrunt",
  claims: (name) => name === "terragrunt.hcl" || name === "terragrunt.hcl.json",
  schemaOf: () => OTHER_FILE,
};
