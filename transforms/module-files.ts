// Which files belong together. As in Terraform, these names are case-sensitive.
import { compareText } from "../src/base/unicode.js";
import type { Settings } from "../workspace/settings.js";

export type Dialect = "terraform" | "packer" | "other";

export function dialectOf(name: string): Dialect {
  if (/\.(?:tf|tofu)(?:\.json)?$/.test(name)) return "terraform";
  return name.endsWith(".pkr.hcl") ? "packer" : "other";
}

/** What the environment variables that set a file's variables start with. */
export const variablePrefix = (name: string): string =>
  dialectOf(name) === "packer" ? "PKR_VAR_" : /\.nomad(?:\.hcl)?$/.test(name) ? "NOMAD_VAR_" : "TF_VAR_";

export const isOverrideFile = (name: string): boolean => /(?:^|[_/])override\.(?:tf|tofu)(?:\.json)?$/.test(name);

export const isTofuFile = (name: string): boolean => /\.tofu(?:\.json)?$/.test(name);

/** Of the names in a directory, those that make up its module. */
export function moduleFiles(names: readonly string[], dialect: Dialect, engine: Settings["engine"]): string[] {
  const own = names.filter((name) => !name.startsWith(".") && dialectOf(name) === dialect);
  if (engine === "terraform") return own.filter((name) => !isTofuFile(name));
  const twins = new Set(own.filter(isTofuFile).map((name) => name.replace(/\.tofu(\.json)?$/, ".tf$1")));
  return own.filter((name) => !twins.has(name));
}

/** Of the names in a root module's directory, the files of variable values that are read unasked. A later one wins. */
export function automaticVariableFiles(names: readonly string[], dialect: Dialect): string[] {
  if (dialect === "other") return [];
  const pattern = dialect === "terraform" ? /\.auto\.tfvars(?:\.json)?$/ : /\.auto\.pkrvars\.(?:hcl|json)$/;
  const fixed = dialect === "terraform" ? ["terraform.tfvars", "terraform.tfvars.json"] : [];
  return [
    ...fixed.filter((name) => names.includes(name)),
    ...names.filter((name) => pattern.test(name)).sort(compareText),
  ];
}
