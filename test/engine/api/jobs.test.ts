// The library's audit, convert and renderResults give what the command gives.
import { join } from "node:path";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { diskHost } from "../../../engine/node/disk.js";
import { audit, convert, memoryHost, query, queryFiles, renderResults, spec } from "../../../index.js";
import { FORMATS } from "../../../query/output/formats.js";
import { folder } from "../../bin/run.js";

const RULES = `rule "large" {
  message = "Too large."
  query   = "resource{size > $limit}"
}
rule "names" {
  severity = "note"
  message  = "Named."
  query    = "resource | name"
}
`;

const FILES = {
  "policy.rules": RULES,
  ".git/HEAD": "",
  "live/main.tf": `variable "size" {}
resource "server" "open" { size = var.size }
# hclq:ignore large
resource "server" "ignored" { size = 9 }
module "db" {
  source = "../db"
}
`,
  "db/main.tf": 'resource "disk" "data" {\n  count = 2\n  size  = 8\n  name  = "data"\n}\n',
  "broken/main.tf": "resource {",
};

const { path, hclq, write } = folder(FILES);
const host = diskHost(path, {});
const options = { rules: RULES, args: { limit: "4" }, host: memoryHost(FILES) };
const AUDIT = ["audit", "--rules", "policy.rules", "--arg", "limit=4", "-o", "json"];
const codes = (list) => list.map(({ code }) => code);

test("audit gives the data of the JSON report", async () => {
  const { diagnostics, unaudited, ...report } = audit(".", options);
  assert.equal(unaudited, []);
  assert.equal(report, JSON.parse((await hclq(...AUDIT, ".")).stdout));
  assert.equal([report.findings.length, report.undecided.length, report.errors.length], [4, 1, 1]);
  assert.equal(codes(diagnostics), codes(report.errors));
});

test("audit takes the options of a query, and reads the disk by default", async () => {
  const { findings, undecided } = audit(join(path, "live"), { rules: RULES, args: { limit: "8" }, vars: { size: 9 } });
  assert.equal(undecided, []);
  assert.equal(
    findings.filter(({ rule }) => rule === "large").map(({ address }) => address),
    ["resource.server.open"],
  );
  const asWritten = JSON.parse((await hclq(...AUDIT, "--as-written", "--exclude", "broken", ".")).stdout);
  assert.equal(audit(".", { ...options, asWritten: true, exclude: ["broken"] }).findings, asWritten.findings);
});

test("a report of either is a baseline for both", async () => {
  const baseline = audit("live", options);
  const { findings, undecided, diagnostics } = audit("live", { ...options, baseline });
  assert.equal([findings, undecided, diagnostics], [[], [], []]);
  write("known.json", JSON.stringify(baseline));
  assert.equal(JSON.parse((await hclq(...AUDIT, "--baseline", "known.json", "live")).stdout).findings, []);
});

test("an audit that could not run has errors", () => {
  for (const [mistake, code] of [
    [{ rules: "" }, "no-rule"],
    [{ rules: {} }, "no-rule"],
    [{ rules: undefined, builtin: false }, "no-rule"],
    [{ baseline: { results: [] } }, "invalid-baseline"],
    [{ vars: { misspelled: 1 } }, "undeclared-variable"],
    [{ rules: { "a.rules": RULES, "b.rules": RULES } }, "duplicate-rule"],
  ])
    assert.is(audit("live", { ...options, ...mistake }).errors[0].code, code);
  const [error] = audit("live", { ...options, rules: { "team/a.rules": '\nrule "a" {}' } }).errors;
  assert.equal([error.file, error.line], ["team/a.rules", 2]);
});

test("convert gives what the command prints", async () => {
  for (const [file, text] of [
    ["c.tf", 'resource "a" "b" { n = var.x }\n'],
    ["c.json", '{"service": {"web": {"port": 1}}}'],
    ["c.yaml", "a: [1, yes]\n"],
    ["unnamed", "a: 1\n"],
    ["c.tfvars", "a = 1 + 1\n"],
  ]) {
    write(`.convert/${file}`, text);
    for (const to of ["json", "yaml", "hcl", "tfvars"]) {
      const { stdout, status } = await hclq("convert", "--to", to, `.convert/${file}`);
      const converted = convert(text, { file, to });
      assert.equal([converted.text, converted.diagnostics.length > 0], [stdout, status !== 0], `${file} to ${to}`);
    }
  }
});

test("convert learns of blocks from names or a spec", () => {
  const json = '{"service": {"web": {"port": 1}}}';
  const services = spec.object({ service: spec.blockMap(["name"], spec.object({ port: spec.attribute("number") })) });
  for (const told of [{ blocks: ["service:1"] }, { spec: services }])
    assert.is(convert(json, { to: "hcl", ...told }).text, 'service "web" {\n  port = 1\n}\n');
});

const DIAGRAMS = ["mermaid", "dot"];

test("renderResults draws the diagrams that the command prints", async () => {
  for (const format of DIAGRAMS) {
    const { stdout } = await hclq("-e", "-o", format, "resource", "db");
    const { results } = queryFiles("db", "resource", { host, effective: true });
    assert.ok(stdout.includes("disk.data"));
    assert.equal(renderResults(results, { format }), { text: stdout, diagnostics: [] });
    const unresolved = queryFiles("db", "resource", { host }).results;
    assert.equal(codes(renderResults(unresolved, { format }).diagnostics), ["join-needs-resolution"]);
  }
});

test("renderResults gives what the command prints, in every other format", async () => {
  for (const format of [...FORMATS.keys()].filter((name) => !DIAGRAMS.includes(name))) {
    for (const input of ["db", "db/main.tf"]) {
      for (const locate of [false, true]) {
        const { stdout } = await hclq("-o", format, ...(locate ? ["--locate"] : []), "resource/*", input);
        const { results } = queryFiles(input, "resource/*", { host });
        assert.ok(stdout.includes("data"));
        assert.equal(renderResults(results, { format, locate }), { text: stdout, diagnostics: [] }, format);
      }
    }
  }
});

test("renderResults says what it leaves out", () => {
  const { text, diagnostics } = renderResults(query("a = var.x\nb = 2", "*").results, { format: "raw" });
  assert.equal([text, codes(diagnostics), diagnostics[0].range.start.line], ["2\n", ["unknown-value"], 1]);
});

test("a mistake in the program is a TypeError", () => {
  const [result] = query("a = 1", "a").results;
  for (const call of [
    () => renderResults([result], { format: "xml" }),
    () => renderResults([{ ...result }]),
    () => convert("a = 1", { to: "xml" }),
    () => convert("a = 1", { to: "hcl", from: "toml" }),
    () => convert("{}", { to: "hcl", blocks: ["a:b"] }),
  ])
    assert.throws(call, (thrown) => thrown instanceof TypeError && /option|results/.test(thrown.message));
});

test("--diags json has the codes that the library gives", async () => {
  const printed = JSON.parse((await hclq("--diags", "json", ".", "broken", "missing.tf")).stderr).diagnostics;
  const returned = queryFiles(["broken", "missing.tf"], ".", { host }).diagnostics;
  assert.equal(codes(printed), codes(returned));
  assert.equal(codes(printed), ["unclosed-bracket", "cannot-read"]);
});

test.run();
