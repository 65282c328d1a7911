import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { PROJECT, playground } from "../project.js";
import { folder } from "./run.js";

/** Enough slow modules that a worker starts before the main thread is through them. */
function tree() {
  const { path, run } = playground();
  for (let index = 0; index < 60; index++) {
    const directory = join(path, "tree", `m${String(index).padStart(2, "0")}`);
    mkdirSync(directory, { recursive: true });
    const size = index % 7 === 0 ? "" : `default = ${index}`;
    writeFileSync(
      join(directory, "variables.tf"),
      `variable "size" { ${size} }\n${index % 25 === 9 ? "a = = 1\n" : ""}`,
    );
    const load = "length([for a in range(100) : [for b in range(100) : a * b]])";
    const limit = index === 58 ? "limit = 100" : "";
    writeFileSync(join(directory, "main.tf"), `resource "a" "b" {\n  size = var.size + ${load}\n  ${limit}\n}\n`);
  }
  return (...args) => {
    const { status, stdout, stderr } = run("hclq", [...args, "tree"]);
    return { status, stdout, stderr };
  };
}

const hclq = tree();

for (const args of [
  ["-e", "-o", "json", "resource{size > 110} | {@file, size}"],
  ["-e", "-r", "resource/size"],
  ["-e", "-o", "csv", "resource | {@file, limits, SIZE}"],
  ["-e", "-o", "table", "resource{size > limit || size = missing}"],
  ["-e", "-o", "json", "resource | sort_by(size) | {@file, size}"],
  ["-o", "json", "resource | sort_by([limit, @file], 'desc') | {@file, size, limits}"],
  ["-e", "* | sort_by(@kind) | limit(4)"],
  ["-e", "variable/default | sort_by(@value % 7) | {@file, bad = 1 / (@value % 5) + nothing}"],
  ["-o", "json", "* | group_by(@type) | {key, count, sum} | sort_by(count)"],
  ["-o", "json", "* | group_by(@file) | select(count = 1) | key"],
  ['variable/default | "remainder ${@value % 20}" | unique()'],
  ["-e", "-o", "json", "resource{size > 110} | count() | [., range(50)]"],
  ["-o", "json", "resource | count() | [., range(50)]"],
]) {
  test(`several threads print what one does: ${args.join(" ")}`, () => {
    const alone = hclq("--jobs", "1", ...args);
    assert.match(alone.stderr, /m09\/variables\.tf line 2/);
    assert.ok(alone.stdout.length > 100);
    assert.equal(hclq("--jobs", "3", ...args), alone);
  });
}

test("under a limit on the address space, only the threads that fit are started", () => {
  const { path } = folder({ "a/a.hcl": "a = 1\n", "b/b.hcl": "a = 2\n" });
  const script = 'ulimit -v 1500000 2> /dev/null; hclq --version > /dev/null || exit 77; hclq -j 4 -r a "$0"';
  const { status, stdout } = playground().run("sh", ["-c", script, path]);
  // Some versions of Node.js cannot start at all in so little space.
  if (status !== 77) assert.equal([status, stdout], [0, "1\n2\n"]);
});

test("warnings about a query come in its order, whichever path missed first", () => {
  const query = "resource{(has(limit) ? size = early : size = late)}";
  for (const jobs of ["1", "3"]) assert.match(hclq("--jobs", jobs, query).stderr, /early is a path.*late is a path/s);
});

test("several threads report a broken module whose call has no instances", () => {
  const { path } = folder({
    "main.tf": 'module "m" {\n  source = "./child"\n  count = 0\n}\n',
    "child/main.tf": "a = = 1\n",
    "other/main.tf": "locals { a = 1 }\n",
  });
  const { status, stderr } = playground().run("hclq", ["--jobs", "2", "--modules", "--instances", "locals", path]);
  assert.is(status, 2);
  assert.match(stderr, "child/main.tf line 1");
});

test("workers accept the code cache, also in a run that is large enough to tune the compiler", () => {
  const files = Array.from({ length: 120 }, (_, index) => [`${index}.hcl`, "a = 1\n"]);
  const { path, write } = folder(Object.fromEntries(files));
  write(
    "watch.cjs",
    `const vm = require("node:vm");
    const { isMainThread } = require("node:worker_threads");
    vm.Script = class extends vm.Script {
      constructor(...args) {
        super(...args);
        if (!isMainThread) require("node:fs").writeSync(2, "rejected: " + this.cachedDataRejected + "\\n");
      }
    };`,
  );
  const command = ["--require", join(path, "watch.cjs"), join(PROJECT, "dist/hclq.cjs"), "--jobs", "4", "a", path];
  assert.is(playground().run(process.execPath, command).stderr, "rejected: false\n".repeat(3));
});

test("several threads print what one does for deployments, and name the same ones in their diagnostics", () => {
  const files = {
    "broken/main.tf": "a = = 1\n",
    "m/main.tf": `variable "size" {}
resource "a" "b" {
  load = length([for a in range(100) : [for b in range(100) : a * b]])
  size = range(50)[var.size]
}
`,
    ".hclq.hcl": 'deployment "own" {\n  root = "r0"\n  vars = { size = 70 }\n}\n',
  };
  for (let root = 0; root < 6; root++) {
    const calls = ["m", ...(root >= 4 ? ["broken"] : [])];
    const blocks = calls.map((name) => `module "${name}" {\n  source = "../${name}"\n  size = var.size\n}\n`);
    files[`r${root}/main.tf`] = `variable "size" {}\n${blocks.join("")}`;
    for (let index = 0; index < 10; index++) files[`r${root}/env/e${index}.tfvars`] = `size = ${root * 10 + index}\n`;
  }
  const { path } = folder(files);
  const { run } = playground();
  const withJobs = (jobs) => {
    const { status, stdout, stderr } = run("hclq", ["-E", "-j", jobs, "-o", "env", "resource", path]);
    return { status, stdout, stderr };
  };
  const alone = withJobs("1");
  assert.match(alone.stdout, /r4_e9_module_m_size='49'/);
  assert.match(alone.stderr, /deployments \S+r0:own, \S+r5:e0, \S+r5:e1 and 8 more/);
  assert.is(alone.stderr.match(/broken\/main\.tf line 1/g).length, 1);
  assert.equal(withJobs("3"), alone);
});

test.run();
