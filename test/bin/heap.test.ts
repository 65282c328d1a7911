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

test("under a small cap, the command keeps its streams and its status, and an abort is a refusal too", () => {
  const { path } = folder({ "big.tf": 'resource "a" "b" {\n  count = 900000\n}\n' });
  const command = join(import.meta.dirname, "../../dist/hclq.cjs");
  const capped = (words, input = "") =>
    spawnSync(process.execPath, ["--max-old-space-size=32", command, ...words], { encoding: "utf8", input, cwd: path });
  const small = capped(["-r", "*"], "a = 1\nb = var.x\n");
  assert.equal([small.status, small.stdout], [3, "1\n"]);
  assert.match(small.stderr, "not known");
  const large = capped(["--instances", "--diags", "json", "resource", "big.tf"]);
  assert.is(large.status, 2);
  assert.match(large.stderr, /^\{.*"limit-exceeded".* 32 MiB /s);
});

test.run();
