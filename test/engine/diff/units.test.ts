// Terragrunt units, and outputs that one deployment reads from another.
import { test } from "uvu";
import { block, pullRequest, x } from "./repository.js";

const include = (...lines) => block('include "root"', 'path = find_in_parent_folders("root.hcl")', ...lines);
const source = (path, ...lines) => block("terraform", `source = "${path}"`, ...lines);
const UNIT = "live/app/terragrunt.hcl";
const live = (unit, root = "", files = {}) => ({
  [UNIT]: source("../../modules/app") + unit,
  "root.hcl": root,
  "modules/app/main.tf": `variable "v" { type = any }\n${x("a", "v = var.v")}`,
  ...files,
});
const A_TO_B = ['"A"', '"B"'];
const ENV_CHANGE = 'live/app ~ x.a, v "${get_env(\\"A\\")}" => "${get_env(\\"B\\")}"';

pullRequest("an included file changes", live(include(), "inputs = { v = 1 }\n"), { "root.hcl": ["1", "2"] }, [
  "live/app ~ x.a, v 1 => 2",
]);
pullRequest(
  "an input that the unit overrides changes",
  live(`${include()}inputs = { v = 5 }\n`, "inputs = { v = 1 }\n"),
  { "root.hcl": ["1", "2"] },
  [],
);
pullRequest(
  "an input with no variable changes",
  live("inputs = { v = 5, w = 1 }\n"),
  { [UNIT]: ["w = 1", "w = 2"] },
  [],
);
pullRequest(
  "a nearer file of the included name appears",
  live(include(), "inputs = { v = 1 }\n"),
  { "live/root.hcl": "inputs = { v = 2 }\n" },
  ["live/app ~ x.a, v 1 => 2"],
);
pullRequest(
  "a nearer file of the included name goes",
  live(include(), "inputs = { v = 1 }\n", { "live/root.hcl": "inputs = { v = 2 }\n" }),
  { "live/root.hcl": null },
  ["live/app ~ x.a, v 2 => 1"],
);
pullRequest("the module changes", live("inputs = { v = 1 }\n"), { "modules/app/main.tf": ["= var.v", "= var.v + 1"] }, [
  "live/app ~ x.a, v 1 => 2",
]);
pullRequest(
  "the module's only file that counts goes",
  live("", "", { "modules/app/main.tf": "", "modules/app/b.tf": x("b") }),
  { "modules/app/b.tf": null },
  ["live/app - x.b"],
);

const reads = 'locals { env = read_terragrunt_config("../env.hcl") }\ninputs = { v = local.env.locals.v }\n';
pullRequest(
  "a file of read_terragrunt_config changes",
  live(reads, "", { "live/env.hcl": "locals { v = 1 }\n" }),
  { "live/env.hcl": ["1", "2"] },
  ["live/app ~ x.a, v 1 => 2"],
);
pullRequest(
  "an unknown value in it changes",
  live(reads, "", { "live/env.hcl": 'locals { v = get_env("A") }\n' }),
  { "live/env.hcl": A_TO_B },
  [ENV_CHANGE],
);
pullRequest(
  "an unknown local of an include changes",
  live(`${include()}locals { l = 1 }\n`, 'locals { l = get_env("A") }\ninputs = { v = local.l }\n'),
  { "root.hcl": A_TO_B },
  [ENV_CHANGE],
);
pullRequest(
  "the same through an exposed include",
  live(`${include("expose = true")}inputs = { v = include.root.locals.l }\n`, 'locals { l = get_env("A") }\n'),
  { "root.hcl": A_TO_B },
  [ENV_CHANGE],
);
pullRequest(
  "the same through a merge of a local",
  live(include(), 'locals { l = { v = get_env("A"), w = get_env("C") } }\ninputs = merge(local.l, { u = 1 })\n'),
  { "root.hcl": A_TO_B },
  [ENV_CHANGE],
);
pullRequest(
  "the same through a feature",
  live('feature "f" { default = get_env("A") }\ninputs = { v = feature.f.value }\n'),
  { [UNIT]: A_TO_B },
  [ENV_CHANGE],
);
pullRequest(
  "the same through values",
  live("inputs = { v = values.v }\n", "", { "live/app/terragrunt.values.hcl": 'v = get_env("A")\n' }),
  { "live/app/terragrunt.values.hcl": A_TO_B },
  [ENV_CHANGE],
);
pullRequest(
  "a list changes that a deep merge joins with an unknown one",
  live(`${include('merge_strategy = "deep"')}inputs = { v = jsondecode(get_env("A")) }\n`, "inputs = { v = [1] }\n"),
  { "root.hcl": ["1", "2"] },
  ['live/app ~ x.a, v "${merge([1], jsondecode(get_env(\\"A\\")))}" => "${merge([2], jsondecode(get_env(\\"A\\")))}"'],
);

const three = (text) =>
  Object.fromEntries(
    ["a", "b", "c"].map((name) => [`live/${name}/terragrunt.hcl`, source("../../modules/app") + text]),
  );
const inAll = ["a", "app", "b", "c"].map((name) => `live/${name} ~ x.a, v 1 => 2`);
pullRequest(
  "each unit is seen to include a file",
  live(include(), "inputs = { v = 1 }\n", three(include())),
  { "root.hcl": ["1", "2"] },
  inAll,
);
pullRequest(
  "each unit is seen to read a file through another that they share",
  live(reads, "", { ...three(reads), "live/env.hcl": 'locals { v = jsondecode(file("../v.json")) }\n', "v.json": "1" }),
  { "v.json": "2" },
  inAll,
);

const generate = block(
  'generate "p"',
  'path = "p.tf"',
  'if_exists = "overwrite"',
  'contents = "provider \\"x\\" { r = 1 }"',
);
pullRequest(
  "a generated file changes",
  live(`${include()}inputs = { v = 1 }\n`, generate),
  { "root.hcl": ["r = 1", "r = 2"] },
  [
    "live/app ~ provider.x, r 1 => 2",
    'live/app ~ terragrunt, generate.p.contents "provider \\"x\\" { r = 1 }" => "provider \\"x\\" { r = 2 }"',
  ],
);

const remote = (...lines) => ({ [UNIT]: `${source("tfr:///acme/m/x?version=1", ...lines)}inputs = { v = 1 }\n` });
pullRequest("an input of a module that is not on disk changes", remote(), { [UNIT]: ["v = 1", "v = 2"] }, [
  "live/app ~ terragrunt, inputs.v 1 => 2",
]);
pullRequest("its version changes", remote(), { [UNIT]: ["=1", "=2"] }, [
  'live/app ~ terragrunt, terraform.source "tfr:///acme/m/x?version=1" => "tfr:///acme/m/x?version=2"',
]);
pullRequest(
  "its terraform.tfvars changes",
  { ...remote(), "live/app/terraform.tfvars": "w = 1\n" },
  { "live/app/terraform.tfvars": "w = 2\n" },
  ["live/app ? live/app/terraform.tfvars changed, which it reads"],
);
pullRequest(
  "its terraform.tfvars goes",
  { ...remote(), "live/app/terraform.tfvars": "w = 1\n" },
  { "live/app/terraform.tfvars": null },
  ["live/app ? live/app/terraform.tfvars changed, which it reads"],
);

const extra = block(
  'extra_arguments "v"',
  'commands = ["plan", "apply"]',
  'arguments = ["-var-file=${get_terragrunt_dir()}/../all.tfvars"]',
);
pullRequest(
  "the file of its -var-file changes",
  { ...remote(extra), "live/all.tfvars": "w = 1\n" },
  { "live/all.tfvars": "w = 2\n" },
  ["live/app ? live/all.tfvars changed, which one of its arguments names"],
);
pullRequest(
  "a file of sops_decrypt_file changes",
  live('inputs = { v = sops_decrypt_file("../s.yaml") }\n', "", { "live/s.yaml": "1" }),
  { "live/s.yaml": "2" },
  ["live/app ? live/s.yaml changed, which one of its arguments names"],
);
pullRequest(
  "an include with an unknown path may be any file",
  live(block("include", 'path = "../${get_env("A")}.hcl"')),
  { "live/a.hcl": "" },
  ["live/app ? live/a.hcl changed, which one of its arguments names"],
);

const stack = {
  "live/terragrunt.stack.hcl": block(
    'unit "a"',
    'source = "../a"',
    'values = read_terragrunt_config("../env.hcl").locals',
  ),
  "env.hcl": "locals { v = 1 }\n",
};
pullRequest("a stack changes", stack, { "live/terragrunt.stack.hcl": ["../a", "../b"] }, [
  "live ? live/terragrunt.stack.hcl changed, and hclq does not generate stacks",
]);
pullRequest("a file that a stack reads changes", stack, { "env.hcl": ["1", "2"] }, [
  "live ? env.hcl changed, and hclq does not generate stacks",
]);
pullRequest("a stack stays", stack, { "notes.txt": "" }, []);

const dependent = (name, value) =>
  `${block('dependency "up"', `config_path = "../${name}"`)}inputs = { v = ${value} }\n`;
const NET = "modules/net/main.tf";
const network = {
  "live/net/terragrunt.hcl": source("../../modules/net"),
  [NET]: 'output "id" { value = 1 }\noutput "zone" { value = 2 }\n',
};
const readsId = live(dependent("net", "dependency.up.outputs.id"), "", network);
const UNDECIDED = 'live/app ? it reads the output "id" of live/net, which changed';

pullRequest("an output that a unit reads goes", readsId, { [NET]: 'output "zone" { value = 2 }\n' }, [
  UNDECIDED,
  "live/net - output.id",
]);
pullRequest("another output changes", readsId, { [NET]: ["2", "3"] }, ["live/net ~ output.zone, value 2 => 3"]);
pullRequest("the other unit is not under PATH", readsId, { [NET]: ["1", "3"] }, [UNDECIDED], ["live/app"]);
pullRequest("the other unit is not picked", readsId, { [NET]: ["1", "3"] }, [UNDECIDED], ["--deployment", "live/app"]);
pullRequest("the other unit goes", readsId, { "live/net": null }, [UNDECIDED], ["live/app"]);
pullRequest("a unit reads another output", readsId, { [UNIT]: ["outputs.id", "outputs.zone"] }, [
  'live/app ~ x.a, v "${dependency.up.outputs.id}" => "${dependency.up.outputs.zone}"',
]);
pullRequest(
  "a unit reads all outputs",
  live(dependent("net", "dependency.up.outputs"), "", network),
  { [NET]: ["1", "3"] },
  [UNDECIDED],
  ["live/app"],
);
pullRequest(
  "an output is passed on by a unit between",
  live(dependent("mid", "dependency.up.outputs.id"), "", {
    ...network,
    "live/mid/terragrunt.hcl": dependent("net", "dependency.up.outputs.id"),
    "live/mid/main.tf": 'variable "v" {}\noutput "id" { value = var.v }\n',
  }),
  { [NET]: ["1", "3"] },
  ['live/app ? it reads the output "id" of live/mid, which changed'],
  ["live/app"],
);
pullRequest(
  "the other unit's module is not on disk",
  { ...readsId, "live/net/terragrunt.hcl": source("tfr:///acme/m/x?version=1") },
  { "live/net/terragrunt.hcl": ["=1", "=2"] },
  ["live/app ? it reads outputs of live/net, which may have changed"],
  ["live/app"],
);

const state = (backend, config) =>
  block('data "terraform_remote_state" "up"', `backend = "${backend}"`, `config = ${config}`) +
  x("a", "v = data.terraform_remote_state.up.outputs.id");
const stored = (key) =>
  `${block("terraform", block('backend "s3"', 'bucket = "b"', `key = "${key}"`))}output "id" { value = 1 }\n`;
const roots = {
  "app/main.tf": state("s3", '{ bucket = "b", key = "net" }'),
  "net/main.tf": stored("net"),
  "dns/main.tf": stored("dns"),
};

pullRequest("an output of a remote state changes", roots, { "net/main.tf": ["= 1", "= 2"] }, [
  'app ? it reads the output "id" of net, which changed',
  "net ~ output.id, value 1 => 2",
]);
pullRequest("the same output of another state changes", roots, { "dns/main.tf": ["= 1", "= 2"] }, [], ["app"]);
pullRequest(
  "the state moves away",
  roots,
  { "net/main.tf": ['"net"', '"network"'] },
  ["app ? it reads outputs of net, which may have changed"],
  ["app"],
);
pullRequest(
  "a local state",
  {
    "app/main.tf": state("local", '{ path = "../net/terraform.tfstate" }'),
    "net/main.tf": 'output "id" { value = 1 }\n',
  },
  { "net/main.tf": ["1", "2"] },
  ['app ? it reads the output "id" of net, which changed'],
  ["app"],
);

test.run();
