import { suite } from "uvu";
import * as assert from "uvu/assert";
import { BAD, bad, project, rule } from "./helpers.js";

const test = suite("audits");

const UNSURE = 'variable "v" {}\nresource "t" "unsure" { bad = var.v }\n';

test("rules see the effective configuration, unless --as-written", async () => {
  const { report } = project(BAD, {
    "main.tf":
      'module "m" {\n source = "./m"\n for_each = { on = true, off = false }\n v = each.value\n}\nresource "t" "o" {}',
    "override.tf": bad("o"),
    "m/main.tf": UNSURE,
  });
  const { findings, undecided } = await report();
  const shared = { rule: "bad", severity: "error", message: "It is bad.", column: 1 };
  assert.equal(findings, [
    { ...shared, address: "resource.t.unsure", module: 'module.m["on"]', file: "m/main.tf", line: 2, root: "." },
    { ...shared, address: "resource.t.o", module: null, file: "main.tf", line: 6 },
  ]);
  assert.equal(undecided, []);
  const written = await report("--as-written");
  assert.equal([written.findings.map(({ file }) => file), written.doubted], [["override.tf"], ["resource.t.unsure"]]);
});

test("the status follows --fail-on, and undecided results only with --undecided fail", async () => {
  const expected = { error: [1, 1, 1, 0], warning: [0, 1, 1, 0], note: [0, 0, 1, 0] };
  for (const [severity, statuses] of Object.entries(expected)) {
    const { audit } = project(rule("r", "resource{bad = true}", { severity }), { "main.tf": bad("a") + UNSURE });
    for (const [index, least] of ["error", "warning", "note", "never"].entries()) {
      const { status, stdout } = await audit("-q", "--fail-on", least);
      assert.equal([status, stdout], [statuses[index], ""]);
      assert.is((await audit("--fail-on", least, "--undecided", "fail")).status, statuses[index] || 3);
    }
    assert.is((await audit()).status, statuses[0]);
  }
});

test("a projection is found at its input, with what it computed", async () => {
  const rules = rule("r", "resource{bad = true} | {@name, bad}") + rule("s", "resource{bad = true} | @type");
  const { findings, undecided } = await project(rules, { "main.tf": UNSURE + bad("a") }).report();
  assert.equal(
    findings.map(({ line, detail }) => [line, detail]),
    [
      [3, '{"name":"a","bad":true}'],
      [3, "resource"],
    ],
  );
  assert.is(findings[0].address, "resource.t.a");
  assert.equal(
    undecided.map(({ line }) => line),
    [2, 2],
  );
});

test("whole-stream stages see all files, and what they compute has no place", async () => {
  const files = { "a/main.tf": bad("x"), "b/main.tf": bad("x") + bad("y") + UNSURE };
  const run = (query) => project(rule("r", query), files).report();
  const counted = await run("resource{bad = true} | count() | select(. > 2)");
  assert.equal(counted.findings, [
    {
      rule: "r",
      severity: "error",
      message: "It is bad.",
      address: null,
      module: null,
      file: null,
      line: null,
      column: null,
      detail: "3",
    },
  ]);
  assert.equal([counted.doubted, counted.status], [["resource.t.unsure"], 1]);
  const twins = await run("resource | group_by(@name) | select(count > 1) | items[*]");
  assert.equal(
    twins.findings.map(({ file, line }) => `${file}:${line}`),
    ["a/main.tf:1", "b/main.tf:1"],
  );
  assert.equal((await run("resource | sort_by(@name, 'desc') | first()")).found, ["resource.t.y"]);
});

test("an ignored match takes no finding's place, and a rule that is done stops no other", async () => {
  const rules = rule("one", "resource{bad = true} | first()") + rule("all", "resource:t:c");
  const files = { "a.tf": `# hclq:ignore one\n${bad("a")}${bad("b")}${UNSURE}`, "b.tf": bad("c") };
  assert.equal((await project(rules, files).report()).found, ["resource.t.b", "resource.t.c"]);
});

test("what an undecided member could change is undecided, and the rest is a finding", async () => {
  const run = async (query, more = "") => {
    const { found, doubted } = await project(rule("r", query), { "main.tf": UNSURE + bad("a") + more }).report();
    return { found, doubted };
  };
  const unsure = "resource.t.unsure";
  const a = "resource.t.a";
  assert.equal(await run("resource{bad = true} | first()"), { found: [], doubted: [unsure, a] });
  assert.equal(await run("resource{bad = true} | last()"), { found: [a], doubted: [] });
  assert.equal(await run("resource | sort_by(bad)"), { found: [unsure, a], doubted: [] });
  assert.equal(await run("resource{bad = true} | count()"), { found: [], doubted: [unsure, null] });
  assert.equal(await run("resource{bad = true} | count() | select(. > 1)"), { found: [], doubted: [unsure] });
  assert.equal(await run("resource{bad = true} | count() | select(. > 2)"), { found: [], doubted: [] });
  const repeated = "resource | group_by(bad) | select(count > 1) | items[*]";
  assert.equal(await run(repeated), { found: [], doubted: [unsure, a] });
  assert.equal(await run(repeated, bad("b")), { found: [a, "resource.t.b"], doubted: [unsure] });
  const lonely = "resource:a | group_by(bad) | select(count = 1) | items[*]";
  assert.equal(await run(lonely, 'module "far" { source = "a/b/c" }'), { found: [], doubted: [a, "module.far"] });
});

test("a baseline tells the groups of a rule apart", async () => {
  const { audit, report, write } = project(rule("r", "resource | group_by(@name) | key"), { "main.tf": bad("a") });
  write("base.json", (await audit("-o", "json")).stdout);
  write("main.tf", bad("a") + bad("b"));
  assert.equal(
    (await report("--baseline", "base.json")).findings.map(({ detail }) => detail),
    ["b"],
  );
});

test("a module that is not followed is undecided for each rule that could match in it, on one line of text", async () => {
  const queries = [
    "resource{bad}",
    "**/bad",
    "variable | @type",
    "select(output) | count() | select(. > 0)",
    "job/group",
    "inputs",
    "variable{!description && !@module}",
    "select(@module = null) | output",
  ];
  const rules = queries.map((query, index) => rule(`r${index}`, query)).join("");
  const { report, audit } = project(rules, { "main.tf": 'module "far" {\n source = "a/b/c"\n count = 3\n}' });
  const { findings, undecided, status } = await report();
  assert.equal([findings, undecided.length, status], [[], 12, 0]);
  assert.equal([...new Set(undecided.map((each) => each.rule))], ["r0", "r1", "r2", "r3"]);
  assert.ok(undecided.every(({ cause, line }) => cause.includes("is not on disk") && line === 1));
  assert.is(
    (await audit()).stdout,
    "Not audited:\n  module.far[0] is not on disk (main.tf:2); run terraform init\n\n8 rules: no findings, 1 module not audited.\n",
  );
});

test("a broken file makes the status 2, and the other files are still audited", async () => {
  const { report, audit } = project(BAD, { "a/main.tf": "x {", "b/main.tf": bad("a") });
  const { found, errors, status } = await report("--fail-on", "never");
  assert.equal(
    [found, errors.map(({ file, line }) => [file, line]), status],
    [["resource.t.a"], [["a/main.tf", 1]], 2],
  );
  assert.is((await report("missing.tf")).errors[0].summary, "Cannot read missing.tf");
  assert.is((await audit("-q", "b", "--var", "typo=1")).status, 2);
});

test("a broken file in a called module is one error, also if the call has no instances", async () => {
  for (const count of [0, 2]) {
    const main = `module "m" {\n source = "./m"\n count = ${count}\n}`;
    const { errors, status } = await project(BAD, { "main.tf": main, "m/a.tf": "x {", "m/b.tf": "" }).report();
    assert.equal([errors.map(({ file }) => file), status], [["m/a.tf"], 2]);
  }
});

test("standard input can be the configuration or the rules", async () => {
  const { report, hclq } = project(BAD, { "main.tf": bad("a") });
  assert.equal((await report({ stdin: bad("piped") })).found, ["resource.t.piped"]);
  assert.is((await hclq("audit", "--rules", "-", ".", { stdin: BAD })).status, 1);
});

test.run();
