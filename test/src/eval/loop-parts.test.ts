import { test } from "uvu";
import * as assert from "uvu/assert";
import { evaluate, isKnown, stringify } from "../../../browser.js";
import { UNKNOWNS } from "./outcome.js";

const names = Array.from({ length: 300 }, (_, index) => `n${index % 250}`);
const variables = { ...UNKNOWNS, names };

function outcome(expression) {
  const { value, diagnostics } = evaluate(expression, { variables });
  return diagnostics[0]?.code ?? (isKnown(value) ? stringify(value) : "unknown");
}

/** The body of a loop over `i` from 0 to 19, and its value in the last round. */
const BODIES = [
  ["concat(names, names)[i]", '"n19"'],
  ["concat([i], names)[0]", "19"],
  ["[for name in names : i][0]", "19"],
  ["[for i in names : i][i]", '"n19"'],
  ["[for k, name in names : concat([i], names)[k]][0]", "19"],
  ["i < 19 ? 0 : length(distinct(names))", "250"],
  ["try([for name in names : tonumber(name)][0], i)", "19"],
  ['i < 19 ? 0 : length(concat(names, [1 + "a"]))', "invalid-operand"],
  ["concat([unk], names)[19 - i]", "unknown"],
];

for (const [body, expected] of BODIES) {
  test(`a long loop gives what one round gives: ${body}`, () => {
    assert.is(outcome(`[for i in [19] : ${body}][0]`), expected);
    assert.is(outcome(`[for i in range(20) : ${body}][19]`), expected);
  });
}

test("a large list is searched as a small one", () => {
  const searches = [
    ['contains(names, "n249")', "true"],
    ['contains(toset(names), "n250")', "false"],
    ['contains(concat(names, [1]), "1")', "false"],
    ['contains(concat(names, [unk]), "n250")', "unknown"],
    ['index(names, "n7")', "7"],
    ['index(concat([unk], names), "n7")', "unknown"],
    ['can(index(names, "n250"))', "false"],
  ];
  for (const [search, expected] of searches) assert.is(outcome(search), expected, search);
});

test.run();
