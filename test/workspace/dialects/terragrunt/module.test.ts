import { test } from "uvu";
import * as assert from "uvu/assert";
import { memoryHost, queryFiles } from "../../../../index.js";
import { hcl, table } from "../../../table.js";
import { generate, include, onUnit, undecided } from "./units.js";

const MODULE = 'variable "a" { default = "default" }; output "o" { value = var.a }';
const SOURCE = 'terraform { source = "../m" }';
const VALUE = onUnit("output:o/value", "--modules");

const filesFor = (unit, files) => ({ "m/main.tf": MODULE, "u/terragrunt.hcl": unit, ...files });
const gives = (unit, want, files = {}, more = {}) => ({
  files: filesFor(unit, files),
  run: VALUE,
  json: [want],
  ...more,
});
const unknown = (unit, err, files = {}) => undecided(filesFor(unit, files), VALUE, err);
const typed = (type, input, want) =>
  gives(`${SOURCE}; inputs = {a = ${input}}`, want, {
    "m/main.tf": MODULE.replace('default = "default"', type ? `type = ${type}` : ""),
  });
const outputOf = (expression) => ({ "m/main.tf": `output "o" { value = ${expression} }` });

table("Terragrunt: inputs as variables", {
  "with no type, text": typed("", '{z = 1, a = ["<"]}', '{"a":["\\u003c"],"z":1}'),
  "a number with all its digits": typed("", "12345678901234567890123", "12345678901234567890123"),
  "a number": typed("number", '"7"', 7),
  any: typed("any", '{a = toset(["$${x}"])}', { a: ["${x}"] }),
  "a string for a list is parsed": typed("list(string)", '"[\\"q\\"]"', ["q"]),
  "a string that does not parse": {
    ...typed("any", '"hello"', "${var.a}"),
    err: ["Invalid value for a variable", "u/terragrunt.hcl line 4"],
  },
  "an object with an unknown part": typed("object({b = number, c = string})", '{b = "1", c = run_cmd("x")}', {
    b: 1,
    c: '${run_cmd("x")}',
  }),
  "null, over the default": gives(`${SOURCE}; inputs = {a = null, undeclared = 1}`, null),
  "the default": gives(SOURCE, "default"),
  "not the default, under an unread include": unknown(
    `include { path = find_in_parent_folders() }; ${SOURCE}`,
    "include",
  ),
  "beside the unit too": undecided(
    { "u/main.tf": MODULE, "u/terragrunt.hcl": "include { path = find_in_parent_folders() }" },
    ["--resolve", "output/value", "u/main.tf"],
    "include",
  ),
  "a unit that does not parse": {
    files: { "u/main.tf": MODULE, "u/terragrunt.hcl": "inputs = {\n" },
    run: "-e -r output/value u/main.tf",
    lacks: "default",
    err: "u/terragrunt.hcl line",
    status: 2,
  },
  "--why names the include": gives(
    `${include()}; ${SOURCE}`,
    "root",
    { "root.hcl": 'inputs = {a = "root"}' },
    { run: ["--why", ...VALUE], err: "(inputs, root.hcl:1)" },
  ),
});

const INPUT = `${SOURCE}; inputs = {a = "input"}`;
const extra = (settings, commands = "get_terraform_commands_that_need_vars()") =>
  `terraform { source = "../m"; extra_arguments "x" { commands = ${commands}; ${settings} } }; inputs = {a = "input"}`;
const FILES = { "u/one.tfvars": 'a = "one"', "two.tfvars": 'a = "two"' };

table("Terragrunt: what beats an input", {
  TF_VAR_: gives(INPUT, "shell", {}, { env: { TF_VAR_a: "shell" } }),
  "env_vars, also over the shell": gives(
    extra('env_vars = {TF_VAR_a = "extra"}'),
    "extra",
    {},
    { env: { TF_VAR_a: "shell" } },
  ),
  "the module's terraform.tfvars": gives(INPUT, "module", { "m/terraform.tfvars": 'a = "module"' }),
  "the unit's, which replaces it": gives(INPUT, "input", {
    "m/terraform.tfvars": 'a = "module"',
    "u/terraform.tfvars": "",
  }),
  "but not over a null": gives(`${SOURCE}; inputs = {a = null}`, null, { "u/terraform.tfvars": 'a = "file"' }),
  "an auto file, also over a null": gives(`${SOURCE}; inputs = {a = null}`, "auto", {
    "u/x.auto.tfvars": 'a = "auto"',
  }),
  "-var": gives(extra('arguments = ["-var", "a=1", "-lock=false", "-var=a=x=y"]'), "x=y", {
    "u/x.auto.tfvars": 'a = "auto"',
  }),
  "-var-file": gives(extra('arguments = ["-var-file=${get_terragrunt_dir()}/../two.tfvars"]'), "two", FILES),
  "a required file, over the arguments": gives(
    extra('required_var_files = ["one.tfvars"]; arguments = ["-var", "a=1"]'),
    "one",
    FILES,
  ),
  "an optional file that is missing": gives(extra('optional_var_files = ["one.tfvars", "none.tfvars"]'), "one", FILES),
  "a required one": {
    files: filesFor(extra('required_var_files = ["none.tfvars"]')),
    run: VALUE,
    err: "Cannot read none.tfvars",
    status: 2,
  },
  "a file of unknown name": unknown(extra('optional_var_files = ["${get_env("E")}.tfvars"]'), "get_env"),
  "an unknown value for another variable": gives(
    extra('arguments = ["-var=b=${get_env("E")}", "-lock=${get_env("E")}"]'),
    "input",
  ),
  "an argument that may be anything": unknown(extra('arguments = [get_env("E")]'), "get_env"),
  "for some commands only": unknown(extra('arguments = ["-var", "a=1"]', '["plan"]'), "some commands"),
  "for commands that take no variables": gives(extra('env_vars = {TF_VAR_a = "1"}', '["init"]'), "input"),
  "--var": gives(extra('arguments = ["-var", "a=1"]'), "flag", {}, { run: ["--var", "a=flag", ...VALUE] }),
  "a --var that the module does not declare": {
    files: filesFor(SOURCE),
    run: ["--var", "b=1", ...VALUE],
    err: "Undeclared",
    status: 2,
  },
  TF_WORKSPACE: gives(extra('env_vars = {TF_WORKSPACE = "w"}'), "w", outputOf("terraform.workspace")),
});

const withGenerated = (...blocks) => `${hcl(SOURCE)}${blocks.join("")}`;
const OVERRIDE = 'variable "a" { default = "override" }';

table("Terragrunt: the copy of the module", {
  "a source that an include wrote starts at the unit": gives(include(), "default", { "root.hcl": SOURCE }),
  "from the repository's root": gives('terraform { source = "${get_repo_root()}//m?ref=v1" }', "default", {
    ".git/HEAD": "",
  }),
  "the unit's file replaces the module's": gives(SOURCE, "own", { "u/main.tf": 'output "o" { value = "own" }' }),
  "the unit's file sees the module's names": gives(INPUT, "input", {
    "m/main.tf": 'variable "a" {}',
    "u/x.tf": 'output "o" { value = var.a }',
  }),
  "the unit's override": gives(SOURCE, "override", { "u/x_override.tf": OVERRIDE }),
  "a generated override": gives(withGenerated(generate("g", "g_override.tf", OVERRIDE)), "override"),
  "an override of unknown text": unknown(withGenerated(generate("g", "g_override.tf", '${run_cmd("x")}')), "run_cmd"),
  "a generated variable file": gives(withGenerated(generate("g", "terraform.tfvars", 'a = "generated"')), "generated"),
  "if_exists = skip": gives(withGenerated(generate("g", "main.tf", "", 'if_exists = "skip"')), "default"),
  "if_exists = error": gives(
    withGenerated(generate("g", "main.tf", "", 'if_exists = "error"')),
    "default",
    {},
    { err: "The generated file exists" },
  ),
  "overwrite_terragrunt, over what it wrote before": gives(
    withGenerated(generate("g", "g_override.tf", OVERRIDE, 'if_exists = "overwrite_terragrunt"')),
    "override",
    { "u/g_override.tf": "# Generated by Terragrunt. Sig: nIlQXj57tbuaRZEa\n" },
  ),
  "a disabled block that removes": gives(
    withGenerated(generate("g", "x_override.tf", "", 'disable = true\nif_disabled = "remove"')),
    "default",
    {
      "u/x_override.tf": OVERRIDE,
    },
  ),
  "generated text with an unknown part in a string": {
    files: filesFor(
      withGenerated(generate("g", "p.tf", 'provider "aws" {\nregion = "r"\nprofile = "${get_env("P")}"\n}')),
    ),
    run: onUnit("provider | [@file, region, profile/@known]", "--modules"),
    json: [["u/p.tf", "r", false]],
  },
  "a generated backend": {
    files: filesFor(`${SOURCE}; remote_state { backend = "s3"; generate = {path = "b.tf", if_exists = "skip"}
      config = {key = "k", bucket = get_env("B"), s3_bucket_tags = {}} }`),
    run: onUnit("terraform/backend:s3/* | [@name, @known]", "--modules"),
    json: [
      ["bucket", false],
      ["key", true],
    ],
  },
  exclude_from_copy: gives('terraform { source = "../m"; exclude_from_copy = ["*.auto.tfvars"] }', "default", {
    "u/x.auto.tfvars": 'a = "auto"',
  }),
  "file functions": gives('terraform { source = "..//m" }', [".", "unit\n", "top\n", false, ["a.txt", "b.txt"]], {
    ...outputOf('[path.module, file("a.txt"), file("../top.txt"), fileexists(".hidden"), fileset(".", "*.txt")]'),
    "m/a.txt": "module\n",
    "m/b.txt": "",
    "m/.hidden": "",
    "u/a.txt": "unit\n",
    "top.txt": "top\n",
  }),
  "a file outside the copy": unknown(SOURCE, "outside the copy", {
    ...outputOf('fileexists("../top.txt")'),
    "top.txt": "",
  }),
  "path.cwd": unknown(SOURCE, "path.cwd", outputOf("path.cwd")),
  "its calls start at the source": gives('terraform { source = "..//m" }', "inner", {
    "m/main.tf": 'module "n" { source = "../n" }',
    "n/main.tf": 'output "o" { value = "inner" }',
  }),
  "a remote source": unknown('terraform { source = "git::https://example.com/m.git//a?ref=v1" }', "1 undecided result"),
  "an override of a remote source": unknown('terraform { source = "tfr:///a/b/c" }', "1 undecided result", {
    "u/x_override.tf": OVERRIDE,
  }),
  "a source that does not exist": unknown('terraform { source = "../none" }', "There is no directory none"),
  "a source above the root": undecided(filesFor(INPUT), ["-e", "--modules", "output/value", "u"], "outside the root"),
});

const LIVE = {
  "m/main.tf": MODULE,
  "live/terragrunt.hcl": 'terraform { source = "../../m" }; inputs = {a = path_relative_to_include()}',
  "live/one/terragrunt.hcl": "include { path = find_in_parent_folders() }",
  "live/two/terragrunt.hcl": `include { path = find_in_parent_folders() }
    inputs = jsondecode(read_tfvars_file("../../two.tfvars"))`,
  "live/two/extra.tf": 'output "extra" { value = var.a }',
  "two.tfvars": 'a = "from a file"',
};

table("Terragrunt: units as deployments", {
  "-E": {
    files: LIVE,
    run: ["-E", "output | [@deployment, @root, @file, value]", "."],
    json: [
      ["live/one", "live/one", "m/main.tf", "one"],
      ["live/two", "live/two", "m/main.tf", "from a file"],
      ["live/two", "live/two", "live/two/extra.tf", "from a file"],
    ],
  },
  "a walk without -E does not follow sources": { files: LIVE, run: "-e --modules output:o/value .", json: ["default"] },
  "a unit that is named as a file": {
    files: LIVE,
    run: "--modules --root . output/@name live/two/terragrunt.hcl",
    json: ["extra", "o"],
  },
  "hclq eval, in a unit's module": { files: LIVE, run: "eval --deployment live/one var.a .", out: '"one"\n' },
  "--set, in a unit's module": gives(SOURCE, "set", {}, { run: ["--set", "output.o.value=set", ...VALUE] }),
  "--set of an input": gives(INPUT, "set", {}, { run: ["--set", "inputs.a=set", ...VALUE] }),
  "a --set that applies nowhere": {
    files: filesFor(SOURCE),
    run: ["--set", "output.p.value=1", ...VALUE],
    err: "nowhere",
    status: 2,
  },
  "a broken unit does not stop the others": {
    files: { ...LIVE, "live/one/terragrunt.hcl": "include {\n" },
    run: "-E output:o/value .",
    json: ["from a file"],
    err: "live/one/terragrunt.hcl",
    status: 2,
  },
});

test("a file that many units read is read once", () => {
  const files = new Map([
    ["m/main.tf", hcl(MODULE)],
    ["common.hcl", hcl('locals { a = "shared" }')],
    ["root.hcl", hcl(`${SOURCE}; inputs = read_terragrunt_config(find_in_parent_folders("common.hcl")).locals`)],
  ]);
  for (let unit = 0; unit < 20; unit++) files.set(`u${unit}/terragrunt.hcl`, hcl(include()));
  const disk = memoryHost(files);
  const reads = [];
  function read(path) {
    reads.push(path);
    return disk.read(path);
  }
  const host = { ...disk, read };
  const { results } = queryFiles(".", "output/value", { host, deployments: true });
  assert.equal(
    results.map(({ data }) => data),
    Array(20).fill("shared"),
  );
  for (const name of ["root.hcl", "common.hcl"]) assert.is(reads.filter((path) => path.endsWith(name)).length, 1, name);
  assert.ok(reads.filter((path) => path.endsWith("main.tf")).length < 5);
});

test.run();
