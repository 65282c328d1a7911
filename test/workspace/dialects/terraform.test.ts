// The language of Terraform 1.15 and OpenTofu 1.11. The expected values are theirs.
import { table } from "../../table.js";

const calling = (child, main) => ({ "main.tf": `module "m" { source = "./m" }; ${main}`, "m/main.tf": child });
const PORTS = 'output "o" { type = set(string); value = [2, 1, 1] }';

table("an output's type", {
  "converts it for the caller": {
    files: calling(
      'output "o" { type = object({x = optional(number, 3), y = string}); value = {y = 1, z = 2} }',
      "r { x = module.m.o }",
    ),
    run: "--modules r/x main.tf",
    json: [{ x: 3, y: "1" }],
  },
  "and for a query": { files: PORTS, run: "-e output/* .", json: ["set(string)", ["1", "2"]] },
  "in JSON": {
    files: { "main.tf.json": { output: { o: { type: "list(string)", value: [1] } } } },
    run: "-e output/* .",
    json: ["list(string)", ["1"]],
  },
  "from an override": {
    files: { "main.tf": 'output "o" { value = [1, 1] }', "override.tf": 'output "o" { type = set(string) }' },
    run: "-e output/value .",
    json: [["1"]],
  },
  "a value that does not fit": {
    files: 'output "o" { type = number; value = "x" }',
    run: "-e -r output/value .",
    err: "For output.o, a number is required",
    status: 3,
  },
  "keeps a secret": {
    files: calling('output "o" { type = string; value = sensitive("hunter") }', "r { x = module.m.o }"),
    run: "--modules --why -o json r/x main.tf",
    err: "sensitive",
    lacks: "hunter",
  },
  "another tool's argument of that name may refer to a variable": {
    files: { "a.hcl": 'variable "used" {}; variable "spare" {}; output "o" { type = var.used }' },
    run: "variable{!@referrers}/@name .",
    json: ["spare"],
  },
  "another tool's output may have any type": {
    files: { "a.hcl": 'kind = "file"; output "o" { type = kind; value = 1 }' },
    run: "-e output/* .",
    json: ["file", 1],
  },
});

table("instances", {
  "of a provider": {
    files: 'provider "aws" { alias = "a"; for_each = toset(["n", "s"]); region = each.key }',
    run: ["--instances", "provider | [@key, region]", "."],
    json: [
      ["n", "n"],
      ["s", "s"],
    ],
  },
  "of an action": {
    files:
      'action "t" "no" { count = 0; config { n = 9 } }; action "t" "two" { count = 2; config { n = count.index } }',
    run: "--instances action/config/n .",
    json: [0, 1],
  },
  "of an import, which also takes a list and a set of numbers": {
    files: ['{a = "x"}', '["y", "y"]', "toset([7])"]
      .map((each) => `import { for_each = ${each}; to = t.a[each.key]; id = each.value }`)
      .join("; "),
    run: ["--instances", "import | [@key, id]", "."],
    json: [
      ["a", "x"],
      [0, "y"],
      [1, "y"],
      [7, 7],
    ],
  },
  "an override does not change enabled": {
    files: {
      "main.tf": 'resource "t" "kept" {}; resource "t" "off" { lifecycle { enabled = false } }',
      "override.tf":
        'resource "t" "kept" { lifecycle { enabled = false } }; resource "t" "off" { lifecycle { enabled = true } }',
    },
    run: "-e --instances resource/@name .",
    json: ["kept"],
  },
});

const KIND = { kind: { default: "kiln" } };
const BACKEND = { "main.tf.json": { variable: KIND, terraform: { backend: { local: { path: "${var.kind}.x" } } } } };

table("JSON", {
  "a module call may be disabled": {
    files: {
      "main.tf.json": { module: { m: { source: "./m", lifecycle: { enabled: false } } }, r: "${module.m == null}" },
      "m/main.tf": "r = false",
    },
    run: "--modules --instances r .",
    json: [true],
  },
  "a source and a version are templates": {
    files: { "main.tf.json": { variable: KIND, module: { m: { source: "a/${var.kind}/c", version: "${1 + 1}.0" } } } },
    run: "-e --engine terraform module/* .",
    json: ["a/kiln/c", "2.0"],
  },
  "so are a backend's settings": { files: BACKEND, run: "-e -r terraform/backend/path .", out: "kiln.x\n" },
  "but not for Terraform": {
    files: BACKEND,
    run: "-e --engine terraform -r terraform/backend/path .",
    out: "${var.kind}.x\n",
  },
});
