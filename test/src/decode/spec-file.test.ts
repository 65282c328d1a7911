import { test } from "uvu";
import * as assert from "uvu/assert";
import { AS_VALUES } from "../../../src/decode/assembly.js";
import { decodeBody } from "../../../src/decode/decoder.js";
import { diagnosticsJson, referencesJson, resultJson } from "../../../src/decode/hcldec-json.js";
import { shapeOf } from "../../../src/decode/shape.js";
import { readSpecFile } from "../../../src/decode/spec-file.js";
import { missingRequired, referencesRead } from "../../../src/decode/survey.js";
import { Source } from "../../../src/diagnostics/source.js";
import { Scope } from "../../../src/eval/scope.js";
import { bodyOf, located } from "./helpers.js";

/** Lets a spec stand on one line: `;` and each brace of a block break it. */
const read = (text) =>
  readSpecFile(new Source("a.spec", text.replace(/; /g, "\n").replace(/\{ /g, "{\n").replace(/ \}/g, "\n}")));

function specOf(text) {
  const { spec, diagnostics } = read(text);
  assert.equal(diagnostics, []);
  return spec;
}

function run(specText, input, options = {}) {
  const spec = specOf(specText);
  const { value, diagnostics } = decodeBody(bodyOf(input), spec.root, AS_VALUES, new Scope(spec));
  return value === undefined ? diagnostics.map(({ summary }) => summary) : resultJson(value, options);
}

const A = 'attr { name = "a" }';
const CASES = [
  [
    "sorts keys and drops nulls",
    'object { attr "b" {}; attr "a" {}; attr "c" {} }',
    'b = "<"\na = [null, {x = null}]',
    '{"a":[null,{}],"b":"\\u003c"}',
  ],
  ["unifies a list", `block_list { block_type = "b"; ${A} }`, 'b { a = 1 }\nb { a = "x" }', '["1","x"]'],
  ["sorts a set", `block_set { block_type = "b"; ${A} }`, "b { a = 2 }\nb { a = 1 }\nb { a = 2 }", "[1,2]"],
  [
    "refuses mixed types",
    `block_list { block_type = "b"; ${A} }`,
    "b { a = 1 }\nb { a = [] }",
    ["Inconsistent argument types in b blocks"],
  ],
  ["reads attributes", 'block_attrs { block_type = "b"; element_type = string }', "b { x = 1 }", '{"x":"1"}'],
  ["tries defaults in turn", `default { ${A}; attr { name = "b" }; literal { value = 3 } }`, "b = null", "3"],
  [
    "reads a label after a map's",
    'block_map { block_type = "b"; labels = ["k"]; label { index = 0 } }',
    "b x y {}",
    '{"x":"y"}',
  ],
  [
    "takes quoted names in a type",
    'attr { name = "a"; type = object({"b c" = string}) }',
    'a = {"b c" = 1}',
    '{"b c":"1"}',
  ],
  [
    "transforms",
    `transform { ${A}; result = [reverse(nested), strlen(nested), int(-1.5), coalesce(null, "", 1), length([1])] }`,
    'a = "ab"',
    '["ba",2,-1,"",1]',
  ],
  [
    "gives the input its declarations",
    `variables { v = max(1, 2) }; function "f" { params = [x]; variadic_param = r; result = [abs(x), r] }; ${A}`,
    "a = f(-v, 3)",
    "[2,[3]]",
  ],
  ["and no other function", A, "a = abs(1)", ["Unknown function"]],
  [
    "hides variables from functions",
    `variables { v = 1 }; function "f" { params = []; result = v }; ${A}`,
    "a = f()",
    ["Function call failed"],
  ],
];
for (const [title, spec, input, expected] of CASES) test(title, () => assert.equal(run(spec, input), expected));

test("absent parts have the type that the spec implies", () => {
  const spec = `array { block_list { block_type = "b"; transform { attr { name = "a"; type = string }; result = strlen(nested) } }; ${A} }`;
  const typed = run(spec, "", { withType: true, keepNulls: true });
  assert.is(typed, '{"value":[[],null],"type":["tuple",[["list","number"],"dynamic"]]}');
});

test("JSON has no infinity", () => assert.throws(() => run(A, "a = 1 / 0"), /Infinite number/));

const FAULTS = [
  ["", "Missing spec block"],
  [`${A}; ${A}`, "Extraneous spec block"],
  ["attr {}", "Missing name in attr spec"],
  ['attr { name = "a"; type = strng }', "Invalid type"],
  ['attr { name = "a"; required = 3 }', "Incorrect attribute value type"],
  ['attr { name = "a"; requird = true }', "Unsupported argument"],
  [`object { ${A} }`, "Missing block label"],
  [`block_list { block_type = "b"; min_items = -1; ${A} }`, "Invalid number"],
  [`block_map { block_type = "b"; labels = ["k"]; ${A} }`, "Invalid block_map spec"],
  ['block_map { block_type = "b"; labels = []; object {} }', "Invalid block_map spec"],
  ["label { index = 0 }", "Label outside a block"],
  ["default {}", "Missing spec block"],
  [`function "f" { params = ["x"]; result = 1 }; ${A}`, "Invalid parameter"],
  [`function "f" { params = []; result = 1 }; function "f" { params = []; result = 2 }; ${A}`, "Duplicate function"],
];
for (const [text, summary] of FAULTS) {
  test(`refuses the spec ${text}`, () => {
    const { spec, diagnostics } = read(text);
    assert.is(spec, undefined);
    assert.equal(
      diagnostics.map((found) => found.summary),
      [summary],
    );
  });
}

const NESTED =
  'block_map { block_type = "b"; labels = ["k"]; object { attr "a" { type = number; required = true }; label "l" { index = 0 } } }';

test("a shape counts the labels of the map and of its spec", () => {
  const { labels, body } = shapeOf(specOf(NESTED).root).blocks.get("b");
  assert.is(labels, 2);
  assert.is(body.attributes.get("a").kind, "number");
});

test("what is required is checked without evaluating", () => {
  const body = bodyOf("b x y { a = nope }\nb x z { other = 1 }");
  assert.equal(located(missingRequired(body, specOf(NESTED).root)), ["2:7 Missing required argument"]);
});

test("references and diagnostics count bytes", () => {
  const text = 'a = ["é", v[0], w.x]';
  const body = bodyOf(text);
  const spec = specOf(`variables { v = [7] }; ${A}`);
  const [v, w] = JSON.parse(referencesJson(referencesRead(body, spec.root), new Scope(spec)));
  assert.equal([v.root_name, v.value, v.steps[1].key, w.value, w.steps[1].name], ["v", 7, 0, undefined, "x"]);
  assert.equal(v.range.start, { line: 1, column: 11, byte: 11 });
  const { diagnostics } = decodeBody(body, spec.root, AS_VALUES, new Scope(spec));
  const [{ subject }] = JSON.parse(diagnosticsJson(diagnostics, new Map([["in.hcl", text]]))).diagnostics;
  assert.equal(subject.start, { line: 1, column: 17, byte: 17 });
});

test.run();
