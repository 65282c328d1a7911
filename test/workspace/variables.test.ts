import { table } from "../table.js";

const declared = (items) => `variable "v" { ${items} }; locals { v = var.v }`;
const value = (items, flags, want) => ({
  files: declared(items),
  run: ["-e", ...flags, "locals/v", "."],
  json: [want],
});
const failing = (files, flags, err, status = 2) => ({
  files,
  run: ["-e", "-r", ...flags, "locals/v", "main.tf"],
  out: "",
  err,
  status,
});

const LAYERS = [
  ["terraform.tfvars", 'v = "terraform.tfvars"'],
  ["terraform.tfvars.json", { v: "terraform.tfvars.json" }],
  ["a.auto.tfvars.json", { v: "a.auto.tfvars.json" }],
  ["b.auto.tfvars", 'v = "b.auto.tfvars"'],
];

table("variables", {
  ...Object.fromEntries(
    LAYERS.map(([name], index) => [
      `${name} wins over what comes before it`,
      {
        files: { "main.tf": declared("default = 0"), ...Object.fromEntries(LAYERS.slice(0, index + 1)) },
        env: { TF_VAR_v: "environment" },
        run: "-e locals/v main.tf",
        json: [name],
      },
    ]),
  ),
  "the environment wins over the default": { ...value("default = 0", [], ""), env: { TF_VAR_v: "" } },
  "flags go in their order": {
    files: { "main.tf": `${declared("")}; variable "w" {}; locals { w = var.w }`, "x.tfvars": "v = 1; w = 1" },
    run: "--var v=2 --var-file x.tfvars --var w=2 locals/* main.tf",
    json: [1, "2"],
  },
  "other tfvars files are not read": {
    files: { "main.tf": declared("default = 0"), "prod.tfvars": "v = 1", "Terraform.tfvars": "v = 2" },
    run: "-e locals/v main.tf",
    json: [0],
  },
  "JSON values are literal": {
    files: { "main.tf": declared(""), "values.json": { v: "${1}" } },
    run: "--var-file values.json locals/v main.tf",
    json: ["${1}"],
  },
  "text is a string without a type": value("", ["--var", "v=[1]"], "[1]"),
  "text is converted": value("type = number", ["--var", "v=1.50"], 1.5),
  "text is HCL for a collection": value("type = set(string)", ["--var", 'v=["b", 1, "b"]'], ["1", "b"]),
  "text is HCL for any": value("type = any", ["--var", "v={a = 1}"], { a: 1 }),
  "optional defaults apply at every depth": value(
    "type = list(object({a = optional(object({b = optional(number, 1)}), {}), c = optional(bool)})); default = [{a = null}]",
    [],
    [{ a: { b: 1 }, c: null }],
  ),
  "null stays null": value("type = any; default = 1", ["--var", "v=null"], null),
  "null gives way to the default": value("type = any; default = 1; nullable = false", ["--var", "v=null"], 1),
  "a JSON declaration": {
    files: {
      "a.tf.json": { variable: { v: { type: "list(string)", default: [1, "${x}"] } }, locals: { v: "${var.v}" } },
    },
    run: "-e locals/v .",
    json: [["1", "${x}"]],
  },
  "no value": failing(declared(""), [], "var.v has no value (main.tf:1); pass --var v=…", 3),
  "no value, but a type": {
    files: 'variable "v" { type = object({a = string, b = bool}) }; locals { v = length(var.v) }',
    run: "-e locals/v .",
    json: [2],
  },
  "--no-defaults": failing(declared("default = 1"), ["--no-defaults"], "var.v has no value", 3),
  "--no-defaults keeps what is set": value("default = 1", ["--no-defaults", "--var", "v=2"], "2"),
  "an undeclared --var": failing(declared(""), ["--var", "vv=1"], 'No module declares a variable named "vv"'),
  "a --var that one of the modules declares": {
    files: { "a/main.tf": "locals { v = 0 }", "b/main.tf": declared("") },
    run: "--var v=1 locals/v .",
    json: [0, "1"],
  },
  "a --var that does not fit": failing(declared("type = number"), ["--var", "v=x"], "var.v from --var v, a number"),
  "a --var that does not parse": failing(declared("type = list(string)"), ["--var", "v=[1"], "<--var v>"),
  "null without a default": failing(
    declared("type = any; nullable = false"),
    ["--var", "v=null"],
    "null is not allowed",
  ),
  "a broken tfvars file": failing(
    { "main.tf": declared("default = 1"), "terraform.tfvars": "w = [" },
    [],
    "terraform.tfvars",
  ),
  "a block in a tfvars file": failing(
    { "main.tf": declared("default = 1"), "a.auto.tfvars": "v {}" },
    [],
    'Is an "=" missing?',
  ),
  "a reference in a tfvars file": failing(
    { "main.tf": declared(""), "a.auto.tfvars": "v = var.w" },
    [],
    "a.auto.tfvars line 1",
  ),
  "a missing --var-file": failing(declared("default = 1"), ["--var-file", "gone.tfvars"], "Cannot read gone.tfvars"),
  "two declarations": { ...failing(`${declared("")}; variable "v" {}`, [], "already declared at main.tf:1") },
});

const SECRET = 'variable "s" { sensitive = true; default = "hunter" }';
const hidden = (files, run, err, status = 0) => ({ files, run, lacks: "hunter", err, status });
const calling = (child, rest) => ({ "main.tf": `module "m" { source = "./m"; ${rest}`, "m/main.tf": child });

table("secrets", {
  "a sensitive variable": hidden(`${SECRET}; r { x = upper(var.s) }`, "-e --why -r r/x .", "var.s is sensitive", 3),
  "an ephemeral variable": hidden(
    'variable "s" { ephemeral = true }; r { x = var.s }',
    "--var s=hunter -r r/x .",
    "is ephemeral",
    3,
  ),
  "--show-sensitive": {
    files: `${SECRET}; r { x = [var.s, sensitive(1)] }`,
    run: "-e --show-sensitive r/x .",
    json: [["hunter", 1]],
  },
  "nonsensitive does not reveal a variable": hidden(`${SECRET}; r { x = nonsensitive(var.s) }`, "-e r ."),
  "a failing call": hidden(`${SECRET}; r { x = tonumber([var.s]) }`, "-e r .", "Warning"),
  "instance keys": hidden(
    `${SECRET}; resource "t" "a" { for_each = toset([var.s]) }`,
    "--instances --undecided include -o paths resource .",
  ),
  labels: hidden(`${SECRET}; r { dynamic "d" { for_each = [1]; labels = [var.s]; content {} } }`, "-e r .", "labels"),
  "--why names the parts of a secret without their values": hidden(
    'locals { plain = "hunter"; secret = sensitive(local.plain) }; r { x = length([local.secret, sensitive(local.plain)]) }',
    "-e --why r/x .",
    "local.plain (main.tf:2)",
  ),
  "the text of sensitive() does not travel": hidden(
    'locals { m = {a = sensitive("hunter")} }; r { x = local.m }',
    "-e -o json r .",
  ),
  "an iterator is not written into sensitive()": {
    ...hidden(
      'locals { m = {a = "hunter"} }; resource "t" "a" { for_each = local.m; x = sensitive(each.value) }',
      "--instances resource main.tf",
    ),
    out: 'resource "t" "a" {\nx = sensitive(local.m["a"])\n}\n',
  },
  "a sensitive output": hidden(
    calling('output "o" { value = "hunter"; sensitive = true }', "}; r { x = module.m }"),
    "--modules --why -o json r main.tf",
    "module.m.o is sensitive",
  ),
  "a secret passed through a module": hidden(
    calling('variable "v" {}; output "o" { value = var.v }', `v = var.s }; ${SECRET}; r { x = module.m.o }`),
    "--modules --why (r,output) .",
    "var.s is sensitive",
  ),
  "a sensitive variable of a module": hidden(
    calling('variable "v" { sensitive = true }; r { x = var.v }', 'v = "hunter" }'),
    "--modules --why r .",
    "var.v is sensitive",
  ),
  "an override that is not merged": hidden(
    { "main.tf": 'variable "s" {}; r { x = var.s }', "override.tf": 'variable "s" { sensitive = true }' },
    "--var s=hunter r .",
  ),
  "a sensitive local of Packer": hidden(
    { "a.pkr.hcl": 'local "s" { expression = "hunter"; sensitive = true }; r { x = local.s }' },
    "-e r .",
  ),
  "a broken line of a variable file": hidden(
    { "main.tf": 'variable "s" { sensitive = true }; r {}', "terraform.tfvars": 's = "x" hunter\n' },
    "-e r main.tf",
    "terraform.tfvars line 1",
    2,
  ),
  "a neighbour on a line of JSON": hidden(
    {
      "main.tf": `${SECRET}; variable "n" { type = number }; r { x = var.n }`,
      "a.auto.tfvars.json": { n: "x", s: "hunter" },
    },
    "-e r main.tf",
    "a number is required",
    2,
  ),
});
