// What GitHub and GitLab need of a report.
import { mkdirSync, readFileSync, symlinkSync } from "node:fs";
import Ajv from "ajv-draft-04";
import addFormats from "ajv-formats";
import { suite } from "uvu";
import * as assert from "uvu/assert";
import { BAD, bad, downloaded, FAR, project, rule, twoDeployments } from "./helpers.js";

const test = suite("reports for CI");

const schema = JSON.parse(
  readFileSync(new URL("../../fixtures/sarif/sarif-2.1.0-rtm.5.json", import.meta.url), "utf8"),
);
// One of the schema's patterns is not valid with the flag `u`.
const validate = addFormats(new Ajv({ strict: false, unicodeRegExp: false })).compile(schema);

/** The run of a SARIF report, which must fit the schema. */
async function sarif({ audit }, ...flags) {
  const log = JSON.parse((await audit("-o", "sarif", ...flags)).stdout);
  assert.ok(validate(log), JSON.stringify(validate.errors));
  return log.runs[0];
}

const placeOf = ({ locations: [{ physicalLocation }] }) =>
  `${physicalLocation.artifactLocation.uri}:${physicalLocation.region.startLine}`;

test("SARIF fits its schema with every kind of result", async () => {
  const described = `rule "linked" {\n message = "m"\n query = "resource"\n tags = ["a"]\n url = "https://example.com/a%20b%20é"\n}\n`;
  const text = `${FAR}resource "t" "u" { bad = var.none }\nvariable "none" {}\n${bad("a")}# hclq:ignore bad\n${bad("b")}# hclq:ignore bad\nlocals {}\n`;
  const place = project(BAD + described + rule("many", "variable | count()"), {
    ...twoDeployments(text, 1, 2),
    "a b%/é.tf": "x {",
  });
  for (const flags of [[], ["-E"], ["-E", "--undecided", "fail", "--unused-ignores"]]) {
    const { results, tool } = await sarif(place, ...flags);
    assert.ok(results.length > 3);
    for (const { ruleId, ruleIndex } of results) assert.is(tool.driver.rules[ruleIndex].id, ruleId);
    assert.is(tool.driver.rules[1].helpUri, "https://example.com/a%20b%20%C3%A9");
  }
  assert.not.ok(validate({ version: "2.1.0", runs: [{ tool: { driver: { name: "x" } }, results: [{}] }] }));
});

test("SARIF has one result for a rule and place, which names its instances and deployments", async () => {
  const { results } = await sarif(project(BAD, twoDeployments(bad("a", "count = 2\n"), 1, 2)), "-E");
  assert.equal(
    results.map(({ message }) => message.text),
    ["It is bad. Found at resource.t.a[0] and resource.t.a[1] of .:dev and .:prod."],
  );
});

test("a fingerprint outlives moved lines and new instances, and no two are alike", async () => {
  const text = (count) => `resource "t" "a" {\ncount = ${count}\nx {}\nx {}\n}\nresource "t" "b" {\nx {}\n}\n`;
  const place = project(rule("r", "resource/x"), { "main.tf": text(1) });
  const prints = async () =>
    (await sarif(place)).results.map((each) => each.partialFingerprints.primaryLocationLineHash);
  const before = await prints();
  place.write("main.tf", `\n\n${text(2)}`);
  assert.equal([await prints(), new Set(before).size], [before, 3]);
});

test("a file goes by its real path, and a result without a place by the first input", async () => {
  const place = project(BAD + rule("many", "resource | count()"), { "shared/base.tf": `\n${bad("a")}` });
  for (const root of ["one", "two"]) {
    mkdirSync(`${place.path}/${root}`);
    symlinkSync("../shared/base.tf", `${place.path}/${root}/base.tf`);
  }
  for (const paths of [["one", "two"], ["one/../shared//base.tf"], [`${place.path}/shared`]]) {
    const { results } = await sarif(place, "--root", ".", ...paths);
    assert.equal(results.map(placeOf), ["shared/base.tf:2", "shared/base.tf:1"]);
    const { stdout } = await place.audit("-o", "github", "--root", ".", ...paths);
    assert.equal(stdout.match(/file=[^,]*/g), ["file=shared/base.tf", "file=shared/base.tf"]);
  }
});

test("findings in a downloaded module stand at its call, as one", async () => {
  const place = project(BAD, { "app/main.tf": `\n${FAR}`, ...downloaded(bad("a") + bad("b")) });
  const { results } = await sarif(place, "app");
  assert.equal(results.map(placeOf), ["app/main.tf:2"]);
  assert.match(results[0].message.text, "app/.terraform/modules/far/main.tf:4");
  assert.match((await place.audit("-o", "github", "app")).stdout, /^::error file=app\/main.tf,line=2,[^\n]*\n$/);
});

test("a finding in a file that Terragrunt generates stands at the generate block", async () => {
  const unit = `\ngenerate "more" {\n  path = "more.tf"\n  contents = <<EOT\n${bad("a")}EOT\n}\n`;
  const { results } = await sarif(project(BAD, { "app/main.tf": "", "app/terragrunt.hcl": unit }), "-E", "app");
  assert.equal(results.map(placeOf), ["app/terragrunt.hcl:2"]);
  assert.match(results[0].message.text, "app/more.tf:1");
});

test("under -E an ignored finding is suppressed, unless it is open in another deployment", async () => {
  const text = `# hclq:ignore bad agreed\n${bad("a")}# hclq:ignore bad deployment=*:dev\n${bad("b")}`;
  const place = project(BAD, twoDeployments(text, 1, 2));
  const brief = async (...flags) =>
    (await sarif(place, ...flags)).results.map((each) => [placeOf(each), each.suppressions]);
  assert.equal(await brief("-E"), [
    ["main.tf:7", undefined],
    ["main.tf:3", [{ kind: "inSource", justification: "agreed" }]],
  ]);
  assert.equal(await brief(), [["main.tf:7", undefined]]);
});

test("a description has at most 1,024 characters, also with its escapes", async () => {
  const place = project(rule("r", "resource", { message: "{a} ".repeat(400) }), { "main.tf": "" });
  const [{ shortDescription, fullDescription }] = (await sarif(place)).tool.driver.rules;
  for (const { text } of [shortDescription, fullDescription]) assert.ok(text.length > 1000 && text.length <= 1024);
});

test("beyond their limits, SARIF and Markdown keep the gravest and say what they left out", async () => {
  const rules = rule("minor", "list[*]", { severity: "note" }) + rule("grave", "last");
  const place = project(rules, { "a.hcl": `list = [${"1,\n".repeat(25_002)}]\nlast = 1\n`, "b.hcl": "x {" });
  const [{ results, invocations }] = JSON.parse((await place.audit("-o", "sarif")).stdout).runs;
  assert.equal([results.length, results[0].ruleId], [25_000, "grave"]);
  assert.match(invocations[0].toolExecutionNotifications[0].message.text, "leaves out the 3 results");
  const { stdout, bytes } = await place.audit("-o", "markdown");
  const leftOut = Number(/Left out to stay under 1 MiB: (\d+) more rows/.exec(stdout)[1]);
  assert.ok(bytes.length < 2 ** 20);
  assert.is(stdout.match(/^\| (?:note|error) /gm).length + leftOut, 25_003);
  assert.match(stdout, /\| grave \|.*### Not audited.*b\.hcl/s);
});

test("JUnit's names are unique, and stay when lines move", async () => {
  const rules = rule("a", "resource | jsondecode(list)[*]") + rule("b", "resource");
  const text = `resource "t" "a" { list = "[1, 1, 2]" }\n${FAR}`;
  const { audit, write } = project(rules, { "main.tf": text, "broken/a.tf": "x {" });
  const names = async () => (await audit("-o", "junit")).stdout.match(/(?<=<testcase [^>]* name=")[^"]*/g);
  const before = await names();
  write("main.tf", `\n\n${text}`);
  write("broken/a.tf", "\n\nx {");
  assert.equal([await names(), new Set(before).size], [before, 6]);
});

test("under -E, JSON lists a module that is not on disk once", async () => {
  const call = FAR.replace("}", "  count = 2\n}");
  const { report } = project(BAD + rule("second", "output"), twoDeployments(call, 1, 2));
  const { undecided, unaudited, status } = await report("-E", "--undecided", "fail");
  assert.equal([undecided, status], [[], 3]);
  assert.equal(
    unaudited.map(({ address, line, deployments }) => [address, line, deployments]),
    [["module.far", 2, [".:dev", ".:prod"]]],
  );
});

test.run();
