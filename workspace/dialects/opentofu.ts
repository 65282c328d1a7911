import type { Dialect } from "./dialect.js";
import { callRules } from "./terraform/installed-modules.js";
import { TERRAFORM_FILE } from "./terraform/schema.js";
import { isTofuFile, TERRAFORM, TERRAFORM_REGISTRY } from "./terraform/terraform.js";

/** `main.tofu` hides `main.tf`, and `main.tofu.json` hides `main.tf.json`. */
function withoutHiddenTwins(names: readonly string[]): string[] {
  const twins = new Set(names.filter(isTofuFile).map((name) => name.replace(/\.tofu(\.json)?$/, ".tf$1")));
  return names.filter((name) => !twins.has(name));
}

export const OPENTOFU: Dialect = {
  ...TERRAFORM,
  name: "OpenTofu",
  ignores: () => false,
  moduleFiles: withoutHiddenTwins,
  schemaOf: () => TERRAFORM_FILE,
  calls: callRules([TERRAFORM_REGISTRY, "registry.opentofu.org"]),
};
