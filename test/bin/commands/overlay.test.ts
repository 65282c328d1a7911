import { test } from "uvu";
import * as assert from "uvu/assert";
import { folder } from "../run.js";

const MAIN = `resource "t" "a" {
  size = 1
  tags = { x = var.x, y = 2 }

  rule { port = 1 }
  rule { port = 2 }

  lifecycle {
    ignore_changes  = [tags]
    prevent_destroy = false
  }
}
`;

test("overlays apply in order, each to the result of the last", async () => {
  const args = ["--set-expr", "n=1", "--set", "log[0].level=a=b", "--", "--n=2", "--log.to=${x}"];
  const { stdout } = await folder().hclq("overlay", ...args, { stdin: "# Mine.\nm=0\n" });
  assert.is(stdout, '# Mine.\nm=0\nn = 2\n\nlog {\n  level = "a=b"\n  to    = "$${x}"\n}\n');
});

test("among several files an overlay applies where its top-level item is, and must do so somewhere", async () => {
  const files = { "a/x.tf": "locals { a = 1 }\n", "a/y.tf": "locals { b = 1 }\n", "b/x.tf": "other {}\n" };
  const { hclq, read } = folder(files);
  assert.match(
    (await hclq("overlay", "-i", ".", "--set", "locals.b=2", "--set", "nope.b=2")).stderr,
    "applies nowhere",
  );
  assert.is(read("a/y.tf"), files["a/y.tf"]);
  await hclq("overlay", "-i", ".", "--set", "locals.b=2");
  assert.equal(Object.keys(files).map(read), [files["a/x.tf"], "locals { b = 2 }\n", files["b/x.tf"]]);
});

test("the block that is changed is the one that the module reads", async () => {
  const both = "locals {\n  a = 1\n  b = 1\n}\n";
  const files = { "a_override.tf": "locals { b = 2 }\n", "x.tf": both, "x.tofu": both };
  const { stdout } = await folder(files).hclq("overlay", ".", "--set", "locals.a=2");
  assert.equal(stdout.match(/^--- .*/gm), ["--- a/x.tofu"]);
});

test("a spec types values, refuses other names, and has its required names checked last", async () => {
  const spec = 'object {\n  attr "port" {\n    type = number\n    required = true\n  }\n  attr "x" {}\n}\n';
  const { hclq } = folder({ "app.hcl": "", spec });
  const overlay = (text) => hclq("overlay", "--spec", "spec", "app.hcl", "--set", text);
  assert.is((await overlay("port=80")).stdout, "port = 80\n");
  assert.match((await overlay("prot=80")).stderr, 'Did you mean "port"');
  assert.match((await overlay("x=1")).stderr, "Missing required argument");
});

test("an override carries what Terraform's merge would drop, and gives the same configuration", async () => {
  const { hclq, write } = folder({ "main.tf": MAIN, "override.tf.json": "" });
  const overlays = ["tags.y=3", "rule[1].port=4", "lifecycle.prevent_destroy=true"].map(
    (text) => `--set=resource.t.a.${text}`,
  );
  const { stdout } = await hclq("overlay", ".", "--as-override", ...overlays);
  const carried = {
    tags: { x: "${var.x}", y: 3 },
    rule: [{ port: 1 }, { port: 4 }],
    lifecycle: [{ prevent_destroy: true }],
  };
  assert.equal(JSON.parse(stdout), { resource: { t: { a: [carried] } } });
  write("override.tf.json", stdout);
  const query = ["-o", "json", "resource | [size, tags, rule/port, lifecycle/*]", "main.tf"];
  assert.is((await hclq("--merge", ...query)).stdout, (await hclq(...overlays, ...query)).stdout);
});

for (const [args, message] of [
  [[], "Missing overlay"],
  [["--as-override", "-i", "--set", "a=1"], "either --as-override or --in-place"],
  [["--as-override", "--set", "resource.t.b.size=1"], "Nothing to override"],
  [["--as-override", "--set-expr", "resource.t.a.depends_on=[t.b]"], "depends_on"],
  [["--merge", "--set", "resource.t.a.size=2"], "as it is written"],
]) {
  test(`refuses: ${message}`, async () => {
    const { status, stdout, stderr } = await folder({ "main.tf": MAIN }).hclq("overlay", "main.tf", ...args);
    assert.match(stderr, message);
    assert.equal([status, stdout], [2, ""]);
  });
}

test("an address of generated blocks is told the way into their dynamic block", async () => {
  const { hclq } = folder({ "a.tf": 'r {\n  dynamic "i" {\n    for_each = [1, 2]\n    content { p = 1 }\n  }\n}\n' });
  const { status, stderr } = await hclq("overlay", "a.tf", "--set", "r.i.p=2");
  assert.is(status, 2);
  assert.match(stderr, /dynamic block \(a\.tf:2\).*dynamic\.i\.content\.p/s);
  assert.is((await hclq("-e", "--set", "r.dynamic.i.content.p=2", "-r", "r/i/p", "a.tf")).stdout, "2\n2\n");
});

test.run();
