import { readFileSync } from "node:fs";
import { suite } from "uvu";
import * as assert from "uvu/assert";
import { folder } from "../../bin/run.js";
import { BAD, bad, project, rule } from "./helpers.js";

const test = suite("rule files and baselines");

const block = (body) => `rule "r" {\n${body}\n}\n`;

const MISTAKES = [
  [block('message = "m"\nquery = "resource{a = }"'), 3, 23],
  [block('message = "m"\nquery = "resource{a = \\"x\\" && nope(a)}"'), 3, 32, "nope"],
  [block('message = "m"\nquery = <<-E\n    resource\n    | select(a =~ "(")\n  E'), 5, 19, "pattern"],
  [block('message = "m"\nquery = "a"\nseverty = "note"'), 4, 1, 'Did you mean "severity"'],
  [block('message = "m"\nquery = "a"\nseverity = "warn"'), 4, 12, '"warning"'],
  [block('message = "m"'), 1, 10, '"query" is required'],
  [block('message = 3\nquery = "a"'), 2, 11, "must be a string"],
  [block('message = "m"\nquery = ""'), 3, 9, "not empty"],
  [block('message = "m"\nquery = "a | \\"${b}\\""'), 3, 18, "$${"],
  [block('message = "m"\nquery = "a{b = $c}"'), 3, 16, "--arg c"],
  [block('message = "m"\nquery = "overlay(\'a=1\') | a"'), 3, 9, "Transform"],
  [block('message = "m"\nquery = "a"\ntags = "aws"'), 4, 8, "list of strings"],
  [block('message = "m"\nquery = "a"\nenabled = "no"'), 4, 11, "true or false"],
  [block('message = "m"\nquery = "a"\nview = "writen"'), 4, 8, 'Did you mean "written"'],
  [block('message = "m"\nquery = "a"\nurl = "javascript:alert(1)"'), 4, 7, "https://"],
  [block('message = "m"\nquery = "resolve() | a"\nview = "written"'), 3, 9, "Transform"],
  [block('message = "m"\nquery = "a"\nfix {}'), 4, 1, "needs something"],
  [block('message = "m"\nquery = "a"\nfix { set = { "../a" = 1 } }'), 4, 15, "no address"],
  [block('message = "m"\nquery = "a"\nfix { set = { a = var.b } }'), 4, 19],
  [block('message = "m"\nquery = "a"\nfix { delete = ["a | b"] }'), 4, 16, "no address"],
  [block('message = "m"\nquery = "a"\nfix { set = { a = 1 } }\nfix { set = { b = 1 } }'), 5, 1, "at most one"],
  [block('message = "m"\nquery = "resource{@users}"\nview = "written"'), 3, 9, "follows values"],
  [BAD + BAD, 5, 1, "already at policy.rules:1"],
  [`${BAD}rules "x" {}`, 5, 1, 'Did you mean "rule"'],
  ["rule {}", 1, 1, "label"],
  [rule("", "a"), 1, 1, "empty"],
];

test("a mistake is an error at its place, and no input is read", async () => {
  for (const [text, line, column, words = ""] of MISTAKES) {
    const { status, stdout, stderr } = await project(text, { "main.tf": "broken {" }).audit("--diags", "json");
    const { diagnostics } = JSON.parse(stderr);
    const [{ range, summary, detail }] = diagnostics;
    assert.equal([status, stdout, diagnostics.length], [2, "", 1], text);
    assert.equal([range.file, range.start.line, range.start.column], ["policy.rules", line, column], text);
    assert.match(`${summary} ${detail}`, words);
  }
});

test("an audit with no rule is never a pass", async () => {
  const place = folder({ "main.tf": bad("a"), "empty.rules": "# none yet\n", "notes/readme.md": "" });
  for (const flags of [
    ["--rules", "empty.rules"],
    ["--rules", "notes"],
    ["--rules", "missing"],
  ]) {
    const { status, stderr } = await place.hclq("audit", ...flags);
    assert.is(status, 2);
    assert.match(stderr, flags[1]);
  }
});

test("a directory gives its rule files at any depth, each once, in either syntax", async () => {
  const { report, write, audit } = project(BAD, {
    "main.tf": bad("a"),
    "rules/a.hcl": rule("a", "resource"),
    "rules/deep/b.rules.json": '{"rule": {"b": {"message": "m", "query": "resource"}}}',
    "rules/sample.tf": "not a rule",
    "rules/.c.rules": "hidden",
  });
  const { findings } = await report("--rules", "rules", "--rules", "./rules/a.hcl", "main.tf");
  assert.equal(
    findings.map((finding) => finding.rule),
    ["bad", "a", "b"],
  );
  write("rules/again.rules", BAD);
  assert.match((await audit("--rules", "rules", "main.tf")).stderr, "already at policy.rules:1");
});

test("a rule takes --arg, and transforms that the audit applies anyway", async () => {
  const { report, audit } = project(rule("r", "resolve() | resource{@name = $name}"), {
    "main.tf": bad("a") + bad("b"),
  });
  assert.equal((await report("--arg", "name=b")).found, ["resource.t.b"]);
  assert.is((await audit("--arg", "name=b", "--as-written")).status, 2);
});

test("a baseline keeps what differs in rule, file, module or address", async () => {
  const call = (name) => `module "${name}" { source = "./m" }\n`;
  const { audit, report, write } = project(BAD, { "main.tf": bad("a") + call("one"), "m/main.tf": bad("m") });
  write("base.json", (await audit("-o", "json")).stdout);
  write("main.tf", `\n\n${call("one")}${bad("a")}`);
  assert.is((await audit("--baseline", "base.json")).stdout, "1 rule: no findings, 2 in the baseline.\n");
  write("main.tf", bad("a") + bad("b") + call("one") + call("two"));
  write("other/main.tf", bad("a"));
  write("policy.rules", BAD + rule("new", "resource:t:a{@file = 'main.tf'}"));
  const { findings, status } = await report("--baseline", "base.json");
  assert.equal(
    findings.map((each) => `${each.rule} ${each.file} ${each.module} ${each.address}`),
    [
      "bad m/main.tf module.two resource.t.m",
      "new main.tf null resource.t.a",
      "bad main.tf null resource.t.b",
      "bad other/main.tf null resource.t.a",
    ],
  );
  assert.is(status, 1);
});

test("what was undecided in the baseline is new once it is a finding", async () => {
  const { audit, write } = project(BAD, { "main.tf": 'variable "v" {}\nresource "t" "a" { bad = var.v }' });
  write("base.json", (await audit("-o", "json")).stdout);
  assert.is((await audit("--baseline", "base.json", "--undecided", "fail")).status, 0);
  assert.is((await audit("--baseline", "base.json", "--var", "v=true")).status, 1);
});

test("a baseline hides no broken file, and one that is no report is an error", async () => {
  const { audit, write } = project(BAD, { "main.tf": "x {" });
  write("base.json", (await audit("-o", "json")).stdout);
  assert.is((await audit("--baseline", "base.json")).status, 2);
  write("main.tf", "");
  for (const text of ["", "null", "[]", "{", '{"runs": []}', '{"findings": [null]}', '{"findings": [{"rule": 1}]}']) {
    write("base.json", text);
    const { status, stdout, stderr } = await audit("--baseline", "base.json");
    assert.equal([status, stdout], [2, ""]);
    assert.match(stderr, "Invalid baseline base.json");
  }
});

// Users keep such files. Those in stored/ are never changed: a later format adds its own beside them.
test("the rule file and the baseline of release 0.1 still open", async () => {
  const stored = (name) => readFileSync(new URL(`stored/${name}`, import.meta.url), "utf8");
  const files = { "main.tf": stored("main.tf"), "bucket/main.tf": stored("bucket/main.tf") };
  const { report, write } = project(stored("0.1.rules"), files);
  const baseline = JSON.parse(stored("0.1.baseline.json"));
  const now = await report();
  for (const list of ["findings", "undecided"]) {
    assert.is(now[list].length, baseline[list].length);
    for (const [index, { cause: _, ...entry }] of baseline[list].entries())
      for (const [key, value] of Object.entries(entry)) assert.is(now[list][index][key], value);
  }
  write("base.json", `\ufeff${JSON.stringify({ ...baseline, later: true })}`);
  const { found, doubted } = await report("--baseline", "base.json");
  assert.equal([found, doubted], [[], []]);
});

test.run();
