import { suite } from "uvu";
import * as assert from "uvu/assert";
import { audit as auditInLibrary } from "../../../index.js";
import { BAD, bad, FAR, project, rule, twoDeployments } from "./helpers.js";

const test = suite("the text report");

/** The lines below the places of a rule's findings. */
async function below(query, files, fields = {}, ...flags) {
  const { stdout } = await project(rule("r", query, fields), files).audit(...flags);
  return stdout.match(/(?<=^ {4})\S.*/gm) ?? [];
}

const resource = (body) => ({ "main.tf": `resource "t" "a" {\n${body}\n}\n` });

test("it goes by rule, gravest first, and shows five places unless --verbose", async () => {
  const rules = rule("minor", "resource", { severity: "note" }) + rule("grave", "resource:t:g");
  const { audit } = project(rules, { "main.tf": [..."abcdefg"].map((name) => bad(name)).join("") });
  const { stdout } = await audit();
  assert.equal(stdout.match(/^\w+:|main\.tf:\d+|and \d more \w+/gm), [
    "Error:",
    "main.tf:19",
    "Note:",
    ...[1, 4, 7, 10, 13].map((line) => `main.tf:${line}`),
    "and 2 more places",
  ]);
  assert.match(stdout, /--verbose.*\n\nfindings.*\n +1 +1 {2}error +grave\n +7 +7 {2}note +minor\n\n2 rules: 8 .*\n$/);
  const verbose = (await audit("--verbose")).stdout;
  assert.equal([verbose.match(/main\.tf/g).length, verbose.includes("more")], [8, false]);
});

test("it names the values that decided, and not those that were only looked at", async () => {
  const files = resource("a = 1\nb = 2\ndisk { size = 1 }\ndisk { size = 9 }");
  assert.equal(await below("resource{a = 5 || b = 2}", files), ["b = 2 (line 3)"]);
  assert.equal(await below("resource{!(a = 1 && b = 5)}", files), ["b = 2 (line 3)"]);
  assert.equal(await below("resource | select(a = 1 && !c)", files), ["a = 1 (line 2)"]);
  for (const query of ["resource{disk{size > 5}}", "resource{disk/size > 5}"])
    assert.equal(await below(query, files), ["disk[1].size = 9 (line 5)"]);
  assert.equal(await below("resource{sealed != true}", files), ["sealed is not set"]);
  assert.equal(await below("resource{!copy && a = 1 && !sealed}", files, { help: "Set sealed." }), [
    "sealed is not set",
    "a = 1 (line 2)",
  ]);
});

test("it follows a value to where it was set, through calls, locals and dynamic blocks", async () => {
  const files = {
    ...twoDeployments(
      'locals { rules = [{ from = var.v }] }\nmodule "m" {\nsource = "./m"\nrules = local.rules\n}',
      '"own"',
      '"any"',
    ),
    "m/main.tf":
      'variable "rules" {}\nresource "t" "a" {\ndynamic "in" {\nfor_each = var.rules\ncontent { from = in.value.from }\n}\n}',
  };
  assert.equal(await below("resource/in{from = 'any'}", files, {}, "-E"), [
    'from = "any" (line 5), from var.v (prod.tfvars:1)',
    "in module.m of .:prod",
  ]);
});

test("it blames no variable that merely has the same value", async () => {
  const text = `variable "other" { default = true }\nlocals { both = { open = true, other = var.other } }
resource "t" "a" {\nopen = local.both.open\npolicy = jsonencode({ Action = "all", On = var.other })\n}`;
  assert.equal(await below("resource{open = true}", { "main.tf": text }), [
    "open = true (line 4), from local.both (line 2)",
  ]);
  assert.equal(await below("resource{jsondecode(policy)/Action = 'all'}", { "main.tf": text }), ['Action = "all"']);
});

test("of a policy it names the statement at fault, and no other", async () => {
  const statements = '[{ Effect = "Allow", Action = "get" }, { Effect = "Allow", Action = "*" }]';
  const query =
    "resource{jsondecode(policy)/Statement{Action = '*'} && !jsondecode(policy)/Statement{Effect = 'Deny'}}";
  assert.equal(await below(query, resource(`policy = jsonencode({ Statement = ${statements} })`)), [
    'Statement[1].Action = "*"',
  ]);
});

test("folding claims no call in a deployment that lacks the finding", async () => {
  const call = (name, value) => `module "${name}" {\nsource = "./m"\nv = ${value}\n}\n`;
  const files = {
    ...twoDeployments(call("a", true) + call("b", true) + call("c", "var.v"), false, true),
    "m/main.tf": 'variable "v" {}\nresource "t" "a" { count = var.v ? 1 : 0 }',
  };
  assert.equal(await below("resource", files, {}, "-E"), [
    "resource.t.a[0] in module.a and module.b of .:dev and .:prod",
    "resource.t.a[0] in module.c of .:prod",
  ]);
});

test("no format shows a literal that could be a secret, unless it is the finding's own text", async () => {
  const files = {
    "main.tf": 'provider "p" { token = "walrus" }\nprovider "q" { value = "walrus" }\n',
    "x.tf.json": '{"provider": {"r": {"value": "walrus"}, "s": {"value": "walrus"}}}',
  };
  const tests = ["value", "value != ''", "value =~ 'w'", "startswith(value, 'w')", "token != 'x'", "!value/@refs"];
  const { audit } = project(tests.map((each, index) => rule(`r${index}`, `provider{${each}}`)).join(""), files);
  for (const format of ["text", "github", "junit", "sarif", "json"]) {
    const { stdout, status } = await audit("-o", format, "--verbose");
    assert.equal([status, stdout.includes("walrus")], [1, false], stdout);
  }
  assert.match((await audit("--show-sensitive")).stdout, 'token = "walrus"');
  assert.equal(await below("resource{password}", resource("password = 1234")), ["password is set (line 2)"]);
  const { stdout } = await project(rule("r", "a/b"), { "a.hcl": 'a = { b = 1, c = "walrus" }' }).audit();
  assert.match(stdout, "a.hcl:1: b = 1\n");
});

test("a built-in rule shows a plain setting, but no script and no secret", async () => {
  const text = `resource "aws_instance" "a" {
  metadata_options { http_tokens = "optional" }
  user_data = "export DB_PASSWORD=walrus-9931"
}
provider "aws" { secret_key = "walrus-9931" }`;
  const { stdout } = await project("", { "main.tf": text }).hclq("audit", "--verbose", ".");
  assert.match(stdout, 'http_tokens = "optional" (line 2)');
  assert.match(stdout, "user_data is set (line 3)");
  assert.not.match(stdout, "walrus");
});

test("compact has one line for a place and detail", async () => {
  const rules = rule("r", "resource | @key > 0", { message: "Two\nlines.", severity: "warning" });
  const { stdout } = await project(rules, { "main.tf": `\n ${bad("a", "count = 3\n")}` }).audit("-o", "compact");
  assert.is(stdout, "main.tf:2:2: warning: Two lines. (false) [r]\nmain.tf:2:2: warning: Two lines. (true) [r]\n");
});

test("a long run shows its progress on a terminal, and clears it", async () => {
  const { audit } = project(BAD, twoDeployments(bad("a"), 1, 2));
  const { now } = Date;
  let time = now();
  Date.now = () => (time += 2000);
  try {
    const { stderr } = await audit("-E", { columns: 80 });
    assert.match(stderr, "\r\u001b[K1 of 2 deployments, 1 file");
    assert.ok(stderr.endsWith("\r\u001b[K"));
    assert.is((await audit("-E")).stderr, "");
  } finally {
    Date.now = now;
  }
});

test("the library has the same lists and formats", () => {
  const text = `${FAR}# hclq:ignore bad why\n${bad("a")}# hclq:ignore bad\nlocals {}\n`;
  const { path } = project(BAD, twoDeployments(text, 1, 2));
  const options = { rules: BAD, deployments: true, unusedIgnores: true };
  const first = auditInLibrary(path, { ...options, output: "compact" });
  assert.equal(
    [first.findings.map((each) => each.rule), first.ignored.map(({ reason }) => reason), first.unaudited.length],
    [["unused-ignore"], ["why", "why"], 1],
  );
  assert.match(first.text, "main.tf:9:1: warning: The ignore comment silences nothing.");
  const { findings, unaudited } = auditInLibrary(path, { ...options, baseline: first });
  assert.equal([findings, unaudited], [[], []]);
  assert.is(auditInLibrary(path, { ...options, output: "pdf" }).errors[0].code, "invalid-option");
});

test.run();
