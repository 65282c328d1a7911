import { existsSync, readdirSync, statSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { replaceFiles } from "../../engine/node/safe-write.js";
import { configuration, textOf } from "../engine/diff/configurations.js";
import { Random } from "../fuzz/random.js";
import { folder } from "./run.js";

const MAIN = '# Zone.\nvariable "zone" {} # short\n\nlocals {\n  a = 1\n}\n';
const REST = "locals {\n  a = 1\n}\n";
const MOVED = '# Zone.\nvariable "zone" {} # short\n';

test("a bare name is beside each match, and the file is created or added to", async () => {
  const { hclq, read, path } = folder({ "a/main.tf": MAIN, "b/main.tf": MAIN, "b/v.tf": 'variable "x" {}' });
  assert.is((await hclq("move", "-i", "variable", "--to", "v.tf", ".")).status, 0);
  assert.equal(["a/main.tf", "a/v.tf", "b/main.tf", "b/v.tf"].map(read), [
    REST,
    MOVED,
    REST,
    `variable "x" {}\n\n${MOVED}`,
  ]);
  assert.is(statSync(join(path, "a/v.tf")).mode, statSync(join(path, "a/main.tf")).mode);
});

test("without -i, the diff creates the file", async () => {
  const { hclq, path } = folder({ "main.tf": MAIN });
  assert.match(
    (await hclq("move", "variable", "--to", "v.tf", "main.tf")).stdout,
    "--- /dev/null\n+++ b/v.tf\n@@ -0,0 +1,2 @@\n",
  );
  assert.not.ok(existsSync(join(path, "v.tf")));
});

test("a block keeps its layout, and a heredoc its line ends", async () => {
  const block = 'output "o" {\r\n    value=<<E\r\nx\r\nE\r\n}\r\n';
  const { hclq, read } = folder({ "a/main.tf": block, "b/main.tf": block, "b/o.tf": "locals {\n    a = 1\n}\n" });
  await hclq("move", "-i", "output", "--to", "o.tf", ".");
  assert.is(read("a/o.tf"), block);
  assert.is((await hclq("-o", "json", "output/value", "b")).stdout.replace(/\s/g, ""), '["x\\r\\n"]');
});

test("blocks in JSON join the keys that are there", async () => {
  const { hclq, read } = folder({
    "main.tf.json": '{"variable": {"a": {"default": "${x}"}, "b": {}}, "locals": {"l": 1}}',
    "v.tf.json": '{"variable": {"c": {}}}',
  });
  await hclq("move", "-i", "variable", "--to", "v.tf.json", ".");
  await hclq("move", "-i", "locals", "--to", "l.tf.json", ".");
  assert.equal(
    ["main.tf.json", "v.tf.json", "l.tf.json"].map((name) => JSON.parse(read(name))),
    [{}, { variable: { c: {}, a: { default: "${x}" }, b: {} } }, { locals: { l: 1 } }],
  );
});

const REFUSALS = [
  ["another directory", "variable", "sub/v.tf", /another directory/],
  ["a directory", "variable", "sub", /not a file/],
  ["an override file", "variable", "v_override.tf", /override file/],
  ["another ending", "variable", "v.hcl", /same ending/],
  ["a hidden file", "variable", ".v.tf", /no dot/],
  ["a file that only OpenTofu reads", "variable", "v.tofu", /same ending/],
  ["a file that its twin hides", "variable", "twin.tf", /left out of the module/],
  ["the other syntax", "variable", "v.tf.json", /syntax/],
  ["a link", "variable", "link.tf", /is a link/],
  ["an attribute", "locals/a", "v.tf", /top-level block/],
  ["a file that does not parse", "variable", "broken.tf", /broken\.tf/],
];

for (const [title, query, target, message] of REFUSALS) {
  test(`refuses ${title}`, async () => {
    const { hclq, read, path } = folder({ "main.tf": MAIN, "sub/x.tf": "", "twin.tofu": "", "broken.tf": "a {" });
    symlinkSync("sub/x.tf", join(path, "link.tf"));
    const names = readdirSync(path);
    const { status, stderr } = await hclq("move", "-i", query, "--to", target, "main.tf");
    assert.match(stderr, message);
    assert.equal([status, read("main.tf"), readdirSync(path)], [2, MAIN, names]);
  });
}

test("a move that fails while it writes leaves no new file", async () => {
  const { path, write, read } = folder({ "main.tf": MAIN, "z.tf": MAIN });
  const file = (name, before, after, isNew?) => ({
    path: name,
    realPath: join(path, name),
    before: Buffer.from(before),
    after: Buffer.from(after),
    isNew,
  });
  const writing = replaceFiles([file("main.tf", MAIN, REST), file("z.tf", MAIN, REST), file("v.tf", "", MOVED, true)]);
  const failure = writing.then(
    () => "",
    ({ diagnostics }) => diagnostics[0].detail,
  );
  // Each file is prepared in a turn of its own.
  for (let turn = 0; turn < 2; turn++) await new Promise(setImmediate);
  write("z.tf", "theirs = 1\n");
  assert.match(await failure, "No file was written.");
  assert.equal([readdirSync(path), read("main.tf")], [["main.tf", "z.tf"], MAIN]);
});

test("moving and sorting top-level blocks leaves hclq diff empty, and loses no comment", async () => {
  for (let seed = 0; seed < 8; seed++) {
    const random = new Random(seed);
    let notes = 0;
    const commented = (text) => text.replace(/^(?=resource |module |variable )/gm, () => `# note ${notes++}\n`);
    const files = Object.entries(configuration(random)).map(([name, parts]) => [name, commented(textOf(parts))]);
    const { hclq } = folder(
      Object.fromEntries(["a", "b"].flatMap((side) => files.map(([name, text]) => [`${side}/${name}`, text]))),
    );
    const moved = await hclq(
      "move",
      "-i",
      random.pick(["variable", "resource", "(module,locals)"]),
      "--to",
      "z.tf",
      "b",
    );
    const sorted = await hclq("sort", "-i", "*{@kind = 'block'}", "--by", `md5("${seed}\${@line}")`, "b");
    const { status, stdout } = await hclq("diff", "--from", "a", "--to", "b", "-o", "names");
    assert.equal([moved.status, sorted.status, status, stdout], [0, 0, 0, ""]);
    const comments = async (side) => (await hclq("-r", "*{@comment} | [@comment, @address] | sort_by(.)", side)).stdout;
    assert.match(await comments("b"), `note ${notes - 1}`);
    assert.is(await comments("b"), await comments("a"));
  }
});

test("move and sort stay queries without a flag of their own", async () => {
  const { hclq } = folder({ "a.hcl": "move = 1\n" });
  assert.is((await hclq("move", "-r", "a.hcl")).stdout, "1\n");
  const { status, stderr } = await hclq("sort", "a.hcl");
  assert.is(status, 1);
  assert.match(stderr, "Usage: hclq sort -i variable --by @name .");
  assert.match((await hclq("sort", "-i", "move", "a.hcl")).stderr, "Missing --by");
});

test.run();
