// The built-in rules that are written in TypeScript. The marked files in test/rules have their plain cases.
import { test } from "uvu";
import * as assert from "uvu/assert";
import { folder } from "../../bin/run.js";

const VALUES = `locals {
  n     = 2
  key   = "a"
  map   = { a = 1, b = { c = 3 } }
  items = [{ id = ["x", "y"] }, { id = ["z"] }]
}
`;

/** Each old spelling, and what a fix makes of it. */
const FIXES = [
  ['"${local.n}"', "local.n"],
  ['"${~ local.n ~}"', "local.n"],
  ['"${local.n + 1}" * 2', "(local.n + 1) * 2"],
  ['-"${local.n - 5}"', "-(local.n - 5)"],
  ['"${true ? false : true}" ? 1 : 2', "(true ? false : true) ? 1 : 2"],
  ['"${local.n +\n  1}"', "(local.n +\n  1)"],
  ['{ "${local.key}" = 1 }', "{ (local.key) = 1 }"],
  ['"${local.items[*].id}"[0]', "(local.items[*].id)[0]"],
  ['"a-${"${local.key}"}"', '"a-${local.key}"'],
  ['"${local.n /* two */}"', '"${local.n /* two */}"'],
  ["local.items.0.id.1", "local.items[0].id[1]"],
  ["local.items.*.id", "local.items[*].id"],
  ["local.items.*.id.0", "local.items[*].id[0]"],
  ["local.items.*.id[0]", "local.items.*.id[0]"],
  ["local.items.0.id[1]", "local.items[0].id[1]"],
  ["lookup(local.map, local.key)", "local.map[local.key]"],
  ['lookup(local.map, "b").c', 'local.map["b"].c'],
  ['lookup(true ? { a = 1 } : {}, "a")', '(true ? { a = 1 } : {})["a"]'],
  ['{ lookup(local.map, "a") = 1 }', '{ (local.map["a"]) = 1 }'],
  ['lookup(local.map, /* first */ "a")', 'lookup(local.map, /* first */ "a")'],
  ['"${lookup(lookup(local.map, "b"), "c")}"', 'local.map["b"]["c"]'],
];

const output = (expression) => `output "it" {\n  value = ${expression}\n}\n`;

for (const [before, after] of FIXES) {
  test(`the fix of ${JSON.stringify(before)} keeps its value`, async () => {
    const { hclq, read } = folder({ "values.tf": VALUES, "main.tf": output(before) });
    const value = async () => (await hclq("-e", "--one", "-o", "json", "output/value", "main.tf")).stdout;
    const expected = await value();
    assert.not.equal(expected, "");
    await hclq("audit", "--only", "syntax", "--fix", "-i", ".");
    assert.is(read("main.tf"), output(after));
    assert.is(await value(), expected);
  });
}

test("a comparison with [] is only fixed on request, as its value changes", async () => {
  const { hclq, read } = folder({ "main.tf": output("tolist([]) == []") });
  await hclq("audit", "--only", "syntax", "--fix", "-i", ".");
  assert.is(read("main.tf"), output("tolist([]) == []"));
  await hclq("audit", "--only", "syntax", "--fix", "--unsafe-fixes", "-i", ".");
  assert.is(read("main.tf"), output("length(tolist([])) == 0"));
});

async function findings(rule, files) {
  const { stdout } = await folder(files).hclq("audit", "--only", rule, "-o", "json", ".");
  return JSON.parse(stdout).findings.map(({ file, line, detail }) => [`${file}:${line}`, detail].join(" ").trim());
}

test("JSON has to write an expression as an interpolation, and is an object", async () => {
  const files = { "a.tf.json": '{"locals": {"a": "${1}"}}', "b.tf.json": '[{"locals": {"b": 1}}]' };
  assert.equal(await findings("terraform-bare-interpolation", files), []);
  assert.equal(await findings("terraform-json-array", files), ["b.tf.json:1"]);
});

test("a provider's finding says what is missing", async () => {
  const files = {
    "main.tf.json": '{"resource": {"aws_vpc": {"main": {}}, "tls_private_key": {"main": {}}}}',
    "versions.tf": 'terraform {\n  required_providers {\n    tls  = {}\n    http = "~> 3.4"\n  }\n}\n',
  };
  assert.equal(await findings("terraform-provider-requirement", files), [
    "main.tf.json:1 aws is not listed",
    "versions.tf:3 tls has no source and no version",
    "versions.tf:4 http has no source",
  ]);
});

test("a module whose first file is empty still needs a required_version", async () => {
  const files = { "a.tf": "# Nothing yet.\n", "b.tf": "locals {}\n" };
  assert.equal(await findings("terraform-no-required-version", files), ["a.tf:1"]);
});

// Made of repeated letters, so that no scanner takes this file for a leak.
const CREDENTIALS = [
  `AKIA${"Q".repeat(16)}`,
  `ghp_${"q".repeat(36)}`,
  `xoxb-${"1".repeat(11)}-${"q".repeat(24)}`,
  `AccountName=shop;AccountKey=${"q".repeat(86)}==`,
  `-----BEGIN RSA ${"PRIVATE"} KEY-----\\n${"q".repeat(64)}`,
];

test("a credential is found by its form, under any name and in either syntax", async () => {
  for (const credential of CREDENTIALS) {
    const files = {
      "a.tf": `locals {\n  a = ["\${local.b} ${credential}"]\n}\n`,
      "b.tf.json": `{"locals": {"b": {\n"c": "${credential}"}}}`,
    };
    assert.equal(await findings("terraform-literal-secret", files), ["a.tf:2", "b.tf.json:2"], credential);
  }
  const documented = { "a.tf": `locals {\n  a = "AKIA${"Q".repeat(9)}EXAMPLE"\n}\n` };
  assert.equal(await findings("terraform-literal-secret", documented), []);
});

test("no report of a secret quotes it", async () => {
  const secret = "k7Rw2plumVx9";
  const { hclq } = folder({
    "main.tf": `provider "vault" { token = "${secret}" }
resource "azurerm_virtual_machine" "a" {
  os_profile { custom_data = "DB_PASSWORD=${secret}" }
}
resource "google_compute_disk" "a" {
  disk_encryption_key { raw_key = "${secret}" }
}
`,
  });
  for (const format of ["text", "compact", "table", "markdown", "json", "sarif", "junit", "github"]) {
    const { stdout, stderr } = await hclq("audit", "--only", "secrets", "-o", format, ".");
    for (const rule of ["terraform-literal-secret", "azure-vm-secret-in-custom-data", "google-disk-raw-key"])
      assert.ok(stdout.includes(rule), `${format} lacks ${rule}`);
    assert.not.ok((stdout + stderr).includes(secret), `${format} has the secret`);
  }
});

test("an ignore comment above a key covers the expressions in it", async () => {
  const text =
    "locals {\n  a = {\n    # tflint-ignore: terraform_deprecated_index\n    b = var.c.0\n    d = var.c.1\n  }\n}\n";
  assert.equal(await findings("terraform-legacy-index", { "main.tf": text }), ["main.tf:5"]);
});

test.run();
