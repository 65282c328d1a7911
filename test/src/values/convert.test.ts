import fc from "fast-check";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { evaluate, typeOf } from "../../../index.js";
import { Source } from "../../../src/diagnostics/source.js";
import { readType } from "../../../src/eval/type-expression.js";
import { readExpression } from "../../../src/syntax/parse-expression.js";
import { equals } from "../../../src/values/compare.js";
import { convert, Mismatch } from "../../../src/values/convert.js";
import { fromData } from "../../../src/values/data.js";
import { ANY, listType, setType } from "../../../src/values/types.js";
import { tupleOf, valueType } from "../../../src/values/value.js";
import { check, show, UNKNOWNS } from "../eval/outcome.js";

const converted = (source, type) =>
  convert(
    evaluate(source, { variables: UNKNOWNS }).value,
    readType(readExpression(new Source("type", type)).expression).type,
  );

const CONVERSIONS = [
  ["{}", "object({ a = optional(string) })", "{a=null}", "object({a=string})"],
  ["{ a = null, extra = 1 }", "object({ a = optional(number, 5) })", "{a=5}"],
  ["{}", 'object({ a = optional(object({ b = optional(string, "x") }), {}) })', '{a={b="x"}}'],
  ["{}", 'object({ a = optional(object({ b = optional(string, "x") })) })', "{a=null}"],
  ["[{}, { a = 2 }, null]", "list(object({ a = optional(number, 1) }))", "[{a=1},{a=2},null]"],
  ["[{}, { a = 1 }]", "set(object({ a = optional(number, 1) }))", "[{a=1}]"],
  ['[{}, { a = "x" }]', "list(object({ a = optional(any) }))", '[{a=null},{a="x"}]', "list(object({a=string}))"],
  ['tomap({ a = "1" })', "object({ a = number, b = optional(bool, true) })", "{a=1,b=true}"],
  ["{ a = unk }", "object({ a = optional(number, 5) })", "{a=?}", "object({a=number})"],
  ["unk", "object({ a = optional(number, 5) })", "?", "object({a=number})"],
  ["unk_tuple", "list(any)", "?", "list(string)"],
  ["null", "list(string)", "null", "list(string)"],
  ["[1, true]", "tuple([string, any])", '["1",true]'],
];

for (const [source, type, expected, resultType] of CONVERSIONS) {
  test(`${source} as ${type}`, () => {
    const value = converted(source, type);
    assert.is(show(value), expected);
    if (resultType) assert.is(typeOf(value), resultType);
  });
}

test("a mismatch leads to the part at fault", () => {
  assert.is(
    converted('{ disks = [1, "big"] }', "object({ disks = list(number) })").message,
    'attribute "disks": element 1: a number is required',
  );
  assert.is(converted("{}", "object({ a = string })").message, 'attribute "a" is required');
  assert.is(converted("[1]", "tuple([])").message, "a tuple of length 0 is required");
});

test("nested collections come to one type", () =>
  check([
    ["tomap({ a = [1, 1], b = toset([]) })", "{a=[1],b=[]}", "map(set(number))"],
    ['tomap({ a = { x = [1], y = [] }, b = { x = ["2"], z = null } })', '{a={x=["1"],y=[]},b={x=["2"],z=null}}'],
    ["tomap({ a = [1], b = null })", "{a=[1],b=null}", "map(tuple([number]))"],
    ["tolist([[1], null])", "error"],
    ["tolist([[1], {}])", "error"],
    ['true ? tolist([1]) : ["a", "b"]', '["1"]', "list(string)"],
    ["true ? { a = 1 } : tomap({ b = true })", "error"],
  ]));

test("sets of collections have Terraform's order", () =>
  check([
    [
      "toset([[1], [10], [1.5], [1e10], [0.00001], [12345678902], [12345678901], [-1]])",
      "[[-1],[12345678901],[12345678902],[1.5],[10],[1],[10000000000],[0.00001]]",
    ],
    ['toset([["a"], ["a b"], ["Z"], ["\\u0001"], ["\\n"]])', '[["Z"],["\\n"],["\\u0001"],["a b"],["a"]]'],
  ]));

const values = fc.jsonValue({ maxDepth: 3 }).map((data) => fromData(data));
const SEEDED = { seed: 11, numRuns: 300 };

test("of two sets beside a tuple, the one with the more general elements gives the type", () => {
  assert.is(typeOf(evaluate('tolist([toset([1]), toset(["a"]), ["b"]])').value), "list(set(string))");
});

test("what has been converted converts to itself", () => {
  const law = fc.property(values, values, (a, b) => {
    const list = convert(tupleOf([a, b, a]), listType(ANY));
    if (list instanceof Mismatch) return;
    assert.equal(new Set(list.items.map(typeOf)).size, 1);
    assert.is(equals(convert(tupleOf(list.items), valueType(list)), list), true);
  });
  fc.assert(law, SEEDED);
});

test("a set does not depend on order or repeats", () => {
  const rows = fc.array(fc.tuple(fc.string({ unit: "binary", maxLength: 2 }), fc.double({ noNaN: true })));
  const asSet = (items) => convert(fromData(items), setType(ANY));
  fc.assert(
    fc.property(rows, (items) => equals(asSet(items), asSet([...items.toReversed(), ...items])) === true),
    SEEDED,
  );
});

test.run();
