import { suite } from "uvu";
import * as assert from "uvu/assert";
import { BAD, project, rule } from "./helpers.js";

const test = suite("audit --test");

const RULES = BAD + rule("all", "resource", { enabled: false }) + rule("job", "job");

const marked = (name, value, mark) => `resource "t" "${name}" {${mark && ` # hclq:${mark}`}\n  bad = ${value}\n}\n`;

const run = (files, ...flags) => project(RULES, files).audit("--test", ...flags, ".");

test("each difference is listed, and the status is 1", async () => {
  const main = [
    marked("a", "true", "expect bad"),
    marked("b", "false", "expect bad"),
    marked("c", "true", "expect-none bad"),
    marked("d", "true", ""),
    marked("e", "t.x.id", "expect bad"),
    marked("f", "t.x.id", "expect-undecided bad"),
  ].join("");
  const { stdout, status } = await run({ "main.tf": `${main}resource "t" "x" {}\n` });
  assert.is(status, 1);
  assert.equal(stdout.replace(/(got an undecided result): .* \[/, "$1 [").split("\n"), [
    "main.tf:4: expected a finding, got nothing [bad]",
    "main.tf:7: expected nothing, got a finding [bad]",
    "main.tf:10: expected nothing, got a finding [bad]",
    "main.tf:13: expected a finding, got an undecided result [bad]",
    "1 rule, 5 marks: 4 differences.",
    "",
  ]);
});

test("a rule is tested in the directories whose marks name it, and in the modules that they call", async () => {
  const files = { "a/main.tf": marked("a", "true", "expect bad, all"), "b/main.tf": marked("a", "true", "expect all") };
  assert.is((await run(files)).stdout, "2 rules, 3 marks: no differences.\n");
  const calling = {
    ...files,
    "a/call.tf": 'module "m" {\n  source = "../m"\n}\n',
    "m/main.tf": marked("a", "true", ""),
  };
  assert.match(
    (await run(calling, "--only", "bad")).stdout,
    /^m\/main.tf:1: expected nothing, got a finding \[bad\]\n1 rule/,
  );
});

test("each deployment is evaluated, and a file that has none is tested too", async () => {
  const main = `variable "v" {}\nvariable "w" {}\n${marked("a", "var.v", "expect bad hclq:expect-undecided bad")}`;
  assert.is((await run({ "main.tf": main, "dev.tfvars": "w = 1\n", "prod.tfvars": "v = true\n" })).status, 0);
  assert.is((await run({ "app.hcl": 'job "j" {} # hclq:expect job\n' })).status, 0);
});

test("no mark, or a mistake in one, is an error", async () => {
  for (const [main, words] of [
    [marked("a", "true", ""), "No mark"],
    [marked("a", '"# hclq:expect bad"', ""), "No mark"],
    [marked("a", "true", "expect bda"), 'No rule is named "bda"'],
    [marked("a", "true", "expect"), "Write hclq:expect RULE"],
    [marked("a", "true", "expects bad"), "not hclq:expects"],
    [`# hclq:expect bad\n${marked("a", "true", "")}`, "at the end of the line"],
    [`${marked("a", "true", "expect bad")}broken {`, "main.tf"],
  ]) {
    const { status, stderr } = await run({ "main.tf": main });
    assert.is(status, 2, main);
    assert.match(stderr, words);
  }
});

test.run();
