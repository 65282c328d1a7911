// A revision is seen as its checkout would be, and nothing is written.
import { execFileSync } from "node:child_process";
import { chmodSync, existsSync, readFileSync, utimesSync } from "node:fs";
import { join } from "node:path";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { diff } from "../../../index.js";
import { folder } from "../../bin/run.js";
import { PROJECT } from "../../project.js";
import { call, ENV, linesOf, link, repository, x } from "./repository.js";

const ONE = { "app/main.tf": x("a", "v = 1") };
const TWO = { "app/main.tf": x("a", "v = 2") };
const CHANGED = ["app ~ x.a, v 1 => 2"];

async function lines(own, ...args) {
  const { stdout, stderr } = await own.diff(...args, "-o", "json");
  assert.ok(stdout, stderr);
  return linesOf(stdout);
}

async function assertRefused(run, pattern) {
  const { status, stdout, stderr } = await run;
  assert.equal([status, stdout], [2, ""]);
  assert.match(stderr, pattern);
}

test("two revisions, whatever the working tree holds", async () => {
  const own = repository(ONE);
  own.commit(TWO);
  own.change({ app: null, "new/main.tf": x("b"), "app/run.sh": "" });
  assert.equal(await lines(own, "--from", "HEAD~1", "--to", "HEAD"), CHANGED);
  assert.equal(await lines(own, "--from", "HEAD", "--to", "main"), []);
});

test("three dots mean the merge base", async () => {
  const own = repository(ONE);
  own.git("branch", "topic");
  own.commit({ "later/main.tf": x("b") });
  own.git("checkout", "-q", "topic");
  own.commit(TWO);
  assert.equal(await lines(own, "--from", "main..."), CHANGED);
  assert.equal(await lines(own, "--from", "main"), [...CHANGED, "later removed", "later - x.b"]);
});

test("from any folder, and from outside the work tree", async () => {
  const own = repository({ ...ONE, "docs/a.md": "" });
  own.change(TWO);
  const inFolder = diff(join(own.path, "app"), { from: "main" });
  assert.equal([inFolder.deployments.map(({ status }) => status), inFolder.diagnostics], [["changed"], []]);
  const { stdout } = await own.hclq("diff", "--from", "main", "-o", "names", "../app", { env: ENV, directory: "docs" });
  assert.is(stdout, "../app\n");
});

test("any file name", async () => {
  const names = ["a b", "é😀", 'q"\\', "line\nbreak", "-x", "[*]", " tab\t"];
  const own = repository(Object.fromEntries(names.map((name) => [`${name}/${name}.tf`, x("a", "v = 1")])));
  own.change(Object.fromEntries(names.map((name) => [`${name}/${name}.tf`, x("a", "v = 2")])));
  assert.equal(
    await lines(own, "--from", "main"),
    names.toSorted().map((name) => `${name} ~ x.a, v 1 => 2`),
  );
});

test("what is staged, or hidden from Git, is taken as it is on the disk", async () => {
  const own = repository({ ...ONE, "app/run.sh": "1" });
  own.change({ "app/run.sh": "2" });
  own.git("add", "-A");
  own.git("update-index", "--assume-unchanged", "app/main.tf");
  own.change({ ...TWO, "app/run.sh": "1" });
  assert.equal(await lines(own, "--from", "main"), CHANGED);
});

test("a script that becomes executable has changed", async () => {
  const own = repository({ ...ONE, "app/run.sh": "1" });
  chmodSync(join(own.path, "app/run.sh"), 0o755);
  assert.equal(await lines(own, "--from", "main"), ["app ? app/run.sh changed in the folder of one of its modules"]);
});

test("line ends are those of a checkout", async () => {
  const text = x("a", "v = 1", "text = <<E\nline\nE").replaceAll("\n", "\r\n");
  const own = repository({
    ".gitattributes": "*.tf text eol=crlf\n",
    "app/main.tf": text,
    "app/b.tf": `${x("b")}\r\n`.replace(/\r?\n/g, "\r\n"),
  });
  own.change({ "app/main.tf": ["1", "2"], "app/b.tf": x("b") });
  assert.equal(await lines(own, "--from", "main"), CHANGED);
});

test("a link to a file that is gone now, and links in a circle", async () => {
  const own = repository({ "app/main.tf": link("../a.txt"), "a.txt": ONE["app/main.tf"], p: link("q"), q: link("p") });
  own.change({ "a.txt": null, "b.txt": TWO["app/main.tf"], "app/main.tf": link("../b.txt"), q: null });
  assert.equal(await lines(own, "--from", "main"), CHANGED);
});

test("nothing is written, and one process reads all files", async () => {
  const roots = Array.from({ length: 20 }, (_, index) => `r${index}/main.tf`);
  const own = repository({ ...Object.fromEntries(roots.map((path) => [path, x("a", 'v = file("t")')])), "r0/t": "1" });
  own.change({ ...Object.fromEntries(roots.slice(1).map((path) => [path, x("b")])), "r0/t": "2" });
  // Git would refresh the index for a file that only looks changed.
  utimesSync(join(own.path, roots[0]), 1, 1);
  const index = () => readFileSync(join(own.path, ".git/index"));
  const before = index();
  const log = join(folder().path, "log");
  const { status } = await own.hclq("diff", "--from", "main", { env: { ...ENV, GIT_TRACE: log } });
  assert.is(status, 1);
  assert.equal(index(), before);
  const commands = [...readFileSync(log, "utf8").matchAll(/built-in: git (\S+)/g)].map(([, name]) => name);
  assert.equal(commands, ["rev-parse", "rev-parse", "ls-tree", "ls-files", "cat-file"]);
});

test("both sides get the text of a pipe", () => {
  const text = `variable "v" {}\n${x("a", "v = var.v")}`;
  const own = repository({ "main.tf": text });
  own.change({ "main.tf": `# A note.\n${text}` });
  const command = `"$0" "$1" diff --from main --var-file <(echo 'v = 1')`;
  const args = ["--norc", "-c", command, process.execPath, join(PROJECT, "dist/hclq.cjs")];
  assert.is(execFileSync("bash", args, { cwd: own.path, env: ENV, encoding: "utf8" }), "0 of 1 deployment differs.\n");
});

function withSubmodule() {
  const library = repository({ "m/main.tf": x("a", "v = 1") });
  const own = repository({ "app/main.tf": call("m", "../vendor/lib/m"), "other/main.tf": x("a") });
  own.git("-c", "protocol.file.allow=always", "submodule", "-q", "add", library.path, "vendor/lib");
  own.commit();
  return own;
}

test("a submodule is at its recorded commit", async () => {
  const own = withSubmodule();
  assert.equal(await lines(own, "--from", "main"), []);
  own.change({ "vendor/lib/m/main.tf": ["1", "2"] });
  assert.equal(await lines(own, "--from", "main"), ["app ~ module.m.x.a, v 1 => 2"]);
});

test("one that moved and cannot be read leaves its callers undecided", async () => {
  const own = withSubmodule();
  own.git("update-index", "--cacheinfo", `160000,${"1".repeat(40)},vendor/lib`);
  own.git("commit", "-q", "-m", "another commit");
  const undecided = ["app ? vendor/lib changed, which one of its arguments names"];
  assert.equal(await lines(own, "--from", "main"), undecided);
  own.git("submodule", "-q", "deinit", "-f", "vendor/lib");
  assert.equal(await lines(own, "--from", "main"), []);
  assert.equal(await lines(own, "--from", "main~1"), undecided);
});

test("what a sparse checkout leaves out is not removed", async () => {
  const own = repository({ ...ONE, "far/main.tf": x("a") });
  own.commit({ ...TWO, "far/main.tf": x("b") });
  own.git("sparse-checkout", "set", "app");
  const { stdout, stderr } = await own.diff("--from", "HEAD~1", "-o", "json");
  assert.equal(linesOf(stdout), CHANGED);
  assert.match(stderr, "leaves out far/main.tf");
});

test("bad input is an error that says what to do", async () => {
  const own = repository({ ...ONE, "main/a.md": "" });
  await assertRefused(own.diff("--from", "main"), "./main for the directory, or refs/heads/main");
  await assertRefused(own.diff("--from", "nowhere"), 'Unknown revision "nowhere"');
  await assertRefused(own.diff("--from=--output=made"), "Unknown revision");
  await assertRefused(own.diff("--from", "HEAD...--output=made"), "Unknown revision");
  assert.not(existsSync(join(own.path, "made")));
  await assertRefused(own.diff("--from", ""), "empty");
  await assertRefused(own.diff("--from", "HEAD", "missing"), "Cannot read missing");
  await assertRefused(own.diff("--from", "HEAD", "main"), "Neither side holds a root module");
  await assertRefused(own.diff("--from", "HEAD", "--deployment", "web"), 'No deployment matches "web"');
  await assertRefused(own.diff("--from", "HEAD", "--var", "a=1"), 'variable named "a"');
  await assertRefused(own.hclq("diff", "--from", "HEAD", { env: { PATH: own.path } }), "Cannot run Git");
  await assertRefused(folder(ONE).hclq("diff", "--from", "HEAD", { env: ENV }), "no Git work tree");
});

test("a shallow clone says how to fetch the rest", async () => {
  const own = repository(ONE);
  own.commit(TWO);
  const clone = folder();
  execFileSync("git", ["clone", "-q", "--depth", "1", `file://${own.path}`, clone.path], { env: ENV });
  await assertRefused(clone.hclq("diff", "--from", "HEAD~1", { env: ENV }), /git\s+fetch\s+--unshallow/);
});

test("a side that does not parse is an error, and nothing is removed", async () => {
  const files = { "app/main.tf": call("m", "../m"), "m/main.tf": x("a") };
  const own = repository({ ...files, "app/main.tf": "module {" });
  own.change(files);
  const { status, stdout, stderr } = await own.diff("--from", "main", "-o", "json");
  assert.equal([status, linesOf(stdout)], [2, ["app ? one of its files has an error"]]);
  assert.match(stderr, /the\s+file\s+at\s+main/);
  own.commit();
  own.change({ ".hclq.hcl": "exclude = [" });
  await assertRefused(own.diff("--from", "main"), ".hclq.hcl");
});

test("a module with no instances that does not parse is an error", async () => {
  const own = repository({ "app/main.tf": call("m", "../m", "count = 0"), "m/main.tf": x("a") });
  own.change({ "m/main.tf": "resource {" });
  const { status, stderr } = await own.diff("--from", "main");
  assert.is(status, 2);
  assert.match(stderr, "m/main.tf");
});

test("an audit keeps only what is new since a revision", async () => {
  const rules = 'rule "big" {\n  query = "resource{v > 1}"\n  message = "Big."\n}\n';
  const own = repository({ ...TWO, "a.rules": rules });
  const audit = (...args) =>
    own.hclq("audit", "--rules", "a.rules", "-E", "-o", "json", "--since", ...args, { env: ENV });
  const filesOf = ({ stdout }) => JSON.parse(stdout).findings.map(({ file, address }) => `${file} ${address}`);
  own.change({ "app/main.tf": x("b", "v = 3") + TWO["app/main.tf"], "new/main.tf": TWO["app/main.tf"] });
  const found = await audit("main", "app", "new");
  assert.equal([filesOf(found), found.stderr], [["app/main.tf resource.x.b", "new/main.tf resource.x.a"], ""]);
  own.commit();
  const none = await audit("main", ".");
  assert.equal([none.status, filesOf(none)], [0, []]);
  own.change({ "new/main.tf": null, "new/moved.tf": TWO["app/main.tf"], "other/main.tf": TWO["app/main.tf"] });
  assert.equal(filesOf(await audit("main", ".")), ["other/main.tf resource.x.a"]);
  own.change({ other: null });
  await assertRefused(audit("nowhere", "."), "Unknown revision");

  own.commit({ "app/main.tf": "resource {" });
  assert.is((await audit("main~1", ".")).status, 2);
  own.change(TWO);
  const mended = await audit("main", ".");
  assert.equal(filesOf(mended), ["app/main.tf resource.x.a"]);
  assert.match(mended.stderr, "The audit of main has an error");
});

test.run();
