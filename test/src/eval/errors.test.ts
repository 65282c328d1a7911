import { test } from "uvu";
import * as assert from "uvu/assert";
import { evaluate } from "../../../src/eval/api.js";
import { check } from "./outcome.js";

const POSITIONS = [
  ['1 + (2 * "two")', '"two"', /number is required.*"two"/],
  ["true && [1]", "[1]", /bool is required/],
  ["-null", "null", /null/],
  ['"a${[1, 2]}b"', "[1, 2]", /\[1,2\]/],
  ["{ name = 1 }.nmae", ".nmae", /Did you mean "name"/],
  ["[1, 2][5]", "[5]", /2 elements/],
  ['toset(["a"])[0]', "[0]", /tolist/],
  ["[{ id = 1 }].id", ".id", /\[\*\]\.id/],
  ["lenght([])", "lenght", /Did you mean "length"/],
  ["[for item in [1] : itme]", "itme", /Did you mean "item"/],
  ['slice([1], 0, "x")', '"x"', /"end" of "slice".*"x"/],
  ["slice([1], 0, 2)", "2", /from 0 to 1/],
  ["concat([1], toset([2]))", "toset([2])", /list or tuple.*tolist/],
  ["merge([{}, 1]...)", "[{}, 1]", /map or object.*1/],
  ["length([], 2)", "2", /takes 1 argument/],
  ["element([1])", "element([1])", /lacks its argument "index"/],
  ["{ for n in [1, 1] : n + 1 => n }", "n + 1", /"2".*\.\.\./],
  ["[for n in 5 : n]", "5", /list, set or map/],
  ['"maybe" ? 1 : 2', '"maybe"', /true or false/],
  ["true ? 1 : []", "true ? 1 : []", /number and tuple/],
  ['templatestring("%%{ if false }$${nmae}%%{ endif }", { name = 1 })', "{ name = 1 }", /Did you mean "name"/],
];

for (const [source, fault, detail] of POSITIONS) {
  test(`the error in ${source} is at ${fault}`, () => {
    const { diagnostics } = evaluate(source);
    assert.equal(
      diagnostics.map(({ range }) => source.slice(range.start.offset, range.end.offset)),
      [fault],
    );
    assert.match(diagnostics[0].detail, detail);
  });
}

test("a preview stays short, however large the value", () => {
  for (const big of ["x".repeat(10_000), Array.from({ length: 10_000 }, (_, index) => index)]) {
    assert.ok(evaluate("big + 1", { variables: { big } }).diagnostics[0].detail.length < 150);
  }
});

test("separate faults are all reported, and a fault in a loop once", () => {
  assert.is(evaluate('[a, b, 1 + "c"]').diagnostics.length, 3);
  assert.is(evaluate("[for n in range(50) : n.a]").diagnostics.length, 1);
});

test("a fault in a result that is not chosen only lends its type", () =>
  check([
    ['true ? 1 : "x${[][0]}"', '"1"'],
    ["true ? 1 : [][0]", "1"],
    ['true ? 1 : !"x"', "error"],
    ["unk_bool ? [][0] : 1", "?"],
  ]));

test.run();
