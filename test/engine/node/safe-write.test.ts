import { once } from "node:events";
import fs, { chmodSync, linkSync, lstatSync, readdirSync, rmSync, statSync, symlinkSync } from "node:fs";
import { syncBuiltinESMExports } from "node:module";
import { join } from "node:path";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { replaceFiles } from "../../../engine/node/safe-write.js";
import { folder } from "../../bin/run.js";

const OLD = "a = 1\n";
const NEW = "a = 2\n";

/** Two files, and a write to both that has prepared only the first when this returns. */
function started() {
  const files = folder({ "a.tf": OLD, "b.tf": OLD });
  const replacement = (path) => ({
    path,
    realPath: join(files.path, path),
    before: Buffer.from(OLD),
    after: Buffer.from(NEW),
  });
  const outcome = replaceFiles(["a.tf", "b.tf"].map(replacement)).then(
    () => "",
    ({ diagnostics: [{ summary, detail }] }) => `${summary}: ${detail}`,
  );
  const state = () => Object.fromEntries(readdirSync(files.path).map((name) => [name, files.read(name)]));
  return { files, outcome, state };
}

test("modes and both kinds of link are kept, and an unchanged file is not written", async () => {
  const { path, hclq, read } = folder({ "a.tf": OLD, "b.tf": OLD, "same.tf": NEW });
  const at = (name) => join(path, name);
  chmodSync(at("a.tf"), 0o751);
  symlinkSync("a.tf", at("0.tf"));
  linkSync(at("b.tf"), at("hard.tf"));
  const { ino } = statSync(at("same.tf"));
  assert.is((await hclq("set", "-i", "a", "2", ".")).status, 0);
  assert.equal(readdirSync(path).map(read), Array(5).fill(NEW));
  assert.is(statSync(at("a.tf")).mode & 0o777, 0o751);
  assert.ok(lstatSync(at("0.tf")).isSymbolicLink());
  assert.is(statSync(at("hard.tf")).ino, statSync(at("b.tf")).ino);
  assert.is(statSync(at("same.tf")).ino, ino);
});

test("a file that cannot be prepared stops all", async () => {
  const { files, outcome, state } = started();
  rmSync(join(files.path, "b.tf"));
  assert.match(await outcome, /Cannot write b\.tf: .*No file was written/);
  assert.equal(state(), { "a.tf": OLD });
});

test("a file that has changed on disk is not overwritten", async () => {
  const { files, outcome, state } = started();
  files.write("a.tf", "theirs = 1\n");
  assert.match(await outcome, /Cannot write a\.tf: It has changed on disk/);
  assert.equal(state(), { "a.tf": "theirs = 1\n", "b.tf": OLD });
});

test("a late failure puts back the files that were written", async () => {
  const { files, outcome, state } = started();
  await new Promise(setImmediate);
  files.write("b.tf", "theirs = 1\n");
  assert.match(await outcome, /Cannot write b\.tf: .*No file was written\.$/);
  assert.equal(state(), { "a.tf": OLD, "b.tf": "theirs = 1\n" });
});

test("a signal cancels the write, leaves no temporary file, and is raised again", async () => {
  const { outcome, state } = started();
  process.emit("SIGHUP", "SIGHUP");
  const raised = once(process, "SIGHUP");
  // A signal listener alone does not keep the process waiting.
  const waiting = setInterval(() => {}, 1000);
  await Promise.all([outcome, raised]);
  clearInterval(waiting);
  assert.equal(state(), { "a.tf": OLD, "b.tf": OLD });
});

test("every file is flushed before the first is renamed", async () => {
  const originals = { fsyncSync: fs.fsyncSync, renameSync: fs.renameSync };
  const calls = [];
  for (const [name, original] of Object.entries(originals)) {
    fs[name] = (...args) => {
      calls.push(name);
      return original(...args);
    };
  }
  syncBuiltinESMExports();
  try {
    assert.is(await started().outcome, "");
  } finally {
    Object.assign(fs, originals);
    syncBuiltinESMExports();
  }
  assert.equal(calls, ["fsyncSync", "fsyncSync", "renameSync", "renameSync"]);
});

test.run();
