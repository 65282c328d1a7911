import { test } from "uvu";
import { refusals, results } from "./tables.js";

const set = (query, value = 2) => ({ set: query, value });
const create = (query, value = 2) => ({ set: query, value, create: true });
const wrap = (query, value = 2) => ({ ...create(query, value), wrap: true });
const append = (query, hcl, wrap = false) => ({ append: query, hcl, wrap });
const TF = { file: "main.tf" };
const JSON_FILE = { file: "main.tf.json" };
const inJson = (template) => `{"locals": {"t": ${JSON.stringify(template)}}}`;

results({
  "set finds the key that takes effect": [
    "t = merge({ a = 0 }, v, { a = 1 })",
    set("t/a"),
    "t = merge({ a = 0 }, v, { a = 2 })",
  ],
  "through nested calls and parentheses": [
    "t = (tomap(merge(v, merge(({ a = 1 }), { b = 1 }))))",
    set("t/a"),
    "t = (tomap(merge(v, merge(({ a = 2 }), { b = 1 }))))",
  ],
  "a later conditional without the key leaves it certain": [
    "t = merge({ a = 1 }, on ? { b = 1 } : null)",
    set("t/a"),
    "t = merge({ a = 2 }, on ? { b = 1 } : null)",
  ],
  "and so does a resolved value without it": [
    "locals { l = { b = 1 } }\nr { t = merge({ a = 1 }, local.l) }",
    set("resolve() | r/t/a"),
    "locals { l = { b = 1 } }\nr { t = merge({ a = 2 }, local.l) }",
    undefined,
    TF,
  ],
  "tests see the written keys": [
    "r { t = merge(v, { a = 1 }) }\nr { t = merge(v, { a = 3 }) }",
    { delete: "r{t/a = 1}" },
    "r { t = merge(v, { a = 3 }) }",
  ],
  "** enters calls": [
    "t = merge(v, { l = concat(w, [{ a = 1 }]) })",
    set("**/a"),
    "t = merge(v, { l = concat(w, [{ a = 2 }]) })",
  ],
  "an index counts through concat": [
    "l = concat([0], tolist([1, 1]), v)",
    set("l[2]"),
    "l = concat([0], tolist([1, 2]), v)",
  ],
  "or from its end": ["l = concat(v, [1, 1])", set("l[-2]"), "l = concat(v, [2, 1])"],
  "a set is counted in its own order": ['s = toset(["b", "a"])', set("s[0]", "c"), 's = toset(["b", "c"])'],
  "each copy of a set's element is set": [
    's = toset(["a", "b", "a"])',
    set('s{@value = "a"}', "c"),
    's = toset(["c", "b", "c"])',
  ],
  "and deleted": ['s = toset(["a", "b", "a"])', { delete: 's{@value = "a"}' }, 's = toset(["b"])'],
  "skip edits the written elements": [
    "l = concat(v, [1, 3])",
    { delete: "l{@value = 1}" },
    "l = concat(v, [3])",
    /Undecided/,
    { undecided: "skip" },
  ],
  "delete takes a key from every argument": [
    "t = merge({ a = 0, b = 0 }, { a = 1 }, v)",
    { delete: "t/a" },
    "t = merge({ b = 0 }, {}, v)",
  ],
  "rename does too": [
    "t = merge({ a = 0 }, v, { a = 1 })",
    { rename: "t/a", to: "b" },
    "t = merge({ b = 0 }, v, { b = 1 })",
  ],
  "jsondecode leads into jsonencode": [
    "j = jsonencode([{ a = 1, z = v }])",
    set("jsondecode(j)/a"),
    "j = jsonencode([{ a = 2, z = v }])",
  ],
  "as a stage too": [
    "j = jsonencode({ a = 1 })",
    create("j | jsondecode(@value) | b"),
    "j = jsonencode({ a = 1, b = 2 })",
  ],
  "create adds inside it": [
    "j = jsonencode({ s = [{ e = 1 }, { e = 0 }] })",
    create("jsondecode(j)/s{e = 1}/b"),
    "j = jsonencode({ s = [{ e = 1, b = 2 }, { e = 0 }] })",
  ],
  "and wraps inside it": ["j = jsonencode(v)", wrap("jsondecode(j)/b"), "j = jsonencode(merge(v, { b = 2 }))"],
  "yamldecode leads into both": [
    "y = yamlencode({ a = [1] })\nj = jsonencode({ a = [1] })",
    append("* | yamldecode(.)/a", "2"),
    "y = yamlencode({ a = [1, 2] })\nj = jsonencode({ a = [1, 2] })",
  ],
  "encodings may nest": [
    "j = jsonencode({ p = jsonencode({ a = 1, b = 1 }) })",
    { delete: "jsondecode(jsondecode(j)/p)/a" },
    "j = jsonencode({ p = jsonencode({ b = 1 }) })",
  ],

  "create adds to a last object": [
    "t = merge(v, {\n  a = 1 # one\n})",
    create('t["bb"]'),
    "t = merge(v, {\n  a  = 1 # one\n  bb = 2\n})",
  ],
  "or adds an argument": ["t = merge({ a = 1 }, v)", create('t["b c"]'), 't = merge({ a = 1 }, v, { "b c" = 2 })'],
  "on a line of its own": [
    "t = merge(\n  v,\n  w # last\n)",
    create("t/b"),
    "t = merge(\n  v,\n  w, # last\n  { b = 2 }\n)",
  ],
  "to a merge of nothing": ["t = merge()", create("t/b"), "t = merge({ b = 2 })"],
  "after a computed key": ["t = { (k) = 1 }", create("t/b"), "t = { (k) = 1, b = 2 }"],
  "create sets a key that is there": [
    "t = merge(v, { a = 1 }, { b = 1 })",
    create("t/a"),
    "t = merge(v, { a = 2 }, { b = 1 })",
  ],
  "wrap keeps the old text": ["t = on ? v : {} # c", wrap("t/b"), "t = merge(on ? v : {}, { b = 2 }) # c"],
  "wrap takes a for expression": [
    "t = { for k in v : k => 1 }",
    wrap("t/b"),
    "t = merge({ for k in v : k => 1 }, { b = 2 })",
  ],
  "and an expanded merge": ["t = merge(v...)", wrap("t/b"), "t = merge(merge(v...), { b = 2 })"],
  "and a value of several lines": [
    "r {\n\tt = v\n}",
    wrap("r/t/b", { c: 1 }),
    "r {\n\tt = merge(v, {\n\t\tb = {\n\t\t\tc = 1\n\t\t}\n\t})\n}",
  ],
  "wrapping twice wraps once": ["t = v", [wrap("t/b"), wrap("t/b")], "t = merge(v, { b = 2 })"],
  "wrap repeats a key that may be replaced": [
    "t = merge({ a = 1 }, v)",
    wrap("t/a"),
    "t = merge({ a = 1 }, v, { a = 2 })",
  ],

  "append adds to the last list": [
    's = toset(concat(v, ["a"]))',
    append("s", '"b"'),
    's = toset(concat(v, ["a", "b"]))',
  ],
  "or adds a list": ["l = concat([1], v)", append("l", "2"), "l = concat([1], v, [2])"],
  "append adds items to a merge": ["t = merge(v, w)", append("t", "b = 2"), "t = merge(v, w, { b = 2 })"],
  "append wraps in concat": ["l = v", append("l", "2", true), "l = concat(v, [2])"],
  "or for items in merge": ["t = v", append("t", "a = 1 # one", true), "t = merge(v, {\n  a = 1 # one\n})"],
  "inside toset": ["s = toset(v)", append("s", "2", true), "s = toset(concat(v, [2]))"],
  "and in setunion where concat would fail": [
    'variable "s" { type = set(number) }\na = var.s\nr "t" "n" { for_each = v }',
    [append("a", "2", true), append("r/for_each", '"x"', true)],
    'variable "s" { type = set(number) }\na = setunion(var.s, [2])\nr "t" "n" { for_each = setunion(v, ["x"]) }',
  ],

  "a JSON string is entered": [
    inJson('${merge(v, { a = "x" })}'),
    set("locals/t/a", 'q"'),
    inJson('${merge(v, { a = "q\\"" })}'),
    undefined,
    JSON_FILE,
  ],
  "and keeps its escapes": [
    '{"locals": {"t": "${merge(\\u0076, { a = 1, b = 1 })}"}}',
    { delete: "locals/t/a" },
    '{"locals": {"t": "${merge(\\u0076, { b = 1 })}"}}',
    undefined,
    JSON_FILE,
  ],
  "and is wrapped": [inJson("${v}"), wrap("locals/t/a", "x"), inJson('${merge(v, { a = "x" })}'), undefined, JSON_FILE],
});

refusals({
  "a key that a later argument may replace": [
    "t = merge({ a = 1 }, var.t)",
    set("t/a"),
    /undecided: var\.t comes later/,
  ],
  "also with create": ["t = merge({ a = 1 }, on ? { a = 3 } : {})", create("t/a"), /undecided.*--wrap/],
  "also inside that key": ["t = merge({ a = [1] }, v)", append("t/a", "2"), /undecided/],
  "a key that only an unknown argument may have": ["t = merge(v, { a = 1 })", set("t/b"), /undecided/],
  "a key that a later computed argument has": [
    't = merge({ a = 1 }, zipmap(["a"], [3]))',
    set("t/a"),
    /computed value/,
  ],
  "a new key that would hide an object": ["t = merge(v, {})", wrap("t/a/b"), /undecided/],
  "an index after an unknown list": ["l = concat(v, [1])", set("l[0]"), /undecided/],
  "an index in a set with an unknown element": ['s = toset(["b", v])', set("s[0]"), /undecided/],
  "a reference without wrap": ["t = var.t", create("t/a"), /undecided.*--wrap/],
  "a list that is a reference": ["l = var.l", append("l", "1"), /computed value.*--wrap/],
  "wrapping a string": ["t = jsonencode(v)", wrap("t/a"), /computed value/],
  "wrapping a list in merge": ["t = [for x in v : x]", wrap("t/a"), /undecided/],
  "a key that another argument has": ["t = merge({ a = 1 }, { b = 1 })", append("t", "a = 2"), /Duplicate/],
  "also by renaming": ["t = merge({ a = 1 }, { b = 1 })", { rename: "t/b", to: "a" }, /Duplicate/],
  "JSON that is a plain string": ['j = "{\\"a\\": 1}"', set("jsondecode(j)/a"), /Nothing to edit/],
  "deleting all that is encoded": ["j = jsonencode({})", { delete: "jsondecode(j)" }, /Cannot delete/],
});

test.run();
