import { table } from "../../../table.js";
import { include, onUnit, undecided } from "./units.js";

const filesFor = (expression, { unit = "", files = {} } = {}) => ({
  ...files,
  "u/terragrunt.hcl": `${unit}\ninputs = {x = ${expression}}`,
});
const known = (expression, want, { flags = [], env, ...rest } = {}) => ({
  files: filesFor(expression, rest),
  run: onUnit("inputs/x", ...flags).with(-1, "u/terragrunt.hcl"),
  env,
  json: [want],
});
const unknown = (expression, err, rest = {}) =>
  undecided(filesFor(expression, rest), onUnit("inputs/x", ...(rest.flags ?? [])), err);

const EXPOSED = { unit: include("no_merge", "expose = true") };

table("Terragrunt: names", {
  "Terraform's are errors": unknown("path.module", "Unknown variable"),
  "so are the unit's own attributes": known('[try(inputs.y, "a"), try(terraform.workspace, "b")]', ["a", "b"]),
  "a local that does not exist": known("local.a", "none", { unit: 'locals { a = try(local.b, "none") }' }),
  "an include's locals are private": known('try(local.a, "none")', "none", {
    unit: include(),
    files: { "root.hcl": "locals { a = 1 }" },
  }),
  "locals cannot use a dependency": unknown("local.a", "Unknown variable", {
    unit: 'locals { a = dependency.d.outputs }; dependency "d" { config_path = "../d" }',
  }),
  "an include's path cannot use a local": unknown("include.locals", "Unknown variable", {
    unit: 'locals { a = "../root.hcl" }; include { path = local.a; expose = true }',
  }),
  "an exposed include, in locals": known("local.a", 2, {
    unit: `${EXPOSED.unit}; locals { a = include.root.locals.a + include.root.inputs.b }`,
    files: { "root.hcl": "locals { a = 1 }; inputs = {b = 1}" },
  }),
  "an include that is not exposed": known('try(include.root.locals, "none")', "none", {
    unit: include(),
    files: { "root.hcl": "" },
  }),
  "an include with no label beside one with": known('include[""].locals.a', 1, {
    unit: `${include()}; include { path = "../b.hcl"; expose = true }`,
    files: { "root.hcl": "", "b.hcl": "locals { a = 1 }" },
  }),
  "an exposed remote_state": known(
    "include.root.remote_state",
    {
      backend: "local",
      config: {},
      disable_dependency_optimization: false,
      disable_init: false,
      encryption: null,
      generate: null,
    },
    { ...EXPOSED, files: { "root.hcl": 'remote_state { backend = "local"; config = {} }' } },
  ),
  values: known('[values.a, try(values.b, "none")]', ["A", "none"], {
    files: { "u/terragrunt.values.hcl": 'a = upper("a")' },
  }),
  "values without their file": unknown("try(values.a, 1)", "terragrunt.values.hcl"),
  "a stack's file": {
    files: {
      "terragrunt.stack.hcl":
        'locals { a = basename(get_terragrunt_dir()) != "" }; unit "u" { values = {a = local.a} }',
    },
    run: "-e unit:u/values .",
    json: [{ a: true }],
  },
  "hclq eval knows the merged inputs": {
    files: { "root.hcl": "inputs = {a = 1}", "u/terragrunt.hcl": `${include()}; locals { b = 2 }` },
    run: ["eval", "--root", ".", "inputs.a + local.b", "u"],
    out: "3\n",
  },
});

const dependency = (settings) => ({ unit: `dependency "d" { config_path = "../d"; ${settings} }` });
const MOCK = "mock_outputs = {a = 1}";
const FEATURES = 'feature "b" { default = false }; feature "n" { default = 1 }';

table("Terragrunt: dependencies and features", {
  "a mock is no value": unknown("dependency.d.outputs.a", "dependency.d.outputs", dependency(MOCK)),
  "unless outputs are skipped": known("dependency.d.outputs.a", 1, dependency(`${MOCK}; skip_outputs = true`)),
  "or it is not enabled": known("dependency.d.outputs.a", 1, dependency(`${MOCK}; enabled = false`)),
  "but not for some commands only": unknown(
    "dependency.d.outputs.a",
    "",
    dependency(`${MOCK}; skip_outputs = true; mock_outputs_allowed_terraform_commands = ["plan"]`),
  ),
  "no state and no mock": known('try(dependency.d.outputs.a, "none")', "none", dependency("enabled = false")),
  "it has only outputs": known('try(dependency.d.config_path, "none")', "none", dependency(MOCK)),
  "one of a file that is read": known('read_terragrunt_config("../r.hcl").dependency.d.outputs.a', 1, {
    files: { "r.hcl": dependency(`${MOCK}; skip_outputs = true`).unit },
  }),
  "the unit's default wins in an include too": {
    files: {
      "root.hcl": 'feature "f" { default = "root" }; feature "g" { default = "root" }; inputs = {a = feature.f.value}',
      "u/terragrunt.hcl": `${include()}; feature "f" { default = "unit" }; inputs = {b = feature.g.value}`,
    },
    run: onUnit("inputs"),
    json: [{ a: "unit", b: "root" }],
  },
  "an include that is not merged keeps its features": known(
    '[include.root.locals.a, try(feature.f.value, "none")]',
    [1, "none"],
    {
      ...EXPOSED,
      files: { "root.hcl": 'feature "f" { default = 1 }; locals { a = feature.f.value }' },
    },
  ),
  "TG_FEATURE with --env": known("[feature.b.value, feature.n.value]", [true, "2"], {
    unit: FEATURES,
    flags: ["--env"],
    env: { TG_FEATURE: "b=true,n=2" },
  }),
  "TG_FEATURE without": known("feature.b.value", false, { unit: FEATURES, env: { TG_FEATURE: "b=true" } }),
});

const WHERE = `{
  dir = basename(get_terragrunt_dir())
  original = basename(get_original_terragrunt_dir())
  parent = basename(get_parent_terragrunt_dir())
  to = path_relative_to_include()
  from = path_relative_from_include()
  found = basename(dirname(find_in_parent_folders("mark")))
  read = read_terragrunt_config("near.hcl").locals.at
  vars = read_tfvars_file("near.tfvars")
  repo = [get_path_from_repo_root(), get_path_to_repo_root()]
  file = file("near.txt")
  values = values.at
  absolute = basename(abspath("."))
}`;
const near = (folder) => ({
  [`${folder}/near.hcl`]: `locals { at = "${folder}" }`,
  [`${folder}/near.tfvars`]: `at = "${folder}"`,
  [`${folder}/near.txt`]: `${folder}\n`,
  [`${folder}/terragrunt.values.hcl`]: `at = "${folder}"`,
});
const TREE = { ".git/HEAD": "", "a/mark/x": "", "a/u/mark": "", "b/mark": "", ...near("a/u"), ...near("b/i") };
const where = (files, want) => ({ files: { ...TREE, ...files }, run: "-e inputs a/u/terragrunt.hcl", json: [want] });
const IN_UNIT = {
  dir: "u",
  original: "u",
  parent: "i",
  to: "../../a/u",
  from: "../../b/i",
  found: "a",
  read: "a/u",
  vars: '{"at":"a/u"}',
  repo: ["a/u", "../.."],
  file: "a/u\n",
  values: "a/u",
  absolute: "u",
};
const INCLUDE = 'include {\n path = "../../b/i/x.hcl"\n}\n';

table("Terragrunt: which directory", {
  "in the unit": where({ "b/i/x.hcl": "", "a/u/terragrunt.hcl": `${INCLUDE}inputs = ${WHERE}\n` }, IN_UNIT),
  "in a unit with no include": where(
    { "a/u/terragrunt.hcl": `inputs = ${WHERE}\n` },
    { ...IN_UNIT, parent: "u", to: ".", from: "." },
  ),
  "in an included file": where(
    { "b/i/x.hcl": `inputs = ${WHERE}\n`, "a/u/terragrunt.hcl": INCLUDE },
    { ...IN_UNIT, file: "b/i\n", values: "b/i" },
  ),
  "in a file that is read": where(
    {
      "b/i/x.hcl": `inputs = ${WHERE}\n`,
      "a/u/terragrunt.hcl": 'inputs = read_terragrunt_config("../../b/i/x.hcl").inputs',
    },
    {
      dir: "i",
      original: "u",
      parent: "i",
      to: ".",
      from: ".",
      found: "b",
      read: "b/i",
      vars: '{"at":"b/i"}',
      repo: ["b/i", "../.."],
      file: "b/i\n",
      values: "b/i",
      absolute: "i",
    },
  ),
  "an included file by itself": undecided({ "root.hcl": "inputs = {a = path_relative_to_include()}" }, [
    "-e",
    "inputs/a",
    "root.hcl",
  ]),
  "with several includes, by name": known(
    '[path_relative_to_include("b"), try(path_relative_to_include(), "none")]',
    ["../u", "none"],
    {
      unit: `${include()}; include "b" { path = "../b/b.hcl" }`,
      files: { "root.hcl": "", "b/b.hcl": "" },
    },
  ),
  "a file that is read gives each unit its own directory": {
    files: {
      "r.hcl": 'inputs = read_terragrunt_config("inner.hcl").inputs',
      "inner.hcl": "inputs = {a = basename(get_original_terragrunt_dir())}",
      "u/terragrunt.hcl": 'inputs = read_terragrunt_config("../r.hcl").inputs',
      "v/terragrunt.hcl": 'inputs = read_terragrunt_config("../r.hcl").inputs',
    },
    run: "-e --root . inputs/a u v",
    json: ["u", "v"],
  },
});

table("Terragrunt: functions", {
  "find_in_parent_folders with no name": known("basename(find_in_parent_folders())", "terragrunt.hcl", {
    files: { "terragrunt.hcl": "" },
  }),
  "its fallback, while the root hides folders": unknown('find_in_parent_folders("x", "y")', "--root"),
  "get_repo_root with no work tree inside the root": unknown("get_repo_root()", "Git"),
  "read_terragrunt_config of an empty file": known(
    'read_terragrunt_config("../r.hcl")',
    {
      dependencies: null,
      dependency: {},
      download_dir: "",
      feature: {},
      generate: {},
      iam_assume_role_duration: null,
      iam_assume_role_session_name: "",
      iam_role: "",
      iam_web_identity_token: "",
      inputs: null,
      locals: null,
      terraform_binary: "",
      terraform_version_constraint: "",
      terragrunt_version_constraint: "",
    },
    { files: { "r.hcl": "" } },
  ),
  "of a directory, with its includes merged": known(
    'read_terragrunt_config("../v").inputs',
    { a: "v", b: 2 },
    {
      files: {
        "root.hcl": "inputs = {a = path_relative_to_include()}",
        "v/terragrunt.hcl": `${include()}; inputs = {b = 2}`,
      },
    },
  ),
  "of a missing file": known('[read_terragrunt_config("x.hcl", 1), try(read_terragrunt_config("x.hcl"), 2)]', [1, 2]),
  "of a file above the root": unknown('read_terragrunt_config("../../x.hcl", 1)', "outside the root"),
  "of a stack and of its values": known(
    '[read_terragrunt_config("../terragrunt.stack.hcl").unit.u.values, read_terragrunt_config("../terragrunt.values.hcl")]',
    [{ b: 1 }, { a: 1 }],
    { files: { "terragrunt.stack.hcl": 'unit "u" { values = {b = values.a} }', "terragrunt.values.hcl": "a = 1" } },
  ),
  "get_env without --env": unknown('get_env("A", "d")', "--env"),
  "get_env with --env": known('[get_env("A", "d"), get_env("B", 3), try(get_env("B"), "none")]', ["", "3", "none"], {
    flags: ["--env"],
    env: { A: "" },
  }),
  constants: known(
    '[get_terraform_commands_that_need_parallelism(), mark_as_read("a"), constraint_check("1.2.3", ">= 1.2, < 2"), sensitive(1)]',
    [["apply", "plan", "destroy"], "a", true, 1],
  ),
  deep_merge: known("deep_merge({a = {b = 1}, l = [1]}, null, {a = {c = 1}, l = [2]})", {
    a: { b: 1, c: 1 },
    l: [1, 2],
  }),
  "one that only later Terraform has": unknown('urldecode("a")', "not a function of Terragrunt"),
  ...Object.fromEntries(
    [
      'run_cmd("echo", "a")',
      'sops_decrypt_file("a")',
      "get_aws_account_id()",
      "get_working_dir()",
      "get_platform()",
      "get_terraform_command()",
      "get_terraform_cli_args()",
      "get_terragrunt_source_cli_flag()",
      "get_default_retryable_errors()",
    ].map((call) => [call, unknown(`try(${call}, 1)`, call.replace(/\(.*/, "()"))]),
  ),
});
