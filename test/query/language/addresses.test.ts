// Terraform's addresses as the start of a query or an edit.
import { test } from "uvu";
import * as assert from "uvu/assert";
import { cases } from "../../bin/cases.js";
import { folder } from "../../bin/run.js";
import { ask, table } from "./cases.js";

const FILES = {
  "main.tf": `variable "size" { default = 2 }
variable "secret" {
  default   = "hidden"
  sensitive = true
}
variable "open" {}
locals { tags = { Owner = "ops" } }
resource "aws_instance" "web" {
  count = 2
  ami   = "ami-\${count.index}"
}
resource "aws_instance" "one" { ami = "a" }
data "aws_ami" "base" { owners = ["self"] }
check "health" {
  data "http" "ping" { url = "u" }
}
module "store" {
  source   = "./store"
  for_each = toset(["a", "b"])
  name     = each.key
}
`,
  list: "main.tf\n",
  "terraform.tfvars": "size = 4\n",
  "store/main.tf": `variable "name" {}
resource "aws_instance" "one" { ami = var.name }
resource "aws_s3_bucket" "this" { bucket = var.name }
data "aws_ami" "inner" {}
module "deep" { source = "./deep" }
`,
  "store/deep/main.tf": 'resource "terraform_data" "x" { input = 1 }\n',
  "app.hcl": 'locals { plain = 1 }\nresource "aws_instance" "one" { ami = "plain" }\n',
};

const ALL = { args: ["--modules", "--instances"] };
const RESOLVED = { args: ["-e"] };

table(
  "an address",
  FILES,
  [
    ["aws_instance.one.ami", ["a"]],
    [".aws_instance.one/ami", ["a"]],
    ["aws_instance.* | @name", ["web", "one"]],
    ["local.tags.Owner", ["ops"]],
    ["data.http.ping.url", ["u"]],
    ["count(aws_instance.one)", [1]],
    ["var.size", [4], RESOLVED],
    ["var.size | @line", [1], RESOLVED],
    ["var.secret", ["${var.secret}"], RESOLVED],
    ["var.open{. = 1}", [], { ...RESOLVED, undecided: 1 }],
    ["var.size", [], { undecided: 1, says: "pass -e" }],
    ["var.size", [], { args: ["--merge"], undecided: 1 }],
    ["aws_instance.web[1].ami", ["ami-1"], ALL],
    ["aws_instance.web[1].ami", [], { undecided: 1, says: "pass --instances" }],
    ["aws_instance.one.ami", ["a"], ALL],
    ['module.store["b"].aws_instance.one.ami', ["b"], ALL],
    ["module.store.aws_instance.one.ami", ["a", "b"], ALL],
    ['module.store["a"].var.name', ["a"], ALL],
    ['module.store["c"].aws_instance.one', [], ALL],
    ['module.store["a"].aws_instance.one', [], { args: ["--modules"], undecided: 1, says: "pass --instances" }],
    ["aws_s3_bucket.this", [], { ...ALL, says: 'Write module.store["a"].aws_s3_bucket.this' }],
  ],
  ["--files-from", "list"],
);

for (const flags of [["--modules"], ["-E"]]) {
  test(`an address: each @id selects just its block, with ${flags}`, async () => {
    const place = folder(FILES);
    const args = [...flags, "--exclude", "app.hcl"];
    const { results: ids } = await ask(place, "(resource,data,module)/@id", ...args);
    assert.ok(ids.length >= 9);
    for (const id of ids) assert.equal((await ask(place, `${id}/@id`, ...args)).results, [id]);
  });
}

const REMOTE = { "main.tf": 'locals { a = 1 }\nmodule "far" { source = "x/y/z" }\n' };
const diff = (...words) => [...words, "--diff", "main.tf"];

cases("an address", FILES, {
  "is not read in other dialects": { call: "local.plain app.hcl", err: /Did you mean "locals"/, status: 1 },
  "is read in standard input": { call: "-r aws_instance.one.ami", stdin: FILES["main.tf"], out: "a\n" },
  "cannot lie in a module that is not on disk": {
    files: REMOTE,
    call: "--modules --one -r local.a main.tf",
    out: "1\n",
  },
  "is explained by --why": { call: "-er --why var.size main.tf", out: "4\n", err: /terraform\.tfvars:1/ },
  "is set": { call: diff("set", "aws_instance.one.ami", "b"), out: /\+resource "aws_instance" "one" \{ ami = "b" \}/ },
  "of a variable is its block in an edit": { call: diff("set", "var.size.default", "3"), out: /\+.*default = 3/ },
  "is deleted": { call: diff("delete", "var.open"), out: /^-variable "open"/m },
  "is created": { call: diff("set", "--create", "local.name", "x"), out: /^\+ +name = "x"/m },
  "is created in a resource": { call: diff("set", "--create", "aws_instance.web.key", "x"), out: /^\+ +key += "x"/m },
  "of one instance is not edited": { call: diff("set", "aws_instance.web[0].ami", "b"), err: /count/, status: 3 },
  "nor created": { call: diff("set", "--create", "aws_instance.web[0].key", "b"), err: /count/, status: 3 },
});

test.run();
