import { test } from "uvu";
import { refusals, results } from "./tables.js";

const compute = (text, set = "a") => ({ set, compute: text });
const TF = { file: "main.tf" };

/** A row whose attribute is resolved, in a module where `var.v` is "x" and `var.m` is `{ k = "x" }`. */
const inModule = (value) =>
  `variable "v" { default = "x" }\nvariable "m" { default = { k = "x" } }\nr {\n  a = ${value}\n}`;
const resolved = (before, text, after, warned?) => [
  inModule(before),
  compute(text, "resolve() | r/a"),
  inModule(after),
  warned,
  TF,
];
const refused = (before, text) => [
  inModule(before),
  compute(text, "resolve() | r/a"),
  /replaces a reference.*--expr.*@source/,
  TF,
];

results({
  "an equal value stays as it is written": ["a = 2 * 3", compute("@value"), "a = 2 * 3"],
  "a key is added beside references and comments": [
    "a = {\n  # above\n  b = var.b # beside\n}",
    compute("merge(@value, { c = 1 })"),
    "a = {\n  # above\n  b = var.b # beside\n  c = 1\n}",
  ],
  "a key goes and another comes": [
    "a = {\n  b = 1 # b\n  c = 2 # c\n}",
    compute("{ b = 3, d = 4 }"),
    "a = {\n  b = 3 # b\n  d = 4\n}",
  ],
  "on one line too": ["a = { b = 1, c = 2 }", compute("{ d = 4 }"), "a = { d = 4 }"],
  "keys are renamed": [
    "a = {\n  B = var.b # b\n}",
    compute("{ for k, v in @value : lower(k) => v }"),
    "a = {\n  b = var.b # b\n}",
  ],
  "elements are inserted": [
    "a = [\n  # one\n  1,\n  3, # three\n]",
    compute("[0, 1, 2, 3, 4]"),
    "a = [\n  0,\n  # one\n  1,\n  2,\n  3, # three\n  4,\n]",
  ],
  "and move with their comments": [
    'a = [\n  # bee\n  "b", # b\n  "a"  # a\n]',
    compute("sort(@value)"),
    'a = [\n  "a", # a\n  # bee\n  "b" # b\n]',
  ],
  "a reference moves as it is written": ["a = [var.a, 1]", compute("[@value[1], @value[0]]"), "a = [1, var.a]"],
  "a changed object is told from a removed one": [
    "a = [\n  { n = 1, v = 1 }, # one\n  { n = 2, v = 2 }, # two\n]",
    compute("[{ n = 2, v = 3 }]"),
    "a = [\n  { n = 2, v = 3 }, # two\n]",
  ],
  "a set keeps its call and its order": [
    'a = toset(["c", "b"])',
    compute('setunion(@value, ["a"])'),
    'a = toset(["c", "b", "a"])',
  ],
  "for_each gets a set as a set": ["for_each = null", compute('toset(["a"])', "for_each"), 'for_each = toset(["a"])'],
  "text is applied inside jsonencode": [
    'a = jsonencode([\n  { i = "w:1" }, # w\n])',
    compute('replace(@value, ":1", ":2")'),
    'a = jsonencode([\n  { i = "w:2" }, # w\n])',
  ],
  "and yamlencode": [
    'a = yamlencode({ i = "w:1" })',
    compute('replace(@value, ":1", ":2")'),
    'a = yamlencode({ i = "w:2" })',
  ],
  "a text that is no JSON replaces the call": [
    "a = jsonencode([])",
    compute('"${@value}!"'),
    'a = "[]!"',
    /jsonencode.*is replaced/,
  ],
  "arithmetic is replaced with a warning": [
    "a = { b = 2 * 3 }",
    compute("{ b = @value.b + 1 }"),
    "a = { b = 7 }",
    /2 \* 3 is replaced.*@source/,
  ],
  "so is a comment in a value of another shape": [
    "a = [\n  1, # one\n]",
    compute("@value[0]"),
    "a = 1",
    /A comment is lost/,
  ],
  "a constant replaces a reference": ["a = var.a", compute("1 + 1"), "a = 2"],
  "a key may be called local": ["a = { local = { x = 1 } }", compute("local.x"), "a = 1"],
  "a match inside a changed match is left to that": [
    "a = [[1]]",
    compute("concat(@value, [0])", '**{@source =~ "^\\\\["}'),
    "a = [[1], 0]",
  ],
  "JSON is edited in parts": [
    '{"a": [1.0, 2, 3]}',
    compute("[0, 1, 2]"),
    '{"a": [0, 1.0, 2]}',
    undefined,
    { file: "a.tfvars.json" },
  ],

  "a resolved merge takes a key": resolved(
    "merge(var.m, { b = var.v })",
    "merge(@value, { c = 1 })",
    "merge(var.m, { b = var.v, c = 1 })",
  ),
  "or overrides one": resolved(
    "merge(var.m, { b = 1 })",
    'merge(@value, { k = "y" })',
    'merge(var.m, { b = 1, k = "y" })',
  ),
  "a resolved reference is replaced by a constant": resolved(
    "{ b = var.v }",
    'merge(@value, { b = "y" })',
    '{ b = "y" }',
  ),
  "or filtered out": resolved('[var.v, "y"]', '[for v in @value : v if v != "x"]', '["y"]'),
  "jsonencode keeps its references": resolved(
    'jsonencode({ i = "w:1", z = var.v })',
    'replace(@value, ":1", ":2")',
    'jsonencode({ i = "w:2", z = var.v })',
  ),
});

refusals({
  "a reference's value": refused("var.v", "upper(@value)"),
  "by a detour": refused("var.v", "upper(../a)"),
  "a map's value": refused("var.m", "merge(@value, { b = 1 })"),
  "in a template": refused('"${var.v}:1"', 'replace(@value, ":1", ":2")'),
  "in a heredoc": refused("<<-E\n    ${var.v}:1\n  E", 'replace(@value, ":1", ":2")'),
  "in an object": refused("{ b = var.v }", "{ for k, v in @value : k => upper(v) }"),
  "under another key": refused("{ b = var.v }", "{ c = upper(@value.b) }"),
  "as a key": refused("{ (var.v) = 1 }", "{ for k, v in @value : upper(k) => v }"),
  "in a list": refused('[var.v, "y"]', "[upper(@value[0])]"),
  "in a set": refused("toset([var.v])", "[for v in @value : upper(v)]"),
  "in jsonencode": refused("jsonencode([var.v])", "upper(@value)"),
  "a key that a merged map gives": refused("merge(var.m, { k = 1, b = 1 })", "{ b = @value.b, c = @value }"),
  "an unknown old value": ["a = var.a", compute("upper(@value)"), /undecided.*--expr/],
  "var.x": ["a = {}", compute("merge(@value, var.x)"), /var\.x is a path.*--expr/],
  "local.x": ["a = 1", compute('"${local.x}"'), /local\.x is a path/],
});

test.run();
