import { readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { folder, run } from "../run.js";

const piped = (stdin, ...args) => folder().hclq(...args, { stdin });

test("text keeps the type of a number or bool literal, and is a string otherwise", async () => {
  const before = 'n = 1\nb = true\ns = "1"\ne = 1 + 1\n';
  assert.is((await piped(before, "set", "*", "1.10")).stdout, 'n = 1.10\nb = "1.10"\ns = "1.10"\ne = "1.10"\n');
  assert.is((await piped(before, "set", "(n,b)", "false")).stdout, 'n = "false"\nb = false\ns = "1"\ne = 1 + 1\n');
});

test("a value is HCL, JSON or computed on request", async () => {
  const set = async (...args) => (await piped("a = 2\n", "set", "a", ...args)).stdout;
  assert.is(await set("--expr", "f(x,1)"), "a = f(x, 1)\n");
  assert.is(await set("--json", '["${x}", 9007199254740993123]'), 'a = ["$${x}", 9007199254740993123]\n');
  assert.is(await set("--compute", '"${@value * 2}${$unit}"', "--arg", "unit=GB"), 'a = "4GB"\n');
});

test("without a match the input is printed as it is, with status 1", async () => {
  const { status, stdout, stderr } = await piped("a=1", "delete", "b");
  assert.equal([status, stdout], [1, "a=1"]);
  assert.match(stderr, "nothing matched");
});

test("a directory gives a diff, and is not written", async () => {
  const { hclq, read, path } = folder({ "d/a b.tf": "a = 1", 'd/q".tf': "\ufeffa = 1\r\n" });
  const expected = [
    "--- a/d/a b.tf\t\n+++ b/d/a b.tf\t\n@@ -1,1 +1,1 @@\n",
    "-a = 1\n\\ No newline at end of file\n+a = 2\n\\ No newline at end of file\n",
    '--- "a/d/q\\".tf"\n+++ "b/d/q\\".tf"\n@@ -1,1 +1,1 @@\n-\ufeffa = 1\r\n+\ufeffa = 2\r\n',
  ].join("");
  assert.is((await hclq("set", "a", "2", "d")).stdout, expected);
  assert.is((await hclq("set", "a", "2", join(path, "d"))).stdout, expected);
  assert.is(read("d/a b.tf"), "a = 1");
});

test("a diff that leaves the working directory starts at the top of the work tree", async () => {
  const { path } = folder({ ".git/HEAD": "", "kit/a.tf": "a = 1\n", "live/a.tf": "a = 1\n" });
  const inKit = (...paths) => run(join(path, "kit"), ["set", "a", "2", ...paths]);
  const { stdout, stderr } = await inKit(".", "../live");
  assert.equal(stdout.match(/^\+\+\+.*/gm), ["+++ b/kit/a.tf", "+++ b/live/a.tf"]);
  assert.match(stderr, "git -C .. apply");
  const inside = await inKit(".");
  assert.equal([inside.stdout.split("\n")[0], inside.stderr], ["--- a/a.tf", ""]);
});

test("--wrap goes with --create", async () => {
  assert.is((await piped("t = v\n", "set", "--create", "--wrap", "t/a", "x")).stdout, 't = merge(v, { a = "x" })\n');
  assert.is((await piped("l = v\n", "append", "--wrap", "l", "1")).stdout, "l = concat(v, [1])\n");
  assert.match((await piped("t = v\n", "set", "--wrap", "t/a", "x")).stderr, "--create");
});

test("on a terminal a diff is coloured, and control characters are escaped", async () => {
  const { stdout } = await folder({ "a.tf": "a = 1 # \u001b[2J\n" }).hclq("delete", "a", ".", { columns: 80 });
  assert.match(stdout, "\u001b[31m-a = 1");
  assert.not.match(stdout, "\u001b[2J");
});

for (const [name, encode] of Object.entries({
  "UTF-8 with a BOM": (text) => Buffer.from(`\ufeff${text}`),
  "UTF-16LE": (text) => Buffer.from(`\ufeff${text}`, "utf16le"),
  "UTF-16BE": (text) => Buffer.from(text, "utf16le").swap16(),
  "Windows-1252": (text) => Buffer.from(text, "latin1"),
})) {
  test(`${name} is kept`, async () => {
    const { hclq, path } = folder({ "a.tf": encode('a = "é"\r\n') });
    const expected = encode('a = "é"\r\nb = "ü"\r\n');
    assert.ok((await hclq("append", ".", 'b = "ü"', "a.tf")).bytes.equals(expected));
    await hclq("append", "-i", ".", 'b = "ü"', "a.tf");
    assert.ok(readFileSync(join(path, "a.tf")).equals(expected));
  });
}

const GOOD = "r {\n  t = { a = 1 }\n}\n";

/** What stops an edit of a.tf: the other file, the arguments, the status and the message. */
const STOPS = [
  ["r {", ["set", "r/t/a", "2"], 2, /z\.tf/],
  ['r { t = zipmap(["a"], [1]) }', ["set", "r/t/a", "2"], 2, /comes from zipmap/],
  ["r { t = var.t }", ["set", "r/t/a", "2"], 3, /var\.t.*--undecided skip/s],
  ["r { t = { a = 1, b = 2 } }", ["rename", "r/t/a", "b"], 2, /Duplicate name/],
  [Buffer.from("r { t = { a = 1 } } # é", "latin1"), ["set", "r/t/a", "日"], 2, /windows-1252 lacks/],
  ["", ["set", "r/t/a", "2", "missing.tf"], 2, /Cannot read missing\.tf/],
  ["", ["set", "r/t/a", "--json", "{"], 2, /<value>/],
  ["", ["set", "r/t/a", "--json", "--expr", "1"], 2, /either --expr or --json/],
  ["", ["append", "r", "a = "], 2, /<value>/],
  ["", ["delete", "r", "-e"], 2, /as it is written/],
  ["", ["delete", "r", "--syntax", "hcl1"], 2, /HCL 1 cannot be edited/],
  ["", ["delete", "r", "--undecided", "include"], 2, /skip or fail/],
  ["", ["delete", "r", "-"], 2, /-i needs a path/],
];

for (const [other, args, expected, message] of STOPS) {
  test(`nothing is written: ${message.source}`, async () => {
    const { hclq, read } = folder({ "a.tf": GOOD, "z.tf": other });
    const { status, stdout, stderr } = await hclq(...args, "-i", ".");
    assert.match(stderr, message);
    assert.equal([status, stdout, read("a.tf")], [expected, "", GOOD]);
  });
}

test("--undecided skip lists what it leaves, and is status 3 if that is all", async () => {
  const { hclq, read } = folder({ "a.tf": GOOD, "z.tf": "r { t = var.t }" });
  const skipping = (path) => hclq("set", "-i", "--undecided", "skip", "r/t/a", "2", path);
  const { status, stderr } = await skipping(".");
  assert.equal([status, read("a.tf")], [0, GOOD.replace("1", "2")]);
  assert.match(stderr, "on z.tf line 1");
  assert.is((await skipping("z.tf")).status, 3);
});

test("--resolve informs the tests, and the text stays as written", async () => {
  const { hclq } = folder({ "a.tf": "r {\n  s = var.s\n  n = 1\n}\n", "v.tf": 'variable "s" {}\n' });
  const { stdout } = await hclq("set", "--var", "s=big", 'r{s = "big"}/n', "2", "a.tf");
  assert.is(stdout, "r {\n  s = var.s\n  n = 2\n}\n");
});

test("fmt prints, lists, shows or writes, and leaves JSON alone", async () => {
  const { hclq, read } = folder({ "a.tf": "a=1\n", "b.tf": "b = 1\n", "c.tf.json": '{"locals":{ }}' });
  const fmt = async (...args) => Object.values(await hclq("fmt", ...args)).slice(0, 2);
  assert.equal(await fmt("a.tf"), [0, "a = 1\n"]);
  assert.equal(await fmt("--check", "."), [1, "a.tf\n"]);
  assert.equal(await fmt("--check", "--diff", "."), [1, "--- a/a.tf\n+++ b/a.tf\n@@ -1,1 +1,1 @@\n-a=1\n+a = 1\n"]);
  assert.equal(await fmt("-i", "."), [0, ""]);
  assert.equal(await fmt("--check", "."), [0, ""]);
  assert.equal([read("a.tf"), read("c.tf.json")], ["a = 1\n", '{"locals":{ }}']);
});

test("fmt writes nothing if a file is broken, but still checks the others", async () => {
  const { hclq, read } = folder({ "a.tf": "a=1\n", "z.tf": "z = [" });
  assert.is((await hclq("fmt", "-i", ".")).status, 2);
  assert.is(read("a.tf"), "a=1\n");
  const { status, stdout } = await hclq("fmt", "--check", ".");
  assert.equal([status, stdout], [2, "a.tf\n"]);
});

test("a second lifecycle block is refused, but other blocks may repeat", async () => {
  const { hclq } = folder({ "a.tf": 'resource "t" "a" {\n  lifecycle {}\n  rule {}\n}\n' });
  const { status, stdout, stderr } = await hclq("append", "resource", "lifecycle {}", "a.tf");
  assert.equal([status, stdout], [2, ""]);
  assert.match(stderr, /line 2.*lifecycle block already/s);
  assert.is((await hclq("append", "resource", "rule {}", "a.tf")).status, 0);
});

test("-q prints nothing and keeps the status", async () => {
  const { hclq, read } = folder({ "a.tf": "a=1\n" });
  const quietly = async (...args) => Object.values(await hclq(...args, "-q", "a.tf")).slice(0, 3);
  assert.equal(await quietly("fmt", "--check"), [1, "", ""]);
  assert.equal(await quietly("delete", "a"), [0, "", ""]);
  assert.equal(await quietly("set", "-i", "--diff", "a", "2"), [0, "", ""]);
  assert.is(read("a.tf"), "a=2\n");
});

test.run();
