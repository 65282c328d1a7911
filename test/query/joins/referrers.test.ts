import { suite } from "uvu";
import * as assert from "uvu/assert";
import { folder } from "../../bin/run.js";

const test = suite("@referrers");

/** The addresses that a query gives on some files. */
async function found(files, query, ...flags) {
  const { stdout, stderr, status } = await folder(files).hclq("-r", ...flags, `${query} | @address`, ".");
  assert.ok(status !== 2, stderr);
  return stdout.split("\n").filter(Boolean);
}

test("every kind of declaration has referrers, from any file, each once and in order", async () => {
  const files = {
    "a.tf": `variable "v" {}
locals { l = 1 }
resource "t" "r" {}
data "t" "r" {}
ephemeral "t" "r" {}
module "m" { source = "x/y/z" }`,
    "b.tf": `output "all" { value = [var.v, var.v, local.l, t.r.id, data.t.r.id, module.m.out, ephemeral.t.r.id] }
output "data" { value = "\${data.t.r.id}" }
resource "u" "deep" {
  a {
    b {
    c = <<-E
      %{ for x in var["v"] }\${x}%{ endfor }
    E
    }
  }
  depends_on = [module.m]
}`,
  };
  const expected = {
    "variable:v": ["output.all", "resource.u.deep"],
    "locals/l": ["output.all"],
    "resource:t": ["output.all"],
    "data:t": ["output.all", "output.data"],
    ephemeral: ["output.all"],
    module: ["output.all", "resource.u.deep"],
    output: [],
  };
  for (const flags of [[], ["-e", "--instances"]])
    for (const [path, addresses] of Object.entries(expected))
      assert.equal(await found(files, `${path}/@referrers`, ...flags), addresses, path);
});

test("its own validation does not count, another variable's and another local do", async () => {
  const check = (name) => `validation {\n condition = var.${name} > 0\n error_message = "no"\n}`;
  const files = {
    "main.tf": `variable "own" {\n${check("own")}\n}\nvariable "other" {}\nvariable "third" {\n${check("other")}\n}
locals {\n a = 1\n b = local.a\n}`,
  };
  assert.equal(await found(files, "variable{!@referrers}"), ["variable.own", "variable.third"]);
  assert.equal(await found(files, "locals/*{!@referrers}"), ["locals.b"]);
});

test("comments, strings, loop variables, iterators and other directories are no references", async () => {
  const files = {
    "main.tf": `variable "v" {}\nresource "t" "r" {}
# var.v
resource "u" "x" {
  a = "var.v $\${var.v}"
  b = [for var in [] : var.v]
  dynamic "t" {
    for_each = []
    content { c = t.r }
  }
}`,
    "sub/main.tf": "output x { value = [var.v, t.r] }",
  };
  assert.equal(await found(files, "*/@referrers"), []);
});

test("a named file sees its siblings, in either syntax", async () => {
  const place = folder({
    "a.tf": 'variable "v" {}\nresource "t" "r" {}',
    "b.tf.json": '{"resource": {"u": {"x": {"a": "${var.v}"}, "y": {"depends_on": ["t.r"]}}}}',
  });
  const { stdout } = await place.hclq("-r", "*/@referrers | @address", "a.tf");
  assert.is(stdout, "resource.u.x\nresource.u.y\n");
});

test("an override that replaces the only use ends it", async () => {
  const files = {
    "main.tf": 'variable "a" {}\nvariable "b" {}\nresource "t" "r" { x = var.a }',
    "override.tf": 'resource "t" "r" { x = var.b }',
  };
  assert.equal(await found(files, "variable{!@referrers}"), []);
  assert.equal(await found(files, "variable{!@referrers}", "-e"), ["variable.a"]);
});

test("a block with no instances uses a variable or a data source, but configures no resource", async () => {
  const files = {
    "main.tf":
      'variable "v" {}\ndata "t" "d" {}\nresource "t" "r" {}\nresource "u" "off" {\n count = 0\n x = [var.v, data.t.d, t.r]\n}',
  };
  assert.equal(await found(files, "*{!@referrers}", "--instances"), ["resource.t.r"]);
});

test("an index chooses the instance, and one that is not known leaves it undecided", async () => {
  const lonely = (referrer, ...flags) => {
    const text = `variable "k" {}\nresource "b" "x" { for_each = toset(["p", "q"]) }\nresource "v" "y" {\n${referrer}\n}`;
    return found({ "main.tf": text }, "resource:b:*{!@referrers:v}", "--instances", ...flags);
  };
  assert.equal(await lonely('id = b.x["p"].id'), ['resource.b.x["q"]']);
  assert.equal(await lonely('for_each = toset(["q"])\nid = b.x[each.key].id'), ['resource.b.x["p"]']);
  assert.equal(await lonely("for_each = b.x\nid = each.value.id"), []);
  assert.equal(await lonely("ids = values(b.x)[*].id"), []);
  for (const referrer of ["id = b.x[var.k].id", 'ids = [for k in ["p"] : b.x[k].id]']) {
    assert.equal(await lonely(referrer), []);
    assert.is((await lonely(referrer, "--undecided", "only")).length, 2);
  }
});

test("instances that are paired by for_each or count.index refer to one each", async () => {
  const text = `resource "b" "x" { for_each = toset(["p", "q"]) }\nresource "v" "x" { for_each = b.x }
resource "b" "n" { count = 2 }\nresource "v" "n" {\n count = 2\n id = b.n[1 - count.index].id\n}`;
  assert.equal(await found({ "main.tf": text }, 'resource.b.x["q"]/@referrers', "--instances"), ['resource.v.x["q"]']);
  assert.equal(await found({ "main.tf": text }, "resource.b.n[0]/@referrers", "--instances"), ["resource.v.n[1]"]);
});

test("a referrer that may not exist is undecided for a resource, and certain for a variable", async () => {
  const files = {
    "main.tf": 'variable "n" {}\nresource "b" "x" {}\nresource "v" "y" {\n count = var.n\n id = b.x.id\n}',
  };
  assert.equal(await found(files, "resource:b{!@referrers}", "--instances"), []);
  assert.equal(await found(files, "resource:b{!@referrers}", "--instances", "--undecided", "only"), ["resource.b.x"]);
  assert.equal(await found(files, "variable{@referrers}", "--instances"), ["variable.n"]);
});

test("each call of a module has its own referrers", async () => {
  const files = {
    "main.tf": 'module "on" {\n source = "./m"\n n = 1\n}\nmodule "off" {\n source = "./m"\n n = 0\n}',
    "m/main.tf": 'variable "n" {}\nresource "b" "x" {}\nresource "v" "y" {\n count = var.n\n id = b.x.id\n}',
  };
  const { stdout } = await folder(files).hclq(
    "-r",
    "--modules",
    "--instances",
    "resource:b{!@referrers} | @module",
    ".",
  );
  assert.is(stdout, "module.off\n");
});

test("Terragrunt's inputs and Packer's variables", async () => {
  const files = {
    "terragrunt.hcl": "locals {\n a = 1\n b = 2\n}\ninputs = { x = local.a }",
    "p/a.pkr.hcl": "variables {\n c = 1\n d = 2\n}",
    "p/b.pkr.hcl": 'source "null" "x" { y = var.c }',
  };
  assert.equal(await found(files, "(locals,variables)/*{!@referrers}"), ["variables.d", "locals.b"]);
});

test.run();
