import { test } from "uvu";
import * as assert from "uvu/assert";
import { edit } from "../../../engine/api/edit.js";
import { folder } from "../run.js";

const resource = (...lines) => `resource "t" "a" {\n${lines.map((line) => `  ${line}\n`).join("")}}\n`;
const BASE = resource("size = 1", "tags = { a = 1 }", "disk {}");
const OVERRIDE = resource("size = 2");

async function after(...args) {
  const { hclq, read } = folder({ "main.tf": BASE, "a_override.tf": OVERRIDE, "override.tf": OVERRIDE });
  const { status, stderr } = await hclq(...args, "-i");
  return { status, stderr, base: read("main.tf"), first: read("a_override.tf"), last: read("override.tf") };
}

test("overlay writes into the override that wins", async () => {
  const { stderr, base, first, last } = await after(
    "overlay",
    "--set",
    "resource.t.a.size=3",
    "--set",
    "resource.t.a.tags.a=3",
    ".",
  );
  assert.equal([stderr, base, first, last], ["", BASE.replace("a = 1", "a = 3"), OVERRIDE, resource("size = 3")]);
});

test("overlay names an override that is not among the input", async () => {
  const { stderr, base, last } = await after("overlay", "--set", "resource.t.a.size=3", "main.tf");
  assert.match(stderr, /hides the value.* override\.tf/s);
  assert.equal([base, last], [BASE.replace("size = 1", "size = 3"), OVERRIDE]);
});

for (const [title, args] of Object.entries({
  "what an override cannot hold": ["append", "resource", "depends_on = [t.b]"],
  "also inside lifecycle": ["append", "resource", "lifecycle {\nprecondition {}\n}"],
  "a nested block": ["append", "resource", "disk {}"],
  "a key": ["set", "--create", 'resource/tags["b"]', "x"],
})) {
  test(`only the base gets ${title}`, async () => {
    const { status, stderr, base, last } = await after(...args, ".");
    assert.match(stderr, "The override is not changed");
    assert.equal([status, base === BASE, last], [0, false, OVERRIDE]);
  });
}

test("what Terraform refuses in an override is an error", async () => {
  for (const args of [
    ["append", "resource", "depends_on = [t.b]"],
    ["append", ".", 'resource "t" "b" {}'],
    ["overlay", "--set-expr", "resource.t.a.depends_on=[t.b]"],
  ]) {
    const { status, stderr, last } = await after(...args, "override.tf");
    assert.match(stderr, "Invalid override");
    assert.equal([status, last], [2, OVERRIDE]);
  }
});

test("the library refuses it too, and a fault that was there does not stop an edit", () => {
  const codes = (text, hcl) =>
    edit(text, { append: "resource", hcl }, { file: "override.tf" }).diagnostics.map(({ code }) => code);
  assert.equal(codes(OVERRIDE, "depends_on = [t.b]"), ["invalid-override"]);
  assert.equal(codes(resource("depends_on = [t.b]"), "size = 1"), []);
});

test.run();
