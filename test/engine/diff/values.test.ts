// Arguments that change, and edits that leave them as they are.
import { test } from "uvu";
import { block, call, pullRequest, x } from "./repository.js";

const things = `${x("p")}${x("q")}variable "u" {}\n`;
const data = (...lines) => block('resource "terraform_data" "a"', ...lines);

pullRequest("an override file appears", x("a", "v = 1"), { "override.tf": x("a", "v = 2") }, ["~ x.a, v 1 => 2"]);
pullRequest(
  "an override of a called module goes",
  { "main.tf": call("m", "./m"), "m/main.tf": x("a", "v = 1"), "m/a_override.tf": x("a", "v = 2") },
  { "m/a_override.tf": null },
  ["~ module.m.x.a, v 2 => 1"],
);
pullRequest(
  "a default changes",
  `variable "v" { default = 1 }\n${x("a", "v = var.v")}`,
  ["1", "2"],
  ["~ x.a, v 1 => 2"],
);
pullRequest(
  "a default that is set anyway changes",
  { "main.tf": `variable "v" { default = 1 }\n${x("a", "v = var.v")}`, "terraform.tfvars": "v = 5\n" },
  ["1", "2"],
  [],
);
pullRequest(
  "a default goes",
  `variable "v" { default = 1 }\n${x("a", "v = var.v")}`,
  ["default = 1", ""],
  ['~ x.a, v 1 => "${var.v}"'],
);
pullRequest(
  "a type changes a value",
  block('variable "v"', "type = number", "default = 1") + data("input = var.v"),
  ["number", "string"],
  ['~ terraform_data.a, input 1 => "1"'],
);
pullRequest(
  "a list becomes a set",
  block('variable "v"', "type = list(string)", 'default = ["a"]') + data("input = var.v"),
  ["list", "set"],
  ['~ terraform_data.a, input ["a"] => ["a"]'],
);
pullRequest(
  "a tuple becomes a list, which only a provider's conversion hides",
  x("p", 'v = ["a"]') + data('input = ["a"]', "triggers_replace = { k = [x.p.id] }"),
  x("p", 'v = tolist(["a"])') + data('input = tolist(["a"])', "triggers_replace = { k = tolist([x.p.id]) }"),
  ['~ terraform_data.a, input ["a"] => ["a"], triggers_replace {"k":["${x.p.id}"]} => {"k":["${x.p.id}"]}'],
);
pullRequest("a null key counts where no provider drops it", data("input = {}"), data("input = { k = null }"), [
  "~ terraform_data.a, input.k none => null",
]);
pullRequest(
  "the type of a variable with no value changes",
  `variable "v" { type = list(string) }\n${x("a", "v = var.v")}`,
  ["list", "set"],
  ['~ x.a, v "${convert(var.v, list(string))}" => "${convert(var.v, set(string))}"'],
);

const optional =
  block('variable "v"', "type = object({ id = string, size = optional(number, 1) })") +
  x("a", "id = var.v.id", "size = var.v.size");
pullRequest(
  "an optional() default changes",
  { "main.tf": x("p") + call("m", "./m", "v = { id = x.p.id }"), "m/main.tf": optional },
  { "m/main.tf": ["1", "2"] },
  ["~ module.m.x.a, size 1 => 2"],
);
pullRequest(
  "an optional() default changes for a value that may be null",
  { "main.tf": x("p") + call("m", "./m", 'v = { id = "i", size = x.p.size }'), "m/main.tf": optional },
  { "m/main.tf": ["1", "2"] },
  ['~ module.m.x.a, size "${convert(coalesce(x.p.size, 1), number)}" => "${convert(coalesce(x.p.size, 2), number)}"'],
);
pullRequest(
  "an optional() default of an unknown object changes",
  optional.replace("id = var.v.id", ""),
  ["1", "2"],
  [
    '~ x.a, size "${convert(var.v, object({id=string,size=optional(number,1)})).size}" => "${convert(var.v, object({id=string,size=optional(number,2)})).size}"',
  ],
);
pullRequest(
  "the default that stands for null changes",
  {
    "main.tf": x("p") + call("m", "./m", "v = x.p.size"),
    "m/main.tf": block('variable "v"', "nullable = false", "default = 1") + x("a", "v = var.v"),
  },
  { "m/main.tf": ["1", "2"] },
  ['~ module.m.x.a, v "${coalesce(x.p.size, 1)}" => "${coalesce(x.p.size, 2)}"'],
);

const P_TO_Q = '"${x.p.id}" => "${x.q.id}"';
const toQ = ["x.p.id", "x.q.id"];
pullRequest("one unknown reference becomes another", things + x("a", "v = x.p.id"), toQ, [`~ x.a, v ${P_TO_Q}`]);
pullRequest("the same behind a local", `${things}locals { l = x.p.id }\n${x("a", "v = local.l")}`, toQ, [
  `~ x.a, v ${P_TO_Q}`,
]);
pullRequest(
  "the same behind a variable",
  { "main.tf": things + call("m", "./m", "v = x.p.id"), "m/main.tf": `variable "v" {}\n${x("a", "v = var.v")}` },
  toQ,
  [`~ module.m.x.a, v ${P_TO_Q}`],
);
pullRequest(
  "the same behind an output",
  {
    "main.tf": call("m", "./m") + x("a", "v = module.m.o"),
    "m/main.tf": `${x("p")}${x("q")}output "o" { value = x.p.id }\n`,
  },
  { "m/main.tf": toQ },
  ['~ x.a, v "${module.m.x.p.id}" => "${module.m.x.q.id}"'],
);
pullRequest(
  "the same behind each.value",
  things + x("a", "for_each = { k = x.p.id, l = x.p.arn }", "v = each.value"),
  toQ,
  [`~ x.a["k"], v ${P_TO_Q}`],
);
pullRequest(
  "the same behind an iterator",
  things + x("a", block('dynamic "b"', "for_each = [x.p.arn, x.p.id]", "content { v = b.value }")),
  toQ,
  [`~ x.a, b[1].v ${P_TO_Q}`],
);
pullRequest(
  "the same in a loop",
  `${things}locals { l = [1, x.p.id] }\n${x("a", "v = [for each in local.l : each]")}`,
  toQ,
  [`~ x.a, v[1] ${P_TO_Q}`],
);
pullRequest(
  "the same in a set",
  `${things}locals { l = toset(["a", x.p.id]) }\n${x("a", "v = length(local.l)")}`,
  toQ,
  [
    '~ x.a, v "${length([\\"a\\", toset([\\"a\\", x.p.id])[1]])}" => "${length([\\"a\\", toset([\\"a\\", x.q.id])[1]])}"',
  ],
);
pullRequest(
  "the same behind a chain of 3,000 locals",
  `${things}locals {\nl0 = x.p.id\n${Array.from({ length: 3000 }, (_, n) => `l${n + 1} = local.l${n}\n`).join("")}}\n${x("a", "v = local.l3000")}`,
  toQ,
  [`~ x.a, v ${P_TO_Q}`],
);
pullRequest(
  "a reference moves into a local",
  things + x("a", 'v = "a-b-${x.p.id}"'),
  `${things}locals { l = "b-\${x.p.id}" }\n${x("a", 'v = "a-${local.l}"')}`,
  [],
);
pullRequest(
  "a loop's variable is renamed",
  things + x("a", "v = [for a in var.u : a.id]"),
  things + x("a", "v = [for b in var.u : b.id]"),
  [],
);
pullRequest(
  "a loop uses the outer variable in the place of the inner",
  things + x("a", "v = [for a in var.u : [for b in var.u : b]]"),
  [": b]", ": a]"],
  ['~ x.a, v "${[for a in var.u : [for b in var.u : b]]}" => "${[for a in var.u : [for b in var.u : a]]}"'],
);
pullRequest("a branch that is not taken changes", things + x("a", 'v = true ? x.p.id : "one"'), ["one", "two"], []);
pullRequest(
  "a branch that may be taken changes",
  things + x("a", "v = var.u ? 1 : 2"),
  ["2", "3"],
  ['~ x.a, v "${var.u ? 1 : 2}" => "${var.u ? 1 : 3}"'],
);
pullRequest(
  "the fallback of try changes",
  things + x("a", "v = try(x.p.a[0], 1)"),
  [", 1", ", 2"],
  ['~ x.a, v "${try(x.p.a[0], 1)}" => "${try(x.p.a[0], 2)}"'],
);
pullRequest(
  "one key of a merge changes, and not the unknown one",
  things + x("a", 'tags = merge({ "a/b" = "1" }, { P = x.p.id })'),
  ['"1"', '"2"'],
  ['~ x.a, tags["a/b"] "1" => "2"'],
);
pullRequest(
  "an unknown argument of merge changes",
  things + x("a", "tags = merge(x.p.tags, { A = 1 })"),
  ["A = 1", "A = 2"],
  ['~ x.a, tags "${merge(x.p.tags, { A = 1 })}" => "${merge(x.p.tags, { A = 2 })}"'],
);
pullRequest(
  "an element of an unknown index changes",
  `${things}locals { l = [1, 2] }\n${x("a", "v = element(local.l, var.u)")}`,
  ["1, 2", "1, 3"],
  ['~ x.a, v "${element([1, 2], var.u)}" => "${element([1, 3], var.u)}"'],
);

pullRequest(
  "null against absent, and the order of attributes and keys",
  x("a", "p = 1", "tags = { A = 1, B = 2 }"),
  x("a", "tags = { B = 2, A = 1, C = null }", "q = null", "p = 1.0"),
  [],
);
pullRequest("null keeps a module's default away", call("m", "acme/m/x"), call("m", "acme/m/x", "v = null"), [
  "~ module.m, v none => null",
]);
pullRequest(
  "a dynamic block against its blocks",
  x("a", "b { v = 1 }", "c {}", "b { v = 2 }"),
  x("a", "c {}", block('dynamic "b"', "for_each = [1, 2]", "content { v = b.value }")),
  [],
);
pullRequest(
  "the collection of an unknown dynamic block changes",
  things + x("a", block('dynamic "b"', "for_each = x.p.all", "content { v = 1 }")),
  ["x.p.all", "x.q.all"],
  ['~ x.a, b.for_each "${x.p.all}" => "${x.q.all}"'],
);
pullRequest("a nested block comes", x("a", "b { v = 1 }"), x("a", "b { v = 1 }", "b { v = 2 }", "c {}"), [
  '~ x.a, b[1] none => {"v":2}, c none => {}',
]);
pullRequest(
  "provisioners change places",
  x("a", 'provisioner "p" {}', 'provisioner "q" {}'),
  x("a", 'provisioner "q" {}', 'provisioner "p" {}'),
  ['~ x.a, provisioner ["provisioner.p","provisioner.q"] => ["provisioner.q","provisioner.p"]'],
);
pullRequest(
  "native syntax becomes JSON",
  things +
    x(
      "a",
      "v = x.p.id",
      block("b", "c { v = 1 }"),
      "d { v = 1 }",
      "d { v = 2 }",
      "depends_on = [x.p, x.q]",
      "lifecycle { ignore_changes = [v] }",
    ),
  {
    "main.tf": things,
    "a.tf.json": JSON.stringify({
      resource: {
        x: {
          a: {
            v: "${x.p.id}",
            b: { "//": "note", c: [{ v: 1, w: null }] },
            d: [{ v: 1 }, { v: 2 }],
            depends_on: ["x.q", "x.p"],
            lifecycle: { ignore_changes: ["v"] },
          },
        },
      },
    }),
  },
  [],
);

pullRequest(
  "ignore_changes hides nothing",
  x("a", "v = 1", "lifecycle { ignore_changes = [v] }"),
  ["1", "2"],
  ["~ x.a, v 1 => 2"],
);
pullRequest(
  "lifecycle is compared",
  x("a", "lifecycle { prevent_destroy = true }"),
  ["true", "false"],
  ["~ x.a, lifecycle.prevent_destroy true => false"],
);
pullRequest("replace_triggered_by is compared", things + x("a", "lifecycle { replace_triggered_by = [x.p.id] }"), toQ, [
  `~ x.a, lifecycle.replace_triggered_by[0] ${P_TO_Q}`,
]);
pullRequest(
  "a call's depends_on is that of its resources",
  { "main.tf": things + call("m", "./m"), "m/main.tf": x("a") },
  things + call("m", "./m", "depends_on = [x.p]"),
  ['~ module.m.x.a, depends_on none => ["${x.p}"]'],
);

const providers = block('provider "x"', 'region = "a"') + block('provider "x"', 'alias = "west"', 'region = "b"');
pullRequest(
  "a provider's argument changes",
  providers + x("a"),
  ['"b"', '"c"'],
  ['~ provider.x.west, region "b" => "c"'],
);
pullRequest(
  "a resource takes another provider",
  providers + x("a", "provider = x"),
  ["= x\n", "= x.west\n"],
  ['~ x.a, provider none => "${x.west}"'],
);
pullRequest(
  "a call passes another provider",
  {
    "main.tf": providers + call("m", "./m"),
    "m/main.tf": call("n", "../n") + call("far", "acme/m/x"),
    "n/main.tf": x("a"),
  },
  providers + call("m", "./m", "providers = { x = x.west }"),
  [
    '~ module.m.module.far, providers none => {"x":"${x.west}"}',
    '~ module.m.module.n.x.a, provider none => "${x.west}"',
  ],
);

const requires = (version) =>
  block("terraform", block("required_providers", `x = { source = "acme/x", version = "${version}" }`));
pullRequest("a provider's constraint changes", requires("1"), requires("2"), [
  '~ terraform, required_providers.x.version "1" => "2"',
]);
pullRequest(
  "that of a called module changes",
  { "main.tf": call("m", "./m"), "m/main.tf": requires("1") },
  { "m/main.tf": requires("2") },
  ['~ terraform, required_by_modules.x[0].version "1" => "2"'],
);
pullRequest(
  "the terraform block is split",
  block("terraform", 'required_version = "1"', 'backend "s3" {}'),
  { "main.tf": block("terraform", 'backend "s3" {}'), "b.tf": block("terraform", 'required_version = "1"') },
  [],
);
pullRequest(
  "the backend changes",
  block("terraform", 'backend "s3" { key = "a" }'),
  ['"a"', '"b"'],
  ['~ terraform, backend.s3.key "a" => "b"'],
);
pullRequest(
  "the lock file changes",
  { "main.tf": x("a"), ".terraform.lock.hcl": 'provider "r/acme/x" { version = "1" }\n' },
  { ".terraform.lock.hcl": ['"1"', '"2"'] },
  ['~ terraform, lock["r/acme/x"].version "1" => "2"'],
);
pullRequest(
  "an output changes, and its description does not count",
  block('output "o"', "value = 1", 'description = "a"'),
  block('output "o"', "value = 2"),
  ["~ output.o, value 1 => 2"],
);
pullRequest(
  "data sources and ephemeral resources",
  'data "x" "a" { v = 1 }\nephemeral "x" "a" { v = 1 }\n',
  'data "x" "a" { v = 2 }\nephemeral "x" "a" { v = 2 }\n',
  ["~ data.x.a, v 1 => 2", "~ ephemeral.x.a, v 1 => 2"],
);

pullRequest(
  "JSON text is shown as data",
  x("a", 'policy = jsonencode({ S = [1, { A = "r" }] })'),
  ['"r"', '"w"'],
  ['~ x.a, policy.S[1].A "r" => "w"'],
);
pullRequest(
  "also with an unknown part",
  things + x("a", 'policy = jsonencode({ A = "r", R = x.p.id })'),
  ['"r"', '"w"'],
  ['~ x.a, policy.A "r" => "w"'],
);
pullRequest(
  "also in a template",
  things + x("a", 'policy = <<E\n{"A": "r", "R": "${x.p.id}/*"}\nE'),
  ['"r"', '"w"'],
  ['~ x.a, policy.A "r" => "w"'],
);
pullRequest(
  "another layout of JSON is a difference",
  x("a", 'policy = "[1,2]"'),
  [",", ", "],
  ['~ x.a, policy "[1,2]" => "[1, 2]"'],
);

test.run();
