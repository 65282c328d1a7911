import { table } from "../../table.js";
import { APP, call, deploys, GIT } from "./layouts.js";

const STACKS = {
  "stacks/common.tfvars": 'team = "c"; size = 9',
  "stacks/api/main.tf": APP,
  "stacks/api/prod.tfvars": "size = 1",
  "stacks/api/dev.tfvars": "size = 5",
  "stacks/web/main.tf": APP,
  "stacks/web/prod.tfvars": "size = 2",
  "stacks/docs/README.md": "No module.\n",
};
const block = (fields, name = "prod") => `deployment "${name}" { ${fields} }`;
const PROD = block('root = "stacks/*"; var_files = ["../common.tfvars", "prod.tfvars"]');
const declaring = (text, more = {}) => ({ ...STACKS, ".hclq.hcl": text, ...more });
const BOTH = ["stacks/api:prod 1 c", "stacks/web:prod 2 c"];
const GUESSED = ["stacks/api:dev 5 c", ...BOTH];

table("declared deployments", {
  "replace the guess for each root of a glob": deploys(declaring(PROD), BOTH),
  "other roots are still guessed at": deploys(declaring(block('root = "stacks/api/"', "plain")), [
    "stacks/api:plain 0 -",
    "stacks/web:prod 2 c",
  ]),
  "vars win over files, and may use the root": deploys(
    declaring(
      block('root = "**/api"; var_files = ["prod.tfvars"]; vars = { size = 12345678901234567890.5, team = root }'),
    ),
    ["stacks/api:prod 12345678901234567890.5 stacks/api"],
    { args: ". --deployment *api*" },
  ),
  "flags win over vars": deploys(
    declaring(block('root = "stacks/*"; vars = { size = 3 }')),
    ["stacks/api:prod 4 -", "stacks/web:prod 4 -"],
    {
      args: ". --var size=4",
    },
  ),
  "--why names the place of a value": deploys(
    declaring(block('root = "stacks/api"; vars = { size = 3 }')),
    ["stacks/api:prod 3 -"],
    {
      run: "-E --why -r --deployment *api* resource/shown .",
      out: "3 -\n",
      err: ["resource.box.b.shown (stacks/api:prod)", "var.size = 3 (.hclq.hcl:4)"],
    },
  ),
  "a called module can be declared a root": deploys(
    { "app/main.tf": call("../m", "size = 1"), "m/main.tf": APP, ".hclq.hcl": block('root = "m"') },
    ["app 1 -", "m:prod 0 -"],
  ),
  "so can a hidden folder": deploys(
    { "a/main.tf": APP, ".infra/main.tf": APP, ".hclq.hcl": block('root = ".infra"') },
    ["a 0 -", ".infra:prod 0 -"],
  ),
  "the file is found above the input": deploys(declaring(PROD, GIT), [BOTH[0]], { args: "stacks/api" }),
  "but not above the root": deploys(declaring(PROD), ["stacks/api:dev 5 -", "stacks/api:prod 1 -"], {
    args: "stacks/api",
  }),
  "--no-config reads none": deploys(declaring("not HCL {\n"), GUESSED, { args: ". --no-config" }),
  "--config names another, whose paths start at it": deploys(
    declaring("not HCL {\n", { "ci/hclq.hcl": PROD.replace("stacks/*", "../stacks/*") }),
    BOTH,
    { args: ". --config ci/hclq.hcl" },
  ),
  "which must exist": deploys(STACKS, [], { args: ". --config gone.hcl", err: "Cannot read gone.hcl", status: 2 }),
  "a run without -E reads none": { files: declaring("not HCL {\n"), run: "-e -q resource ." },
  "and says so of --config": { files: STACKS, run: "-e -q --config x.hcl resource .", err: "Only a run with -E" },
});

const WORKSPACE = 'resource "box" "b" { shown = terraform.workspace }';
const SELECTED = { "main.tf": WORKSPACE, ".terraform/environment": "disk\n" };
const BLUE = { ...SELECTED, ".hclq.hcl": block('root = "."; workspace = "blue"') };

table("the workspace of a deployment", {
  "is unknown unless something selects it": deploys({ "main.tf": WORKSPACE }, [], {
    err: [".hclq.hcl", "--workspace"],
    status: 3,
  }),
  "as the disk does": deploys(SELECTED, [". disk"]),
  "its own wins over the environment": deploys(BLUE, [".:prod blue"], { env: { TF_WORKSPACE: "env" } }),
  "and the flag over its own": deploys(BLUE, [".:prod flag"], { args: ". --workspace flag" }),
});

const VENDORED = {
  "app/main.tf": `${call("../vendor/x")}; resource "box" "b" { shown = module.m.size }`,
  "vendor/x/main.tf": `${APP}; output "size" { value = var.size + 4 }; module "far" { source = "acme/far/aws" }`,
  "examples/one/main.tf": APP,
  "app/fixtures/a.tfvars": "x = = 1\n",
};

table("excluded folders", {
  "give no deployment, and a called module in one gives only its outputs": deploys(
    { ...VENDORED, ".hclq.hcl": 'exclude = ["vendor", "/examples", "**/fixtures"]' },
    ["app 4"],
  ),
  "so does --exclude": deploys(VENDORED, ["app 4"], {
    args: ". --exclude vendor --exclude examples --exclude fixtures",
  }),
  "one that is named is read": deploys(
    { ...GIT, ...VENDORED, ".hclq.hcl": 'exclude = ["examples"]' },
    ["examples/one 0 -"],
    {
      args: "examples/one",
    },
  ),
  "the globs start at the file": deploys(
    { ...GIT, "a/b/main.tf": APP, "a/c/main.tf": APP, ".hclq.hcl": 'exclude = ["a/b"]' },
    ["a/c 0 -"],
    { args: "a" },
  ),
});

/** A mistake in a block for stacks/api, beside a sound block for it. The other root is not declared. */
const mistake = (fields, err, name = "bad") =>
  deploys(
    declaring(`${block(fields, name)}; ${block('root = "stacks/api"', "good")}`),
    ["stacks/api:good 0 -", "stacks/web:prod 2 c"],
    {
      err,
      status: 2,
    },
  );
const API = 'root = "stacks/api"';

table("a mistake costs only its own deployment", {
  "an unknown field": mistake(`${API}; var_file = []`, [".hclq.hcl line 3", '"var_files"']),
  "no root": mistake('workspace = "a"', [".hclq.hcl line 1", '"root" is required']),
  "a glob that finds no module": mistake('root = "stacks/d*"', [".hclq.hcl line 2", "holds a module"]),
  "a root outside hclq's root": mistake('root = "../*"', [".hclq.hcl line 2", "--root"]),
  "a missing file": mistake(`${API}; var_files = ["prod.tfvars",\n"qa.tfvars"]`, [
    ".hclq.hcl line 4",
    "stacks/api/qa.tfvars",
  ]),
  "a file outside hclq's root": mistake(`${API}; var_files = ["../../../x.tfvars"]`, [".hclq.hcl line 3", "--root"]),
  "a field of the wrong type": mistake(`${API}; var_files = "prod.tfvars"`, [".hclq.hcl line 3", "does not fit"]),
  "vars that are no object": mistake(`${API}; vars = [1]`, [".hclq.hcl line 3", "must be an object"]),
  "a variable that no root declares": mistake(`${API}; vars = { sise = 1 }`, [
    ".hclq.hcl line 4",
    'Did you mean "size"',
  ]),
  "an unknown name": mistake(`${API}; workspace = stage`, [".hclq.hcl line 3", "stage"]),
  "an empty name": mistake(API, [".hclq.hcl line 1", "cannot be empty"], ""),
  "a name twice": mistake(API, [".hclq.hcl line 4", 'already has a deployment named "good"'], "good"),
  "a value of the wrong type": deploys(
    {
      "main.tf": APP.replace("default = 0", "type = number"),
      ".hclq.hcl": block('root = "."; vars = { size = "big" }'),
    },
    [],
    { err: [".hclq.hcl line 4", "var.size"], status: 2 },
  ),
  "but one outside the blocks ends the run": deploys(declaring(`exclud = []; ${PROD}`), [], {
    err: [".hclq.hcl line 1", '"exclude"'],
    lacks: "No deployment",
    status: 2,
  }),
});
