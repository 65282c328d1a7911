import { spawnSync } from "node:child_process";
import { join } from "node:path";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { folder } from "./run.js";

test("an input that would fill the heap ends with an error that names the remedy", () => {
  const { path } = folder({ "wide.hcl": "b {}\n".repeat(2_000_000) });
  const command = join(import.meta.dirname, "../../dist/hclq.cjs");
  const words = ["--max-old-space-size=128", command, "b", join(path, "wide.hcl")];
  const { status, stderr } = spawnSync(process.execPath, words, { encoding: "utf8" });
  assert.is(status, 2);
  assert.match(stderr, /^Error: Limit exceeded\n\nThe input needs more than the \d+ MiB .*--max-old-space-size/);
});

test.run();
