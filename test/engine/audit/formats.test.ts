import { suite } from "uvu";
import * as assert from "uvu/assert";
import { REPORT_FORMATS } from "../../../engine/audit/formats/index.js";
import { BAD, bad, project, rule } from "./helpers.js";

const test = suite("audit reports");

const HOSTILE = '<b>&"]]> | [x](y) {0} 100%0A \u001b[2J\uffff\n::error::forged';
const FILE = "a b,c:d%#.tf";
const hostile = project(rule("a,b:<c>", "resource", { message: HOSTILE, help: HOSTILE }), { [FILE]: bad("<i>") });
const mixed = project(rule("bad", "resource{bad = true}", { severity: "note" }) + rule("clean", "output"), {
  "main.tf": `variable "v" {}\nresource "t" "unsure" { bad = var.v }\n/*😀*/${bad("many", "count = 7\n")}`,
});

const printed = async ({ audit }, format, ...flags) => (await audit("-o", format, ...flags)).stdout;

test("every format shows findings, causes and a file that does not parse", async () => {
  const broken = project(BAD, { "broken.tf": "x {" });
  for (const format of REPORT_FORMATS.keys()) {
    assert.match(
      await printed(mixed, format),
      /It is bad.*var\.v has no value|var\.v has no value.*It is bad/s,
      format,
    );
    const { stdout, status } = await broken.audit("-o", format);
    assert.ok(stdout.includes("broken.tf") && status === 2, format);
    assert.not.match(await printed(hostile, format), "\u001b", format);
  }
});

test("every format shows a finding that has no place", async () => {
  const counting = project(rule("r", "resource | count()"), { "main.tf": bad("a", "count = 987\n") });
  for (const format of REPORT_FORMATS.keys()) {
    const text = await printed(counting, format);
    assert.ok(text.includes("987") && !text.includes("undefined"), format);
  }
});

test("text gives one snippet for all instances", async () => {
  const text = await printed(mixed, "text");
  assert.is(text.match(/It is bad/g).length, 1);
  assert.match(text, "resource.t.many[1], resource.t.many[2] and 4 more\n");
  assert.match(text, "2 rules: 7 findings (7 notes), 1 undecided.\n");
  assert.match(await printed(mixed, "text", { columns: 80 }), "\u001b[36mNote:");
});

test("a table fits the terminal", async () => {
  const text = await printed(mixed, "table", { columns: 70, env: { NO_COLOR: "1" } });
  assert.ok(text.split("\n").every((line) => line.length <= 70));
});

test("Markdown keeps hostile text in its cell", async () => {
  const rows = (await printed(hostile, "markdown")).split("\n").filter((line) => line.startsWith("|"));
  assert.equal(
    rows.map((row) => row.split(/(?<!\\)\|/).length),
    [7, 7, 7],
  );
  assert.not.match(rows[2].replaceAll("<br>", ""), /[<>]|(?<!\\)\[/);
});

test("JSON gives hostile text back as it is", async () => {
  const [{ message, file }] = (await hostile.report()).findings;
  assert.equal([message, file], [HOSTILE, FILE]);
});

test("GitHub's annotations are one line each, with their properties escaped", async () => {
  const [line, ...rest] = (await printed(hostile, "github")).split("\n");
  assert.equal(rest, [""]);
  assert.ok(line.startsWith("::error file=a b%2Cc%3Ad%25#.tf,line=1,col=1,endColumn=19,title=a%2Cb%3A<c>::<b>"), line);
  assert.match(line, "100%250A \\u001b[2J\uffff%0A::error::forged");
  const levels = async (...flags) => (await printed(mixed, "github", ...flags)).match(/^::\w+/gm);
  assert.equal(await levels(), ["::notice", "::notice"]);
  assert.equal(await levels("--undecided", "fail"), ["::notice", "::error"]);
});

test("JUnit holds no markup from the input, and its totals count its cases", async () => {
  const text = await printed(hostile, "junit");
  const content = text.replace(/<\?xml[^>]*>|<\/?(?:testsuites?|testcase|failure)(?: \w+="[^"<>\n]*")*\/?>/g, "");
  assert.not.match(content, /[<>]/);
  assert.not.match(text, /\uffff|&(?!(?:lt|gt|amp|quot|#\d+);)/);
  assert.match(await printed(mixed, "junit"), 'name="hclq audit" tests="9" failures="7" errors="0" skipped="1"');
  assert.match(await printed(mixed, "junit", "--undecided", "fail"), 'tests="9" failures="8" errors="0" skipped="0"');
  assert.match(
    await printed(project(BAD, { "a.tf": "x {" }), "junit"),
    'tests="2" failures="0" errors="1" skipped="1"',
  );
});

test("SARIF has encoded URIs, columns in UTF-16, and messages without links or placeholders", async () => {
  const runOf = async (...args) => JSON.parse(await printed(args[0], "sarif", ...args.slice(1))).runs[0];
  const [{ message, locations }] = (await runOf(hostile)).results;
  assert.is(locations[0].physicalLocation.artifactLocation.uri, "a%20b%2Cc%3Ad%25%23.tf");
  assert.match(message.text, "\\[x\\](y) {{0}}");
  const { results, invocations, tool } = await runOf(mixed);
  assert.equal(
    tool.driver.rules.map(({ id }) => id),
    ["bad", "clean"],
  );
  assert.equal(
    [results.length, results[0].level, results[0].locations[0].physicalLocation.region.startColumn],
    [1, "note", 7],
  );
  assert.equal([invocations[0].executionSuccessful, invocations[0].toolExecutionNotifications.length], [true, 1]);
  const { kind, level } = (await runOf(mixed, "--undecided", "fail")).results.at(-1);
  assert.equal([kind, level], ["open", "none"]);
  assert.is((await runOf(project(BAD, { "a.tf": "x {" }))).invocations[0].executionSuccessful, false);
});

test.run();
