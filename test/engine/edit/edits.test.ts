import { test } from "uvu";
import * as assert from "uvu/assert";
import { edit } from "../../../engine/api/edit.js";
import { edited } from "./samples.js";

const create = (set, value = 1) => ({ set, value, create: true });
const TF = { file: "main.tf" };
const JSON_TF = { file: "main.tf.json" };

/** A title, the text before, the edit, the text after, and options. */
const RESULTS = [
  ["text is never a template", "a = 1\n", { set: "a", value: "${x} %{y}" }, 'a = "$${x} %%{y}"\n'],
  [
    "a value that is right keeps its spelling",
    'a = [ "\\u0061" ]\n',
    { set: "a", value: ["a"] },
    'a = [ "\\u0061" ]\n',
  ],
  [
    "compute sees the neighbours",
    'a = 1\nb = "x"\n',
    { set: "a", compute: '"${../b}${@value}"' },
    'a = "x1"\nb = "x"\n',
  ],
  ["a heredoc stays one", "a = <<-E\n  x\nE\n", { set: "a", value: "E\n${y}\n" }, "a = <<-E2\n  E\n  $${y}\nE2\n"],
  ["unless the value ends no line", "a = <<E\nx\nE\n", { set: "a", value: "y" }, 'a = "y"\n'],
  ["an indented text leaves <<-", "a = <<-E\n  x\nE\n", { set: "a", value: " y\n" }, "a = <<E\n y\nE\n"],
  ["a heredoc ends the last line", "a = 1", { set: "a", expression: "<<E\nx\nE" }, "a = <<E\nx\nE\n"],
  ["tabs are kept", "b {\n\ta=1\n}\n", create('b/t["k"]'), "b {\n\ta=1\n\tt = {\n\t\tk = 1\n\t}\n}\n"],
  [
    "an aligned run is realigned",
    "b {\n    a  = 1 # x\n    bb = 2 # y\n}\n",
    { rename: "b/a", to: "long" },
    "b {\n    long = 1 # x\n    bb   = 2 # y\n}\n",
  ],
  ["a ragged run is not", "a = 1\nbb = 2\n", create("ccc"), "a = 1\nbb = 2\nccc = 1\n"],
  ["a one-line block unfolds", "b { a = 1 } # c\n", create("b/zz"), "b {\n  a  = 1\n  zz = 1\n} # c\n"],
  ["a blank line follows a block", "b {\n  n {}\n}\n", create("b/a"), "b {\n  n {}\n\n  a = 1\n}\n"],
  ["null becomes an object", "t = null\n", create('t["a/b"]'), 't = {\n  "a/b" = 1\n}\n'],
  ["create fills every match", "b {}\nb { a = 2 }\n", create("b/a"), "b {\n  a = 1\n}\nb { a = 1 }\n"],
  ["and every element", "l = [{ a = 2 }, { b = 2 }]\n", create("l/a"), "l = [{ a = 1 }, { b = 2, a = 1 }]\n"],
  [
    "Terraform's block types are known",
    'resource "t" "a" {}\n',
    create("resource/lifecycle/prevent_destroy", true),
    'resource "t" "a" {\n  lifecycle {\n    prevent_destroy = true\n  }\n}\n',
    TF,
  ],
  [
    "a local is set where it is",
    "locals {}\nlocals { a = 2 }\n",
    create("locals/a"),
    "locals {}\nlocals { a = 1 }\n",
    TF,
  ],
  ["delete closes a list up", 'l = ["a",\n  "b"]\n', { delete: "l[1]" }, 'l = ["a"]\n'],
  ["but keeps a neighbour's comment", "l = [1, # one\n2]\n", { delete: "l[1]" }, "l = [1, # one\n]\n"],
  ["a hidden key goes too", "o = { a = 1, b = 2, a = 3 }\n", { delete: "o/a" }, "o = { b = 2 }\n"],
  ["one blank line is left", "a = 1\n\n# b\nb = 2 # b\n\nc = 3\n", { delete: "b" }, "a = 1\n\nc = 3\n"],
  ["a match inside a match", "b {\n  b = 1\n}\nc = 1\n", { delete: "**/b" }, "c = 1\n"],
  ["a block without labels gets a new type", "a {}\n", { rename: "a", to: "b" }, "b {}\n"],
  ["a key is quoted if it must be", "o = { a = 1 }\n", { rename: "o/a", to: "a b" }, 'o = { "a b" = 1 }\n'],
  [
    "the comma comes before a comment",
    "l = [\n  1 # one\n]\n",
    { append: "l", hcl: "2" },
    "l = [\n  1, # one\n  2\n]\n",
  ],
  ["items are laid out", "", { append: ".", hcl: "b {\nx=1\n}" }, "b {\n  x = 1\n}\n"],
  [
    "edits follow each other",
    "a = 1\n",
    [
      { rename: "a", to: "b" },
      { set: "b", value: 2 },
    ],
    "b = 2\n",
  ],
  ["arguments are data", 'o = { "a}" = 1 }\n', { set: "o[$k]", value: 2 }, 'o = { "a}" = 2 }\n', { args: { k: "a}" } }],
  [
    "JSON escapes only where strings are templates",
    '{"variable": {"v": {"default": 1}}, "output": {"o": {"value": 1}}}',
    { set: "*/(default,value)", value: "${x}" },
    '{"variable": {"v": {"default": "${x}"}}, "output": {"o": {"value": "$${x}"}}}',
    JSON_TF,
  ],
  [
    "JSON loses the labels that are left empty",
    '{"resource": {"t": {"a": {}}, "u": {"b": {}}}}',
    { delete: "resource:t:a" },
    '{"resource": {"u": {"b": {}}}}',
    JSON_TF,
  ],
  [
    "JSON blocks go under the type that is there",
    '{"variable": {"v": {}}}',
    { append: ".", hcl: 'variable "w" { type = list(string) }' },
    '{"variable": {"v": {}, "w": [{"type": "list(string)"}]}}',
    JSON_TF,
  ],
];

for (const [title, before, change, after, options] of RESULTS) {
  test(title, () => assert.is(edited(before, change, options), after));
}

/** The text, the edit, what the error says, and options. */
const REFUSALS = [
  ["a = [", { set: "a", value: 1 }, /./],
  ["a = 1\n", { set: "a{", value: 1 }, /./],
  ["a = 1\n", { set: "a", expression: "1\nb = 2" }, /Extra text/],
  ["a = 1\n", { set: "a", compute: "vaule" }, /gives no value/],
  ["a = 1\n", { set: "a/@name", value: "b" }, /rename changes names/],
  ["a = 1\n", { remove: "a" }, /set, delete, rename, append/],
  ["b {}\n", { set: "b", value: 1 }, /is a block/],
  ["b {}\n", create("b/x/y"), /x\[0\]\.y.*x\["y"\]/],
  ['t = zipmap(["a"], [1])\n', { delete: "t/a" }, /comes from zipmap/],
  ["t = f(var.t)\n", { set: "t/a", value: 1 }, /undecided.*come from f/],
  ["b { a = var.a }\n", { delete: "b{a = 1}" }, /undecided.*var\.a/],
  ["a = 1\nb = 2\n", { rename: "*", to: "c" }, /Duplicate/],
  ["o = { a = 1 }\n", { append: "o", hcl: '"a" = 2' }, /Duplicate/],
  ["b {}\n", { append: ".", hcl: "b = 1" }, /Duplicate/],
  ['b "x" {}\nb "y" {}\n', { rename: "b:x", to: "y" }, /Duplicate/],
  ["locals { a = 1 }\nlocals {}\n", { append: "locals[1]", hcl: "a = 2" }, /local\.a twice/, TF],
  ['{"variable": {"v": {}}}', { append: ".", hcl: 'variable "v" {}' }, /twice/, JSON_TF],
  ["a = 1\n", { rename: "a", to: "b = 2\nc" }, /Invalid name/],
  ["a = 1\n", { append: "a", hcl: "2" }, /Cannot append/],
  ["a = 1\n", { delete: "expand() | a" }, /as it is written/],
  ["a = 1\n", [{ set: "a", value: 2 }, { delete: "." }], /whole file/],
];

for (const [text, change, message, options] of REFUSALS) {
  test(`refuses ${JSON.stringify(change)}`, () => {
    const result = edit(text, change, options);
    const error = result.diagnostics.find(({ severity }) => severity === "error");
    assert.match(`${error.summary}: ${error.detail}`, message);
    assert.equal([result.text, result.matched], [text, 0]);
  });
}

test("skip edits the matches that are certain and written", () => {
  const before = 'r { t = var.t }\nr { t = zipmap(["a"], [1]) }\nr { t = { a = 1 } }\n';
  const { text, matched, diagnostics } = edit(before, { set: "r/t/a", value: 2 }, { undecided: "skip" });
  assert.is(text, before.replace("t = { a = 1", "t = { a = 2"));
  assert.equal([matched, ...diagnostics.map(({ severity }) => severity)], [1, "warning", "warning"]);
});

test("no match is no error", () => {
  assert.equal(edit("a = 1", { delete: "b" }), { text: "a = 1", matched: 0, diagnostics: [] });
});

test.run();
