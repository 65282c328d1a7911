import { test } from "uvu";
import * as assert from "uvu/assert";
import { Source } from "../../../src/diagnostics/source.js";
import { readType } from "../../../src/eval/type-expression.js";
import { readExpression } from "../../../src/syntax/parse-expression.js";
import { stringify } from "../../../src/values/json.js";
import { typeText } from "../../../src/values/types.js";

const read = (text, allowAny) => readType(readExpression(new Source("type", text)).expression, allowAny);

test("a type prints as it is read", () => {
  for (const text of [
    "any",
    "list(set(map(bool)))",
    "tuple([])",
    "tuple([string,number])",
    "object({__proto__=string,b=optional(number)})",
    'object({a=optional(list(string),["x"])})',
  ]) {
    const { type, diagnostics } = read(text);
    assert.equal(diagnostics, []);
    assert.is(typeText(type, stringify), text);
  }
});

test("a default is converted to its type", () => {
  assert.is(typeText(read("object({ a = optional(string, 1) })").type, stringify), 'object({a=optional(string,"1")})');
});

const FAULTS = [
  ["list(strnig)", "strnig", /Did you mean "string"/],
  ['"string"', '"string"', /without quotes/],
  ["list", "list", /one argument/],
  ["map(string, string)", "map(string, string)", /one argument/],
  ["list(optional(string))", "optional(string)", /attributes of an object/],
  ["tuple(string)", "string", /list of types/],
  ["object([])", "[]", /names with their types/],
  ['object({ "a" = string })', '"a"', /without quotes/],
  ["object({ a = string, a = bool })", "a", /twice/],
  ['object({ a = optional(number, "x") })', '"x"', /number is required/],
  ["object({ a = optional(number, limit) })", "limit", /in scope/],
  ["list(any)", "any", /exact/i, false],
  ["object({ a = optional(bool) })", "optional(bool)", /exact/i, false],
];

for (const [text, fault, detail, allowAny] of FAULTS) {
  test(`${text} is refused at ${fault}`, () => {
    const [{ range, detail: given }] = read(text, allowAny).diagnostics;
    assert.is(text.slice(range.start.offset, range.end.offset), fault);
    assert.match(given, detail);
  });
}

test.run();
