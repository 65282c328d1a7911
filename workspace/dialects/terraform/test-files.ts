import type { Dialect } from "../dialect.js";
import { PLAIN } from "../plain.js";
import { TERRAFORM } from "./terraform.js";

/** The files of `terraform test`. Their `variables` block declares nothing, as each `run` block may give other values. */
export const TERRAFORM_TEST: Dialect = {
  ...PLAIN,
  name: "Terraform test",
  claims: (name) => TERRAFORM.isTestFile?.(name) ?? false,
  declares: new Map([...PLAIN.declares].filter(([type]) => type !== "variables")),
};
