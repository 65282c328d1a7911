import { suite } from "uvu";
import * as assert from "uvu/assert";
import { aliased, BAD, bad, downloaded, FAR, project, rule, twoDeployments } from "./helpers.js";

const test = suite("ignore comments");

const IGNORE = "# hclq:ignore bad it is meant so\n";
const ANYWHERE = rule("bad", "**/bad");

async function left(rules, text, others = {}) {
  const { found, doubted, stderr } = await project(rules, { "main.tf": text, ...others }).report();
  assert.is(stderr, "");
  return [...found, ...doubted];
}

test("it silences one rule for the node below it, in any style of comment", async () => {
  const comments = [
    IGNORE,
    "//hclq:ignore bad\n",
    "/* hclq:ignore bad */ ",
    "/*\n * Why.\n * hclq:ignore bad: because\n */\n",
    `${IGNORE}# More on it.\n`,
    '# hclq:ignore "bad"\n',
  ];
  for (const comment of comments) {
    const text = bad("before") + comment + bad("a") + bad("after");
    for (const variant of [text, `\ufeff${text.replaceAll("\n", "\r\n")}`])
      assert.equal(await left(BAD, variant), ["resource.t.before", "resource.t.after"], comment);
  }
  const three = BAD + rule("second", "resource") + rule("third", "resource/bad");
  assert.equal(await left(three, `# hclq:ignore bad,second\n${bad("a")}`), ["resource.t.a.bad"]);
});

test("above an attribute, a key or an element, it silences that and not its block", async () => {
  const text = `a {\n${IGNORE}bad = 1\nb = {\n${IGNORE}bad = 1\nc = [\n${IGNORE}{ bad = 1 },\n{ bad = 2 },\n]\n}\n${IGNORE}d = merge({ bad = 1 })\n}`;
  assert.equal(await left(ANYWHERE, text), ["a.b.c[1].bad"]);
  assert.equal(await left(BAD, `resource "t" "a" {\n${IGNORE}bad = true\n}`), ["resource.t.a"]);
});

test("it holds for every instance, and for generated and undecided blocks", async () => {
  const dynamic = (each, outer, inner) =>
    `${outer}dynamic "x" {\nfor_each = ${each}\n${inner}content { bad = true }\n}\n`;
  const blocks = ["[1, 2]", "var.v"].map((each) => dynamic(each, IGNORE, "") + dynamic(each, "", IGNORE)).join("");
  const text = `variable "v" {}\n${IGNORE}${bad("many", "count = 2\nx { bad = true }\n")}resource "t" "d" {\nx { bad = true }\n${blocks}}`;
  assert.equal(await left(rule("bad", "resource/x{bad = true}"), text), ["resource.t.d.x[0]"]);
  const { found, doubted } = await project(rule("bad", "resource/x"), { "main.tf": text }).report("--as-written");
  assert.equal([found.length, doubted], [1, []]);
});

test("above a module's call, it holds in that call alone, at any depth, followed or not", async () => {
  const call = (name, source) => `module "${name}" { source = "${source}" }\n`;
  const text = IGNORE + call("quiet", "./m") + call("loud", "./m") + IGNORE + call("far", "a/b/c");
  const others = { "m/main.tf": call("n", "../n") + call("far", "a/b/c"), "n/main.tf": bad("a") };
  assert.equal(await left(BAD, text, others), ["module.loud.module.n resource.t.a", "module.loud module.far"]);
});

test("it holds for what an override sets, from either file", async () => {
  const base = (name) => `resource "t" "${name}" {}\n`;
  const override = { "override.tf": bad("a") + IGNORE + bad("b") + bad("c") };
  assert.equal(await left(ANYWHERE, IGNORE + base("a") + base("b") + base("c"), override), ["resource.t.c.bad"]);
});

test("text in a string or a heredoc is no comment, nor is a mention", async () => {
  const text = `a {\nx = <<E\n${IGNORE}E\nbad = "# hclq:ignore bad"\n}\n# Do not hclq:ignore bad here.\nbad = <<E\n# hclq:ignore nothing\nE\n`;
  assert.equal(await left(ANYWHERE, text), ["a.bad", "bad"]);
});

test("in JSON it is the // property of the block", async () => {
  const t = { a: { "//": "hclq:ignore bad why", bad: true }, b: { bad: true, note: '"//": "hclq:ignore bad"' } };
  assert.equal(await left(BAD, "", { "x.tf.json": JSON.stringify({ resource: { t } }) }), ["resource.t.b"]);
});

test("at the top of a file it silences a finding on the document, and no later block", async () => {
  assert.equal(await left(rule("bad", "select(!terraform)"), IGNORE + bad("a")), []);
  assert.equal(await left(BAD, IGNORE + bad("a") + bad("b")), ["resource.t.b"]);
});

test("one that names no rule, or stands above nothing, is one warning and silences nothing", async () => {
  const cases = [
    ["# hclq:ignore\n", "Write hclq:ignore RULE"],
    ["# hclq:ignore bda\n", 'Did you mean "bad"'],
    [`${IGNORE}\n`, "has no effect"],
    [`locals {\n} ${IGNORE}`, "has no effect"],
  ];
  for (const [comment, words] of cases) {
    const main = 'module "m" {\n source = "./m"\n count = 2\n}';
    const { found, stderr } = await project(BAD, { "main.tf": main, "m/main.tf": comment + bad("a") }).report();
    assert.equal([found.length, stderr.match(/^Warning/gm).length], [2, 1]);
    assert.match(stderr, /m\/main.tf line [12]/);
    assert.match(stderr, words);
  }
  assert.is((await project(BAD, { "main.tf": "# hclq:ignore\nlocals {}" }).audit()).status, 0);
});

test("at the end of a line, it silences what starts on that line", async () => {
  const text = `resource "t" "a" { ${IGNORE}bad = true\n}\nlocals {} ${IGNORE}${bad("b")}`;
  assert.equal(await left(BAD, text), ["resource.t.b"]);
  assert.equal(await left(ANYWHERE, `a { bad = 1 }\nb {\nbad = 1 ${IGNORE}}\nc { bad = 1 }`), ["a.bad", "c.bad"]);
});

test("ignore-file covers its file from anywhere, and no other file or called module", async () => {
  const text = `${bad("a")}# hclq:ignore-file bad generated\n\n${bad("b")}module "m" { source = "./m" }`;
  const json = JSON.stringify({ "//": "hclq:ignore-file bad", resource: { t: { j: { bad: true } } } });
  const others = { "other.tf": bad("c"), "m/main.tf": bad("d"), "x.tf.json": json };
  assert.equal(await left(BAD, text, others), ["module.m resource.t.d", "resource.t.c"]);
});

test("deployment= holds in the deployments that it matches, and never without them", async () => {
  const run = async (options, ...flags) => {
    const files = twoDeployments(`# hclq:ignore bad ${options}\n${bad("a")}`, 1, 2);
    return (await project(BAD, files).report(...flags)).findings.map(({ deployment }) => deployment);
  };
  assert.equal(await run("deployment=*:dev a sandbox", "-E"), [".:prod"]);
  assert.equal(await run("a sandbox deployment=.:prod", "-E"), [".:dev"]);
  assert.equal(await run("deployment=*:dev deployment=*:prod", "-E"), []);
  assert.equal(await run("deployment=*"), [undefined]);
});

test("until= holds through its day, and then only warns", async () => {
  const day = (offset) => new Date(Date.now() + offset * 86_400_000).toISOString().slice(0, 10);
  const run = (options) => project(BAD, { "main.tf": `# hclq:ignore bad ${options}\n${bad("a")}` }).report();
  const { found, stderr } = await run(`until=${day(0)}`);
  assert.equal([found, stderr], [[], ""]);
  const failing = {
    [`until=${day(-1)}`]: "has expired",
    "until=2999-02-30": "is not a date",
    "until=": "is not a date",
    "untill=2001-01-01": 'Did you mean "until"',
    "deployments=dev": 'Did you mean "deployment"',
    [`deployment=${"a".repeat(70_000)}`]: "at most",
    "deployment= dev": "with no space",
  };
  for (const [options, words] of Object.entries(failing)) {
    const result = await run(options);
    assert.is(result.status, 1, options);
    assert.match(result.stderr, words);
  }
  assert.equal((await run("ticket=12 is the reason")).found, []);
});

test("one for a rule that exists but does not run is passed over", async () => {
  const off = 'rule "off" {\n message = "m"\n query = "resource"\n enabled = false\n}\n';
  const { stderr, found } = await project(BAD + off, { "main.tf": `# hclq:ignore off\n${bad("a")}` }).report(
    "--unused-ignores",
  );
  assert.equal([stderr, found], ["", ["resource.t.a"]]);
});

test("a warning about one quotes nothing else of its line", async () => {
  const { stderr } = await project(BAD, { "main.tf": 'token = "walrus" # hclq:ignore typo\n' }).report();
  assert.match(stderr, "# hclq:ignore typo");
  assert.not.match(stderr, "walrus");
});

test("--unused-ignores finds each id that silenced nothing in any deployment or call", async () => {
  const rules = aliased("bad", "resource{bad = true}", "AWS-0001") + rule("other", "output");
  const text = `# hclq:ignore bad,other\nresource "t" "a" { bad = var.v }
#trivy:ignore:AWS-0001 trivy:ignore:AWS-9999 trivy:ignore:*\nresource "t" "b" {}
# hclq:ignore bad deployment=*:dev\nresource "t" "c" { bad = var.v }
${IGNORE}${FAR}`;
  const { report } = project(rules, twoDeployments(text, false, true));
  const unused = async (...flags) => {
    const { findings } = await report("--unused-ignores", ...flags);
    return findings.filter((each) => each.rule === "unused-ignore").map(({ line, detail }) => `${line} ${detail}`);
  };
  assert.equal(await unused("-E"), ["2 other", "4 AWS-0001", "6 bad"]);
  assert.equal(await unused(), ["2 other", "4 AWS-0001"]);
  const statusWith = async (...flags) => (await report("--var", "v=false", "--fail-on", "warning", ...flags)).status;
  assert.equal([await statusWith(), await statusWith("--unused-ignores")], [0, 1]);
});

test("--unused-ignores leaves the comments of a downloaded module alone", async () => {
  const { report } = project(BAD, { "app/main.tf": FAR, ...downloaded(`${IGNORE}locals {}\n${bad("a")}`) });
  assert.equal((await report("--unused-ignores", "app")).found, ["module.far resource.t.a"]);
});

test("for a built-in rule, a comment may stand at the value at fault", async () => {
  const comment = "# hclq:ignore aws-rds-public agreed";
  for (const [body, status] of [
    [`publicly_accessible = true ${comment}`, 0],
    [`${comment}\npublicly_accessible = true`, 0],
    [`engine = "mysql" ${comment}\npublicly_accessible = true`, 1],
  ]) {
    const place = project(BAD, { "main.tf": `resource "aws_db_instance" "a" {\n${body}\n}\n` });
    assert.is((await place.hclq("audit", "--only", "aws-rds-public")).status, status, body);
  }
});

test.run();
