import { suite } from "uvu";
import * as assert from "uvu/assert";
import { folder } from "../../bin/run.js";
import { numbered, table } from "../../table.js";

const PRELUDE = `
variable "open" {}
variable "yes" { default = true }
resource "b" "a" { name = "alpha" }
resource "b" "z" { name = "zeta" }
resource "b" "n" { count = 3 }
resource "b" "none" { count = 0 }
resource "b" "some" { count = var.open }
resource "b" "k" {
  for_each = toset(["x", "y"])
  name     = "k-\${each.key}"
}
data "b" "d" {}
locals {
  ids  = [b.a.id, b.z.id]
  both = { first = b.a, second = b.z }
}
module "pass" {
  source = "./pass"
  any    = { left = b.a.id, right = b.z.id }
  object = { kept = b.a.id, dropped = b.z.id }
  names  = [b.z.name, b.a.name]
  secret = b.z.id
}
module "each" {
  source   = "./pass"
  for_each = b.k
  any      = each.value.id
}
module "far" { source = "far/away/aws" }
`;

const PASS = `
variable "any" {}
variable "object" {
  type    = object({ kept = string })
  default = null
}
variable "names" {
  type    = set(string)
  default = []
}
variable "secret" {
  sensitive = true
  default   = null
}
resource "b" "own" {}
output "any" { value = var.any }
output "object" { value = var.object }
output "names" { value = tolist(var.names) }
output "secret" { value = var.secret }
output "own" { value = b.own }
`;

/** Each expression with its targets. A `?` marks an undecided one, and alone it stands for blocks that are not seen. */
const EXPRESSIONS = {
  "b.a.id": "b.a",
  "b.a.name": "b.a",
  "resource.b.a": "b.a",
  "data.b.d.arn": "data.b.d",
  '"alpha"': "",
  "var.open": "",
  '"${b.a.id}/${upper(b.z.name)}"': "b.a b.z",
  '"%{ if var.yes }${b.a.id}%{ else }${b.z.id}%{ endif }"': "b.a",
  '"%{ for one in b.k }${one.id}%{ endfor }"': 'b.k["x"] b.k["y"]',
  "b.a.size + 1": "b.a",
  "jsonencode({ Resource = [b.a.arn] })": "b.a",
  "local.ids": "b.a b.z",
  "local.ids[1]": "b.z",
  "local.ids[var.open]": "b.a? b.z?",
  "local.both.second.id": "b.z",
  "var.yes ? b.a.id : b.z.id": "b.a",
  "!var.yes ? b.a.id : var.yes ? b.z.id : b.n[0].id": "b.z",
  "var.open ? b.a.id : b.z.id": "b.a? b.z?",
  "var.open ? b.a.id : b.a.arn": "b.a",
  'b.z.name == "zeta" ? b.a.id : null': "b.a",
  "b.a.arn != null ? b.a.arn : b.z.arn": "b.a",
  'b.a.id == "" ? b.z.id : b.a.id': "b.a",
  "b.a.key != null ? b.a.key : b.z.arn": "b.a? b.z?",
  "b.n[1].id": "b.n[1]",
  "b.n.1.id": "b.n[1]",
  "b.n[*].id": "b.n[0] b.n[1] b.n[2]",
  "b.n.*.id[2]": "b.n[2]",
  "element(b.n[*].id, 4)": "b.n[1]",
  "element(b.n[*].id, var.open)": "b.n[0]? b.n[1]? b.n[2]?",
  'element(concat(b.none.*.id, b.n.*.id, [""]), 0)': "b.n[0]",
  'concat(["p", "q"], local.ids)[2]': "b.a",
  "concat(var.open, local.ids)": "b.a b.z",
  "concat(var.open, local.ids)[0]": "b.a? b.z?",
  "slice(b.n, 1, 3)[*].id": "b.n[1] b.n[2]",
  "reverse(local.ids)[0]": "b.z",
  "flatten([[b.a.id], [[b.z.id]]])[1]": "b.z",
  "chunklist(b.n[*].id, 2)[1]": "b.n[2]",
  'setproduct(local.ids, ["p", "q"])[2][0]': "b.z",
  "sort([b.z.name, b.a.name])[0]": "b.a",
  "sort(local.ids)": "b.a b.z",
  "sort(local.ids)[0]": "b.a? b.z?",
  'setsubtract([b.a.name, b.z.name], ["zeta"])': "b.a",
  'compact([try(b.none[0].id, ""), b.z.id])[0]': "b.z",
  "one(b.a[*].id)": "b.a",
  "one(b.none[*].id)": "",
  'join("", b.none[*].id)': "",
  'split("/", b.a.arn)[1]': "b.a",
  'split(",", join(",", local.ids))[0]': "b.a? b.z?",
  "try(b.none[0].id, b.a.id, b.z.id)": "b.a",
  "try(b.a.rule[0].id, b.z.id)": "b.a? b.z?",
  "try(var.open.id, b.z.id)": "b.z?",
  "coalesce(one(b.none[*].id), b.a.id, b.z.id)": "b.a",
  'coalesce("given", b.a.id)': "",
  "coalesce(var.open, b.a.id)": "b.a?",
  "coalescelist(b.none[*].id, local.ids)[0]": "b.a",
  'b.k["y"].id': 'b.k["y"]',
  "values(b.k)[0].id": 'b.k["x"]',
  "keys(b.k)": "",
  'lookup(local.both, "first", b.z).id': "b.a",
  'lookup(local.both, "third", b.z).id': "b.z",
  'lookup(b.a, "id")': "b.a",
  "merge(local.both, { first = b.n[0] }).first.id": "b.n[0]",
  "merge(var.open, { p = b.a.id })": "b.a",
  "merge({ p = b.a.id }, var.open)": "b.a?",
  "merge([{ p = b.a.id }, { q = b.z.id }]...).q": "b.z",
  'zipmap(["p", "q"], local.ids).q': "b.z",
  '[for key, one in b.k : one.id if key != "x"]': 'b.k["y"]',
  "[for one in local.ids : one if var.open]": "b.a? b.z?",
  '{ for one in b.k : one.name => one.id }["k-x"]': 'b.k["x"]',
  '{ for one in local.ids : "all" => one... }.all[1]': "b.z",
  '[for b in [{ a = { id = "text" } }] : b.a.id]': "",
  "[for name in toset([b.z.name, b.a.name]) : name][0]": "b.a",
  "b.some[0].id": "b.some[*]?",
  "module.pass.any.right": "b.z",
  "module.pass.object": "b.a",
  "module.pass.names[0]": "b.a",
  "module.pass.secret": "b.z",
  "module.pass.own.id": "module.pass.b.own",
  'module.each["y"].any': 'b.k["y"]',
  'module.each["y"].own.id': 'module.each["y"].b.own',
  "module.far.id": "?",
};

const expressions = suite("@targets of expressions");

expressions("each has the targets that its value comes from", async () => {
  const written = Object.keys(EXPRESSIONS);
  const outputs = written.map((text, index) => `output "o${index}" { value = ${text} }\n`).join("");
  const place = folder({ "main.tf": PRELUDE + outputs, "pass/main.tf": PASS });
  async function targets(index, undecided) {
    const query = `output:o${index}/value/@targets | @id`;
    const { stdout } = await place.hclq("-E", "-o", "json", "--undecided", undecided, query, ".");
    return JSON.parse(stdout);
  }
  const found = {};
  for (const [index, text] of written.entries()) {
    const certain = await targets(index, "skip");
    const all = (await targets(index, "include")).filter((id) => id !== "module.far");
    const shown = all.map((id) => (certain.includes(id) ? id : `${id.startsWith("${") ? "" : id}?`));
    found[text] = shown.join(" ");
  }
  assert.equal(found, EXPRESSIONS);
});

expressions.run();

const pair = 'resource "b" "a" {}; resource "b" "z" {}';
const sites = 'resource "b" "k" { for_each = toset(["x", "y"]) }';
const dynamic = `${pair}; resource "u" "u" { dynamic "rule" { for_each = [b.a, b.z]; content { id = rule.value.id } } }`;

table("@targets", {
  "a block has those of its arguments, but not of depends_on or lifecycle": {
    files: `${pair}; resource "u" "u" { inner { id = b.a.id }; depends_on = [b.z]; lifecycle { precondition { condition = b.z.ok } } }`,
    run: ["-e", "resource:u | [all(@targets/@id), all((depends_on,lifecycle)/**/@targets)]", "."],
    json: [[["b.a"], []]],
  },
  "keys and elements have their own, in a computed value too": {
    files: `${pair}; locals { m = {p = b.a.id, q = [b.z.id]} }; resource "u" "u" { m = local.m }`,
    run: ["-e", "union(locals, resource:u) | [m/p/@targets/@id, m/q[0]/@targets/@id]", "."],
    json: [
      ["b.a", "b.z"],
      ["b.a", "b.z"],
    ],
  },
  "an instance has only its own element of for_each, and nothing from count": {
    files: `${sites}; resource "u" "e" { for_each = b.k }; resource "u" "c" { count = length(b.k) }`,
    run: ["-e", "--instances", "resource:u | all(@targets/@key)", "."],
    json: [["x"], ["y"], [], []],
  },
  "without --instances, a block is the target for all of its instances": {
    files: `${sites}; resource "u" "u" { for_each = b.k; id = each.value.id }`,
    run: "-e resource:u/id/@targets/@id .",
    json: ["b.k"],
  },
  "each generated block has its own element": {
    files: dynamic,
    run: ["-e", "resource:u/rule | id/@targets/@id", "."],
    json: ["b.a", "b.z"],
  },
  "a dynamic block counts even if it is not expanded": {
    files: dynamic,
    run: "--resolve resource:u/@targets/@id .",
    json: ["b.a", "b.z"],
  },
  "labels and further steps follow": {
    files: 'resource "b" "a" { size = 1 }; resource "c" "a" { size = 2 }; output "o" { value = [b.a.id, c.a.id] }',
    run: "-e output/@targets:c/size .",
    json: [2],
  },
  "a value that --set writes is followed": {
    files: `${pair}; resource "u" "u" { id = b.a.id }`,
    run: "-e --set-expr resource.u.u.id=b.z.id resource:u/@targets/@id main.tf",
    json: ["b.z"],
  },
  "JSON is followed": {
    files: { "main.tf.json": { resource: { b: { a: {} }, u: { u: { rule: [{ id: "${b.a.id}" }] } } } } },
    run: "-E resource:u/@targets/@id .",
    json: ["b.a"],
  },
  "a check's data source is a target": {
    files: 'check "c" { data "h" "d" {}; assert { condition = data.h.d.ok } }',
    run: "-e check/assert/condition/@targets/@id .",
    json: ["data.h.d"],
  },
  "a call that is not followed names the flag": {
    files: { "main.tf": 'module "m" { source = "./m" }; output "o" { value = module.m.id }', "m/main.tf": "\n" },
    run: "-e output{!@targets:b} main.tf",
    err: "pass --modules",
    status: 3,
  },
  "a chain of locals may have any length": {
    files: `${pair}; locals { l0 = b.a.id; ${numbered(5000, (index) => `l${index + 1} = [local.l${index}][0]`)} }`,
    run: "-e locals/l5000/@targets/@id .",
    json: ["b.a"],
  },
  "locals that double at each step are followed once each": {
    files: `${pair}; locals { l0 = b.a.id; ${numbered(60, (n) => `l${n + 1} = max(local.l${n}, local.l${n})`)} }`,
    run: "-e locals/l60/@targets/@id .",
    json: ["b.a"],
  },
  "a cycle is an error": {
    files: "locals { a = local.b; b = local.a }",
    run: "-e locals/a/@targets .",
    err: "local.b depends on itself",
    status: 2,
  },
  "it needs resolution": { files: pair, run: "resource/@targets .", err: "Pass -e", status: 2 },
});

const called = {
  "main.tf": `${sites}; module "m" { source = "./m"; for_each = b.k; id = each.value.id }`,
  "m/main.tf": 'variable "id" {}; resource "u" "u" { id = var.id }',
};

table("@users", {
  "reaches into each instance of a call": {
    files: called,
    run: ["-E", "resource:b | @users/@id", "."],
    json: ['module.m["x"].u.u', 'module.m["y"].u.u'],
  },
  "without --instances, it gives the module that stands for all of them": {
    files: called,
    run: "-e --modules resource:b/@users/@id .",
    json: ["module.m.u.u"],
  },
  "a data source is a user, and a local, an output and a block without instances are none": {
    files: `${pair}; data "d" "d" { id = b.a.id }; output "o" { value = b.z.id }; resource "u" "u" { count = 0; id = b.z.id }`,
    run: ["-e", "resource:b | all(@users/@id)", "."],
    json: [["data.d.d"], []],
  },
  "a value that goes into a module that is not on disk is undecided, and others are not": {
    files: `${pair}; module "m" { source = "far/away/aws"; id = b.a.id; depends_on = [b.z] }`,
    run: "-e resource{!@users:u}/@id .",
    json: ["b.z"],
    err: ["1 undecided", "module.m"],
  },
  "a file that cannot be read may hold a user": {
    files: { "main.tf": pair, "broken.tf": "resource {{\n" },
    run: "-e resource{!@users}/@id main.tf",
    json: [],
    err: "broken.tf cannot be read",
    status: 2,
  },
  "each deployment has its own": {
    files: {
      "main.tf": `variable "first" {}; ${pair}; resource "u" "u" { id = var.first ? b.a.id : b.z.id }`,
      "dev.tfvars": "first = true",
      "prod.tfvars": "first = false",
    },
    run: "-E resource{@users}/@id .",
    json: ["b.a", "b.z"],
  },
});
