// A Terragrunt unit with an include, from its files to the module that it deploys.

import assert from "node:assert/strict";
import { memoryHost, queryFiles, stringify } from "../../index.js";
import { forms, words } from "./grammars.js";
import { sound } from "./laws.js";
import { textsOf } from "./mutate.js";
import type { Target } from "./targets.js";

const textFor = textsOf({
  reference: words(
    "local.a local.b local.a.a include.root.inputs.a include.root.locals.a dependency.a.outputs.a dependency.a.outputs " +
      'feature.a.value values.a get_env("A") get_terragrunt_dir() get_repo_root() read_terragrunt_config(‹place›).inputs ' +
      "find_in_parent_folders(‹place›) file(‹place›) read_tfvars_file(‹place›) deep_merge(‹keyed›,‹keyed›)",
  ),
  place: [
    ...words('"../other" "../root.hcl" "root.hcl" "terragrunt.hcl" "." "../module" "..//module" "/"'),
    "‹string›",
  ],
  strategy: words('"shallow" "deep" "deep" "deep" "no_merge" ‹value›'),
  generatedText: forms(
    '"" ¦ "resource \\"a\\" \\"b\\" { a = ${‹value›} }" ¦ <<E\nlocals {\n  c = "‹piece›"\n}\nE ¦ ‹string› ¦ "‹piece*›"',
  ),
  ifExists: words('"overwrite" "skip" "error" "overwrite_terragrunt" ‹value›'),
  argument: forms('"-var" ¦ "a=‹text›" ¦ "-var=b=‹text›" ¦ "-var-file=‹text›" ¦ "-var-file" ¦ ‹value›'),
  commands: forms('["plan", "apply"] ¦ ["plan"] ¦ get_terraform_commands_that_need_vars() ¦ ‹value›'),
  terraformPart: [
    ...['source = "../module"\n', "source = ‹place›\n", "exclude_from_copy = ‹sequence›\n"],
    "extra_arguments ‹label› {\ncommands = ‹commands›\narguments = [‹argument›, ‹argument›]\n}\n",
    'extra_arguments "a" {\ncommands = ‹commands›\nenv_vars = { TF_VAR_a = ‹value› }\noptional_var_files = [‹place›]\n}\n',
  ],
  setting: [
    ...["", "prevent_destroy = ‹value›\n", "terraform {\n‹terraformPart›‹terraformPart*›}\n"],
    'dependency "a" {\nconfig_path = ‹place›\nskip_outputs = true\nmock_outputs = ‹keyed›\n}\n',
    "dependency ‹label› {\nconfig_path = ‹place›\nenabled = ‹value›\n}\n",
    "dependencies {\npaths = [‹place›]\n}\n",
    'feature "a" {\ndefault = ‹any›\n}\n',
    'generate ‹label› {\npath = "g.tf"\nif_exists = ‹ifExists›\ncontents = ‹generatedText›\n}\n',
    'generate = { a = { path = ‹string›, if_exists = "skip", contents = ‹string› } }\n',
    'remote_state {\nbackend = "s3"\nconfig = ‹keyed›\ngenerate = { path = "b.tf", if_exists = ‹ifExists› }\n}\n',
    ...["remote_state = ‹keyed›\n", "exclude {\nif = ‹value›\n}\n", "errors {\nretry ‹label› {\n‹item›}\n}\n"],
  ],
  inputs: forms("{ a = ‹any› } ¦ { a = ‹any›, b = ‹any› } ¦ { b = ‹value›, c = ‹expression› } ¦ ‹any›"),
  included: ["locals {\na = ‹keyed›\nb = ‹value›\n}\n‹setting*›inputs = ‹inputs›\n"],
  unit: ['include "root" {\npath = "../root.hcl"\nexpose = true\nmerge_strategy = ‹strategy›\n}\n‹included›'],
  unitKey: words("inputs locals include terraform dependency generate feature remote_state"),
  jsonUnit: ['{"include": {"root": {"path": "../root.hcl"}}, "‹unitKey›": ‹json›, "‹unitKey›": ‹object›}'],
});

const MODULE = `variable "a" {}
variable "b" {
  type    = any
  default = 1
}
resource "a" "a" {
  a = var.a
  b = var.b
}`;

const SURROUNDINGS = { "module/main.tf": MODULE, "unit/main.tf": MODULE, "other/terragrunt.hcl": "inputs = { a = 1 }" };

/** The inputs of the unit that are certain, by address. Undefined if anything but a missing include is at fault. */
function certainInputs(files: Record<string, string>): Map<string, string> | undefined {
  const options = { host: memoryHost(files), root: ".", effective: true };
  const { results, diagnostics } = queryFiles("unit", "inputs/*", options);
  if (!sound(diagnostics, files) || diagnostics.some(({ code }) => code !== "missing-include")) return undefined;
  const known = results.filter((result) => result.known);
  return new Map(known.map(({ address, value }) => [address as string, stringify(value)]));
}

export const terragrunt: Target = {
  make(random) {
    const isJson = random.oneIn(6);
    const file = isJson ? "unit/terragrunt.hcl.json" : "unit/terragrunt.hcl";
    return { file, unit: textFor(random, isJson ? "jsonUnit" : "unit"), included: textFor(random, "included") };
  },
  check({ file, unit, included }) {
    const alone = { ...SURROUNDINGS, [file]: unit };
    const files = { ...alone, "root.hcl": included };
    const options = { host: memoryHost(files), root: ".", deployments: true };
    const { results, diagnostics } = queryFiles("unit", "** | limit(500)", options);
    sound(diagnostics, files);
    for (const { value } of results) stringify(value);
    const withInclude = certainInputs(files);
    const without = certainInputs(alone);
    // These functions may tell that a file is missing.
    if (!withInclude || !without || /file|_config|_folders/.test(unit)) return;
    for (const [address, value] of without) {
      const real = withInclude.get(address) ?? value;
      assert.equal(value, real, `a certain input depends on an include that is not read\n${address}`);
    }
  },
};
