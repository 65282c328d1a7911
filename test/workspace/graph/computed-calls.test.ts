// A module whose call has a `source` from a variable or a local is called, and no root.
import { test } from "uvu";
import * as assert from "uvu/assert";
import { folder } from "../../bin/run.js";
import { hcl, table } from "../../table.js";

const LEAF = 'variable "v" { default = "default" }; r { x = var.v }';
const BY_KIND = 'variable "kind" { default = "a" }; module "m" { source = "../${var.kind}"; v = "given" }';
const LEAVES = { "a/main.tf": LEAF, "b/main.tf": LEAF };
const found = (files, json, ...flags) => ({
  files: { ...LEAVES, ...files },
  run: ["--modules", ...flags, "r | [@file, @module, x]", "."],
  json,
});

table("computed sources", {
  "from a variable": found({ "top/main.tf": BY_KIND }, [
    ["b/main.tf", null, "default"],
    ["a/main.tf", "module.m", "given"],
  ]),
  "that a flag sets": found(
    { "top/main.tf": BY_KIND },
    [
      ["a/main.tf", null, "default"],
      ["b/main.tf", "module.m", "given"],
    ],
    "--var",
    "kind=b",
  ),
  "from a local of another file, in JSON": found(
    { "top/main.tf.json": { module: { m: { source: "${local.at}", v: 1 } } }, "top/x.tf": 'locals { at = "../a" }' },
    [
      ["b/main.tf", null, "default"],
      ["a/main.tf", "module.m", 1],
    ],
  ),
  "from a caller's argument, so that the default's module is not called": found(
    {
      "mid/main.tf": BY_KIND,
      "top/main.tf": 'locals { at = "../mid" }; module "mid" { source = local.at; kind = "b" }',
    },
    [
      ["a/main.tf", null, "default"],
      ["b/main.tf", "module.mid.module.m", "given"],
    ],
  ),
  "a broken module that is called so is reported": {
    files: { "top/main.tf": BY_KIND, "a/main.tf": "a = = 1" },
    run: "--modules r .",
    err: "a/main.tf line 1",
    status: 2,
  },
  "an unknown source leaves every module a root": {
    files: { "top/main.tf": 'variable "at" {}; module "m" { source = var.at }', "a/main.tf": LEAF },
    run: "--modules -r r/x .",
    out: "default\n",
    err: "var.at has no value",
  },
});

test("a rename follows a call with a computed source", async () => {
  const { hclq, read } = folder({ "top/main.tf": hcl(BY_KIND), "a/main.tf": hcl(LEAF) });
  await hclq("rename", "--refs", "-i", "variable:v", "w", ".");
  assert.match(read("top/main.tf"), 'w = "given"');
});

test.run();
