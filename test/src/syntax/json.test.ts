import fc from "fast-check";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { rangeOf, Source, textOf } from "../../../src/diagnostics/source.js";
import { evaluate } from "../../../src/eval/api.js";
import { readJson } from "../../../src/syntax/json-grammar.js";
import { referencesOf } from "../../../src/syntax/references.js";
import { stringify } from "../../../src/values/json.js";
import { bodyOf, checkErrors, outline } from "./trees.js";

const read = (text) => readJson(new Source("data.json", text, "json"));
const outlineOf = (data, file) => outline(bodyOf(JSON.stringify(data), file));

test("any JSON text has the value that JSON.parse gives", () => {
  const law = fc.property(fc.json(), fc.constantFrom(0, 2, "\t"), (json, indent) => {
    const text = JSON.stringify(JSON.parse(json), null, indent);
    assert.equal(JSON.parse(stringify(evaluate(read(text).value).value)), JSON.parse(text));
  });
  fc.assert(law, { seed: 1, numRuns: 200 });
});

test("order, repeated keys and digits are kept", () => {
  const body = bodyOf('\ufeff{"b": 1, "1": 12345678901234567890.25,\r\n"b": "\\u00e9\\/\\ud800"}', "a.json");
  assert.is(outline(body), 'b=1 1=12345678901234567890.25 b="é/\ufffd"');
});

test("a carriage return alone is white space", () => assert.is(outline(bodyOf('{\r"a": 1\r}\r', "a.json")), "a=1"));

test("Terraform's block types give blocks, with their labels", () => {
  const data = { "//": "note", resource: { t: [{ a: { lifecycle: {}, disk: {} } }, { b: [{ n: 1 }, { n: 2 }] }] } };
  const blocks = "resource:t:a{lifecycle{} disk={}} resource:t:b{n=1} resource:t:b{n=2}";
  assert.is(outlineOf(data, "main.tf.json"), blocks);
  assert.is(outlineOf({ locals: { a: 1 } }, "data.json"), 'locals={"a"=1}');
});

test("strings are templates, except where Terraform has no scope", () => {
  const text = "x${a}";
  assert.is(outlineOf({ locals: { a: text } }, "main.tf.json"), 'locals{a=(group (template "x" a))}');
  assert.is(outlineOf({ variable: { v: { default: text } } }, "main.tf.json"), 'variable:v{default="x${a}"}');
  assert.is(outlineOf({ a: text }, "prod.tfvars.json"), 'a="x${a}"');
  assert.is(outlineOf({ a: "${" }, "data.json"), "a=(invalid Missing expression)");
});

test("a place inside a string is found past its escapes and combining characters", () => {
  const text = '{\n "a": "\\n\\u00e9 e\\u0301 e\u0301 ${var.b}"}';
  const [attribute] = bodyOf(text, "data.json").items;
  const { start, end } = rangeOf(referencesOf(attribute.expression)[0]);
  assert.is(text.slice(start.offset, end.offset), "var.b");
  assert.is(textOf(attribute), text.slice(3, -1));
});

test("errors say what is wrong, and where", () =>
  checkErrors(
    [
      ['{"a": 1‸,}', "Trailing comma"],
      ['{"a": [1‸,\n]}', "Trailing comma"],
      ['{"a": 1,‸,"b": 2}', "Doubled comma"],
      ['{"a": 1 ‸"b": 2}', "Missing comma"],
      ['{"a"‸= 1}', "Missing colon"],
      ["{‸a: 1}", "Invalid property name"],
      ["{‸'a': 1}", "Invalid quotes"],
      ["{‸“a”: 1}", "Curly quotes"],
      ['{"a": 1 ‸// b\n}', "Comment in JSON"],
      ['{"a": ‸}', "Missing JSON value"],
      ['{"a": ‸True}', "Invalid word"],
      ['{"a": ‸01}', "Invalid number"],
      ['{"a": ‸NaN}', "Invalid number"],
      ['{"a": ‸b}', "Text without quotes"],
      ['{"a": ‸"b\n"}', "Unclosed string"],
      ['{"a": "b‸\t"}', "Tab in a string"],
      ['{"a": "b‸\x01"}', "Control character"],
      ['{"a": "C:‸\\Users"}', "Invalid escape sequence"],
      ['{"a": [1‸}', "Unexpected closing bracket"],
      ['‸{"a": 1', "Unclosed object"],
      ["{}‸{}", "Extra text after the JSON value"],
      [" \n‸", "Empty JSON file"],
      ["‸a = 1", "HCL in a JSON file"],
      ["‸1", "Incorrect JSON value type"],
      ['{"resource": {"t": ‸1}}', "Incorrect JSON value type"],
      ['{"resource": {"t": ‸{}}}', "Missing block label"],
    ],
    "main.tf.json",
  ));

test.run();
