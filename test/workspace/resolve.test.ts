import { numbered, table } from "../table.js";

const RESOURCES = `resource "t" "one" { name = "n"; gone = null; b {}; _ { count = 7 } }
  resource "t" "many" { count = 2; name = "n\${count.index}" }
  resource "t" "keyed" { for_each = {a = 1}; name = each.value }
  resource "t" "off" { name = "n"; lifecycle { enabled = false } }
  data "t" "one" { name = "d" }`;
const known = (expression, want, more = {}) => ({
  files: `${RESOURCES}; locals { x = ${expression} }`,
  run: "-e locals/x .",
  json: [want],
  ...more,
});
const unknown = (expression, err) => ({
  files: `${RESOURCES}; locals { x = ${expression} }`,
  run: "-e -r locals/x .",
  out: "",
  err,
  status: 3,
});

table("references", {
  "written arguments": known("[t.one.name, data.t.one.name, resource.t.one.name, t.one.count]", ["n", "d", "n", 7]),
  instances: known("[t.many[*].name, t.many[1].name, length(t.many), t.keyed.a.name, keys(t.keyed)]", [
    ["n0", "n1"],
    "n1",
    2,
    1,
    ["a"],
  ]),
  "an instance that does not exist": known('[try(t.many[2].name, "x"), try(t.keyed.b.name, "y")]', ["x", "y"]),
  "a resource that is not enabled": known('[t.off, try(t.off.name, "x")]', [null, "x"]),
  "paths and the workspace": known("[path.module, path.root, terraform.workspace, tofu.workspace]", [
    ".",
    ".",
    "default",
    "default",
  ]),
  TF_WORKSPACE: known("terraform.workspace", "a", { env: { TF_WORKSPACE: "a" } }),
  "--workspace": known("terraform.workspace", "b", { env: { TF_WORKSPACE: "a" }, run: "-e --workspace b locals/x ." }),
  "a computed attribute": unknown('try(t.one.id, "x")', "t.one.id is known only to its provider"),
  "a null argument": unknown("t.one.gone", "t.one.gone is known only"),
  "a nested block": unknown("length(t.one.b)", "t.one.b is known only"),
  "an undeclared name": unknown('try(local.y, "x")', "local.y is not declared"),
  "a provider's function": unknown("provider::a::f(1)", "is a provider's function"),
  "a random value": unknown("uuid()", "uuid()"),
  "env, unasked": unknown("env.HOME", "pass --env"),
  "a module that is not followed": {
    ...unknown("", "pass --modules"),
    files: 'module "m" {}; locals { x = module.m.o }',
  },
  "count.index without --instances": {
    files: RESOURCES,
    run: "-e -r resource:many/name .",
    err: "pass --instances",
    status: 3,
  },
  "depends_on holds addresses": {
    files: `${RESOURCES}; output "o" { depends_on = [t.off] }`,
    run: "-e output/depends_on .",
    json: [["${t.off}"]],
  },
  "in JSON, an object may be a block with more in it": {
    files: {
      "a.tf.json": { resource: { t: { a: { one: { x: 1 }, many: [{ x: 2 }], tags: { x: 3 } } } } },
      "b.tf": `locals { known = [t.a.one.x, t.a.many[0].x, try(t.a.tags.y, 0)]; many = t.a.many
        x = [try(t.a.one[0].x, 0), try(local.many[0].id, 0), can(t.a.many.x)] }`,
    },
    run: ["-e", "locals | [known, x]", "."],
    json: [
      [
        [1, 2, 0],
        ["${try(t.a.one[0].x, 0)}", "${try(local.many[0].id, 0)}", "${can(t.a.many.x)}"],
      ],
    ],
  },
  "--env wins over --env-file": {
    files: { "a.hcl": "x = [env.A, env.B]", ".env": "A=1\nB=2\n" },
    env: { B: "3" },
    run: "--env --env-file .env x a.hcl",
    json: [["1", "3"]],
  },
});

const SIBLINGS = { "a.tf": "locals { a = local.b }", "b.tf": 'locals { b = "tf" }', "b.tofu": 'locals { b = "tofu" }' };
const nested = (inner) => `${"(".repeat(200)}${inner}${")".repeat(200)}`;

table("scope", {
  "siblings give scope, not results": { files: SIBLINGS, run: "-e locals/* a.tf", json: ["tofu"] },
  "--engine terraform": { files: SIBLINGS, run: "-e --engine terraform locals/* .", json: ["tf", "tf"] },
  "an excluded sibling still gives scope": { files: SIBLINGS, run: "-e --exclude b.* locals/* .", json: ["tofu"] },
  "a broken sibling": {
    files: { ...SIBLINGS, "b.tofu": "locals {" },
    run: "-e -r locals/a a.tf",
    out: "",
    err: "b.tofu",
    status: 2,
  },
  "as written, no sibling is read": {
    files: { ...SIBLINGS, "b.tofu": "locals {" },
    run: "locals/a a.tf",
    json: ["${local.b}"],
  },
  "a failure is one warning, and the run goes on": {
    files: 'locals { a = 1 + "x"; b = try(local.a, 0); c = 2 }',
    run: "-e locals/* .",
    json: ['${1 + "x"}', "${try(local.a, 0)}", 2],
    err: "Warning: Invalid operand",
  },
  "only what is asked for is evaluated": {
    files: 'locals { a = file("gone"); b = local.b; c = 2 }; resource "t" "a" { count = -1; x = local.c; y = local.a }',
    run: "-e --modules resource/x .",
    json: [2],
  },
  "a block with no instances cannot fail": {
    files: 'resource "t" "a" { count = 0; x = [][0] }',
    run: "-e resource/x .",
    json: ["${[][0]}"],
  },
  "try does not catch a cycle": {
    files: 'locals { a = try(t.r.x, 1) }; resource "t" "r" { x = local.a }',
    run: "-e -r locals/a .",
    out: "",
    err: "t.r.x → local.a → t.r.x",
    status: 2,
  },
  "a long chain": {
    files: `locals { l0 = 0; ${numbered(10_000, (n) => `l${n + 1} = local.l${n} + 1`)} }`,
    run: "-e locals/l10000 .",
    json: [10_000],
  },
  "a chain of deep expressions": {
    files: `locals { l0 = 1; ${numbered(60, (n) => `l${n + 1} = ${nested(`local.l${n}`)}`)} }`,
    run: "-e locals/l60 .",
    json: [1],
  },
  "try does not catch a limit": {
    files: `locals { l0 = [1]; ${numbered(30, (n) => `l${n + 1} = try([local.l${n}, local.l${n}], 0)`)} }`,
    run: "-e -q locals/l30 .",
    err: "1,000,000",
    status: 2,
  },
});

table("other HCL", {
  "Packer's files share a scope": {
    files: {
      "a.pkr.hcl": 'source "s" "a" { x = [var.n, var.list, var.short, local.long, var.auto] }',
      "b.pkr.hcl": `variable "n" { default = 1 }; variable "list" { default = ["a"] }; variables { short = "s"; auto = "" }
        local "long" { expression = var.n + 1 }`,
      "c.auto.pkrvars.hcl": 'auto = "file"',
    },
    env: { PKR_VAR_n: "2", TF_VAR_short: "no" },
    run: ["--var", 'list=["b"]', "source/x", "a.pkr.hcl"],
    json: [[2, ["b"], "s", 3, "file"]],
  },
  "addresses on standard input": {
    files: {},
    stdin: 'module "m" { count = 0 }\noutput "o" { depends_on = [module.m] }\n',
    run: "-e output/depends_on",
    json: [["${module.m}"]],
  },
  "Nomad's variables, and its runtime ones": {
    files: { "a.nomad": 'variable "n" { type = number }; job "j" { count = var.n; host = "${attr.name}:${var.n}" }' },
    env: { NOMAD_VAR_n: "3" },
    run: "-e job/* .",
    json: [3, "${attr.name}:3"],
  },
  Terragrunt: {
    files: {
      "terragrunt.hcl": `dependency "vpc" { config_path = "../vpc" }
        locals { env = "dev" }; inputs = {a = local.env, b = try(dependency.vpc.outputs.id, 1)}`,
    },
    run: "-e inputs/* .",
    json: ["dev", "${try(dependency.vpc.outputs.id, 1)}"],
  },
  "any other file is its own": { files: { "a.hcl": "x = y", "b.hcl": "y = 1" }, run: "-e x .", json: ["${y}"] },
  "attributes and blocks": {
    files: {
      "a.hcl":
        'n = 1; s "a" "b" { p = n; inner { q = 2 } }; x = [s.a.b.p, s.a.b.inner.q]; output "o" {}; output "o" {}',
    },
    run: "-e x .",
    json: [[1, 2]],
  },
  JSON: {
    files: { "a.hcl.json": { variable: { v: { default: 1 } }, locals: { l: "${var.v + n}" }, n: 2, x: "${local.l}" } },
    run: "-e x .",
    json: [3],
  },
  "standard input": {
    files: {},
    stdin: 'variable "v" {}\nx = var.v\n',
    env: { TF_VAR_v: "a" },
    run: "-e x",
    json: ["a"],
  },
});

const DISK = {
  "out.txt": "beyond\n",
  "in/a.txt": "a\n",
  "in/sub/b.txt": "b\n",
  "in/t.tpl": "%{ if false }${b}%{ endif }${a}\n",
};
const reading = (expression, more) => ({
  files: { ...DISK, "in/main.tf": `locals { x = ${expression} }` },
  run: "-e locals/x in",
  ...more,
});
const confined = (expression, links) =>
  reading(expression, {
    run: "-e -r locals/x in",
    links,
    out: "",
    lacks: "beyond",
    err: "Path outside the root",
    status: 3,
  });

table("files", {
  "paths start at the module": reading('[file("a.txt"), file("${path.module}/sub/../a.txt"), fileexists("no")]', {
    json: [["a\n", "a\n", false]],
  }),
  "a template": reading('templatefile("t.tpl", {a = 1, b = 2})', { json: ["1\n"] }),
  "a name that a template lacks, even in a branch not taken": reading('templatefile("t.tpl", {a = 1})', {
    err: 't.tpl:1 refers to "b"',
  }),
  "a missing file": reading('file("no")', { err: "cannot read in/no." }),
  "fileset enters links": reading('fileset(".", "*/*.txt")', {
    links: { "in/ln": "sub" },
    json: [["ln/b.txt", "sub/b.txt"]],
  }),
  "fileset and a circle of links": reading('fileset(".", "**")', {
    links: { "in/sub/up": ".." },
    run: "-e -r locals/x in",
    err: "leads in a circle",
    status: 3,
  }),
  "the parent": confined('try(file("../out.txt"), "")'),
  "a link": confined('filebase64("ln")', { "in/ln": "../out.txt" }),
  "a linked directory": confined('fileset(".", "ln/*")', { "in/ln": ".." }),
  "a linked directory, by a wildcard": confined('fileset(".", "*/*")', { "in/ln": ".." }),
  "whether a file exists": confined('fileexists("../none")'),
  "--root": reading('file("../out.txt")', { run: "-e --root . locals/x in", json: ["beyond\n"] }),
  "a git work tree": {
    files: { ...DISK, ".git": "gitdir: x\n", "in/main.tf": 'locals { x = file("../out.txt") }' },
    run: "-e locals/x in",
    json: ["beyond\n"],
  },
});
