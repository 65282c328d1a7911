// Sides that are directories or deployments, and the output formats.
import { test } from "uvu";
import * as assert from "uvu/assert";
import { ClosedPipe } from "../../../bin/io/machine.js";
import { diff as diffInBrowser } from "../../../browser.js";
import { diff, memoryHost } from "../../../index.js";
import { folder } from "../../bin/run.js";
import { block, call, linesOf, moved, repository, x } from "./repository.js";

const sized = `variable "size" { default = 0 }\n${x("a", "v = var.size")}`;
const ENVIRONMENTS = { "app/main.tf": sized, "app/dev.tfvars": "size = 1\n", "app/prod.tfvars": "size = 2\n" };

const under = (directory, files) =>
  Object.fromEntries(Object.entries(files).map(([name, text]) => [`${directory}/${name}`, text]));

const trees = (before, after) => folder({ ...under("old", before), ...under("new", after) });

const output = async (before, after, ...args) =>
  (await trees(before, after).hclq("diff", "--from", "old", "--to", "new", ...args)).stdout;

test("directories pair their deployments by name, and each reads its own --var-file", async () => {
  const after = { ...ENVIRONMENTS, "app/prod.tfvars": "size = 3\n" };
  assert.equal(linesOf(await output(ENVIRONMENTS, after, "-o", "json")), ["new/app:prod ~ x.a, v 2 => 3"]);
  assert.equal(linesOf(await output(ENVIRONMENTS, after, "-o", "json", "--deployment", "app:dev")), []);
  assert.equal(linesOf(await output(ENVIRONMENTS, after, "-o", "json", "--var-file", "app/prod.tfvars")), [
    "new/app:prod ~ x.a, v 2 => 3",
  ]);
});

test("the place of a directory is no difference, but its other files are", async () => {
  const files = { "main.tf": x("p") + x("a", "v = path.cwd", 'w = "${abspath("src")}/${x.p.id}"'), "src/a.py": "1" };
  assert.equal(linesOf(await output(files, files, "-o", "json")), []);
  assert.equal(linesOf(await output(files, { ...files, "src/a.py": "2" }, "-o", "json")), [
    "new ? new/src/a.py changed, which one of its arguments names",
  ]);
});

test("a PATH that the first directory lacks is the second directory", async () => {
  const own = trees(ENVIRONMENTS, { ...ENVIRONMENTS, "app/dev.tfvars": "size = 5\n" });
  assert.is((await own.hclq("diff", "--from", "old", "-o", "names", "new")).stdout, "new/app:dev\n");
});

test("a deployment that is the same in two trees is evaluated once", () => {
  const files = { "app/main.tf": x("a", 'v = file("t")'), "app/t": "1", "web/main.tf": x("a") };
  const first = memoryHost(files);
  let reads = 0;
  const read = (path) => {
    if (path === "/app/t") reads++;
    return first.read(path);
  };
  const { deployments } = diff(".", { from: { ...first, read }, to: memoryHost({ ...files, "web/main.tf": x("b") }) });
  // The one read is that which compares the two files.
  assert.equal([deployments.map(({ name }) => name), reads], [["web"], 1]);
});

test("the same text in two directories may call other modules", async () => {
  const root = call("m", "../m");
  const own = folder({
    "a/app/main.tf": root,
    "a/app/p.tfvars": "",
    "a/m/main.tf": x("a"),
    "b/app/main.tf": root,
    "b/app/p.tfvars": "",
    "b/m/main.tf": x("b"),
    ".git/HEAD": "",
  });
  const { stdout } = await own.hclq("diff", "--from", "a", "--to", "b", "-o", "json", "app");
  assert.equal(linesOf(stdout), ["b/app - module.m.x.a", "b/app + module.m.x.b"]);
  const inner = await own.hclq("diff", "--from", "a/app", "--to", "b/app", "-o", "json");
  assert.equal(linesOf(inner.stdout), linesOf(stdout));
});

test("a closed pipe keeps the status", async () => {
  const broken = { stdout: new ClosedPipe() };
  assert.is((await folder(ENVIRONMENTS).hclq("diff", "--from", "app:dev", "--to", "app:prod", { broken })).status, 1);
});

test("two units that are named by their directories see the files above them", async () => {
  const unit = (size) =>
    `${block("include", 'path = find_in_parent_folders("root.hcl")')}inputs = { size = ${size} }\n`;
  const own = folder({
    "root.hcl": 'terraform { source = "../../m" }\n',
    "m/main.tf": sized,
    "live/dev/terragrunt.hcl": unit(1),
    "live/prod/terragrunt.hcl": unit(2),
  });
  const { stdout } = await own.hclq("diff", "--from", "live/dev", "--to", "live/prod", "-o", "json");
  assert.equal(linesOf(stdout), ['live/prod ~ x.a, v "1" => "2"']);
});

test("if one side is a deployment, both must be", async () => {
  const own = folder(ENVIRONMENTS);
  for (const args of [["--to", "app:test"], []]) {
    const { status, stderr } = await own.hclq("diff", "--from", "app:dev", ...args);
    assert.is(status, 2);
    assert.match(stderr, /app:dev\s+and\s+app:prod/);
  }
});

test("a spare module is compared only if it is named", async () => {
  const own = repository({
    "app/main.tf": call("m", "../modules/m"),
    "modules/m/main.tf": x("a"),
    "modules/spare/main.tf": x("a"),
  });
  own.change({ "modules/spare/main.tf": x("b") });
  const unnamed = await own.diff("--from", "main", "-o", "names");
  assert.equal([unnamed.status, unnamed.stdout], [0, ""]);
  assert.match(unnamed.stderr, "modules/spare changed");
  for (const args of [["modules/spare"], ["--deployment", "modules/spare"]])
    assert.is((await own.diff("--from", "main", "-o", "names", ...args)).stdout, "modules/spare\n");
});

test("text shows a change that many deployments have once, and long text by lines", async () => {
  const script = (line) => `script = "a\\n${line}\\nc\\n"`;
  const before = { ...ENVIRONMENTS, "app/more.tf": x("b", script("b"), 'json = "[1]"') + x("c") + x("d", "k = 1") };
  const after = {
    ...ENVIRONMENTS,
    "app/dev.tfvars": "size = 5\n",
    "app/more.tf": x("b", script("B"), 'json = "[ 1 ]"') + x("e") + x("f", "k = 1") + moved("x.c", "x.e"),
  };
  assert.fixture(
    (await output(before, after)).replace(/(?<=\S) {2,}/g, " "),
    `old/app:dev -> new/app:dev
  ~ x.a new/app/main.tf:2
      v: 1 -> 5

old/app:dev -> new/app:dev, old/app:prod -> new/app:prod
  ~ x.b new/app/more.tf:1
      json: the same JSON data in another layout
      script:
          a
        - b
        + B
          c
  - x.d old/app/more.tf:7
  > x.e new/app/more.tf:5
      moved from x.c
  + x.f new/app/more.tf:7
      the same arguments as x.d; without a moved block it is destroyed and made again

2 of 2 deployments differ: 2 to add, 3 to change, 2 to move, 2 to remove.
`,
  );
});

test("markdown keeps users' text inside its fences, and fits in a comment", async () => {
  const text = await output(
    { "<b>@me/main.tf": x("a", 'v = "a"') },
    { "<b>@me/main.tf": x("a", 'v = "````\\n# b"') },
    "-o",
    "markdown",
  );
  assert.match(text, "#### old/&lt;b&gt;@&#8203;me");
  assert.match(text, /\n`{5}diff\n! x\.a .*\n(?:[-+ ] .*\n)+`{5}\n$/);
  const many = await output({ "main.tf": "" }, { "main.tf": x("é".repeat(50), "count = 2000") }, "-o", "markdown");
  assert.ok(Buffer.byteLength(many) < 65536);
  assert.match(many, /```\n\n\d+ more lines did not fit/);
});

test("the matrix has the workspace and the files of flags", async () => {
  const config = block('deployment "prod"', 'root = "app"', 'var_files = ["../envs/a.tfvars"]', 'workspace = "live"');
  const own = repository({ ".hclq.hcl": config, "app/main.tf": sized, "envs/a.tfvars": "", "more.txt": "" });
  own.change({ "more.txt": "size = 1\n" });
  const { stdout } = await own.diff("--from", "main", "-o", "matrix", "--var-file", "more.txt");
  assert.is(
    stdout,
    '[{"name":"app:prod","root":"app","var_files":["../envs/a.tfvars","../more.txt"],"workspace":"live"}]\n',
  );
});

test("JSON keeps all digits, and marks what is unknown", async () => {
  const text = await output(
    { "main.tf": x("a", "n = 1") },
    { "main.tf": x("p") + x("a", "n = 12345678901234567890123", "u = [x.p.id]") },
    "-o",
    "json",
  );
  assert.match(text, '"after": 12345678901234567890123');
  assert.equal(JSON.parse(text).deployments[0].changes[0].attributes[1], {
    path: "u",
    after: ["${x.p.id}"],
    unknown: true,
  });
});

test("a difference at the far end of 2,000 operators is found", () => {
  const hostWith = (name) =>
    memoryHost({ "main.tf": `${x("p")}locals { l = x.p.${name} }\n${x("a", `v = local.l${" + 1".repeat(2000)}`)}` });
  assert.equal(diff(".", { from: hostWith("a"), to: hostWith("a") }), { deployments: [], diagnostics: [] });
  assert.is(diff(".", { from: hostWith("a"), to: hostWith("b") }).deployments[0].changes[0].id, "x.a");
});

test("the library compares hosts, directories and deployments, also in a browser", () => {
  const host = memoryHost({ ...ENVIRONMENTS, ...under("copy", ENVIRONMENTS) });
  const change = {
    action: "update",
    id: "x.a",
    file: "app/main.tf",
    line: 2,
    attributes: [{ path: "v", before: 1, after: 2 }],
  };
  assert.equal(diffInBrowser("app", { host, from: "app:dev", to: "app:prod" }), {
    deployments: [{ name: "app:prod", root: "app", status: "changed", changes: [change] }],
    diagnostics: [],
  });
  assert.equal(diff(".", { host, from: "app", to: "copy/app" }), { deployments: [], diagnostics: [] });
  assert.equal(
    diff(".", { host, from: "main" }).diagnostics.map(({ code }) => code),
    ["unknown-side"],
  );
  assert.throws(() => diff(".", { host }), /"from"/);
});

test.run();
