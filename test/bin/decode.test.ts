import { readFileSync } from "node:fs";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { folder } from "./run.js";

const SPEC = readFileSync(new URL("../../examples/decode/app.spec", import.meta.url), "utf8");
const MODE = 'mode = "m"\n';
const DYNAMIC =
  'dynamic "service" {\nfor_each = local.ports\nlabels = [service.key]\ncontent { port = service.value }\n}\n';

const decode = (files, ...args) => folder({ "app.spec": SPEC, ...files }).hclq("decode", "-s", "app.spec", ...args);

const RESULTS = [
  ["reads the spec's names", { "a.hcl": 'mode = host("A", domain)' }, [], { mode: "a.example.com" }],
  [
    "joins files of both syntaxes",
    { "a.hcl": `${MODE}service "a" {}`, "b.json": '{"workers": "2", "service": {"b": {"port": 1}}}' },
    [],
    { workers: 2, service: { a: {}, b: { port: 1 } } },
  ],
  [
    "overlays each file, and creates the rest",
    { "a.json": '{"service": {"a": {"port": 1}}}', "b.hcl": 'service "b" { port = 2 }' },
    ["--set", "mode=m", "--", "--service.a.port=3", "--service.b.host=4", "--service.c.port=5"],
    { service: { a: { port: 3 }, b: { port: 2, host: "4" }, c: { port: 5 } } },
  ],
  [
    "overlays HCL 1 whose labels are nested",
    { "a.hcl": 'mode = "m", service { a { port = 0x10 } }' },
    ["--syntax", "hcl1", "--set", "service.a.host=h"],
    { service: { a: { port: 16, host: "h" } } },
  ],
  [
    "shares one scope among the files, with --vars in it",
    { "a.hcl": MODE + DYNAMIC, "b.hcl": "locals {\nports = { (domain) = max(n, 1) }\n}" },
    ["--expand", "-V", '{"n": 7}'],
    { service: { "example.com": { port: 7 } } },
  ],
  [
    "takes the input's own functions",
    { "a.hcl": 'function "f" {\nparams = [x]\nresult = lower(x)\n}\nmode = f("M")' },
    ["--functions"],
    {},
  ],
  ["keeps --vars literal", { "a.hcl": "mode = v" }, ["-V", '{"v": 1}', "-V", '{"v": "${x}"}'], { mode: "${x}" }],
];
for (const [title, files, flags, expected] of RESULTS) {
  test(title, async () => {
    const { status, stdout, stderr } = await decode(files, ...Object.keys(files), ...flags);
    assert.equal([status, stderr], [0, ""]);
    assert.equal(JSON.parse(stdout), { mode: "m", workers: 1, service: {}, ...expected });
  });
}

const FAULTS = [
  ["an argument in two files", { "a.hcl": MODE, "b.hcl": MODE }, [], 2, /b\.hcl line 1.*already set at a\.hcl:1/s],
  ["one broken file", { "a.hcl": MODE, "b.hcl": "{" }, [], 2, /b\.hcl line 1/],
  ["a missing file", { "a.hcl": MODE }, ["gone.hcl"], 2, /Cannot read gone\.hcl/],
  ["every fault", { "a.hcl": "workers = []\nservise {}" }, [], 2, /"mode".*"workers".*Did you mean "service"/s],
  ["a repeated JSON block", { "a.json": '{"mode": 1, "service": {"a": [\n{},\n{}]}}' }, [], 2, /line 3.*a\.json:2/s],
  ["a function that the spec lacks", { "a.hcl": 'mode = title("a")' }, [], 2, /Declare it in the spec/],
  ["an overlay that the spec lacks", { "a.hcl": MODE }, ["--", "--workrs=1"], 2, /Did you mean "workers"/],
  ["an overlay of the wrong type", { "a.hcl": MODE }, ["--", "--workers=x"], 2, /a number is required/],
  ["broken --vars", { "a.hcl": MODE }, ["-V", '{"a":'], 2, /on <vars> line 1/],
  ["an undeclared --var", { "a.hcl": MODE }, ["--var", "x=1"], 2, /Undeclared variable/],
  ["a dynamic block without --expand", { "a.hcl": MODE + DYNAMIC }, [], 2, /--expand/],
  ["a bad dynamic block", { "a.hcl": `${MODE + DYNAMIC}locals { ports = 1 }` }, ["-e"], 2, /Unusable dynamic block/],
  ["an unknown value", { "a.hcl": 'variable "v" {}\nmode = var.v' }, ["-e"], 3, /var\.v has no value/],
  ["an unknown value and a fault", { "a.hcl": 'variable "v" {}\nmode = var.v\nx = 1' }, ["-e"], 2, /Unsupported/],
];
for (const [title, files, flags, status, message] of FAULTS) {
  test(`refuses ${title}`, async () => {
    const run = await decode(files, ...Object.keys(files), ...flags);
    assert.equal([run.status, run.stdout], [status, ""]);
    assert.match(run.stderr, message);
  });
}

test("needs a spec", async () => {
  const { status, stderr } = await folder().hclq("decode", { stdin: MODE });
  assert.is(status, 2);
  assert.match(stderr, "Missing --spec");
});

test("a directory's files do not include the spec, nor a file that OpenTofu hides", async () => {
  const { hclq } = folder({ "spec.hcl": SPEC, "a.tf": "mode = 1", "a.tofu": "mode = 2" });
  assert.is((await hclq("decode", "-s", "spec.hcl", ".")).stdout, '{"mode":"2","service":{},"workers":1}\n');
});

test("a Terraform file has its module's scope and overrides", async () => {
  const files = {
    "a.tf": 'service "a" { port = 1 }',
    "a_override.tf": 'service "a" { port = var.p }',
    "b.tf": 'variable "p" {}\nservice "b" {}',
    "terraform.tfvars": "p = 2",
  };
  const { stdout } = await decode(files, "-e", "a.tf", "--", "--mode=m");
  assert.equal(JSON.parse(stdout).service, { a: { port: 2 } });
});

test("includes files, and reads variables from one", async () => {
  const files = { "a.hcl": 'include { path = "b.hcl" }', "b.hcl": "mode = v", "v.hcl": 'v = "a${1 + 1}"' };
  assert.is(JSON.parse((await decode(files, "--include", "-V", "v.hcl", "a.hcl")).stdout).mode, "a2");
});

test("prints types and nulls on request", async () => {
  const { hclq } = folder({ s: 'object {\nattr "a" { type = list(bool) }\n}' });
  const { stdout } = await hclq("decode", "-s", "s", "--with-type", "--keep-nulls", "-", { stdin: "" });
  assert.is(stdout, '{"value":{"a":null},"type":["object",{"a":["list","bool"]}]}\n');
});

test("lists references without decoding", async () => {
  const { status, stdout } = await decode({}, "--var-refs", { stdin: "mode = [domain, a.b]" });
  assert.is(status, 0);
  assert.equal(
    JSON.parse(stdout).map(({ root_name, value }) => `${root_name} ${value}`),
    ["domain example.com", "a undefined"],
  );
});

test("JSON diagnostics count bytes, also in standard input", async () => {
  const { stderr } = await decode({}, "--diags", "json", { stdin: "# é\nmode = []" });
  const [{ subject }] = JSON.parse(stderr).diagnostics;
  assert.equal([subject.filename, subject.start], ["<stdin>", { line: 2, column: 8, byte: 12 }]);
});

test.run();
