import { deepStrictEqual } from "node:assert";
import { test } from "uvu";
import * as assert from "uvu/assert";
import YAML from "yaml";
import { convertText } from "../../engine/convert/convert.js";
import { build, encode, format } from "../../index.js";
import { attributes, check, files, parsed, valuesOf } from "../src/write/samples.js";

const syntaxOf = (file) => (file.endsWith(".json") ? "json" : file.endsWith(".yaml") ? "yaml" : "native");
const attempt = (text, file, to, options = {}) => convertText(text, { file, from: syntaxOf(file), to, ...options });

function converted(...args) {
  const { text, diagnostics } = attempt(...args);
  assert.equal(diagnostics, []);
  return text;
}

const json = (text, file = "a.tf") => JSON.parse(converted(text, file, "json"));
const problems = (...args) => attempt(...args).diagnostics.map(({ severity, summary }) => `${severity}: ${summary}`);

test("native syntax and its conversion to JSON give the same values", () => {
  check(attributes, (values) => {
    for (const file of ["a.tfvars", "a.hcl"]) {
      const text = converted(encode(values).text, file, "json");
      deepStrictEqual(valuesOf(parsed(text, { file: `${file}.json` })), values);
    }
    const module = build.file(build.block("locals", values), build.block(["variable", "v"], { default: values }));
    const [locals, variable] = parsed(converted(module.render().text, "a.tf", "json"), { file: "a.tf.json" }).items;
    deepStrictEqual([valuesOf(locals.body), valuesOf(variable.body).default], [values, values]);
  });
});

test("data comes back from tfvars, JSON and YAML", () => {
  check(attributes, (values) => {
    const tfvars = encode(values).text;
    const yaml = converted(tfvars, "a.tfvars", "yaml");
    deepStrictEqual(valuesOf(parsed(converted(yaml, "a.yaml", "tfvars"))), values);
    deepStrictEqual(valuesOf(parsed(converted(converted(tfvars, "a.tfvars", "json"), "a.json", "tfvars"))), values);
  });
});

test("YAML quotes what either version would read as something else", () => {
  const words = [
    "no",
    "On",
    "1e3",
    "0x1F",
    "1:30",
    "2001-01-01",
    "~",
    "a: b",
    "a #b",
    "- a",
    "",
    "a\n\n",
    "${x}",
    "a\nb",
  ];
  const yaml = converted(JSON.stringify({ words }), "a.json", "yaml");
  for (const version of ["1.1", "1.2"]) assert.equal(YAML.parse(yaml, { version }), { words });
});

test("to HCL is the inverse of to JSON, and formatted", () => {
  const blocks = new Map(Object.entries({ b: 1, one: 0 }));
  const back = (file) => converted(converted(file, "a.hcl", "json"), "a.hcl.json", "hcl", { blocks });
  check(files, (file) => {
    const once = back(file);
    assert.is(format(once).text, once);
    assert.is(back(once), once);
    assert.is(parsed(once).items.length, parsed(file).items.length);
  });
});

const ADDRESSES = `terraform {
  required_providers {
    p = {
      source                = "a/$\${p}"
      configuration_aliases = [p.far]
    }
  }
}

module "m" {
  providers = {
    p.far = p
  }
}

resource "t" "a" {
  provider = p.far

  lifecycle {
    ignore_changes = [tags["a"]]
  }
}
`;

test("addresses are bare strings, there and back", () => {
  const { terraform, module, resource } = json(ADDRESSES);
  assert.equal(terraform[0].required_providers, [{ p: { source: "a/${p}", configuration_aliases: ["p.far"] } }]);
  assert.equal(module.m, [{ providers: { "p.far": "p" } }]);
  assert.equal(resource.t.a, [{ provider: "p.far", lifecycle: [{ ignore_changes: ['tags["a"]'] }] }]);
  assert.is(converted(converted(ADDRESSES, "a.tf", "json"), "out.json", "hcl"), ADDRESSES);
});

test("outside Terraform every string is a template", () => {
  assert.equal(json('terraform {\n source = "${a}//$${b}"\n}\ninputs = {}\n', "terragrunt.hcl").terraform, [
    { source: "${a}//$${b}" },
  ]);
  assert.equal(json('variable "v" {\n type = string\n default = env("A")\n}\n', "a.pkr.hcl").variable.v, [
    { type: "string", default: '${env("A")}' },
  ]);
});

test("the order of provisioners, and of static and dynamic blocks, is kept", () => {
  const inResource = (body) => json(`resource "t" "a" {\n${body}\n}\n`).resource.t.a[0];
  assert.equal(inResource('provisioner "a" {}\nprovisioner "b" {}\nprovisioner "a" {}').provisioner, [
    { a: [{}], b: [{}] },
    { a: [{}] },
  ]);
  assert.equal(inResource('r {}\ndynamic "r" {}\nr {}'), [{ r: [{}], dynamic: { r: [{}] } }, { r: [{}] }]);
});

test("an object with a key twice stays one expression", () => {
  assert.equal(json("a = { k = 1, k = 2 }\nb = { (k) = -1 }\n", "a.hcl"), {
    a: "${{ k = 1, k = 2 }}",
    b: { "${k}": -1 },
  });
});

test("lists of objects are arguments with a warning, unless they are named as blocks", () => {
  const text =
    '{"resource":{"t":{"a":{"//":"note","rule":[{"in":[{"x":1.10}]}],"tags":{"rule":1}}}},"locals":{"rule":[{}]}}';
  const [warning, ...others] = attempt(text, "a.tf.json", "hcl", { blocks: new Map([["rule", 0]]) }).diagnostics;
  assert.match(warning.detail, "arguments: in.");
  assert.equal(others, []);
  assert.is(
    converted(text, "a.tf.json", "hcl", { blocks: new Map(Object.entries({ rule: 0, in: 0 })) }),
    'resource "t" "a" {\n  # note\n  rule {\n    in {\n      x = 1.10\n    }\n  }\n\n  tags = {\n    rule = 1\n  }\n}\n\nlocals {\n  rule = [{}]\n}\n',
  );
});

test("a spec tells blocks from lists of objects", () => {
  const body = { attributes: new Map([["list", { kind: "any" }]]), blocks: new Map(), open: false };
  const shape = { attributes: new Map(), blocks: new Map([["s", { labels: 1, body }]]), open: false };
  assert.is(converted('{"s":{"x":{"list":[{}]}}}', "a.json", "hcl", { shape }), 's "x" {\n  list = [{}]\n}\n');
});

test("HCL 1 is converted by value, with its comments", () => {
  const text = '# lead\n"b" "x" { "port" = 0x1F, at = "${a}" }\n';
  assert.is(converted(text, "a.hcl", "hcl", { from: "hcl1" }), '# lead\nb "x" {\n  port = 31\n  at   = "$${a}"\n}\n');
});

test("what the target cannot hold is reported", () => {
  assert.equal(problems("a = 1\na {}\n", "a.hcl", "json"), ["error: Cannot convert to JSON"]);
  assert.equal(problems('a {}\na "x" {}\n', "a.hcl", "json"), ["error: Cannot convert to JSON"]);
  assert.equal(problems('provider "p" {\n alias = var.s\n}\n', "a.tf", "json"), [
    "warning: Expression where a constant belongs",
  ]);
  assert.equal(problems('{"a b":1}', "a.json", "tfvars"), ["error: Invalid name"]);
  assert.equal(problems('{"a":1,"a":2}', "a.json", "hcl"), ["error: Duplicate argument"]);
  assert.equal(problems("[1]", "a.json", "tfvars"), ["error: Not an object"]);
  assert.equal(problems("b {}\n", "a.hcl", "tfvars"), ["error: Block in tfvars"]);
  assert.match(problems('{"a":"${"}', "a.json", "hcl")[0], "error: ");
  assert.is(attempt("a: 1\nb: *c\n", "a.yaml", "tfvars").diagnostics[0].range.start.line, 2);
});

test.run();
