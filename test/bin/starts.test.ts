// The built command has a small bundle for plain queries. Whichever bundle it tries first, the answer is the same.
import { spawnSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { COMMANDS } from "../../bin/args/command-table.js";
import { COMMAND_WORDS } from "../../bin/launch/starts.js";
import { folder } from "./run.js";

const BUILT = fileURLToPath(new URL("../../dist/hclq.cjs", import.meta.url));

test("the launcher knows the name of every command", () => {
  assert.equal([...COMMAND_WORDS, "query"].sort(), [...COMMANDS.keys()].sort());
});

test("words that the launcher takes for a query may need the whole command", async () => {
  const place = folder({ "main.tf": 'resource "a" "b" { x = 1 }\n', "query.txt": "resource/x" });
  const calls = [
    ["resource/x", "."],
    ["-f", "query.txt", "."],
    ["-rE", "resource/x", "."],
    ["--deployment=*", "resource/x", "."],
    ["--diff", "set", "resource/x", "2", "."],
    ["help", "set"],
    ["--version"],
    ["--no-such-flag"],
  ];
  for (const words of calls) {
    const built = spawnSync(process.execPath, [BUILT, ...words], { cwd: place.path, encoding: "utf8" });
    const { status, stdout, stderr } = await place.hclq(...words);
    assert.equal([built.status, built.stdout, built.stderr], [status, stdout, stderr], words.join(" "));
  }
});

test.run();
