import { table } from "../../table.js";

const READER = "r { x = terraform.workspace }";
const CLOUD = `terraform { cloud { workspaces { name = "cloudy" } } }; ${READER}`;
const SELECTED = { "main.tf": CLOUD, ".terraform/environment": " blue \n" };
const named = (files, name, via, more = {}) => ({
  files,
  run: "-e --why -r r/x main.tf",
  out: `${name}\n`,
  err: `terraform.workspace = "${name}" (${via}`,
  ...more,
});
const BY_WORKSPACE = "locals { size = {prod = 9}[terraform.workspace] }";

table("the workspace", {
  "--workspace comes first": named(SELECTED, "flag", "--workspace", {
    run: "-e --why --workspace flag -r r/x main.tf",
    env: { TF_WORKSPACE: "green" },
  }),
  "then TF_WORKSPACE": named(SELECTED, "green", "TF_WORKSPACE", { env: { TF_WORKSPACE: "green" } }),
  "then the selected one": named(SELECTED, "blue", ".terraform/environment", { env: { TF_WORKSPACE: "" } }),
  "which TF_DATA_DIR moves": named({ ...SELECTED, "data/environment": "red" }, "red", "data/environment", {
    env: { TF_DATA_DIR: "data" },
  }),
  "then the cloud block's": named(
    { ...SELECTED, ".terraform/environment": "\n" },
    "cloudy",
    "the cloud block, main.tf:4",
  ),
  "which may be in JSON, or overridden": named(
    { "main.tf": CLOUD, "override.tf.json": { terraform: { cloud: { workspaces: { name: "other" } } } } },
    "other",
    "the cloud block, override.tf.json:1",
  ),
  "else default": named(`terraform { cloud { workspaces { tags = ["a"] } } }; ${READER}`, "default", "nothing selects"),
  "each root module has its own, and hands it to those that it calls": {
    files: {
      "a/main.tf": 'module "m" { source = "../m" }',
      "a/.terraform/environment": "blue",
      "b/main.tf": 'module "m" { source = "../m" }',
      "m/main.tf": CLOUD,
      "m/.terraform/environment": "unused",
    },
    run: "--modules r/x .",
    // Its cloud block makes the called module a root too.
    json: ["blue", "default", "unused"],
  },
  "a link out of the root is not read": {
    files: { "app/main.tf": READER, secret: "hunter" },
    links: { "app/.terraform/environment": "../../secret" },
    run: "-e -r r/x app",
    err: "outside the root",
    lacks: "hunter",
    status: 3,
  },
  "a cloud block that reads the workspace": {
    files: `terraform { cloud { workspaces { name = terraform.workspace } } }; ${READER}`,
    run: "-e -r r/x .",
    err: "depends on itself",
    status: 2,
  },
  "a failure under the default one names the flag": {
    files: BY_WORKSPACE,
    run: "-e -r locals/size .",
    err: ['terraform.workspace, which is "default"', "pass --workspace"],
    status: 3,
  },
  "also through locals": {
    files: "locals { stage = lower(terraform.workspace); size = {prod = 9}[local.stage] }",
    run: "-e -r locals/size .",
    err: "pass --workspace",
    status: 3,
  },
  "and in a block that may have no instances": {
    files: 'variable "n" {}; resource "t" "a" { count = var.n; size = {prod = 9}[terraform.workspace] }',
    run: "-e -r resource/size .",
    err: "pass --workspace",
    status: 3,
  },
  "but not under a chosen one": {
    files: BY_WORKSPACE,
    run: "-e --workspace dev -r locals/size .",
    err: "Warning",
    lacks: "--workspace",
    status: 3,
  },
  "nor where it was not read": {
    files: `${READER}; r { x = [][0] }`,
    run: "-e r/x .",
    err: "Warning",
    lacks: "--workspace",
  },
});
