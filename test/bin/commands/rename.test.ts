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

test("test files stay, and each that spells the name gets one warning", async () => {
  const tests = {
    "a.tftest.hcl": "variables { old = 1 }\n",
    "tests/b.tofutest.hcl": 'run "r" {\n  assert { condition = var.old == var.old }\n}\n',
    "tests/c.tftest.hcl": 'run "r" {\n  assert { condition = output.old }\n}\n',
    "tests/broken.tftest.hcl": "run {",
  };
  const warned = async (main, query) =>
    (await renames({ ...tests, "main.tf": main }, query, "new", "main.tf")).match(/(?<=^ {2}on )\S+/gm);
  assert.equal(await warned('variable "§" {}\n', "variable"), ["a.tftest.hcl", "tests/b.tofutest.hcl"]);
  assert.equal(await warned('output "§" {}\n', "output"), ["tests/c.tftest.hcl"]);
  assert.is(await warned("locals { § = 1 }\n", "locals/old"), null);
});

test("a Packer source is followed into the strings of builds", async () => {
  const build = 'sources = ["source.t.§", "source.t.older"]\nsource "t.§" {}\np {\nonly = ["t.§"]\nx = ["t.old"]\n}';
  const files = { "a.pkr.hcl": 'source "t" "§" {}\n', "b.pkr.hcl": `build {\n${build}\n}\n` };
  assert.is(await renames(files, "source:old", "new", "."), "");
});

test("a provider is not followed, and says so", async () => {
  assert.match(await renames({ "a.tf": 'provider "§" {}\n' }, "provider", "new", "."), "References may be left");
});

test.run();
