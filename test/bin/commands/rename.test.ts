import { test } from "uvu";
import * as assert from "uvu/assert";
import { folder } from "../run.js";

/** In the files, `§` stands where the name `old` must become `new`. All else must stay. */
async function renames(files, ...args) {
  const named = (name) => Object.entries(files).map(([path, text]) => [path, text.replaceAll("§", name)]);
  const { hclq, read } = folder(Object.fromEntries(named("old")));
  const { status, stderr } = await hclq("rename", "-i", "--refs", ...args);
  assert.is(status, 0, stderr);
  for (const [path, text] of named("new")) assert.is(read(path), text);
  return stderr;
}

test("a variable is followed through templates, overrides, JSON, tfvars and callers", async () => {
  const files = {
    "m/a.tf": 'variable "§" {}\n',
    "m/b.tf": [
      "# var.old",
      'a = [var.§, var["§"], var.older, local.old, "var.old $${var.old} ${var.§}"]',
      "b = [for var in var.§ : var.old]",
      "c = <<-E\n  %{if var.§}x%{endif}\nE\n",
    ].join("\n"),
    "m/override.tf": 'variable "§" { default = 1 }\n',
    "m/c.tf.json": '{"output": {"o": {"value": "\\u0041\\n${var.§}"}}}',
    "m/prod.tfvars": "§ = 1\n",
    "m/x.auto.tfvars.json": '{"§": 1}',
    "main.tf": 'module "m" {\n  source = "./m"\n  §    = var.old\n}\nmodule "n" {\n  source = "./n"\n  old    = 1\n}\n',
    "n/a.tf": "a = var.old\n",
  };
  assert.is(await renames(files, "variable:old", "new", "."), "");
});

test("an output is followed into its callers, with a warning where it cannot be", async () => {
  const calls = 'module "a" { source = "./m" }\nmodule "b" {\n  source = "./m"\n  count  = 2\n}\n';
  const reads = "x = [module.a.§, module.a[*].§, module.b[var.i].§, module.b[*].§, [for m in module.b : m.§]]\n";
  const files = { "m/a.tf": 'output "§" { value = 1 }\n', "main.tf": calls + reads };
  assert.is(await renames(files, "output:old", "new", "."), "");
  const stderr = await renames({ ...files, "whole.tf": "y = values(module.a)\n" }, "output:old", "new", ".");
  assert.match(stderr, /A reference may be left.*whole\.tf/s);
});

test("a resource is followed from one named file, but not into the from of a move", async () => {
  const files = {
    "a.tf": 'resource "t" "§" {}\ndata "t" "old" {}\n',
    "b.tf": "x = [t.§[*].id, t.§.0.id, data.t.old.id]\nmoved {\n  from = t.old[0]\n  to   = t.§[1]\n}\n",
  };
  await renames(files, "resource:t:old", "new", "a.tf");
});

test("in a large file too", async () => {
  const filler = `r "t" { x = "${"older ".repeat(100)}" }\n\n`.repeat(1000);
  const text = `variable "§" {}\n\n${filler}a { x = var.§ }\n\n${filler}b { x = "\${var["§"]}" }\n`;
  assert.is(await renames({ "a.tf": text, "b.tf": "x = var.§\n" }, "variable", "new", "."), "");
});

test("a local is followed", async () => {
  await renames({ "a.tf": "locals {\n  § = 1\n  two = { old = local.§ }\n}\n" }, "locals/old", "new", ".");
});

test("one input that changes other files gives a diff", async () => {
  const { hclq } = folder({ "a.tf": 'module "old" {}\n', "b.tf": "x = module.old\n" });
  assert.match((await hclq("rename", "--refs", "module", "new", "a.tf")).stdout, /^--- a\/a\.tf.*--- a\/b\.tf/s);
});

test("--moved extends a chain of moves, and never closes a circle", async () => {
  const { hclq, read } = folder({ "a.tf": 'module "a" {}\n' });
  const move = (from, to) => `\nmoved {\n  from = module.${from}\n  to   = module.${to}\n}\n`;
  const rename = (name) => hclq("rename", "-i", "--refs", "--moved", "module", name, ".");
  await rename("b");
  await rename("c");
  assert.is(read("a.tf"), `module "c" {}\n${move("a", "b")}${move("b", "c")}`);
  await rename("b");
  assert.is(read("a.tf"), `module "b" {}\n${move("a", "b")}${move("c", "b")}`);
  await rename("d");
  await rename("a");
  assert.is(read("a.tf"), `module "a" {}\n${move("d", "a")}${move("c", "b")}${move("b", "d")}`);
  await hclq("append", "-i", ".", 'module "x" {}', ".");
  assert.match((await hclq("rename", "--moved", "module:x", "b", ".")).stderr, "The name was moved");
});

test("a name that another file of the module has is refused, as is a move of a variable", async () => {
  const { hclq } = folder({ "a.tf": 'variable "a" {}\n', "b.tf": 'variable "b" {}\n' });
  assert.match((await hclq("rename", "variable", "b", "a.tf")).stderr, /Duplicate name.*b\.tf/s);
  assert.match((await hclq("rename", "--moved", "variable", "c", "a.tf")).stderr, "Cannot move this");
});

const warnedIn = (stderr) => stderr.match(/(?<=^ {2}on )\S+/gm) ?? [];

test("a variable is followed into hidden files, folders below, and declared deployments", async () => {
  const files = {
    "app/main.tf": 'variable "§" {}\n',
    "app/.mine.auto.tfvars": "§ = 1\n",
    "app/env/eu/prod.tfvars": "§ = 1\n",
    "app/other/main.tf": "",
    "app/other/env/prod.tfvars": "old = 1\n",
    "values/app.tfvars": "§ = 1\n",
  };
  assert.is(await renames(files, "variable", "new", "."), "");
  const config = 'deployment "a" {\n  root = "app"\n  vars = { § = 1 }\n}\n';
  assert.is(await renames({ "app/main.tf": files["app/main.tf"], ".hclq.hcl": config }, "variable", "new", "."), "");
});

test("a file that two modules share changes only if both do", async () => {
  const files = (b) => ({
    "a/main.tf": 'variable "§" {}\n',
    "b/main.tf": `variable "${b}" {}\n`,
    "prod.tfvars": `${b} = "hunter2"\n`,
  });
  assert.is(await renames(files("§"), "variable", "new", "."), "");
  const stderr = await renames(files("old"), 'variable{@file = "a/main.tf"}', "new", ".");
  assert.equal(warnedIn(stderr), ["prod.tfvars"]);
  assert.not.match(stderr, "hunter2");
});

test("a caller outside the input is named, and not changed", async () => {
  const files = {
    ".git/HEAD": "",
    "m/a.tf": 'variable "§" {}\n',
    "live/a.tf": 'module "m" {\n  source = "../m"\n  old = 1\n}\n',
  };
  assert.equal(warnedIn(await renames(files, "variable", "new", "m")), ["live/a.tf"]);
});

test("a resource is followed into quoted depends_on entries, and its callers' addresses", async () => {
  const files = {
    "m/n/a.tf": 'resource "t" "§" {}\nresource "t" "b" { depends_on = ["t.§", "t.older"] }\n',
    "m/a.tf": 'module "n" { source = "./n" }\nmoved {\n  from = module.n.t.old\n  to   = module.n.t.§[0]\n}\n',
    "a.tf":
      'module "m" { source = "./m" }\nimport { to = module.m[each.key].module.n.t.§["k"] }\nimport { to = module.m.t.old }\n',
    "a.tftest.hcl": "override_resource { target = module.m.module.n.t.§ }\n",
  };
  assert.is(await renames(files, "resource:old", "new", "."), "");
});

const unit = (source, rest) => `terraform { source = "${source}" }\n${rest}\n`;
const INCLUDE = 'include { path = find_in_parent_folders("root.hcl") }';

test("a variable is followed into Terragrunt's inputs", async () => {
  const files = {
    "m/a.tf": 'variable "§" {}\n',
    "n/a.tf": "",
    "live/root.hcl": "inputs = { § = 1 }\n",
    "live/a/terragrunt.hcl": unit("../..//m", `${INCLUDE}\ninputs = merge({ § = 1 }, { "§" = 2 })`),
    "live/b/terragrunt.hcl": unit("../../n", `${INCLUDE}\ninputs = { old = 1 }`),
    "live/c/terragrunt.hcl.json": '{"terraform": {"source": "../../m"}, "inputs": {"§": 1}}',
  };
  assert.is(await renames(files, "variable", "new", "."), "");
  const obstacles = {
    "live/root.hcl": "inputs = { old = 1 }\n",
    "live/d/terragrunt.hcl": unit("git::https://git.invalid/x.git", INCLUDE),
    "live/e/terragrunt.hcl": unit("../../m", "locals { all = { old = 1 } }\ninputs = local.all"),
  };
  assert.equal(warnedIn(await renames({ ...files, ...obstacles }, "variable", "new", ".")), [
    "live/root.hcl",
    "live/e/terragrunt.hcl",
  ]);
});

test("an output is followed into Terragrunt's dependencies", async () => {
  const dependency = (name, key) =>
    `dependency "${name}" {\n  config_path  = "../${name}"\n  mock_outputs = { ${key} = 1 }\n}\n`;
  const files = {
    "m/a.tf": 'output "§" {}\n',
    "a/terragrunt.hcl": unit("../m", ""),
    "b/terragrunt.hcl": "",
    "c/terragrunt.hcl": `${dependency("a", "§")}${dependency("b", "old")}inputs = { x = [dependency.a.outputs.§, dependency.b.outputs.old] }\n`,
  };
  assert.is(await renames(files, "output", "new", "."), "");
});

const run = (name, ...lines) => `run "${name}" {\n${lines.map((line) => `  ${line}\n`).join("")}}\n`;
const SETUP = 'module { source = "./tests/setup" }';

test("a variable is followed into the runs of its module", async () => {
  const files = {
    "main.tf": 'variable "§" {}\n',
    "a.tftest.hcl": `variables { § = 1 }\n${run("a", "variables { § = var.§ }", "expect_failures = [var.§]")}`,
    "tests/setup/main.tf": 'variable "old" {}\n',
    "tests/b.tofutest.hcl":
      run("a", SETUP, "variables { old = 1 }", "assert { condition = var.old }") + run("b", "variables { § = 1 }"),
    "tests/c.tftest.json": '{"run": {"a": {"variables": {"§": 1}, "assert": [{"condition": "${var.§}"}]}}}',
    "tests/shared.tftest.hcl": `variables { old = 1 }\n${run("a", SETUP)}${run("b")}`,
    "tests/broken.tftest.hcl": "run { old",
  };
  assert.equal(warnedIn(await renames(files, "variable", "new", "main.tf")), [
    "tests/shared.tftest.hcl",
    "tests/broken.tftest.hcl",
  ]);
});

test("outputs and resources are followed into tests", async () => {
  const tests = (name) =>
    run("a", SETUP, `assert { condition = output.${name} }`) +
    run("b", `variables { x = [run.a.${name}, run.c.old] }`, "assert { condition = output.old }");
  const files = { "main.tf": "", "tests/setup/main.tf": 'output "§" {}\n', "tests/a.tftest.hcl": tests("§") };
  assert.is(await renames(files, "output", "new", "."), "");
  const overriding = `override_resource { target = t.§ }\n${run("a", "assert { condition = t.§.id }")}${run("b", SETUP, "assert { condition = t.old.id }")}`;
  assert.is(
    await renames({ "main.tf": 'resource "t" "§" {}\n', "a.tftest.hcl": overriding }, "resource", "new", "."),
    "",
  );
});

test("without --refs, a warning shows what is left", async () => {
  const { hclq } = folder({
    "a.tf": 'variable "a" {}\nvariable "b" {}\n',
    "b.tf": "x = var.a\n",
    "a.tfvars": "a = 1\n",
    "broken/a.tf": "{",
  });
  const { status, stderr } = await hclq("rename", "-q", "variable", "--compute", '"${@name}2"', "a.tf");
  assert.equal([status, warnedIn(stderr)], [0, ["b.tf"]]);
  assert.match(stderr, /var\.a is still named here, and in 1 other place.*--refs/s);
});

test("a reserved name is refused, and so is one that a removed block holds", async () => {
  const { hclq } = folder({
    "m/a.tf": 'variable "a" {}\nresource "t" "a" {}\nremoved { from = t.b }\n',
    "a.tf": 'module "m" { source = "./m" }\nremoved { from = module.m.t.c }\n',
  });
  const said = async (query, name) => (await hclq("rename", "-q", "--refs", query, name, ".")).stderr;
  assert.match(await said("variable", "count"), "Reserved name");
  assert.match(await said("resource", "b"), "removes t.b");
  assert.match(await said("resource", "c"), "removes module.m.t.c");
  assert.is(await said("resource", "count"), "");
});

test("computed names may swap, but not meet, and a swap cannot be moved", async () => {
  const text = (first, second) => `module "${first}" {}\nmodule "${second}" { x = module.${first}.id }\n`;
  const { hclq } = folder({ "a.tf": text("a", "b") });
  const rename = (expression, ...flags) =>
    hclq("rename", "--refs", ...flags, "module", "--compute", expression, "a.tf");
  const SWAP = '@name == "a" ? "b" : "a"';
  assert.is((await rename(SWAP)).stdout, text("b", "a"));
  assert.match((await rename(SWAP, "--moved")).stderr, "one chain");
  assert.match((await rename('"c"')).stderr, 'both become module "c"');
  assert.match((await rename("nmae")).stderr, "gives null");
  assert.match((await rename('"${@name} x"')).stderr, "No reference can spell");
  assert.is((await rename('coalesce(x, "c")')).status, 3);
});

test("a Packer source is followed into the strings of builds", async () => {
  const build = 'sources = ["source.t.§", "source.t.older"]\nsource "t.§" {}\np {\nonly = ["t.§"]\nx = ["t.old"]\n}';
  const files = { "a.pkr.hcl": 'source "t" "§" {}\n', "b.pkr.hcl": `build {\n${build}\n}\n` };
  assert.is(await renames(files, "source:old", "new", "."), "");
});

test("Terraform and Packer in one directory are each followed", async () => {
  const module = 'variable "§" {}\nx = var.§\n';
  const files = { "a.tf": module, "a.tfvars": "§ = 1\n", "a.pkr.hcl": module, "env/a.pkrvars.hcl": "§ = 1\n" };
  assert.is(await renames(files, "variable", "new", "."), "");
});

test("a provider is not followed, and says so", async () => {
  assert.match(await renames({ "a.tf": 'provider "§" {}\n' }, "provider", "new", "."), "References may be left");
});

test.run();
