import { table } from "../../table.js";

const MODULE = {
  "main.tf": `variable "stage" { default = "dev" }; variable "size" {}; locals { name = "shop-\${var.stage}" }
    resource "t" "a" { for_each = {k = local.name}; x = each.value; y = "\${local.name}\${var.size}" }`,
  "override.tf": 'variable "stage" { default = "test" }',
  "a.hcl": "top = 1",
  "f.txt": "text\n",
};
const row = (run, more) => ({ files: MODULE, run, ...more });

table("--why", {
  "each step, with its place": row("-e --why locals/name .", {
    err: 'locals.name = "shop-test" (main.tf:6), from "shop-${var.stage}"\n  var.stage = "test" (its default, override.tf:2)',
  }),
  "a flag": row("--var stage=x --why locals/name .", { err: 'var.stage = "x" (--var stage)' }),
  "an iterator": row("--instances --why resource/x .", {
    err: 'for_each = {"k":"shop-dev"} (main.tf:9)\n    local.name = "shop-dev"',
  }),
  "an unknown value has its known steps and its cause": row("--resolve --why resource/y .", {
    err: ['local.name = "shop-dev"', "not known: var.size has no value (main.tf:4); pass --var size=…"],
  }),
});

table("eval", {
  "in a module's merged scope": row("eval local.name .", { out: '"shop-test"\n' }),
  "in a file's own scope": row("eval top a.hcl", { out: "1\n" }),
  "a flag implies the working directory": row("eval -r --var size=2 var.size", { out: "2\n" }),
  "--why": row("eval --why upper(local.name) .", {
    err: 'the value = "SHOP-TEST" (<expression>:1), from upper(local.name)\n  local.name',
  }),
  "an unknown value gives its cause": row("eval var.size .", { err: "not known: var.size has no value", status: 3 }),
  "a misspelt name": row("eval -r var.stag .", { out: "", err: "var.stage", status: 3 }),
  "JSON holds unknown parts": row("eval [1,var.size] .", { json: [[1, "${var.size}"]] }),
  "a failure is an error": row("eval local.name+1 .", { out: "", err: "Error: Invalid operand", status: 2 }),
  "the environment needs no module": {
    files: { ".env": "A=1\n" },
    env: { B: "2" },
    run: "eval --env --dotenv .env [env.A,env.B]",
    json: [["1", "2"]],
  },
  "without a path there are no names": row("eval var.stage", { err: "give its path", status: 2 }),
  "without a path there are files": row('eval file("f.txt")', { json: ["text\n"] }),
  "without a path, --show-sensitive": row("eval --show-sensitive sensitive(1)", { out: "1\n" }),
  "a broken module": { files: { ...MODULE, "b.tf": "x {" }, run: "eval local.name .", out: "", err: "b.tf", status: 2 },
});
