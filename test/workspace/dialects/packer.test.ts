// The expected values are those of Packer 1.15.
import { table } from "../../table.js";

const FAILS = "fails";
const gives = (expression, value, flags = "-e ") => ({
  files: { "a.pkr.hcl": `locals {\n x = try(${expression}, "${FAILS}")\n}\n` },
  run: `${flags}locals/x .`,
  json: [value],
});
const unknown = (expression, err) => ({
  files: { "a.pkr.hcl": `locals {\n x = try(${expression}, 1)\n}\n` },
  run: "-e -r locals/x .",
  err,
  status: 3,
});

table("Packer's functions", {
  "replace takes no pattern": gives('replace("/opt/kiln/", "/opt/", "/srv/")', "/srv/kiln/"),
  "also as written": gives('replace("a.b", "/[.]/", "-")', "a.b", ""),
  regex_replace: gives('regex_replace("a.b", "([.])", "<$1>")', "a<.>b"),
  "index, reverse and coalesce are Terraform's": gives('[index([5, 0, 1], 1), reverse([1, 2]), coalesce("", "a")]', [
    2,
    [2, 1],
    "a",
  ]),
  "element takes no negative index": gives("element([1, 2], -1)", FAILS),
  "lookup needs a default": gives('lookup({a = 1}, "a")', FAILS),
  "that is not null": gives('lookup({a = 1}, "a", null)', FAILS),
  "contains takes no null": gives('contains(["a"], null)', FAILS),
  "an IPv6 network has a mask": gives('cidrnetmask("fd00::/8")', "ff00::"),
  "an address has no leading zero": gives('cidrhost("010.0.0.0/24", 1)', FAILS),
  "a prefix grows by 32 bits": gives('cidrsubnet("fd00::/8", 32, 1)', "fd00:0:100::/40"),
  "and no more": gives('cidrsubnets("fd00::/8", 33)', FAILS),
  "a host's number has 64 bits": gives('cidrhost("fd00::/8", 18446744073709551617)', FAILS),
  "plain YAML": gives('yamldecode("a: v1_2")', { a: "v1_2" }),
  "YAML that it reads otherwise": unknown('yamldecode("a: 1_000")', "differently in Packer"),
  "one that it lacks": unknown("toset([1])", "toset() is not a function of Packer"),
  "one on files that it lacks": unknown('filemd5("a.pkr.hcl")', "filemd5() is not a function of Packer"),
  "one that asks a service": unknown('vault("a", "b")', "vault() reads a secret from Vault"),
  "env is not read unasked": unknown('env("HOME")', "pass --env"),
  "env on request": { ...gives('[env("A"), env("B")]', ["a", ""], "--env "), env: { A: "a" } },
  "a query keeps Terraform's": {
    files: { "a.pkr.hcl": 'locals { x = "a.b" }', note: "a\n" },
    run: ["-e", 'locals | [replace(x, "/[.]/", "-"), toset([1, 1]), strlen(filemd5("note"))]', "a.pkr.hcl"],
    json: [["a-b", [1], 32]],
  },
  "eval has the module's": {
    files: { "a.pkr.hcl": "locals {}" },
    run: ["eval", "-r", 'replace("a.b", "/[.]/", "-")', "."],
    out: "a.b\n",
  },
  "a user's own function wins": {
    files: { "a.pkr.hcl": 'function "vault" { params = []; result = 1 }; locals { x = vault() }' },
    run: "-e --functions locals/x .",
    json: [1],
  },
});

const onDisk = (expression, value) => ({
  files: {
    "t/a.pkr.hcl": `locals {\n x = ${expression}\n}\n`,
    "t/note": 'in ${replace("a.b", "/[.]/", "-")}\n',
    note: "out\n",
  },
  run: "-e --root . locals/x t",
  json: [value],
});

table("Packer's paths", {
  "path.root is the way to the template": onDisk("path.root", "t"),
  "files are read from there, and a template has Packer's functions": onDisk('templatefile("note", {})', "in a.b\n"),
  "also by way of path.root": onDisk('fileset(path.root, "n*")', ["note"]),
  "but not by filebase64": onDisk('base64decode(filebase64("note"))', "out\n"),
  "nor by abspath": onDisk('abspath("x") == "${path.cwd}/x"', true),
});

const variable = (declaration, flags, value, more = {}) => ({
  files: { "a.pkr.hcl": `variable "v" { ${declaration} }; locals { x = var.v }`, ...more },
  run: ["-e", ...flags, "locals/x", "a.pkr.hcl"],
  json: [value],
});

table("Packer's variables", {
  "--var wins over a later --var-file": variable("", ["--var", "v=flag", "--var-file", "f.hcl"], "flag", {
    "f.hcl": 'v = "file"',
  }),
  "an automatic file in JSON wins over any native one": variable("", [], "json", {
    "a.auto.pkrvars.json": { v: "json" },
    "z.auto.pkrvars.hcl": 'v = "native"',
  }),
  "a default gives its exact type": variable("default = {a = 1}", ["--var", 'v={a = "2", b = 3}'], { a: 2 }),
  "even a tuple's length": {
    ...variable('default = ["a"]', ["--var", 'v=["a", "b"]'], "${var.v}"),
    err: "a tuple of length 1 is required, as its default gives it its type",
    status: 2,
  },
  "a bool is an expression": variable("default = true", ["--var", "v=!true"], false),
  "with a null default, text is a string": variable("default = null", ["--var", "v=[1]"], "[1]"),
});

const TWO_TEMPLATES = {
  "a.pkr.hcl": 'variable "v" { default = "a" }; locals { x = var.v }',
  "b.pkr.hcl": 'variable "v" { default = "b" }',
};
const building = (build, json) => ({
  files: { "a.pkr.hcl": `build { name = "other" }; build { ${build}; x = [build.name, source.type, source.name] }` },
  run: "-e build/x .",
  json: [json],
});

table("Packer's templates", {
  "JSON has blocks, and a default there is a template": {
    files: {
      "a.pkr.json": {
        variable: { v: { type: "string", default: "a${1}" } },
        local: { k: { expression: "${var.v}${var.hidden}" } },
        build: { provisioner: { shell: { inline: ["${local.k}"] } } },
      },
      ".b.pkr.hcl": 'variable "hidden" { default = "h" }',
    },
    run: "-e build/provisioner:shell/inline .",
    json: [["a1h"]],
  },
  "a named file stands alone among others that declare the same": {
    files: TWO_TEMPLATES,
    run: "-e locals/x a.pkr.hcl",
    json: ["a"],
  },
  "but their directory is no template": {
    files: TWO_TEMPLATES,
    run: "-e locals/x .",
    err: "already declared",
    status: 2,
  },
  "a build with one source": building('name = "b"; sources = ["source.null.a"]', ["b", "null", "a"]),
  "which it may rename": building('source "null.a" { name = "z" }', ["", "null", "z"]),
  "a build with two": building('sources = ["null.a", "null.b"]', ["", "null", "${source.name}"]),
  "a data source's outputs are not its arguments": {
    files: { "a.pkr.hcl": 'data "amazon-ami" "a" { name = "x"; count = 0 }; locals { x = data.amazon-ami.a.name }' },
    run: "--instances -r locals/x .",
    err: "known only to its plugin",
    status: 3,
  },
});
