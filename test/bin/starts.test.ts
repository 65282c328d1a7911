// The built command has a small bundle for plain queries. Whichever bundle it tries first, the answer is the same.
import { spawnSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { COMMANDS } from "../../bin/args/command-table.js";
import { COMMAND_WORDS } from "../../bin/launch/starts.js";
import { folder } from "./run.js";

const BUILT = fileURLToPath(new URL("../../dist/hclq.cjs", import.meta.url));

async function assertSameAsSource(place, calls) {
  for (const words of calls) {
    const built = spawnSync(process.execPath, [BUILT, ...words], { cwd: place.path, encoding: "utf8" });
    const { status, stdout, stderr } = await place.hclq(...words);
    assert.not.equal(stdout + stderr, "", words.join(" "));
    assert.equal([built.status, built.stdout, built.stderr], [status, stdout, stderr], words.join(" "));
  }
}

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
  await assertSameAsSource(place, calls);
});

test("the code that starts at its first use gives the same answers", async () => {
  const place = folder({
    "main.tf": 'variable "n" { default = 2 }\nresource "a" "b" { x = var.n }\nresource "a" "c" { y = a.b.x }\n',
    "main_override.tf": 'resource "a" "b" { z = terraform.workspace }\n',
    "unit/terragrunt.hcl": "locals { a = 1 }\ninputs = { b = local.a }\n",
    "web.nomad": 'job "web" { region = upper("eu") }\n',
  });
  const calls = [
    ["variable/@referrers/@address", "main.tf"],
    ["$.resource.a.b[0].x", "main.tf"],
    ["-e", "-o", "json", ".", "."],
    ["-e", "resource/y/@targets/@address", "main.tf"],
    ["--set", "resource.a.b.x=7", "resource/x", "main.tf"],
    ["-j", "2", "-o", "paths", "resource", "."],
    [".resource[] | keys", "main.tf"],
  ];
  await assertSameAsSource(place, calls);
});

test.run();
