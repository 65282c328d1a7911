import { suite } from "uvu";
import * as assert from "uvu/assert";
import { REPORT_FORMATS } from "../../../engine/audit/formats/index.js";
import { project, rule } from "./helpers.js";

const test = suite("secrets in audits");

const FILES = {
  "main.tf": `variable "ticket" { default = "none" }
variable "password" {
  default   = "walrus-default"
  sensitive = true
}
output "address" {
  value     = "db://walrus:\${var.ticket}@host"
  sensitive = true
}
output "keys" {
  value     = { walrus = file("/walrus") }
  sensitive = true
}
output "late" { value = "walrus-overridden" }
output "open" { value = "public" }
module "m" { source = "./m" }
`,
  "override.tf": 'output "late" { sensitive = true }\n',
  "one-line.tf.json": '{"output":{"j":{"value":"walrus-json","sensitive":true}},"resource":{"t":{"r":{}}}}',
  "m/main.tf": 'output "inner" {\n value = "walrus-inner"\n sensitive = true\n}\n',
};

const QUERIES = [
  ...["output", "resource", "output/value", "output/value/*", "output/value/*/@name", "variable/default"],
  ...["output | {@name, value}", "output/@value", "output/@source", "output/value/@source", "@value", "**"],
  ...[
    "output/value | upper(.)",
    "output | upper(value) | lower(.)",
    "output | split(':', value)[1]",
    "output | value/*",
  ],
  ...["[for o in output : o.value]", "variable | [@referrers/value]", "$..value", "output | $.value"],
  ...["output | collect()", "output/value | collect() | .[*]", "output | collect() | .[*].body"],
  ...["output | group_by(value) | key", "output/value | group_by(1)", "output/value | unique()"],
  ...["output{tonumber(value) > 1}", "output | sort_by(tonumber(value))", "output{value/* = 'x'}"],
];

for (const flags of [[], ["--as-written"]]) {
  test(`no format shows a sensitive value ${flags}`, async () => {
    const rules = QUERIES.map((query, index) => rule(`r${index}`, query));
    const { audit } = project(rules.join(""), FILES);
    for (const format of REPORT_FORMATS.keys()) {
      const { stdout, stderr, status } = await audit("-o", format, ...flags);
      assert.is(status, 1, stderr);
      assert.equal((stdout + stderr).match(/.{0,200}walrus.*/gi), null, format);
    }
    assert.match((await audit("--show-sensitive", ...flags)).stdout, "walrus");
  });
}

test("a rule still sees the value, and what is no secret is still shown", async () => {
  const details = async (query) => {
    const { findings } = await project(rule("r", query), FILES).report();
    return findings.map(({ detail }) => detail);
  };
  assert.equal(await details("output{value =~ '^db:'} | @name"), ["address"]);
  assert.equal(await details("output:(address,open) | upper(value)"), ["(sensitive)", "PUBLIC"]);
  assert.equal(await details("output:address | group_by(@name) | key"), ["address"]);
  assert.equal(await details("$.module.m[0].source"), ["./m"]);
});

test("a baseline that shows a secret still knows its finding", async () => {
  const { audit, report, write } = project(rule("r", "output:address | group_by(value) | key"), FILES);
  write("base.json", (await audit("-o", "json", "--show-sensitive")).stdout);
  assert.equal((await report("--baseline", "base.json")).findings, []);
});

test("a query that asks for a sensitive output gets it", async () => {
  const { stdout } = await project("", FILES).hclq("-er", "output:address/value", "main.tf");
  assert.is(stdout, "db://walrus:none@host\n");
});

test("a finding's own text is shown without the strings that are named as secrets", async () => {
  const text = 'locals {\n  db_password = "otter-1"\n  login = { user = "ida", "api-key" : "otter\\"2" }\n}\n';
  const more = `locals {\n  url = "postgres://ida:otter-3@db"\n  id = "AKIA${"OTTR".repeat(4)}"\n}\n`;
  const place = project(rule("any", "locals/*"), { "main.tf": text + more });
  const { stdout } = await place.audit(".");
  assert.not.match(stdout, /otter|OTTR/);
  assert.match(stdout, 'login = { user = "ida", "api-key" : (sensitive) }');
  assert.match((await place.audit("--show-sensitive", ".")).stdout, "otter-1");
});

test.run();
