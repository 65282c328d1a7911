import type { Dialect } from "./dialect.js";
import { isTofuFile, TERRAFORM } from "./terraform/terraform.js";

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
};
