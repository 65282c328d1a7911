import { suite } from "uvu";
import * as assert from "uvu/assert";
import { folder } from "../../bin/run.js";
import { hcl, table } from "../../table.js";

const BUCKETS = 'variable "open" {}; resource "b" "a" { name = "alpha" }; resource "b" "z" { name = "zeta" }';
const history = (name) => `resource "h" "h" { name = ${name} }`;

/** What is added to the two buckets, and the buckets that then have a companion. A `?` marks an undecided one. */
const CASES = {
  "an id": [history("b.a.id"), "a"],
  "a name": [history('"zeta"'), "z"],
  "a list of names and ids": [history('["zeta", b.a.id]'), "a z"],
  "depends_on and other arguments": ['resource "h" "h" { name = "x"; log = b.a.id; depends_on = [b.z] }', ""],
  "no argument": ['resource "h" "h" { other = b.a.id }', ""],
  "a data source of the type": ['data "h" "h" { name = b.a.id }', ""],
  "no instances": ['resource "h" "h" { count = 0; name = b.a.id }', ""],
  "an unknown number of instances": ['resource "h" "h" { count = var.open; name = b.a.id }', "a?"],
  "an unknown value": [history("var.open"), "a? z?"],
  "an unknown value whose start is known": [history('"al${var.open}"'), "a?"],
  "an unknown condition": [history("var.open ? b.a.id : null"), "a?"],
  "an unknown condition beside an unknown value": [history("var.open ? b.a.id : var.open"), "a? z?"],
  "another resource's argument": [`resource "l" "l" { name = b.a.id }; ${history("l.l.id")}`, "a"],
  "another resource that gives the name": [`resource "l" "l" { name = "zeta" }; ${history("l.l.id")}`, "z"],
  "another resource with another argument": [`resource "l" "l" { log = b.a.id }; ${history("l.l.id")}`, ""],
  "a bucket that is named after another": [
    `resource "b" "logs" { name = "\${b.a.id}-logs" }; ${history("b.logs.id")}`,
    "logs",
  ],
  "a data source that reads it by name": [`data "b" "d" { name = "alpha" }; ${history("data.b.d.id")}`, "a"],
  "a data source that reads another": [`data "b" "d" { name = "other" }; ${history("data.b.d.id")}`, ""],
  "a data source that may give any name": [`data "state" "d" {}; ${history("data.state.d.outputs.id")}`, "a? z?"],
  "a known name, and a bucket whose name is unknown": [`resource "b" "u" { name = var.open }; ${history('"x"')}`, "u?"],
  "a known name, and a bucket whose provider names it": [`resource "b" "u" {}; ${history('"x"')}`, ""],
  "an unknown name from one local": [
    `resource "r" "r" {}; locals { n = "x-\${r.r.hex}" }; resource "b" "u" { name = local.n }; ${history("local.n")}`,
    "u",
  ],
  "an unknown name from one resource": [
    `resource "r" "r" {}; resource "b" "u" { name = "x-\${r.r.hex}" }; ${history('"x-${r.r.hex}"')}`,
    "u?",
  ],
  "an id that goes into a module that is not on disk": ['module "m" { source = "x/y/z"; id = b.a.id }', "a?"],
  "a name that goes into a module that is not on disk": ['module "m" { source = "x/y/z"; id = "zeta" }', "z?"],
  "an id from a module that is not on disk": [`module "m" { source = "x/y/z" }; ${history("module.m.id")}`, "a? z?"],
  "a called module": ['module "m" { source = "./m"; name = b.z.id }', "z"],
  "a called module that may not exist": ['module "m" { source = "./m"; count = var.open; name = b.z.id }', "z?"],
};

const test = suite("companions");

for (const [title, [text, expected]] of Object.entries(CASES)) {
  test(title, async () => {
    const place = folder({
      "main.tf": hcl(`${BUCKETS}; ${text}`),
      "m/main.tf": hcl(`variable "name" {}; ${history("var.name")}`),
    });
    async function names(undecided) {
      const query = "resource:b{companions('h', 'name')}/@name";
      const { stdout } = await place.hclq("-E", "-o", "json", "--undecided", undecided, query, "main.tf");
      return JSON.parse(stdout).filter((name) => name !== "m" && !name.startsWith("${"));
    }
    const certain = await names("skip");
    const all = await names("include");
    assert.is(all.map((name) => (certain.includes(name) ? name : `${name}?`)).join(" "), expected);
  });
}

test.run();

const lacking = "resource:b{!companions('h','name')}/@id";
const sites = 'resource "b" "k" { for_each = toset(["x", "y"]) }';

table("companions", {
  "OWN names the block's own argument": {
    files: `${BUCKETS}; resource "h" "h" { bucket = "alpha" }`,
    run: "-e resource:b{companions('h','bucket','name')}/@id .",
    json: ["b.a"],
  },
  "an argument may lie in a nested block or an object": {
    files: `${BUCKETS}; resource "h" "p" { to { id = b.a.id; log = b.z.id } }; resource "h" "q" { to = {id = b.z.id} }`,
    run: ["-e", "resource:b | companions('h', 'to/id')/@id", "."],
    json: ["h.p", "h.q"],
  },
  "* gives all resources of the type": {
    files: `${BUCKETS}; resource "h" "h" {}`,
    run: "-e resource:b:a/companions('h','*')/@id .",
    json: ["h.h"],
  },
  "an argument may come from --arg": {
    files: `${BUCKETS}; ${history("b.a.id")}`,
    run: "-e --arg t=h resource:b{companions($t,'name')}/@id .",
    json: ["b.a"],
  },
  "without --instances, a companion of each instance is certain": {
    files: `${sites}; resource "h" "h" { for_each = b.k; name = each.value.id }`,
    run: `-e ${lacking} .`,
    json: [],
    status: 1,
  },
  "without --instances, a companion of only some is undecided": {
    files: `${sites}; ${history('b.k["x"].id')}`,
    run: `-e ${lacking} .`,
    json: [],
    err: "pass --instances",
    status: 3,
  },
  "a companion of one of an unknown number is undecided": {
    files: `variable "n" {}; resource "b" "n" { count = var.n }; ${history("b.n[0].id")}`,
    run: `-E ${lacking} .`,
    json: [],
    err: "var.n",
    status: 3,
  },
  "a pair inside a module that may not exist belongs together": {
    files: {
      "main.tf": 'variable "n" {}; module "m" { source = "./m"; count = var.n }',
      "m/main.tf": `resource "b" "a" {}; ${history("b.a.id")}`,
    },
    run: `-E ${lacking} .`,
    json: [],
    status: 1,
  },
  "a companion in the caller gets the id from an output": {
    files: {
      "main.tf": `module "p" { source = "./m" }; module "q" { source = "./m" }; ${history("module.p.id")}`,
      "m/main.tf": 'resource "b" "a" {}; output "id" { value = b.a.id }',
    },
    run: `-E ${lacking} .`,
    json: ["module.q.b.a"],
  },
  "the module of a Terragrunt unit gets its inputs": {
    files: {
      ".git/HEAD": "\n",
      "live/terragrunt.hcl": 'terraform { source = "../m" }; inputs = {name = "zeta"}',
      "m/main.tf": `${BUCKETS}; variable "name" {}; ${history("var.name")}`,
    },
    run: `-E ${lacking} live`,
    json: ["b.a"],
  },
  "a long list of companions is searched for one that passes the test": {
    files: `${BUCKETS}; resource "h" "h" { count = 20; name = b.a.id; n = count.index }`,
    run: ["-E", "resource:b:a | [has(companions('h', 'name'){n = 19}), has(companions('h', 'name'){n = 20})]", "."],
    json: [[true, false]],
  },
  "it needs resolution": { files: BUCKETS, run: `${lacking} .`, err: "companions() follows values", status: 2 },
  "it takes two or three arguments": { files: BUCKETS, run: "companions('h') .", err: "takes a type", status: 2 },
  "it takes strings": { files: BUCKETS, run: "-e resource/companions(h,x) .", err: "in quotes", status: 2 },
});
