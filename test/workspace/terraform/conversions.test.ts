import { test } from "uvu";
import * as assert from "uvu/assert";
import { query, unknown as unknownOfNoType } from "../../../index.js";
import { numbered, table } from "../../table.js";
import { among } from "./expressions.js";

const RESOURCES = `resource "lb" "a" { zones = ["west", "east"]; twice = ["a", "a"]; sorted = ["a", "b"]; one = ["a"]
    ports = [9, 10]; ids = [lb.b.id, "x"]; rules = [{port = 2}, {port = 1}] }
  resource "lb" "b" { name = "n"; on = "true"; size = 5; version = "8.0"; tags = {Tier = 1, Rank = "2"} }
  resource "terraform_data" "d" { input = {list = ["b", "a"], size = 5} }
  resource "terraform_data" "each" { for_each = {k = lb.b.size}; input = [each.value, each.value == "5"] }
  locals { zones = lb.a.zones; upper = [for zone in local.zones : upper(zone)]; pair = [lb.b.size, lb.b.on] }
  module "m" { source = "./m"; list = local.zones; text = lb.b.size; any = lb.b.size }`;
const CHILD = `variable "list" { type = list(string) }; variable "text" { type = string }; variable "any" {}
  output "list" { value = var.list }; output "text" { value = var.text }; output "any" { value = var.any }`;

const { known, unknown } = among(RESOURCES, { "m/main.tf": CHILD });
const depends = (expression, subject) => unknown(expression, `${subject} may be converted by its provider`);

table("an argument that a provider may convert", {
  "is given as written": known("[lb.a.zones, lb.a.twice, lb.b.on, lb.b.tags]", [
    ["west", "east"],
    ["a", "a"],
    "true",
    { Tier: 1, Rank: "2" },
  ]),
  "also through locals, modules and functions": known(
    "[local.zones, module.m.list, module.m.any, merge(lb.b.tags).Tier, terraform_data.each.k.input[0]]",
    [["west", "east"], ["west", "east"], 5, 1, 5],
  ),
  "== across types": depends("lb.b.on == true", "lb.b.on"),
  "== within the written type": depends("lb.b.tags.Tier != 1", "lb.b.tags"),
  "== of a list": depends('lb.a.one == ["a"]', "lb.a.one"),
  contains: depends('contains(["5"], lb.b.size)', "lb.b.size"),
  jsonencode: depends("jsonencode({ size = lb.b.size })", "lb.b.size"),
  "two conversions together": depends('local.pair[0] == "5" && local.pair[1] == true', "lb.b.size"),
  "two answers that swap places": depends('[lb.b.size == 5, lb.b.size == "5"][0]', "lb.b.size"),
  "a position after tolist": depends("tolist(lb.a.zones)[0]", "lb.a.zones"),
  "element after tolist": depends("element(tolist(local.zones), 1)", "lb.a.zones"),
  "a position in a variable": depends("module.m.list[0]", "lb.a.zones"),
  "a position after for": depends("local.upper[0]", "lb.a.zones"),
  "a position after a splat": depends("(lb.a.rules[*].port)[0]", "lb.a.rules"),
  "a position beside a sure list": depends("concat(lb.a.twice, tolist(lb.a.zones))[2]", "lb.a.zones"),
  "a position beside an unknown member": unknown("tolist(lb.a.ids)[1]", "not known"),
  "the order of numbers": depends('join(",", lb.a.ports)', "lb.a.ports"),
  join: depends('join(",", local.zones)', "lb.a.zones"),
  "a template's loop": depends('"%{for zone in local.zones}${zone}%{endfor}"', "lb.a.zones"),
  "the key of a loop": depends("[for key, zone in lb.a.one : key][0]", "lb.a.one"),
  "a length with repeats": depends("length(lb.a.twice)", "lb.a.twice"),
  "an index that try may catch": depends('try(local.zones[0], "none")', "lb.a.zones"),
  "through an output": depends('module.m.any == "5"', "lb.b.size"),
  "through each.value": depends("terraform_data.each.k.input[1]", "lb.b.size"),
  "through a merge with a resource": depends("merge(lb.b, { first = tolist(lb.a.zones)[0] }).first", "lb.a.zones"),
  "spoils only its own part": known('{ a = lb.b.size == "5", b = 1 }', { a: "${lb.b.size}", b: 1 }),
  "in hclq eval": { ...depends("0", "lb.a.zones"), run: ["eval", "-r", 'join(",", lb.a.zones)', "."] },
});

table("what no conversion changes", {
  "text that spells nothing else": known('[lb.b.name == "n", lb.b.version == "8.0", "v${lb.b.version}"]', [
    true,
    true,
    "v8.0",
  ]),
  "a string among tags": known('lb.b.tags.Rank == "2"', true),
  "other values": known('[lb.b.size == 6, lb.b.size != null, lb.a.one == ["b"]]', [false, true, false]),
  "what is converted anyway": known('[lb.b.size + 1, "${lb.b.size}!", lb.b.on ? 1 : 2, module.m.text == "5"]', [
    6,
    "5!",
    1,
    true,
  ]),
  "a sorted list": known('[join(",", lb.a.sorted), tolist(lb.a.sorted)[1], try(lb.a.sorted[0], 0)]', ["a,b", "b", "a"]),
  "one element": known("[one(lb.a.one), jsonencode(lb.a.one), try(element(lb.a.one, 0), 0)]", ["a", '["a"]', "a"]),
  "the members": known(
    '[length(local.zones), contains(local.upper, "EAST"), toset(local.upper), sort(local.zones)[0]]',
    [2, true, ["EAST", "WEST"], "east"],
  ),
  "what only a list allows": known("[local.zones[0], element(local.zones, 1), slice(local.zones, 0, 1)]", [
    "west",
    "east",
    ["west"],
  ]),
  terraform_data: known('[join("", terraform_data.d.input.list), terraform_data.d.input.size == 5]', ["ba", true]),
});

table("a value beside one whose type hclq cannot see", {
  "an id makes it a string": known("[true ? 8080 : lb.b.id, false ? lb.b.arn : true]", ["8080", "true"]),
  "is given": known('[true ? 8080 : lb.b.port, (true ? "a" : lb.b.port) == "a"]', [8080, true]),
  "but has no sure type": unknown('(true ? 8080 : lb.b.port) == "8080"', "lb.b.port has a type that hclq cannot see"),
  "in an object": unknown("(true ? { a = 1 } : { a = lb.b.port }).a == 1", "lb.b.port has a type"),
  "nor a sure order": unknown('join(",", true ? ["b", "a"] : lb.b.list)', "lb.b.list has a type"),
  "in coalesce": unknown("jsonencode(coalesce(1, lb.b.port))", "lb.b.port has a type"),
  "in tolist": unknown("tolist([1, lb.b.port])[0] == 1", "lb.b.port has a type"),
  "a branch that fails has no type": known("(true ? 1 : [][0]) == 1", true),
});

test("the library's unknown() has no type, and so converts nothing", () => {
  const text = 'variable "v" {}\nx = (true ? 1 : var.v) == 1\n';
  const { results } = query(text, "x", { effective: true, vars: { v: unknownOfNoType() } });
  assert.is(results[0].data, true);
});

test.run();

const repeated = (block, query, more) => ({
  files: { "main.tf": `${RESOURCES}; resource "t" "r" { ${block} }`, "m/main.tf": CHILD },
  run: ["-e", "--instances", `resource:t:r${query}`, "main.tf"],
  ...more,
});
const dynamic = (collection, content) => `dynamic "b" { for_each = ${collection}; content { ${content} } }`;

table("repetition over a converted argument", {
  "for_each takes a list as a set": repeated("for_each = local.zones; v = each.value", " | [@key, v]", {
    json: [
      ["east", "east"],
      ["west", "west"],
    ],
  }),
  "without its repeats": repeated("for_each = lb.a.twice", "/@key", { json: ["a"] }),
  "and numbers as strings": repeated("for_each = lb.a.ports", "/@key", { json: ["10", "9"] }),
  "with an unknown member it is undecided": repeated("for_each = lb.a.ids", "/@key", {
    err: "lb.b.id is known only",
    lacks: "Warning",
    status: 3,
  }),
  "a sure list is still refused": repeated("for_each = tolist(local.zones)", "/@key", {
    err: "Invalid for_each",
    status: 3,
  }),
  "a count that depends on it is undecided": repeated("count = lb.b.on == true ? 1 : 0", "/@key", {
    err: "may be converted",
    status: 3,
  }),
  "dynamic blocks are in the written order": repeated(dynamic("local.upper", "v = b.value"), "/b/v", {
    json: ["WEST", "EAST"],
  }),
  "their keys and types are not known": repeated(
    dynamic("lb.a.rules", "v = [b.value.port, b.value.port == 1, b.key]"),
    "/b/v",
    {
      json: [
        [2, false, "${lb.a.rules}"],
        [1, "${lb.a.rules}", "${lb.a.rules}"],
      ],
    },
  ),
  "printed, an element that is not known is looked up at its written index": repeated(
    dynamic("lb.a.ids", "v = b.value"),
    "/b[0]",
    { out: "b {\nv = lb.a.ids[0]\n}\n" },
  ),
  "with repeats, their number is not known": repeated(dynamic("lb.a.twice", "v = 1"), "/b/v", {
    err: "may be converted",
    status: 3,
  }),
});

const many = among(`resource "t" "a" { list = ["b", "a"]; ${numbered(40, (n) => `n${n} = ${n}`)} }
  locals { all = [${Array.from({ length: 40 }, (_, n) => `t.a.n${n}`)}] }`);
const chain = among(`resource "t" "a" { size = 5 }
  locals { l0 = t.a.size; ${numbered(3000, (n) => `l${n + 1} = true ? local.l${n} : t.a.other`)} }`);

table("many conversions", {
  "at once": many.known("[sum(local.all), local.all[39]]", [780, 39]),
  "still leave unknown what depends on one": many.unknown('local.all[39] == "39"', "a provider may convert"),
  "even where another is ruled out": many.unknown(
    "[local.all, concat(t.a.list)[0] == 1, local.all[3] == 3][2]",
    "may convert",
  ),
  "in a long chain": chain.known("local.l3000 + 1", 6),
  "at the end of a long chain": chain.unknown("local.l3000 == 5", "not known"),
});
