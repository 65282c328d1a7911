import { test } from "uvu";
import * as assert from "uvu/assert";
import { folder } from "../bin/run.js";

/** Each case: a file, its name and the flags, then what is printed for it. */
const CASES = {
  "what is not touched stays as written": [
    '# head\nlocals {\n  a   = 1 + 2 # sum\n\n  /* b */\n  b = local.a\n  c = "${local.a}${t.r.id}"\n}\n',
    '# head\nlocals {\n  a   = 1 + 2 # sum\n\n  /* b */\n  b = 3\n  c = "${local.a}${t.r.id}"\n}\n',
  ],
  "values stay what they are": [
    'locals {\n  a = [toset(["x"]), "$${y}", { "a b" = null }]\n  b = local.a[0]\n  c = local.a[1]\n  d = local.a[2]\n}\n',
    'locals {\n  a = [toset(["x"]), "$${y}", { "a b" = null }]\n  b = toset(["x"])\n  c = "$${y}"\n  d = {\n    "a b" = null\n  }\n}\n',
  ],
  "the comment above a dynamic block is kept once": [
    'r {\n  # ports\n  dynamic "d" {\n    for_each = [80, -1]\n    content {\n      a = d.value\n      b = "${d.key}-${x.id}"\n      c = x.n - d.value\n    }\n  }\n}\n',
    'r {\n  # ports\n  d {\n    a = 80\n    b = "0-${x.id}"\n    c = x.n - 80\n  }\n\n  d {\n    a = -1\n    b = "1-${x.id}"\n    c = x.n - (-1)\n  }\n}\n',
  ],
  "an unknown element is looked up in its collection": [
    'r {\n  dynamic "d" {\n    for_each = [x.id]\n    content {\n      a = d.value\n    }\n  }\n}\n',
    "r {\n  d {\n    a = ([x.id])[0]\n  }\n}\n",
  ],
  "a for variable hides an iterator": [
    'r {\n  dynamic "d" {\n    for_each = [1]\n    content {\n      a = [for d in x.list[d.value] : d.value]\n    }\n  }\n}\n',
    "r {\n  d {\n    a = [for d in x.list[1] : d.value]\n  }\n}\n",
  ],
  "a block that cannot be expanded gets only the outer iterators": [
    'r {\n  dynamic "d" {\n    for_each = ["k"]\n    content {\n      dynamic "e" {\n        for_each = x[d.value]\n        content {\n          a = [d.value, e.value]\n        }\n      }\n    }\n  }\n}\n',
    'r {\n  d {\n    dynamic "e" {\n      for_each = x["k"]\n      content {\n        a = ["k", e.value]\n      }\n    }\n  }\n}\n',
  ],
  "addresses are not resolved": [
    'resource "t" "a" {\n  count = 0\n}\nresource "t" "b" {\n  depends_on = [t.a]\n}\n',
    'resource "t" "a" {\n  count = 0\n}\nresource "t" "b" {\n  depends_on = [t.a]\n}\n',
  ],
  "line ends are kept": [
    'r {\r\n  dynamic "d" {\r\n    for_each = [{ a = 1 }]\r\n    content {\r\n      v = d.value\r\n    }\r\n  }\r\n}\r\n',
    "r {\r\n  d {\r\n    v = {\r\n      a = 1\r\n    }\r\n  }\r\n}\r\n",
  ],
  JSON: [
    '{"locals": {"a": 1, "b": "${local.a}", "c": "n-${x.id}"}}',
    'locals {\n  a = 1\n  b = 1\n  c = "n-${x.id}"\n}\n',
    "main.tf.json",
  ],
};

const known = (json) => json.replace(/"(?:[^"\\]|\\.)*"/g, (text) => (/(?<!\$)\$\{/.test(text) ? '"?"' : text));

for (const [title, [text, printed, name = "main.tf"]] of Object.entries(CASES)) {
  test(title, async () => {
    const [before, after] = [folder({ [name]: text }), folder({ "main.tf": printed })];
    assert.is((await before.hclq("-e", ".", name)).stdout, printed);
    const values = async (place) => known((await place.hclq("-e", "-o", "json", ".", ".")).stdout);
    assert.is(await values(after), await values(before));
    assert.is((await after.hclq("-e", ".", "main.tf")).stdout, printed);
  });
}

test("an override is printed in its base, and an instance without its count", async () => {
  const place = folder({
    "main.tf": 'resource "t" "a" {\n  count = 2\n  # why\n  x = 1\n}\n',
    "override.tf": 'resource "t" "a" {\n  x = "${count.index}-${y.id}"\n}\n',
  });
  const { stdout } = await place.hclq("-e", "--instances", "resource:a[1]", "main.tf");
  assert.is(stdout, 'resource "t" "a" {\n  # why\n  x = "1-${y.id}"\n}\n');
});

test.run();
