import { test } from "uvu";
import * as assert from "uvu/assert";
import { folder } from "../../bin/run.js";

const { hclq } = folder({
  "app/main.tf": 'resource "a" "kept" { script = "run.sh" }\nresource "a" "lost" { script = "gone.sh" }\n',
  "app/run.sh": "true",
  "secret.txt": "x",
});

test("a query's file functions start at the result's module", async () => {
  assert.is((await hclq("-e", "-r", "resource{fileexists(script) == false}/@name", "app")).stdout, "lost\n");
  assert.is((await hclq("-e", "-r", "resource:kept | file(script)", "app")).stdout, "true\n");
});

test("as written, and outside the root, they are unknown", async () => {
  const written = await hclq("resource{fileexists(script)}", "app");
  assert.is(written.status, 3);
  assert.match(written.stderr, "pass -e");
  const outside = await hclq("-e", "-r", "--root", "app", "resource:kept | file('../secret.txt')", "app");
  assert.equal([outside.status, outside.stdout], [3, ""]);
});

test.run();
