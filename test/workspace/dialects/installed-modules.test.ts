// What `terraform init` left behind. The recorded sources are those that Terraform 1.15 writes.
import { test } from "uvu";
import * as assert from "uvu/assert";
import { canonicalSource } from "../../../workspace/dialects/terraform/module-address.js";
import { folder } from "../../bin/run.js";
import { table } from "../../table.js";

const RECORDED = {
  "pot/kiln/aws": "registry.terraform.io/pot/kiln/aws",
  "pot/kiln/aws//modules/./a/": "registry.terraform.io/pot/kiln/aws//modules/a",
  "pot/kiln/aws//": "registry.terraform.io/pot/kiln/aws",
  "App.Example.com:443/pot/kiln/aws": "app.example.com/pot/kiln/aws",
  "github.com/pot/kiln": "git::https://github.com/pot/kiln.git",
  "github.com/pot/kiln/": "git::https://github.com/pot/kiln.git",
  "github.com/pot/kiln.git?ref=v1": "git::https://github.com/pot/kiln.git?ref=v1",
  "github.com/pot/kiln/a/b": "git::https://github.com/pot/kiln.git//a/b",
  "github.com/pot/kiln/a//b?ref=v1": "git::https://github.com/pot/kiln.git//a/b?ref=v1",
  "git::github.com/pot/kiln//a?ref=feature/x": "git::https://github.com/pot/kiln.git//a?ref=feature/x",
  "bitbucket.org/pot/kiln//a?ref=v1": "git::https://bitbucket.org/pot/kiln.git//a?ref=v1",
  "git@example.com:pot/kiln.git//a?ref=v1&depth=1": "git::ssh://git@example.com/pot/kiln.git//a?depth=1&ref=v1",
  "git::git@example.com:/pot/kiln?ref=feature/x": "git::ssh://git@example.com/pot/kiln?ref=feature%2Fx",
  "git::https://example.com/kiln.git//a/../b?ref=v1": "git::https://example.com/kiln.git//b?ref=v1",
  "pots.s3-eu-west-1.amazonaws.com/kiln.zip": "s3::https://s3-eu-west-1.amazonaws.com/pots/kiln.zip",
  "pots.s3.eu-west-1.amazonaws.com/a/kiln.zip": "s3::https://s3.eu-west-1.amazonaws.com/pots/a/kiln.zip",
  "s3.amazonaws.com/pots/kiln.zip?version=2": "s3::https://s3.amazonaws.com/pots/kiln.zip?version=2",
  "www.googleapis.com/storage/v1/pots/kiln.zip": "gcs::https://www.googleapis.com/storage/v1/pots/kiln.zip",
  "/srv/kiln//a": "file:///srv/kiln//a",
};

const canonical = (source) => canonicalSource(source, "registry.terraform.io");

test("a source is the same as its recorded form, and as no other", () => {
  for (const [written, recorded] of Object.entries(RECORDED)) {
    for (const other of Object.values(RECORDED))
      assert.is(canonical(written) === canonical(other), other === recorded, `${written} and ${other}`);
  }
});

test("TF_DATA_DIR may lie outside the root, unless --root is given", async () => {
  const { path, write, hclq } = folder({ "app/main.tf": 'module "m" { source = "pot/kiln/aws" }\n' });
  write("data/modules/m/main.tf", 'r { x = file("${path.module}/note") }\n');
  write("data/modules/m/note", "fired");
  const entry = { Key: "m", Source: "pot/kiln/aws", Dir: `${path}/data/modules/m` };
  write("data/modules/modules.json", JSON.stringify({ Modules: [entry] }));
  const options = { env: { TF_DATA_DIR: `${path}/data` } };
  assert.is((await hclq("--modules", "-r", "r/x", "app", options)).stdout, "fired\n");
  const confined = await hclq("--modules", "--root", "app", "-r", "r/x", "app", options);
  assert.equal([confined.stdout, confined.status], ["", 3]);
});

test.run();

const installed = (call, entry = {}, data = ".terraform") => ({
  "main.tf": `variable "unset" {}; variable "major" { default = 1 }; module "m" { ${call} }`,
  [`${data}/modules/modules.json`]: {
    Modules: [{ Key: "m", Source: RECORDED["pot/kiln/aws"], Version: "1.4.0", Dir: `${data}/modules/m`, ...entry }],
  },
  [`${data}/modules/m/main.tf`]: 'r { x = "fired" }',
});
const run = "--modules -r r/x main.tf";
const followed = (files) => ({ files, run, out: "fired\n" });
const undecided = (files, ...err) => ({ files, run, out: "", err, status: 3 });
const KILN = 'source = "pot/kiln/aws"';

table("installed modules", {
  "with no constraint": followed(installed(KILN)),
  "within the constraint": followed(installed(`${KILN}; version = "~> 1.2, != 1.3.0"`)),
  "a constraint from a variable": followed(installed(`${KILN}; version = "~> \${var.major}.0"`)),
  "a null constraint": followed(installed(`${KILN}; version = null`)),
  "outside the constraint": undecided(
    installed(`${KILN}; version = "~> 1.2.0"`),
    'installed in version 1.4.0, which does not fit "~> 1.2.0"',
    "run terraform init",
  ),
  "a constraint that is none": undecided(installed(`${KILN}; version = "^1.0"`), "does not fit"),
  "a constraint and no recorded version": undecided(
    installed(`${KILN}; version = "1.4.0"`, { Version: undefined }),
    "without a version",
  ),
  "an unknown constraint": undecided(installed(`${KILN}; version = var.unset`), "var.unset has no value"),
  "an unknown source": undecided(installed("source = var.unset"), "var.unset has no value"),
  "another subdirectory": undecided(installed('source = "pot/kiln/aws//sub"'), "another source", "run terraform init"),
  "another Git ref, whose token is not shown": {
    ...undecided(
      installed('source = "git::https://a:hunter@example.com/k?ref=v2"', {
        Source: "git::https://a:hunter@example.com/k?ref=v1",
      }),
      "another source",
    ),
    lacks: "hunter",
  },
  "what was once a local module": undecided(installed(KILN, { Source: "./kiln" }), "another source"),
  "from OpenTofu's registry": followed(installed(KILN, { Source: "registry.opentofu.org/pot/kiln/aws" })),
  "which is not Terraform's": {
    ...undecided(installed(KILN, { Source: "registry.opentofu.org/pot/kiln/aws" }), "another source"),
    run: `--engine terraform ${run}`,
  },
  "a list that is something else": undecided(
    installed(KILN, { Dir: 1 }),
    "Cannot read .terraform/modules/modules.json",
  ),
  "under TF_DATA_DIR": { ...followed(installed(KILN, {}, "data")), env: { TF_DATA_DIR: "data" } },
  "and then not under .terraform": { ...undecided(installed(KILN), "is not on disk"), env: { TF_DATA_DIR: "data" } },
  "a link does not take TF_DATA_DIR out of the root": {
    files: { ...installed(KILN, {}, "data"), "app/main.tf": `module "m" { ${KILN} }` },
    links: { "app/data": "../data" },
    env: { TF_DATA_DIR: "data" },
    run: "--modules -r r/x app",
    out: "",
    err: "outside the root",
    status: 3,
  },
});
