import { test } from "uvu";
import * as assert from "uvu/assert";
import { contentOf, justAttributes } from "../../../index.js";
import { bodyOf, located } from "./helpers.js";

const schema = { required: ["mode"], optional: ["workers"], blocks: { service: ["name"], log: [] } };
const headers = ({ blocks }) => blocks.map(({ type, labels }) => [type, ...labels].join(" "));

test("takes attributes by name and blocks in source order", () => {
  const content = contentOf(bodyOf('service "b" {}\nmode = 1\nlog {}\nservice "a" {}'), schema);
  assert.equal([...content.attributes.keys()], ["mode"]);
  assert.equal(headers(content), ["service b", "log", "service a"]);
  assert.equal(content.diagnostics, []);
});

test("in JSON the schema decides what is a block", () => {
  const body = bodyOf('{"mode": {"a": {}}, "//": "x", "service": {"a": [{}, {}], "b": {}}}', { syntax: "json" });
  const content = contentOf(body, schema);
  assert.equal([...content.attributes.keys()], ["mode"]);
  assert.equal(headers(content), ["service a", "service a", "service b"]);
  assert.equal(content.diagnostics, []);
});

test("even where the text looks like Terraform's", () => {
  const body = bodyOf('{"output": {"file": {"path": "x"}}}', { syntax: "json", file: "<stdin>" });
  assert.equal([...contentOf(body, { required: ["output"] }).attributes.keys()], ["output"]);
  assert.equal(headers(contentOf(body, { blocks: { output: [] } })), ["output"]);
});

test("a partial schema leaves the rest for another", () => {
  const first = contentOf(bodyOf("mode = 1\nextra = 2\nmore {}"), { ...schema, partial: true });
  assert.equal(first.diagnostics, []);
  const second = contentOf(first.remaining, { required: ["extra"] });
  assert.equal([...second.attributes.keys()], ["extra"]);
  assert.equal(located(second.diagnostics), ["3:1 Unsupported block type"]);
});

test("reports every fault, and leaves out blocks with the wrong labels", () => {
  const content = contentOf(bodyOf('workrs = 1\nservice {}\nlog "x" {}\nlog = {}\nworkers {}'), schema);
  assert.equal(located(content.diagnostics), [
    "1:1 Unsupported argument",
    "2:1 Missing block label",
    "3:5 Extraneous block label",
    "4:1 Unsupported argument",
    "5:1 Unsupported block type",
    "1:1 Missing required argument",
  ]);
  assert.match(content.diagnostics[0].detail, 'Did you mean "workers"?');
  assert.match(content.diagnostics[3].detail, "It is a block");
  assert.match(content.diagnostics[4].detail, "It is an argument");
  assert.equal(content.blocks, []);
});

test("a repeated JSON property names both places", () => {
  const { diagnostics } = contentOf(bodyOf('{"mode": 1,\n"mode": 2}', { file: "a.json" }), schema);
  assert.equal(located(diagnostics), ["2:1 Duplicate argument"]);
  assert.match(diagnostics[0].detail, "a.json:1");
});

test("just attributes refuses a block", () => {
  const { attributes, diagnostics } = justAttributes(bodyOf("__proto__ = 1\nb {}\nc = 2"));
  assert.equal([...attributes.keys()], ["__proto__", "c"]);
  assert.equal(located(diagnostics), ["2:1 Unsupported block type"]);
});

test.run();
