import { test } from "uvu";
import * as assert from "uvu/assert";
import { folder } from "./run.js";

const convert = (stdin, ...args) => folder().hclq("convert", "--to", ...args, { stdin });

async function converted(stdin, ...args) {
  const { status, stdout, stderr } = await convert(stdin, ...args);
  assert.equal([status, stderr], [0, ""]);
  return stdout;
}

const RESULTS = [
  ["JSON", ' {"a": "${b}"}', ["tfvars"], 'a = "$${b}"\n'],
  ["an array of JSON bodies", '[{"a": 1}, {"b": "${c}"}]', ["hcl"], "a = 1\nb = c\n"],
  [
    "YAML after a comment",
    "# a = 1\nday: 2012-10-17\nid: 9007199254740993",
    ["tfvars"],
    'day = "2012-10-17"\nid  = 9007199254740993\n',
  ],
  ["a YAML document", "---\n- 1", ["json"], "[\n  1\n]\n"],
  ["HCL with a colon in it", "// note: x\na = true ? 1 : 2", ["tfvars"], "a = 1\n"],
  ["HCL with a colon in a label", 'a "b: c" {}', ["yaml"], 'a:\n  "b: c":\n    - {}\n'],
  ["HCL 1", '"a" = 0x10, b "c" { d = 1 }', ["hcl", "--syntax", "hcl1"], 'a = 16\n\nb "c" {\n  d = 1\n}\n'],
  ["labels by count", '{"a": {"b": {"c": 1}}}', ["hcl", "--blocks", "a:1"], 'a "b" {\n  c = 1\n}\n'],
  ["a named block as no label", '{"a": {"b": [{}]}}', ["hcl", "--blocks", "a", "--blocks", "b"], "a {\n  b {}\n}\n"],
];
for (const [title, input, args, expected] of RESULTS) {
  test(`reads ${title}`, async () => assert.is(await converted(input, ...args), expected));
}

for (const form of ["json", "yaml"]) {
  test(`labels and the order of blocks come back from ${form}`, async () => {
    const text = 'a "x" "y" {\n  b "p" {}\n\n  b "q" {}\n\n  b "p" {\n    c = d.e\n  }\n}\n';
    assert.is(await converted(await converted(text, form), "hcl", "--blocks", "a,b"), text);
  });
}

test("a spec says what is a block, and without one a warning names the candidates", async () => {
  const spec = 'block_list {\nblock_type = "a"\nattr { name = "b" }\n}';
  const { hclq } = folder({ spec, "in.json": '{"a": [{"b": [{}]}]}' });
  assert.is((await hclq("convert", "--to", "hcl", "--spec", "spec", "in.json")).stdout, "a {\n  b = [{}]\n}\n");
  const { status, stderr } = await hclq("convert", "--to", "hcl", "in.json");
  assert.is(status, 0);
  assert.match(stderr, "These became arguments: a.");
});

test("a name tells the form, in any encoding", async () => {
  const { hclq } = folder({ "a.YML": Buffer.from("\ufeff{a: é}", "utf16le") });
  assert.is((await hclq("convert", "--to", "tfvars", "a.YML")).stdout, 'a = "é"\n');
});

const levels = Array.from({ length: 9 }, (_, n) => `a${n + 1}: &a${n + 1} [${Array(10).fill(`*a${n}`)}]`);
const FAULTS = [
  ["broken HCL", "a = [", ["json"], /on <stdin> line 1/],
  ["HCL 1 without the flag", '"a" = 1', ["json"], /--syntax hcl1/],
  ["a list as tfvars", "[1]", ["tfvars"], /Not an object/],
  ["a block as tfvars", "a {}", ["tfvars"], /Block in tfvars/],
  ["a YAML key that is no name", "a: 1\nb c: 2", ["tfvars"], /line 2:\n {3}2: b c: 2\n {6}\^\^\^\n/],
  ["a broken template in YAML", "a:\n  - 1\n  - k: ${", ["hcl"], /on <stdin> line 3/],
  ["two YAML documents", "a: 1\n---\nb: 2", ["json"], /line 2.*Only one/s],
  ["too many aliases", ["a0: &a0 x", ...levels].join("\n"), ["json"], /1,000,000/],
  ["deep YAML", `a: ${"[".repeat(300)}${"]".repeat(300)}`, ["json"], /256 levels/],
  ["bad --blocks", "{}", ["hcl", "--blocks", "a:x"], /Invalid value for --blocks/],
  ["a directory", undefined, ["json"], /No file to convert/],
];
for (const [title, input, args, message] of FAULTS) {
  test(`refuses ${title}`, async () => {
    const { status, stdout, stderr } = await convert(input, ...args);
    assert.equal([status, stdout], [2, ""]);
    assert.match(stderr, message);
  });
}

test("needs --to", async () =>
  assert.match((await folder().hclq("convert", { stdin: "a = 1" })).stderr, "Missing --to"));

test("static blocks on both sides of a dynamic one keep their order, and the JSON has the same value", async () => {
  const dynamic = 'dynamic "s" {\nfor_each = [2]\ncontent { n = 2 }\n}';
  const { hclq, write } = folder({ "a.tf": `resource "t" "a" {\ns { n = 1 }\n${dynamic}\ns { n = 3 }\n}\n` });
  write("b.tf.json", (await hclq("convert", "--to", "json", "a.tf")).stdout);
  const json = async (...args) => JSON.parse((await hclq("-o", "json", ...args)).stdout);
  assert.equal(await json(".", "b.tf.json"), await json(".", "a.tf"));
  assert.equal(await json("--expand", "resource/s/n", "b.tf.json"), [1, 2, 3]);
});

test.run();
