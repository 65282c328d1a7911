// The expected values are those of `terraform test` 1.15, and for `.tofutest.hcl` those of `tofu test` 1.11.
import { table } from "../../table.js";

const MODULE = `variable "a" { default = "module" }; variable "n" { type = number; default = 0 }
  variable "s" { sensitive = true }`;
const asserting = (expression, variables = "") =>
  `run "r" { variables { ${variables} }; assert { condition = ${expression} } }`;
const checked = (text, json, more = {}, name = "a.tftest.hcl") => ({
  files: { "main.tf": MODULE, [name]: text, ...more },
  run: `-e run/assert/condition ${name}`,
  json,
});

table("test files", {
  "each run has its own variables, over those of the file": checked(
    `variables { a = "file" }; ${asserting("var.a", 'a = "run"')}; ${asserting("var.a")}`,
    ["run", "file"],
  ),
  "which win over flags": {
    ...checked(`variables { a = "file" }; ${asserting("var.a")}`, ["file"]),
    env: { TF_VAR_a: "environment" },
  },
  "a run's variables see the file's": checked(`variables { a = "file" }; ${asserting("var.a", 'a = "${var.a}!"')}`, [
    "file!",
  ]),
  "the file's default comes before the module's": checked(`variable "a" { default = "test" }; ${asserting("var.a")}`, [
    "test",
  ]),
  "the module's default comes last": checked(asserting("var.a"), ["module"]),
  "a value has the module's type": checked(asserting("var.n", 'n = "5"'), [5]),
  "but not for OpenTofu": checked(asserting("var.n", 'n = "5"'), ["5"], {}, "a.tofutest.hcl"),
  "below tests/, the module's value files count, and then those beside the test": checked(
    asserting("[var.a, var.n]"),
    [["tests", 7]],
    { "terraform.tfvars": 'a = "top"; n = 7', "tests/terraform.tfvars": 'a = "tests"' },
    "tests/a.tftest.hcl",
  ),
  "a run may test another module": checked(
    'run "r" { module { source = "./setup" }; variables { a = "1" }; assert { condition = var.a } }',
    [1],
    { "setup/main.tf": 'variable "a" { type = number }' },
  ),
  "which may not be on disk": checked(
    'run "r" { module { source = "x/y/z" }; variables { a = "1" }; assert { condition = var.a } }',
    ["${var.a}"],
  ),
  "what the module computes is unknown": checked(asserting("[output.a, run.r.variables]"), [
    ["${output.a}", "${run.r.variables}"],
  ]),
  "the module's secrets stay secret": {
    ...checked(asserting("var.s"), ["${var.s}"]),
    env: { TF_VAR_s: "hunter" },
    lacks: "hunter",
  },
  "a walk reads JSON, where a run is a block": {
    files: {
      "main.tf": MODULE,
      "a.tftest.json": { run: { hot: { variables: { n: 5 }, assert: [{ condition: "${var.n == 5}" }] } } },
    },
    run: "-e run:hot/assert/condition .",
    json: [true],
  },
});
