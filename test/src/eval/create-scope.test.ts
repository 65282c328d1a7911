import { test } from "uvu";
import * as assert from "uvu/assert";
import { evaluate, isKnown, parse, stringify, toData, typeOf, unknown } from "../../../index.js";

const functions = {
  pair: (a, b) => ({ a, b }),
  sum: { params: [], rest: "number", returns: "number", run: (...numbers) => numbers.reduce((a, b) => a + b, 0) },
  refuse: () => {
    throw new Error("Not today");
  },
  lie: { params: [], returns: "number", run: () => "many" },
};

test("a program's function takes and gives plain data", () => {
  assert.equal(toData(evaluate('pair([sum("1", 2)], null)', { functions }).value), { a: [3], b: null });
});

test("it is not called with an unknown, and its result keeps its type", () => {
  const { value } = evaluate("sum(1, n)", { functions, variables: { n: unknown() } });
  assert.equal([isKnown(value), typeOf(value)], [false, "number"]);
});

test("what it throws, or returns against its type, is a diagnostic", () => {
  assert.match(evaluate("refuse()", { functions }).diagnostics[0].detail, "Not today");
  assert.match(evaluate("lie()", { functions }).diagnostics[0].detail, "a number is required");
  assert.is(evaluate('try(refuse(), "later")', { functions }).value, "later");
});

test("a body's attributes are lazy, and their faults are reported where they are written", () => {
  const { body: attributes } = parse("good = 1\nbad = missing\na = b\nb = a\n");
  assert.equal(evaluate("good", { attributes }), { value: 1, diagnostics: [] });
  assert.is(evaluate("bad", { attributes }).diagnostics[0].range.start.line, 2);
  assert.is(evaluate("a", { attributes }).diagnostics[0].summary, "Cycle");
});

test("plain data is judged as the value that it stands for", () => {
  assert.equal([isKnown({ a: [unknown()] }), typeOf([1, "a"])], [false, "tuple([number,string])"]);
  assert.is(stringify({ a: null, b: 2n ** 64n }), '{"a":null,"b":18446744073709551616}');
});

test("data that is nested without end is a diagnostic", () => {
  const loop = {};
  loop.loop = loop;
  assert.is(evaluate("1", { variables: { loop } }).diagnostics[0].summary, "Limit exceeded");
});

test.run();
