import { test } from "uvu";
import * as assert from "uvu/assert";
import { folder } from "../../bin/run.js";
import { hcl, table } from "../../table.js";
import { among } from "./expressions.js";

const { known, unknown } = among(`variable "v" {}
  resource "t" "many" { count = 2 }
  resource "t" "a" { name = "n"
    ttl { field = "until"; on = "true"; inner { depth = 2 } }
    rule { port = 2 }; rule { port = 1 }
    dynamic "made" { for_each = ["x"]; content { key = made.value } }
    dynamic "maybe" { for_each = var.v; content { key = 1 } }
    lifecycle { create_before_destroy = true } }`);

table("the shape of a resource", {
  "an id is a string": known('length(flatten([t.many[*].id, t.a.id, ["x"]]))', 4),
  "an id is not null": known("t.a.id != null", true),
  "a slice of an unknown list has indexes": known("[for index, zone in slice(t.a.zones, 0, 2) : index]", [0, 1]),
  "merge keeps what is added": known('merge(t.a, { name = "m", extra = 1 })["name"]', "m"),
  "merge keeps what is written": known('[merge({ name = "m" }, t.a).name, lookup(merge(t.a, {}), "name")]', ["n", "n"]),
  "a resource may have any key": unknown("merge({ extra = 1 }, t.a).extra", "t.a.extra is known only"),
  "an unknown map may replace any key": unknown("merge(t.a, var.v).name", "var.v has no value"),
  "the keys of such a merge": unknown("keys(merge(t.a, { b = 1 }))", "known only"),
  "the only block, by index": known("[t.a.ttl[0].field, t.a.ttl[0].inner[0].depth, t.a.made[0].key]", [
    "until",
    2,
    "x",
  ]),
  "by splat": known("[t.a.ttl[*].field, t.a.ttl.*.field]", [["until"], ["until"]]),
  "as an object": known("t.a.ttl.field", "until"),
  "as a list": known("[one(t.a.ttl).field, tolist(t.a.ttl)[0].field, flatten([t.a.ttl])[0].field]", [
    "until",
    "until",
    "until",
  ]),
  "its length, as it may be an object": unknown("length(t.a.ttl)", "t.a.ttl is known only"),
  "what is not written in it": unknown("t.a.ttl[0].id", "t.a.ttl[0].id is known only"),
  "its arguments may be converted": unknown("t.a.ttl[0].on == true", "t.a.ttl[0].on may be converted"),
  "several blocks, by index": known("t.a.rule[1].port", 1),
  "their order under a splat": unknown("t.a.rule[*].port", "t.a.rule is known only"),
  "their order after tolist": unknown("tolist(t.a.rule)[0].port", "known only"),
  "an index that try may catch": unknown("try(t.a.rule[0].port, 0)", "may be converted"),
  "an index past the written blocks": unknown("t.a.rule[2].port", "known only"),
  "an unknown number of blocks": unknown("t.a.maybe[0].key", "var.v has no value"),
  "Terraform's own blocks": unknown("t.a.lifecycle[0].create_before_destroy", "known only"),
});

const READER = 'data "t" "d" {}; output "o" { value = data.t.d.owner }';

/** Asks for an output, takes the `--set` from the notice, and gives the output with a value in the place of its `…`. */
async function followHint(files, input = ".") {
  const place = folder(Object.fromEntries(Object.entries(files).map(([name, text]) => [name, hcl(text)])));
  const ask = (...more) => place.hclq("-e", "--modules", ...more, "-r", "output:top/value", input);
  const before = await ask();
  assert.is(before.status, 3);
  const [, quoted, bare] = /--set (?:'([^']+)'|(\S+))/.exec(before.stderr);
  const overlay = quoted ?? bare;
  const after = await ask("--set", overlay.replace("…", "123456789012"));
  assert.equal([after.stdout, after.stderr], ['"123456789012"\n', ""], overlay);
  return overlay;
}

const top = (expression) => `output "top" { value = jsonencode(${expression}) }`;

test("the hint for a data source works", async () => {
  const files = { "main.tf": top("data.t.d.owner"), "data.tf": READER };
  assert.is(await followHint(files), "data.t.d.owner=…");
  assert.is(await followHint(files, "main.tf"), "data.t.d.owner=…");
});

test("also for one with instances", async () => {
  await followHint({ "main.tf": `data "t" "d" { count = 2 }; ${top("data.t.d[1].owner")}` });
  await followHint({ "main.tf": `data "t" "d" { for_each = {a = 1} }; ${top("data.t.d.a.owner")}` });
});

test("also in a called module, which need not be among the input", async () => {
  const files = {
    ".git": "",
    "live/main.tf": `module "m" { source = "../m" }; ${top("module.m.o")}`,
    "m/main.tf": READER,
  };
  for (const input of [".", "live", "live/main.tf"])
    assert.is(await followHint(files, input), "module.m.data.t.d.owner=…");
});

test("also below calls with instances", async () => {
  const files = {
    "main.tf": `module "m" { source = "./m"; for_each = {"a b" = 1} }; ${top('module.m["a b"].o')}`,
    "m/main.tf": 'module "n" { source = "../n"; count = 2 }; output "o" { value = module.n[1].o }',
    "n/main.tf": READER,
  };
  assert.is(await followHint(files), 'module.m["a b"].module.n[1].data.t.d.owner=…');
});

test.run();

const supplying = (flags, main, more) => ({
  files: { "main.tf": main, "m/main.tf": READER },
  run: ["-e", "--modules", ...flags, "locals/x", "main.tf"],
  ...more,
});
const CALLS = 'module "m" { source = "./m"; count = 2 }; locals { x = module.m[*].o }';

table("supplied data", {
  "for one instance of a call": supplying(["--set", "module.m[1].data.t.d.owner=a"], CALLS, {
    json: [["${data.t.d.owner}", "a"]],
  }),
  "for all instances of a call": supplying(["--set", "module.m.data.t.d.owner=a"], CALLS, { json: [["a", "a"]] }),
  "for a data source that the module lacks": supplying(["--set", "module.m.data.t.e.owner=a"], CALLS, {
    err: "no such data source",
  }),
  "by instance": supplying(
    ["--set-expr", 'data.t.d.owner=["a", "b"][count.index]'],
    'data "t" "d" { count = 2 }; locals { x = data.t.d[*].owner }',
    { json: [["a", "b"]] },
  ),
  "is taken as it is": supplying(
    ["--set-expr", 'data.t.d.names=["b", "a"]'],
    'data "t" "d" {}; locals { x = join("", data.t.d.names) }',
    { json: ["ba"] },
  ),
  "wins over what hclq works out": supplying(
    ["--set", "data.aws_region.r.name=b"],
    'provider "aws" { region = "a" }; data "aws_region" "r" {}; locals { x = data.aws_region.r.name }',
    { json: ["b"] },
  ),
  "a call's own argument named data comes first": {
    files: { "main.tf": 'module "m" { source = "./m"; data = {} }', "m/main.tf": READER },
    run: "--modules --set module.m.data.t.d.owner=a module/data main.tf",
    json: [{ t: { d: { owner: "a" } } }],
  },
  "a resource has no such hint": { ...unknown("t.a.owner", "known only"), lacks: "--set" },
});
