// Instances that come, go and move.
import { test } from "uvu";
import { block, call, moved, pullRequest, x } from "./repository.js";

const counted = x("a", "count = 2", 'v = ["p", "q"][count.index]');
const keyed = x("a", 'for_each = toset(["p", "q"])', "v = each.key");

pullRequest("count to for_each without moved blocks", counted, keyed, [
  '+ x.a["p"]',
  '+ x.a["q"]',
  "- x.a[0]",
  "- x.a[1]",
]);

pullRequest(
  "count to for_each with moved blocks, and what refers to the instances has not changed",
  counted + x("user", "v = x.a[1].id", "all = x.a[*].id", "depends_on = [x.a]"),
  keyed +
    x("user", 'v = x.a["q"].id', "all = [for each in x.a : each.id]", "depends_on = [x.a]") +
    moved("x.a[0]", 'x.a["p"]') +
    moved("x.a[1]", 'x.a["q"]'),
  ['> x.a["p"], from x.a[0]', '> x.a["q"], from x.a[1]'],
);

pullRequest(
  "moved blocks that swap the instances",
  counted,
  keyed + moved("x.a[1]", 'x.a["p"]') + moved("x.a[0]", 'x.a["q"]'),
  ['~ x.a["p"], from x.a[1], v "q" => "p"', '~ x.a["q"], from x.a[0], v "p" => "q"'],
);

pullRequest(
  "an element leaves a counted list",
  `locals { names = ["p", "q", "r"] }\n${x("a", "count = length(local.names)", "v = local.names[count.index]")}`,
  ['"p", ', ""],
  ['~ x.a[0], v "p" => "q"', '~ x.a[1], v "q" => "r"', "- x.a[2]"],
);

pullRequest("indexes are sorted as numbers", x("a", "count = 9"), ["9", "11"], ["+ x.a[9]", "+ x.a[10]"]);

pullRequest("a resource gains count", x("a") + x("b", "v = x.a.id"), x("a", "count = 1") + x("b", "v = x.a[0].id"), [
  "> x.a[0], from x.a",
]);
pullRequest("a resource loses count", x("a", "count = 2"), x("a"), ["> x.a, from x.a[0]", "- x.a[1]"]);
pullRequest("a resource gains for_each", x("a"), x("a", "for_each = { k = 1 }"), ["- x.a", '+ x.a["k"]']);

const inner = { "m/main.tf": x("a") };
pullRequest(
  "a module that gains count is not moved",
  { ...inner, "main.tf": call("m", "./m") },
  call("m", "./m", "count = 1"),
  ["- module.m.x.a", "+ module.m[0].x.a"],
);

pullRequest(
  "a module that gains count with a moved block",
  { ...inner, "main.tf": call("m", "./m") },
  call("m", "./m", "count = 1") + moved("module.m", "module.m[0]"),
  ["> module.m[0].x.a, from module.m.x.a"],
);

pullRequest(
  "a module is renamed, and a resource in it too",
  { ...inner, "main.tf": call("m", "./m", "count = 1") },
  {
    "main.tf": call("n", "./m", "count = 1") + moved("module.m", "module.n"),
    "m/main.tf": x("b") + moved("x.a", "x.b"),
  },
  ["> module.n[0].x.b, from module.m[0].x.a"],
);

pullRequest(
  "Terraform makes no move of its own inside a module that moves",
  { ...inner, "main.tf": call("m", "./m") },
  { "main.tf": call("n", "./m") + moved("module.m", "module.n"), "m/main.tf": x("a", "count = 1") },
  ["- module.m.x.a", "+ module.n.x.a[0]"],
);

pullRequest("a chain of moves", x("a"), x("c") + moved("x.b", "x.c") + moved("x.a", "x.b"), ["> x.c, from x.a"]);
pullRequest(
  "a moved block that both sides have moves nothing",
  x("b", "v = 1") + moved("x.a", "x.b"),
  ["1", "2"],
  ["~ x.b, v 1 => 2"],
);
pullRequest("nothing moves to an address that is taken", x("a") + x("b"), x("b") + moved("x.a", "x.b"), ["- x.a"]);
pullRequest("moved blocks in a circle end", x("a"), x("c") + moved("x.a", "x.b") + moved("x.b", "x.a"), [
  "- x.a",
  "+ x.c",
]);

const network =
  x("net") + x("db", "net = x.net.id", "host = x.net.host", 'tags = { A = "1" }') + x("app", "db = x.db.id");
const database = {
  "main.tf":
    x("net") +
    call("db", "./db", "net = x.net.id", "host = x.net.host", 'tags = { A = "1" }') +
    x("app", "db = module.db.id"),
  "db/main.tf": `variable "net" { type = string }\nvariable "host" { type = string }\nvariable "tags" { type = map(string) }
${x("this", "net = var.net", "host = var.host", "tags = var.tags")}output "id" { value = x.this.id }\n`,
};

pullRequest("a resource moves into a module", network, { ...database, "moved.tf": moved("x.db", "module.db.x.this") }, [
  "> module.db.x.this, from x.db",
]);

pullRequest("the same without a moved block", network, database, [
  "+ module.db.x.this",
  '~ x.app, db "${x.db.id}" => "${module.db.id}"',
  "- x.db",
]);

pullRequest(
  "a resource moves into a module that is not on disk",
  x("a"),
  call("m", "acme/m/x") + moved("x.a", "module.m.x.a"),
  ["+ module.m", "> module.m.x.a, from x.a"],
);

pullRequest(
  "a module that is not on disk moves, and what refers to it has not changed",
  call("m", "acme/m/x") + x("a", "v = module.m.id"),
  call("n", "acme/m/x") + x("a", "v = module.n.id") + moved("module.m", "module.n"),
  ["> module.n, from module.m"],
);

pullRequest(
  "a reference keeps its name, while the resource moves away and another takes the name",
  x("a") + x("user", "v = x.a.id"),
  x("b") + x("c") + x("user", "v = x.c.id") + moved("x.a", "x.b"),
  ["> x.b, from x.a", "+ x.c", '~ x.user, v "${x.a.id}" => "${x.c.id}"'],
);

const unknown = 'variable "n" {}\nvariable "m" {}\n';
pullRequest(
  "an unknown count is compared",
  unknown + x("a", "count = var.n"),
  ["= var.n", "= var.m"],
  ['~ x.a[*], count "${var.n}" => "${var.m}"'],
);
pullRequest(
  "the body of unknown instances is compared once",
  unknown + x("a", "for_each = var.n", "v = each.key"),
  ["each.key", "each.value"],
  ['~ x.a[*], v "${each.key}" => "${each.value}"'],
);
pullRequest(
  "a known count becomes unknown",
  unknown + x("a", "count = 1"),
  ["= 1", "= var.n"],
  ["+ x.a[*]", "- x.a[0]"],
);
pullRequest(
  "the unknown for_each of a module is compared",
  { ...inner, "main.tf": unknown + call("m", "./m", "for_each = var.n") },
  ["= var.n", "= var.m"],
  ['~ module.m[*], for_each "${var.n}" => "${var.m}"'],
);

pullRequest(
  "one output of a module with unknown instances changes, and not the other",
  {
    "m/main.tf": `${x("a")}output "p" { value = x.a.id }\noutput "q" { value = 1 }\n`,
    "main.tf": unknown + call("m", "./m", "count = var.n") + x("u", "p = module.m[0].p", "q = module.m[0].q"),
  },
  { "m/main.tf": ["= 1", "= 2"] },
  ['~ x.u, q "${instances(var.n, 1)[0]}" => "${instances(var.n, 2)[0]}"'],
);

pullRequest(
  "an import block and a removed block",
  x("a") + x("b"),
  x("a") + block("import", "to = x.a", 'id = "1"') + block("removed", "from = x.b", "lifecycle { destroy = false }"),
  ["+ import.x.a", "+ removed.x.b", "- x.b"],
);

pullRequest(
  "an import block with for_each",
  keyed + block("import", 'for_each = { p = "1", q = "2" }', "to = x.a[each.key]", "id = each.value"),
  ['"2"', '"3"'],
  ['~ import.x.a["q"], id "2" => "3"'],
);

test.run();
