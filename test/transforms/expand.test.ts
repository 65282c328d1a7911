import { table } from "../table.js";

const dynamic = (items, content = "k = d.key; v = d.value") => `r { dynamic "d" { ${items}; content { ${content} } } }`;
const pairs = (collection, json) => ({
  files: dynamic(`for_each = ${collection}`),
  run: ["-e", "r/d | [k, v]", "."],
  json,
});
const refused = (files, err) => ({
  files,
  run: "-e r/d .",
  out: "",
  err: ["Invalid dynamic block", err, "1 undecided"],
  status: 3,
});

table("expand", {
  "a list in order": pairs('["b", "a"]', [
    [0, "b"],
    [1, "a"],
  ]),
  "a map by key": pairs("{b = 1, a = 2}", [
    ["a", 2],
    ["b", 1],
  ]),
  "a set with key equal to value": pairs("toset([10, 9])", [
    [9, 9],
    [10, 10],
  ]),
  "unknown elements": pairs("[t.a.id]", [[0, "${d.value}"]]),
  "no elements": { ...pairs("{}", []), status: 1 },
  "in place, with an iterator and labels": {
    files:
      'r { d "x" {}; dynamic "d" { for_each = ["a", 1]; iterator = i; labels = [i.value]; content {} }; d "y" {} }',
    run: "-e r/d/@name .",
    json: ["x", "a", "1", "y"],
  },
  "an inner iterator hides an outer one, but not in its for_each": {
    files: dynamic("for_each = [[1, 2], [3]]", 'dynamic "d" { for_each = d.value; content { v = d.value } }'),
    run: "-e r/d/d/v .",
    json: [1, 2, 3],
  },
  JSON: {
    files: {
      "a.tf.json": {
        resource: { t: { a: { dynamic: { d: { for_each: [1, 2], iterator: "i", content: { v: "${i.value}" } } } } } },
      },
      "b.hcl.json": { dynamic: { d: { for_each: [3], content: { v: "${d.value}" } } } },
    },
    run: "-e **/d/v .",
    json: [1, 2, 3],
  },
  "JSON, inside a provider's nested blocks": {
    files: {
      "a.tf.json": {
        variable: { v: { default: [1, 2] } },
        resource: {
          t: {
            a: {
              outer: [
                { w: "${var.v[0]}", inner: { dynamic: { d: { for_each: "${var.v}", content: { v: "${d.value}" } } } } },
              ],
              tags: { dynamic: { a: "b" } },
            },
          },
        },
      },
    },
    run: "-e resource/@value .",
    json: [{ outer: [{ w: 1, inner: [{ d: [{ v: 1 }, { v: 2 }] }] }], tags: { dynamic: { a: "b" } } }],
  },
  "JSON, beside static blocks of the same type": {
    files: {
      "a.tf.json": {
        resource: { t: { a: { d: { v: 0 }, dynamic: { d: { for_each: [1], content: { v: "${d.value}" } } } } } },
      },
    },
    run: "-e resource/@value .",
    json: [{ d: [{ v: 0 }, { v: 1 }] }],
  },
  "an unknown collection gives one undecided block": {
    files: dynamic("for_each = t.a.ids", "v = d.value; p = 1"),
    run: "-e --undecided only r/d/@value .",
    json: [{ v: "${d.value}", p: 1 }],
  },
  "so does a set whose members may be equal": { ...pairs('toset([t.a.id, "x"])', []), err: "1 undecided", status: 3 },
  null: refused(dynamic("for_each = null"), "but it is null"),
  "a string": refused(dynamic('for_each = "a"'), 'but it is "a"'),
  "no for_each": refused(dynamic("iterator = d"), '"for_each"'),
  "no content": refused('r { dynamic "d" { for_each = [1] } }', '"content"'),
  "a second content": refused(dynamic("for_each = [1]; content {}"), "main.tf line 5"),
  "a null label": refused(dynamic("for_each = [1]; labels = [null]"), '"labels"'),
  "an unknown label": refused(dynamic("for_each = [1]; labels = [t.a.id]"), '"labels"'),
  "an iterator that is no name": refused(dynamic('for_each = [1]; iterator = "i"'), '"iterator"'),
  "a misspelt argument": refused(dynamic("for_each = [1]; iterater = i"), 'Did you mean "iterator"?'),
  "too many blocks": {
    files: dynamic("for_each = range(1001)", 'dynamic "e" { for_each = range(1001); content {} }'),
    run: "-e -q r/d/e .",
    err: "1,000,000",
    status: 2,
  },
});

const repeated = (items) => `resource "t" "a" { ${items} }`;
const instances = (items, json) => ({
  files: repeated(items),
  run: ["--instances", "resource | [@key, x]", "."],
  json,
});
const undecided = (items, err) => ({
  files: repeated(items),
  run: "--instances resource .",
  out: "",
  err: [err, "1 undecided"],
  status: 3,
});

table("instances", {
  count: instances('count = "2"; x = count.index * 2', [
    [0, 0],
    [1, 2],
  ]),
  "a count of 0": { ...instances("count = 0", []), status: 1 },
  "a map": instances("for_each = {b = 1, a = t.b.id}; x = each.value", [
    ["a", "${each.value}"],
    ["b", 1],
  ]),
  "a set": instances('for_each = toset(["b", "a"]); x = each.value', [
    ["a", "a"],
    ["b", "b"],
  ]),
  "no repetition": instances("x = 1", [[null, 1]]),
  enabled: instances("x = 1; lifecycle { enabled = true }", [[null, 1]]),
  "not enabled": { ...instances("lifecycle { enabled = 1 > 2 }", []), status: 1 },
  "data, modules and JSON": {
    files: { "a.tf.json": { data: { t: { a: { count: 1 } } }, module: { m: { for_each: { 'k"': 1 } } } } },
    run: "--instances */@address .",
    json: ["data.t.a[0]", 'module.m["k\\""]'],
  },
  "the instances of another resource": {
    files: `${repeated("for_each = t.b; x = each.value.y")}; resource "t" "b" { for_each = {k = 1}; y = each.value + 1 }`,
    run: "--instances resource:a/x .",
    json: [2],
  },
  "each in a dynamic block": {
    files: repeated(
      'for_each = {a = [1, 2], b = []}; dynamic "d" { for_each = each.value; content { v = "${each.key}${d.value}" } }',
    ),
    run: "-e --instances resource/d/v .",
    json: ["a1", "a2"],
  },
  "an unknown count": undecided("count = t.b.n", "t.b is not declared"),
  "an unknown key": undecided("for_each = toset([t.b.id])", "t.b is not declared"),
  "a negative count": undecided("count = -1", "Invalid count"),
  "a fraction": undecided("count = 1.5", "Invalid count"),
  "a list": undecided('for_each = ["a"]', "Invalid for_each"),
  "a set of numbers": undecided("for_each = toset([1])", "Invalid for_each"),
  "count and for_each": undecided("count = 1; for_each = {}", "cannot have both"),
  "an enabled that is no bool": undecided("lifecycle { enabled = [] }", "Invalid enabled"),
  "too many": { ...undecided("count = 1e9", "1,000,000"), status: 2 },
  "too many together": {
    files: `resource "t" "b" { count = 2 }; ${repeated("count = 999999")}`,
    run: "--instances -q resource .",
    err: "1,000,000",
    status: 2,
  },
  "too much text together": {
    files: repeated('count = 100; x = format("%1000000d", count.index)'),
    run: ["--instances", "-q", "resource{x = 'a'}", "."],
    err: "64 MiB",
    status: 2,
  },
  "a count that needs itself": { ...undecided("count = length(t.a)", "Cycle"), status: 2 },
});
