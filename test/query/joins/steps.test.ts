import { table } from "../../table.js";

const providers = {
  "main.tf": `provider "p" { region = "north" }; provider "p" { alias = "far"; region = "south" }; provider "p" { alias = "spare" }
    provider "q" {}; resource "p_x" "plain" {}; data "p_x" "aliased" { provider = p.far }; resource "r_x" "bare" {}
    module "passed" { source = "./m"; providers = {p = p.far} }; module "inherited" { source = "./m" }`,
  "m/main.tf": 'resource "p_x" "inner" {}',
};

const readers = {
  "m/main.tf": 'output "shared" { value = 1 }; output "tested" { value = 2 }; output "spare" { value = 3 }',
  "m/tests/setup/main.tf": 'output "seed" { value = 2 }',
  "m/tests/a.tftest.hcl": `run "setup" { module { source = "./tests/setup" } }
    run "check" { assert { condition = output.tested == run.setup.seed } }`,
  "net/terragrunt.hcl": 'terraform { source = "../m" }',
  "app/terragrunt.hcl": 'dependency "n" { config_path = "../net" }; inputs = { a = dependency.n.outputs.shared }',
};

table("@provider", {
  "it is found through aliases and calls, and is missing where none is written": {
    files: providers,
    run: ["-E", "(resource,data) | @provider/region == null ? @name : @provider/region", "."],
    json: ["north", "south", "bare", "south", "north"],
  },
  "an instance that is picked by an unknown key is undecided": {
    files: {
      "main.tofu": `variable "k" {}; provider "p" { alias = "in"; for_each = toset(["a"]) }; resource "p_x" "x" { provider = p.in[var.k] }`,
    },
    run: "-E resource{!@provider/region} .",
    err: "var.k",
    status: 3,
  },
  "it needs resolution": { files: providers, run: "resource/@provider .", err: "Pass -e", status: 2 },
});

const labels = {
  "a.tf": 'resource "b" "x" { name = "x" }; resource "b" "y" { name = "y" }',
  "b.tf": 'resource "l" "l" { text = "y"; part { text = "x" } }',
  "other/c.tf": 'resource "l" "far" { text = "x" }',
};

table("@files, ^ and union", {
  "@files gives the files of the module, named or not": {
    files: labels,
    run: "@files/@file a.tf",
    json: ["a.tf", "b.tf"],
  },
  "@files keeps to one instance of a module": {
    files: {
      "main.tf": 'module "m" { source = "./m"; count = 2; n = count.index }',
      "m/a.tf": 'variable "n" {}',
      "m/b.tf": 'output "n" { value = var.n }',
    },
    run: "-E variable/@files/output/value .",
    json: [0, 1],
  },
  "an edit reaches another file through @files": {
    files: labels,
    run: "delete resource:b:x/union(@files)/resource:l/text a.tf",
    out: '--- a/b.tf\n+++ b/b.tf\n@@ -1,5 +1,4 @@\n resource "l" "l" {\n-text = "y"\n part {\n text = "x"\n }\n',
  },
  "^ is the node of the enclosing test": {
    files: labels,
    run: "resource:b{@files/resource:l{text=^/name}}/@name a.tf",
    json: ["y"],
  },
  "^/^ is the one around that": {
    files: labels,
    run: "resource:b{@files/resource:l{part{text=^/^/name}}}/@name a.tf",
    json: ["x"],
  },
  "in the outermost test, ^ is where the path starts": {
    files: labels,
    run: ["resource:b | count(@files/resource{text = ^/name})", "a.tf"],
    json: [0, 1],
  },
  "a join on equal text finds numbers, lists and unknown values too": {
    files: `resource "b" "x" { name = "1" }; resource "l" "text" { text = "1" }; resource "l" "other" { text = "2" }
      resource "l" "none" {}; resource "l" "number" { text = 1 }; resource "l" "list" { text = ["0", "1"] }
      resource "l" "unknown" { text = var.text }`,
    run: ["resource:b | @files/resource:l{@line > 0 && ^/name = text}/@name", "."],
    json: ["text", "number", "list"],
    err: "var.text",
  },
  "a user's function hides union": {
    files: { "a.hcl": 'function "union" { params = [a, b]; result = a + b }; x = 1' },
    run: "--functions union(x,2) a.hcl",
    json: [3],
  },
  "^ outside a test is an error": { files: labels, run: "^/name a.tf", err: "No enclosing test", status: 2 },
  "union gives each node once, in source order": {
    files: labels,
    run: "union(resource:y,resource,nothing)/@name a.tf",
    json: ["x", "y"],
  },
  "union asks for presence in a test, and may be a later step": {
    files: labels,
    run: "resource{union(size,part)}/union(.,part)/text b.tf",
    json: ["y", "x"],
  },
  "union keeps the doubts of its paths": {
    files: 'resource "b" "x" { size = var.size }',
    run: "union(resource{size>1},data) .",
    err: "var.size",
    status: 3,
  },
  "union without parentheses is a name": { files: "union = 1", run: "union .", json: [1] },
});

const calls = {
  "a/main.tf": 'module "m" { source = "../m" }; output "o" { value = module.m.first }',
  "b/main.tf": `module "m" { source = "../m"; count = 1 }; locals { l = module.m[*].second }; resource "t" "t" { depends_on = [module.m] }`,
  "m/main.tf": 'output "first" { value = 1 }; output "second" { value = 2 }; output "spare" { value = 3 }',
};
const sources = 'source "d" "listed" {}; source "d" "nested" {}; source "d" "spare" {}';

table("@referrers of what no reference names", {
  "a provider is used by its alias, or by default": {
    files: providers,
    run: ["provider:p | all(@referrers{@type != 'module' || providers && ^/alias}/@name)", "main.tf"],
    json: [["plain"], ["aliased", "passed"], []],
  },
  "a call may inherit a default provider": {
    files: providers,
    run: "provider:q{!@referrers} main.tf",
    err: "may inherit",
    status: 3,
  },
  "an output is read by the callers among the input": {
    files: calls,
    run: ["output:(first,second,spare) | all(@referrers/@address)", "."],
    json: [["output.o"], ["locals"], []],
  },
  "an output is read by tests, and by the units that depend on its unit": {
    files: readers,
    run: ["output | [@name, all(@referrers/@address)]", "."],
    json: [
      ["shared", ["inputs"]],
      ["tested", ["run.check"]],
      ["spare", []],
      ["seed", ["run.check"]],
    ],
  },
  "a test counts for a module that Terragrunt runs": {
    files: readers,
    run: "-E output{!@referrers}/@name .",
    json: ["spare"],
  },
  "a dependency that is used as a whole leaves the outputs undecided": {
    files: {
      ...readers,
      "app/terragrunt.hcl": 'dependency "n" { config_path = "../net" }; inputs = dependency.n.outputs',
    },
    run: "delete output{!@referrers} .",
    err: "is used as a whole",
    status: 3,
  },
  "a dependency whose path is unknown may read the output of any unit": {
    files: {
      ...readers,
      "app/terragrunt.hcl":
        'dependency "n" { config_path = run_cmd("x") }; inputs = { a = dependency.n.outputs.shared }',
    },
    run: "output:shared{!@referrers} .",
    err: "may come from any unit",
    status: 3,
  },
  "under --modules, all callers count for each call": {
    files: { ...calls, ".git/HEAD": "\n" },
    run: "--modules output{@module&&!@referrers}/@name .",
    json: ["spare", "spare"],
  },
  "a module that is used as a whole leaves its outputs undecided": {
    files: { ...calls, "a/main.tf": 'module "m" { source = "../m" }; locals { all = module.m }' },
    run: "delete output{!@referrers} .",
    err: "is used as a whole",
    status: 3,
  },
  "a source is used by the builds that name it": {
    files: { "a.pkr.hcl": `${sources}; build { sources = ["source.d.listed"]; source "d.nested" {} }` },
    run: "source{!@referrers}/@name .",
    json: ["spare"],
  },
  "a build whose sources are unknown may use any": {
    files: { "a.pkr.hcl": `${sources}; build { sources = var.sources }` },
    run: "source{!@referrers} .",
    err: "var.sources",
    status: 3,
  },
  "the data source of a check is used by its assertions": {
    files: 'check "c" { data "h" "used" {}; assert { condition = data.h.used.ok } }; check "d" { data "h" "spare" {} }',
    run: "check/data{!@referrers}/@name .",
    json: ["spare"],
  },
});
