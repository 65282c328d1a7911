import { suite } from "uvu";
import * as assert from "uvu/assert";
import { Audit, auditTransforms } from "../../../engine/audit/audit.js";
import { Baseline } from "../../../engine/audit/baseline.js";
import { openAudit } from "../../../engine/audit/input.js";
import { builtinPack } from "../../../engine/audit/pack.js";
import { adaptHost } from "../../../engine/hosts/adapt.js";
import { audit, memoryHost } from "../../../index.js";
import { folder } from "../../bin/run.js";
import { bad, project, rule } from "./helpers.js";

const test = suite("choosing rules");

const RULES = [
  rule("door-open", "resource", { tags: ["doors"], aliases: ["OWN-0001", "CKV_OWN_1"] }),
  rule("door-thin", "resource", { tags: ["doors", "strict"], enabled: false }),
  rule("roof", "resource", { severity: "warning" }),
].join("");

const rulesOf = ({ stdout, stderr }) => {
  assert.not.equal(stdout, "", stderr);
  return [...new Set(JSON.parse(stdout).findings.map((finding) => finding.rule))].sort().join(" ");
};

test("--only and --skip take a name, a glob, a tag or an alias", async () => {
  const place = project(RULES, { "main.tf": bad("a") });
  for (const [flags, expected] of [
    ["", "door-open roof"],
    ["--only *", "door-open door-thin roof"],
    ["--only door-*", "door-open door-thin"],
    ["--only strict --only roof", "door-thin roof"],
    ["--only avd-own-0001", "door-open"],
    ["--only ckv_own_*", "door-open"],
    ["--skip doors", "roof"],
    ["--only doors --skip strict", "door-open"],
  ])
    assert.is(rulesOf(await place.audit("-o", "json", ".", ...flags.split(" ").filter(Boolean))), expected, flags);
});

test("a choice that picks no rule, or leaves none, is an error", async () => {
  const place = project(RULES, { "main.tf": bad("a") });
  for (const [flags, words] of [
    [["--only", "rooof"], 'Did you mean "roof"'],
    [["--only", "roof", "--skip", "window*"], "picks no rule"],
    [["--only", ""], "picks no rule"],
    [["--only", "terraform"], "picks no rule"],
    [["--skip", "*"], "No rule to run"],
  ]) {
    const { status, stdout, stderr } = await place.audit(...flags, ".");
    assert.equal([status, stdout], [2, ""]);
    assert.match(stderr, words);
  }
});

test("--list-rules has the rules that are off too, and reads no input", async () => {
  const place = project(RULES, { "main.tf": "broken {" });
  const { stdout, status } = await place.audit("--list-rules", "--skip", "roof");
  assert.is(status, 0);
  assert.match(
    stdout,
    /^name .*\ndoor-open +error +on +doors +It is bad.\ndoor-thin +error +off +doors,strict +It is bad.\n$/,
  );
  const listed = JSON.parse((await place.audit("--list-rules", "-o", "json")).stdout);
  assert.equal([listed[0].query, listed[0].aliases, listed[0].fix], ["resource", ["OWN-0001", "CKV_OWN_1"], null]);
});

const UNTYPED = "terraform-untyped-variable";
const MAIN = 'variable "a" {}\nresource "t" "a" {}\n';

test("with no flag, the built-in rules run on each deployment below here, whatever standard input is", async () => {
  const google = 'variable "on" {}\nresource "google_compute_instance" "a" {\n  can_ip_forward = var.on\n}\n';
  const place = folder({ "main.tf": google, "dev.tfvars": "on = false\n", "prod.tfvars": "on = true\n" });
  for (const stdin of [undefined, "", "refs/heads/main\n"]) {
    const { stdout } = await place.hclq("audit", "-o", "json", "--only", "google-vm-ip-forwarding", { stdin });
    assert.equal(
      JSON.parse(stdout).findings.map(({ deployment }) => deployment),
      [".:prod"],
    );
  }
  assert.match(rulesOf(await place.hclq("audit", "-o", "json", "-", { stdin: MAIN })), UNTYPED);
});

test("--rules runs no built-in rule without --builtin, and a rule of one's own replaces its namesake", async () => {
  const place = project(RULES, { "main.tf": MAIN, "own.rules": rule(UNTYPED, "resource") });
  assert.is(rulesOf(await place.audit("-o", "json", ".")), "door-open roof");
  const { found } = await place.report("--builtin", "--only", UNTYPED, ".");
  assert.equal(found, ["variable.a"]);
  assert.equal((await place.report("--builtin", "--rules", "own.rules", "--only", UNTYPED, ".")).found, [
    "resource.t.a",
  ]);
});

test("the built-in rules pass over other dialects", async () => {
  const place = folder({ "image.pkr.hcl": 'variable "a" {}\n', "job.nomad": 'variable "b" {}\njob "j" {}\n' });
  const run = await place.hclq("audit", "-o", "json", ".");
  assert.is(rulesOf(run), "");
  assert.match(run.stderr, "found nothing to read");
});

test("as written, the built-in rules that follow values are left out with a warning", async () => {
  const run = await folder({ "main.tf": `${MAIN}resource "aws_s3_bucket" "a" {}\n` }).hclq(
    "audit",
    "--as-written",
    "-o",
    "json",
  );
  assert.match(rulesOf(run), UNTYPED);
  assert.match(run.stderr, /^Warning: The audit leaves out aws-.*\n\nThese rules follow values/);
});

const configured = (settings, files = {}) =>
  folder({
    ".git/HEAD": "",
    ".hclq.hcl": `audit {\n${settings}\n}\n`,
    "policy/a.rules": RULES,
    "app/main.tf": MAIN,
    ...files,
  });

test("the audit block gives settings, and flags win over it", async () => {
  const own = 'rules = ["policy"]\nbuiltin = false\n';
  for (const [settings, flags, expected, status] of [
    [own, [], "door-open roof", 1],
    [`rules = ["policy"]\nonly = ["roof", "${UNTYPED}"]`, [], `roof ${UNTYPED}`, 0],
    [`${own}only = ["roof"]\nfail_on = "warning"`, [], "roof", 1],
    [`${own}only = ["roof"]\nfail_on = "warning"`, ["--only", "strict", "--fail-on", "never"], "door-thin", 0],
    [`${own}skip = ["doors"]`, ["--only", "*"], "roof", 0],
    [`${own}skip = ["doors"]`, ["--only", "OWN-0001"], "door-open", 1],
    [`${own}skip = ["doors"]`, ["--skip", "roof"], "door-open", 1],
    [`${own}severity = { "*" = "error", doors = "note" }`, ["--skip", "roof"], "door-open", 0],
    [own, ["--builtin", "--only", UNTYPED], UNTYPED, 0],
    [`skip = ["${UNTYPED}"]`, ["--rules", "policy", "-E"], "door-open roof", 1],
    ['skip = ["roof"]\nfail_on = "never"', ["--rules", "policy"], "door-open roof", 1],
    ['skip = ["roof"]\nfail_on = "never"', ["--rules", "policy", "-E"], "door-open", 0],
    ['skip = ["roof"]\nfail_on = "never"', ["--rules", "policy", "--config", ".hclq.hcl"], "door-open", 0],
    ["no HCL", ["--rules", "policy"], "door-open roof", 1],
    [`only = ["${UNTYPED}"]`, ["--rules", "policy", "-E", "--no-config"], "door-open roof", 1],
  ]) {
    const run = await configured(settings).hclq("audit", "-o", "json", ...flags, "app");
    assert.equal([rulesOf(run), run.status], [expected, status], `${settings} ${flags}`);
  }
});

test("the baseline of the audit block is relative to its file", async () => {
  const place = configured('rules = ["../policy"]', { "app/.hclq.hcl": 'audit {\n  rules = ["../policy"]\n}\n' });
  place.write("app/known.json", (await place.hclq("audit", "-o", "json", "app")).stdout);
  assert.is((await place.hclq("audit", "app")).status, 1);
  place.write("app/.hclq.hcl", 'audit {\n  rules = ["../policy"]\n  baseline = "known.json"\n}\n');
  assert.is((await place.hclq("audit", "app")).status, 0);
  assert.is((await place.hclq("audit", "--baseline", "", "app")).status, 1);
  const { stderr } = await place.hclq("audit", "app", ".");
  assert.match(stderr, "Several audit blocks");
});

test("a mistake in the audit block is an error at its place", async () => {
  for (const [settings, code] of [
    ['onyl = ["a"]', "unsupported-argument"],
    ['only = ["nothing"]', "no-such-rule"],
    ['severity = { nothing = "note" }', "no-such-rule"],
    ['severity = { terraform = "low" }', "invalid-severity"],
    ['fail_on = "all"', "invalid-fail-on"],
    ['rules = "policy"', "invalid-rule-field"],
    ['rules = ["../outside"]', "path-outside-the-root"],
  ]) {
    const { status, stdout, stderr } = await configured(settings).hclq("audit", "--diags", "json");
    const found = JSON.parse(stderr).diagnostics.map((each) => [each.code, each.range.file, each.range.start.line]);
    assert.equal([status, stdout, found], [2, "", [[code, ".hclq.hcl", 2]]]);
  }
});

test("the library has the same choices", () => {
  const host = memoryHost({ "main.tf": MAIN, ".hclq.hcl": `audit {\n  only = ["${UNTYPED}"]\n}\n` });
  const found = (options) => audit(".", { host, ...options }).findings.map((finding) => finding.rule);
  assert.equal(found({}), [UNTYPED]);
  assert.equal(found({ rules: RULES, skip: "roof" }), ["door-open"]);
  assert.equal(found({ rules: RULES, deployments: true, config: false, skip: "roof" }), ["door-open"]);
  assert.equal(found({ rules: RULES, builtin: true, only: ["door-thin", UNTYPED] }), [UNTYPED, "door-thin"]);
  assert.equal(
    audit(".", { host, only: "nothing" }).errors.map(({ code }) => code),
    ["no-such-rule"],
  );
});

test("a built-in rule is compiled only when a block that it starts at is met", () => {
  const compiled = new Set();
  const rules = builtinPack().rules.map((each) => ({
    ...each,
    finder() {
      compiled.add(each.name);
      return each.finder();
    },
  }));
  const main = 'resource "google_kms_crypto_key" "a" {}\nmodule "far" {\n  source = "acme/far/demo"\n}\n';
  const target = {
    host: adaptHost(memoryHost({ "main.tf": main })),
    settings: { steps: auditTransforms(false) },
    request: { paths: ["."] },
  };
  const job = new Audit(openAudit(target), { rules, others: () => [] }, new Baseline());
  job.scan();
  job.end([]);
  assert.equal(
    [...compiled].filter((name) => !name.startsWith("terraform-")),
    ["google-kms-no-rotation"],
  );
});

test("the index of rules loses no match, whatever form the block has", async () => {
  const files = {
    "main.tf": bad("a"),
    "more.tf.json": '{"resource": {"t": {"b": {"bad": true}}}}',
    "plain.json": '{"resource": {"t": {"c": {"bad": true}}}}',
    "other.hcl": 'dynamic "resource" {\n  for_each = [1]\n  labels = ["t", "d"]\n  content {\n    bad = true\n  }\n}\n',
  };
  for (const query of [
    "resource:t",
    "resource:(a,b)",
    "resource.t",
    "(data,resource):t",
    "union(data:t, resource:t)",
  ]) {
    for (const flags of [[], ["--as-written"]]) {
      const count = async (text) => {
        const { findings, undecided } = await project(rule("r", text), files).report(...flags, ...Object.keys(files));
        return [findings.length, undecided.length];
      };
      // A query that starts at "." is not indexed.
      assert.equal(await count(query), await count(`. | ${query}`), query);
    }
  }
});

test("the written view has each input file once, with no transform", async () => {
  const call = (name, more = "") => `module "${name}" {\n  source = "./${name.slice(0, 1)}"\n${more}}\n`;
  const files = {
    "main.tf": call("a1") + call("a2") + call("b", "  count = 0\n") + bad("many", "  count = 3\n"),
    "override.tf": bad("many"),
    "dev.tfvars": "",
    "prod.tfvars": "",
    "a/main.tf": bad("called"),
    "b/main.tf": bad("unused"),
  };
  for (const flags of [[], ["-E"]]) {
    const { findings } = await project(rule("r", "resource", { view: "written" }), files).report(...flags, ".");
    assert.equal(
      findings.map(({ file }) => file),
      ["a/main.tf", "b/main.tf", "main.tf", "override.tf"],
    );
  }
});

test.run();
