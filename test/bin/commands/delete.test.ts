import { test } from "uvu";
import * as assert from "uvu/assert";
import { folder } from "../run.js";

const call = (argument) => `module "m" {\n  source = "./m"\n${argument}}\n`;
const VARIABLE = 'variable "spare" {\n  validation { condition = var.spare }\n}\n';

test("--refs takes a variable's values and overrides along, and its own uses do not count", async () => {
  const files = {
    "m/a.tf": [VARIABLE, ""],
    "m/override.tf": ['variable "spare" { default = 1 }\n', ""],
    "m/env/prod.tfvars": ["size  = 1\nspare = 2\n", "size = 1\n"],
    "m/a.tftest.hcl": ["variables { spare = 1 }\n", "variables {}\n"],
    "u/terragrunt.hcl": [
      'terraform { source = "../m" }\ninputs = { spare = 1 }\n',
      'terraform { source = "../m" }\ninputs = {}\n',
    ],
    "a.tf": [`variable "spare" {}\n\n${call("  spare  = var.spare\n")}`, call("")],
  };
  const { hclq, read } = folder(Object.fromEntries(Object.entries(files).map(([path, [before]]) => [path, before])));
  const { status, stderr } = await hclq("delete", "-i", "--refs", "variable:spare", ".");
  assert.equal([status, stderr], [0, ""]);
  for (const [path, [, after]] of Object.entries(files)) assert.is(read(path), after);
});

test("--refs refuses what is still used, and writes nothing", async () => {
  const { hclq, read } = folder({ "a.tf": VARIABLE, "b.tf": "x = var.spare\n", "a.tfvars": "spare = 1\n" });
  const { status, stderr } = await hclq("delete", "-i", "--refs", "variable", ".");
  assert.match(stderr, /var\.spare is still used.*b\.tf/s);
  assert.equal([status, read("a.tf"), read("a.tfvars")], [2, VARIABLE, "spare = 1\n"]);
});

test("--refs on an override leaves the declaration", async () => {
  const { hclq, read } = folder({ "a.tf": VARIABLE, "override.tf": 'variable "spare" {}\n' });
  await hclq("delete", "-i", "--refs", "variable", "override.tf");
  assert.equal([read("a.tf"), read("override.tf")], [VARIABLE, ""]);
});

test("without --refs, a warning shows each reference that is not deleted too", async () => {
  const { hclq } = folder({
    "a.tf": 'resource "t" "a" {}\nresource "t" "b" { x = t.a.id }\nlocals { l = 1 }\nremoved { from = t.b }\n',
    "b.tf": "x = local.l\n",
  });
  const said = async (query) => (await hclq("delete", "-q", query, ".")).stderr;
  assert.match(await said("resource:a"), /line 2.*t\.a is still named here/s);
  assert.match(await said("locals"), /b\.tf.*local\.l/s);
  assert.is(await said("resource"), "");
});

test.run();
