import { test } from "uvu";
import * as assert from "uvu/assert";
import { folder } from "../../bin/run.js";
import { hcl, table } from "../../table.js";
import { APP, call, GIT } from "../../workspace/deployments/layouts.js";

const RULES = { "big.rules": `rule "big" { message = "Too big."; query = "resource{shown =~ '^9'}" }` };
const FILES = { ...RULES, "app/main.tf": APP, "app/env/dev.tfvars": "size = 1", "app/env/prod.tfvars": "size = 9" };
const audit = (args, more) => ({ files: FILES, run: `audit -q --rules big.rules ${args}`, ...more });

table("an audit says what it left out", {
  "variable files": audit(".", { err: ["app/env/dev.tfvars and app/env/prod.tfvars", "-E"] }),
  "also from outside the input": audit("app", {
    files: { ...GIT, ...RULES, "app/main.tf": APP, "envs/prod.tfvars": "size = 9" },
    err: "envs/prod.tfvars",
  }),
  "but not after --var-file has chosen one": audit("--var-file app/env/dev.tfvars ."),
  "nor as written": audit("--as-written ."),
  "Terragrunt units": audit(".", {
    files: {
      ...RULES,
      "m/main.tf": APP,
      "live/terragrunt.hcl": 'terraform { source = "../m" }; inputs = { size = 9 }',
    },
    err: "what Terragrunt deploys from live",
  }),
  "nor examples": audit(".", { files: { ...RULES, "main.tf": APP, "example.tfvars": "size = 9" } }),
  "a linked directory": audit("-E app", {
    links: { "app/more": "../more" },
    files: { ...FILES, "more/main.tf": APP },
    err: "app/more",
    status: 1,
  }),
  "unless it is audited under its real name, or holds no configuration": audit(".", {
    links: { "app/more": "../more", "app/texts": "../texts" },
    files: { ...RULES, "app/main.tf": APP, "more/main.tf": APP, "texts/a.txt": "a\n" },
  }),
  "a local module that does not exist": audit(".", {
    files: { ...RULES, "main.tf": call("./stoer") },
    err: ["no directory stoer", "main.tf line 2"],
  }),
});

const listed = (stdin, files, more) =>
  audit("--files-from -", { stdin, files: { ...RULES, ...files }, status: 1, ...more });
const BIG = APP.replace("default = 0", "default = 9");

table("a listed file stands for its module", {
  "an override": listed("a/x_override.tf", { "a/main.tf": APP, "a/x_override.tf": 'variable "size" { default = 9 }' }),
  "a variable file": listed("a/terraform.tfvars", { "a/main.tf": APP, "a/terraform.tfvars": "size = 9" }),
  "one that was deleted": listed("a/terraform.tfvars", { "a/main.tf": BIG }),
  "one in another folder": listed(
    "envs/prod.tfvars",
    { "a/main.tf": BIG, "envs/prod.tfvars": "size = 1" },
    { err: "leaves out envs/prod.tfvars" },
  ),
});

const TWO = { "app/main.tf": call("../m", "size = 9"), "m/main.tf": APP };

table("a query says what it left out", {
  "the arguments of calls, if nothing matches": {
    files: TWO,
    run: ["-e", "resource{shown = '9 -'}", "."],
    err: "--modules",
    status: 1,
  },
  "but not if something does": { files: TWO, run: "-e -q resource ." },
  "nor if no called module is among the input": { files: TWO, run: "-e resource app", status: 1 },
  "a name in a --var-file that no module declares, without its value": {
    files: { ...TWO, "a.vars": 'size = 1; taem = "hunter"' },
    run: "-e -q --var-file a.vars resource .",
    err: ["a.vars line 2", 'Did you mean "team"'],
    lacks: "hunter",
  },
});

for (const format of ["text", "table", "markdown", "json", "sarif", "junit", "github"]) {
  test(`a report in ${format} names the deployments of a finding, and no other`, async () => {
    const files = { ...FILES, "app/env/qa.tfvars": "size = 9" };
    const place = folder(Object.fromEntries(Object.entries(files).map(([name, text]) => [name, hcl(text)])));
    const { stdout, stderr, status } = await place.hclq("audit", "-E", "--rules", "big.rules", "-o", format, ".");
    assert.equal([status, stderr], [1, ""]);
    assert.equal([...new Set(stdout.match(/app:\w+/g))], ["app:prod", "app:qa"]);
  });
}

test("a fault that both views of a file meet is reported once, and alone", async () => {
  const place = folder({ "main.tf": 'resource "a" {\n' });
  const { stdout, stderr, status } = await place.hclq("audit", "-o", "json", "--diags", "json");
  assert.equal([JSON.parse(stderr).diagnostics.length, JSON.parse(stdout).errors.length, status], [1, 1, 2]);
});

test("an audit names a Terragrunt stack, unless it is given the stack's units", async () => {
  const place = folder({
    "live/terragrunt.stack.hcl": 'unit "db" {\n  source = "../units/db"\n  path = "db"\n}\n',
    "live/.terragrunt-stack/db/main.tf": "locals {}\n",
    "app/main.tf": "locals {}\n",
  });
  assert.match((await place.hclq("audit")).stderr, "leaves out the units of live/terragrunt.stack.hcl");
  assert.is((await place.hclq("audit", ".", "live/.terragrunt-stack")).stderr, "");
});

test.run();
